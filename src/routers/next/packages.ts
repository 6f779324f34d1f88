import type { RouterPackages } from '../../analysis/adapter.ts';
import { lazy, type CallModels } from '../../analysis/values/library-calls.ts';
import { NOTHING, UNDEFINED } from '../../analysis/values/values.ts';
import type { Framework } from '../../project/framework.ts';

export const PAGES_ROUTER = "Next's pages router";

export const NEXT: Framework = {
  packages: ['next'],
  appFiles: ['app', 'pages', 'src/app', 'src/pages'],
  bringsReact: true,
  automaticJsx: true,
  buildsForWeb: true,
  definesProcess: true,
  configName: 'next.config',
};

/** It throws Next's own signals on, and returns for any other error. */
const rethrowSignal: CallModels[1][string] = (_, { frame: { probe } }) =>
  probe?.error?.fields?.['digest'] ? NOTHING : UNDEFINED;

export const NEXT_PACKAGES: RouterPackages = {
  names: /^next(?:-\w+)?$/,
  calls: [
    [/^next\/dynamic$/, { '': lazy }],
    [/^next\/navigation$/, { unstable_rethrow: rethrowSignal }],
  ],
  contexts: [
    { name: PAGES_ROUTER, from: /^next\/router$/, consumers: /^(?:useRouter|withRouter)/, providers: /^$/ },
  ],
  locationHooks: ['usePathname', 'useRouter'],
  boundaries: [
    {
      from: /^next\/error$/,
      components: ['catchError()', 'unstable_catchError()'],
      fallbacks: [],
      takesFallbackWhenMade: true,
      withoutFallback: 'passes-up',
      belongsToRouter: true,
    },
  ],
  invisible: /^next\/(?:head|script)$/,
};
