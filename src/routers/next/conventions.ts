import type { Program } from '../../analysis/values/program.ts';
import type { Project } from '../../project/project.ts';
import { firstExisting, moduleAt } from '../route-files.ts';

/** Next ignores the folder in src when there is one at the top. */
export function routerFolder({ root, dependencies }: Project, name: 'app' | 'pages'): string | undefined {
  if (!dependencies.has('next')) return undefined;
  return firstExisting(root, [name, `src/${name}`]);
}

/** Splits a file name at the page extension that it ends in. Other files mean nothing to Next. */
export function pageNamesOf(
  program: Program,
): (file: string) => { stem: string; extension: string } | undefined {
  const config = moduleAt(program.project.root, ['next.config']);
  const listed =
    config && /^[^/\n]*\bpageExtensions['"]?\s*[:=]\s*\[([^\]]*)\]/m.exec(program.text(config))?.[1];
  const given = [...(listed ?? '').matchAll(/['"`]([\w.]+)['"`]/g)].map(([, extension]) => extension!);
  const extensions = (given.length > 0 ? given : ['tsx', 'ts', 'jsx', 'js'])
    .map((extension) => `.${extension}`)
    .sort((a, b) => b.length - a.length);
  return (file) => {
    const extension = extensions.find((candidate) => file.endsWith(candidate));
    return extension === undefined ? undefined : { stem: file.slice(0, -extension.length), extension };
  };
}
