/** Finds out whether the app would load a new file by itself, through one of its bundler's globs. */
import { dirname, join, posix } from 'node:path';
import picomatch from 'picomatch';
import { relativePath } from '../text/paths.ts';
import type { Project } from './project.ts';
import type { Sources } from './sources.ts';

const GLOB =
  /\b(import\.meta\.glob\w*|require\.context)(?:<[^(]*)?\(\s*(\[[^\]]*\]|(['"`])[^'"`]*\3)(\s*,\s*false)?/g;

const knownGlobs = new WeakMap<Sources, string[]>();

/** `file` is from the app's root. The search is of the text, so it may say yes for a glob in a comment. */
export function isGlobbed(file: string, project: Project): boolean {
  let globs = knownGlobs.get(project.sources);
  if (!globs)
    knownGlobs.set(project.sources, (globs = project.files.flatMap((one) => globsIn(one, project))));
  return globs.some((glob) => picomatch.isMatch(file, glob));
}

function globsIn(importer: string, { root, sources }: Project): string[] {
  const text = sources.textOf(importer);
  if (!/import\.meta\.glob/.test(text) && !/require\.context/.test(text)) return [];
  return [...text.matchAll(GLOB)].flatMap(([, call, list = '', , isFlat]) =>
    [...list.matchAll(/['"`]([^!'"`][^'"`]*)['"`]/g)].map(([, written = '']) => {
      const pattern = call === 'require.context' ? posix.join(written, isFlat ? '*' : '**') : written;
      // What an alias stands for is not known here, so only what follows it is compared.
      return written.startsWith('.')
        ? relativePath(root, join(dirname(importer), pattern))
        : pattern.replace(/^[^/]*\//, '**/');
    }),
  );
}
