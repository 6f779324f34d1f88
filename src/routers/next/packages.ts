import type { RouterPackages } from '../../analysis/adapter.ts';
import { lazy } from '../../analysis/values/library-calls.ts';
import type { Framework } from '../../project/framework.ts';

export const NEXT: Framework = {
  packages: ['next'],
  appFiles: ['app', 'pages', 'src/app', 'src/pages'],
  bringsReact: true,
  automaticJsx: true,
  buildsForWeb: true,
  definesProcess: true,
  configName: 'next.config',
};

export const NEXT_PACKAGES: RouterPackages = {
  names: /^next(?:-\w+)?$/,
  calls: [[/^next\/dynamic$/, { '': lazy }]],
  boundaries: [
    {
      from: /^next\/error$/,
      components: ['catchError()', 'unstable_catchError()'],
      fallbackProps: [],
      withoutFallback: 'built-in',
      belongsToRouter: true,
    },
  ],
  invisible: /^next\/(?:head|script)$/,
};
