/** Finds out whether the app would load a new file by itself, through one of its bundler's globs. */
import { dirname, join, posix } from 'node:path';
import picomatch from 'picomatch';
import { relativePath } from '../text/paths.ts';
import type { Project } from './project.ts';

const GLOB =
  /\b(import\.meta\.glob\w*|require\.context)(?:<[^(]*)?\(\s*(\[[^\]]*\]|(['"`])[^'"`]*\3)(\s*,\s*false)?/g;

/** `file` is from the app's root. The search is of the text, so it may say yes for a glob in a comment. */
export function isGlobbed(file: string, { root, files, sources }: Project): boolean {
  return files.some((importer) => {
    const text = sources.textOf(importer);
    if (!text.includes('import.meta.glob') && !text.includes('require.context')) return false;
    return [...text.matchAll(GLOB)].some(([, call, list = '', , isFlat]) =>
      [...list.matchAll(/['"`]([^!'"`][^'"`]*)['"`]/g)].some(([, written = '']) => {
        const pattern = call === 'require.context' ? posix.join(written, isFlat ? '*' : '**') : written;
        // What an alias stands for is not known here, so only what follows it is compared.
        const fromRoot = written.startsWith('.')
          ? relativePath(root, join(dirname(importer), pattern))
          : pattern.replace(/^[^/]*\//, '**/');
        return picomatch.isMatch(file, fromRoot);
      }),
    );
  });
}
