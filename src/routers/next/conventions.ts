import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Entry } from '../../analysis/adapter.ts';
import { unknownEntry, unknownRoutes } from '../../analysis/census/stand-ins.ts';
import { routeNodes } from '../../analysis/render/nodes.ts';
import type { Program } from '../../analysis/values/program.ts';
import type { Project } from '../../project/project.ts';
import { firstExisting } from '../route-files.ts';
import { settingIn, textsOf, unreadSetting } from '../settings.ts';

const USUAL_EXTENSIONS = ['tsx', 'ts', 'jsx', 'js'];

/** Next ignores the folder in src when there is one at the top. */
export function routerFolder(project: Project, name: 'app' | 'pages'): string | undefined {
  return runsOnNext(project) ? firstExisting(project.root, [name, `src/${name}`]) : undefined;
}

/** Listing next shows little, because apps keep it after moving to another bundler, and some packages ask for it. */
function runsOnNext({ root, dependencies, manifest }: Project): boolean {
  if (!dependencies.has('next')) return false;
  const commands = Object.values(manifest.scripts ?? {}).flatMap((script) =>
    String(script).split(/[\s&|;]+/),
  );
  if (commands.includes('next')) return true;
  // Next makes its own HTML, so a page to start from belongs to another bundler.
  const hasOtherBundler =
    existsSync(join(root, 'index.html')) ||
    ['vite', 'react-scripts', 'webpack', 'parcel'].some((name) => commands.includes(name));
  const hasConfig = ['js', 'mjs', 'ts'].some((extension) =>
    existsSync(join(root, `next.config.${extension}`)),
  );
  return !hasOtherBundler || (hasConfig && !existsSync(join(root, 'index.html')));
}

export type PageNames = (file: string) => { stem: string; extension: string } | undefined;

/** `build` gets a function that splits a file name at its page extension. Other files mean nothing to Next. */
export function withPageNames(program: Program, build: (nameOf: PageNames) => Entry): Entry {
  const setting = settingIn(program, ['next.config'], 'pageExtensions');
  const listed = setting ? textsOf(setting.value) : USUAL_EXTENSIONS;
  if (setting && !listed) {
    const unread = unreadSetting(setting);
    return {
      ...unknownEntry(setting.at, ...unread),
      content: routeNodes([unknownRoutes(setting.at, ...unread)]),
    };
  }
  const extensions = (listed ?? []).map((extension) => `.${extension}`).sort((a, b) => b.length - a.length);
  return build((file) => {
    const extension = extensions.find((candidate) => file.endsWith(candidate));
    return extension === undefined ? undefined : { stem: file.slice(0, -extension.length), extension };
  });
}
