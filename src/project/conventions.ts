import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isTypeScriptFile } from '../source/file-kinds.ts';
import { styleOf, type Style } from '../source/style.ts';
import { treeOf } from '../source/tree.ts';
import { walk } from '../source/walk.ts';
import { readJsonIfValid } from './json.ts';
import { isAtLeast } from './packages.ts';
import { isInside, relativePath } from '../text/paths.ts';
import type { Project } from './project.ts';

/** How the project writes its code, so that new files look like its own. */
export interface Conventions {
  typescript: boolean;
  /** Of a file with JSX, and of one without. */
  extensions: { jsx: string; plain: string };
  kebabCaseFiles: boolean;
  /** What a relative import ends in: nothing, the file's extension, or `.js` for the compiled file. */
  importExtension: 'none' | 'source' | 'compiled';
  /** Whether a file with JSX must import React. */
  classicJsx: boolean;
  style: Style;
  /** From the app root. */
  componentsFolder: string;
}

const TAG = /<\/\w|\/>/;
/** A router or a bundler may take each file in these for a page or an entry. The last would be named twice. */
const NO_HOME = /^(?:pages|routes|packs|entrypoints|components)$/i;
const SAMPLE_SIZE = 60;
/** A project is taken to write extensions on its imports if at least this share of them has one. */
const USUAL_SHARE = 0.8;
/** A components folder that is deeper than this belongs to one feature, not to the whole app. */
const MAX_COMPONENTS_DEPTH = 3;

/** The texts of some of the project's components, spread evenly over it. */
export function sampleOf(project: Project): Map<string, string> {
  const withJsx = project.files.filter((file) => file.endsWith('x'));
  const candidates =
    withJsx.length > 0 ? withJsx : project.files.filter((file) => !file.includes('.config.'));
  const step = Math.ceil(candidates.length / SAMPLE_SIZE);
  const sample = new Map<string, string>();
  for (const file of candidates.filter((_, index) => index % step === 0)) {
    const text = project.sources.read(file);
    // The analysis reports files that cannot be read; a sample does without them.
    if (typeof text === 'string') sample.set(file, text);
  }
  return sample;
}

const known = new WeakMap<Project, Conventions>();

export function conventionsOf(project: Project): Conventions {
  if (!known.has(project)) known.set(project, readConventions(project));
  return known.get(project)!;
}

function readConventions(project: Project): Conventions {
  const sample = sampleOf(project);
  const files = [...sample.keys()];
  const texts = [...sample.values()];
  const typescript =
    files.length > 0
      ? project.files.some((file) => file.endsWith('.tsx')) || files.every(isTypeScriptFile)
      : existsSync(join(project.root, 'tsconfig.json'));
  const jsxInJs =
    files.length > 0 && !files.some((file) => file.endsWith('x')) && !project.dependencies.has('vite');
  const names = files
    .map((file) => basename(file))
    .filter((name) => !/^(?:index|main|page|layout|route|_\w+)\./.test(name));
  return {
    typescript,
    extensions: typescript ? { jsx: '.tsx', plain: '.ts' } : { jsx: jsxInJs ? '.js' : '.jsx', plain: '.js' },
    kebabCaseFiles:
      names.filter((name) => /^[a-z][a-z0-9-]*\./.test(name)).length >
      names.filter((name) => /^[A-Z]/.test(name)).length,
    importExtension: importExtensionOf(texts.join('\n'), typescript),
    classicJsx: usesClassicJsx(project, sample),
    style: styleOf(texts.join('\n')),
    componentsFolder: componentsFolderOf(project, sample),
  };
}

function importExtensionOf(text: string, typescript: boolean): Conventions['importExtension'] {
  const specifiers = [...text.matchAll(/\bfrom ['"](\.[^'"]*)['"]/g)].map(([, specifier]) => specifier!);
  const toCode = specifiers.filter((specifier) => !/\.(?![jt]sx?$)\w{2,4}(?:\?\w+)?$/.test(specifier));
  const withExtension = toCode.filter((specifier) => /\.[jt]sx?$/.test(specifier));
  if (toCode.length === 0 || withExtension.length < toCode.length * USUAL_SHARE) return 'none';
  return typescript && withExtension.every((specifier) => /\.jsx?$/.test(specifier)) ? 'compiled' : 'source';
}

function usesClassicJsx(project: Project, sample: Map<string, string>): boolean {
  const setting = ['tsconfig.app.json', 'tsconfig.json', 'jsconfig.json']
    .map(
      (name) =>
        readJsonIfValid<{ compilerOptions?: { jsx?: string } }>(join(project.root, name))?.compilerOptions
          ?.jsx,
    )
    .find(Boolean);
  if (setting === 'react' || setting?.startsWith('react-jsx')) return setting === 'react';
  if (!isAtLeast(project, 'react', '16.14.0')) return true;
  if (project.frameworks.some(({ automaticJsx }) => automaticJsx)) return false;
  const withTags = [...sample].filter(([, text]) => TAG.test(text));
  const withoutReact = withTags.filter(
    ([, text]) => !/^import (?:\* as )?React\b|\bReact = require\(/m.test(text),
  );
  if (withoutReact.some(([file, text]) => hasJsx(text, file))) return false;
  return withoutReact.length < withTags.length || !isAtLeast(project, 'react', '17.0.0');
}

/** What looks like a tag may be HTML in a string. */
function hasJsx(text: string, file: string): boolean {
  let found = false;
  try {
    walk<{ type: string }>(treeOf(text, file).program, ({ type }) => !(found ||= type === 'JSXElement'));
  } catch {
    // The analysis reports a file that does not parse.
  }
  return found;
}

function componentsFolderOf(project: Project, sample: Map<string, string>): string {
  const depth = (folder: string): number => folder.split('/').length;
  const counts = new Map<string, number>();
  for (const file of project.files) {
    // Under pages/ or routes/, a file-based router would take the kit for pages.
    const folder = /^((?:(?!pages\/|routes\/)[^/]+\/)*?[Cc]omponents)\//.exec(
      relativePath(project.root, file),
    )?.[1];
    if (folder && depth(folder) <= MAX_COMPONENTS_DEPTH) counts.set(folder, (counts.get(folder) ?? 0) + 1);
  }
  const [best] = [...counts].sort((a, b) => depth(a[0]) - depth(b[0]) || b[1] - a[1]);
  const isTopLevel =
    best &&
    (!best[0].startsWith('src/') ||
      dirname(best[0]) === 'src' ||
      /^src\/(?:app|shared|common)\//.test(best[0]));
  // Vite and the frameworks compile whatever is imported. Another build may compile only the folder that the app is in.
  const compilesAll = project.dependencies.has('vite') || project.frameworks.length > 0;
  const home = compilesAll ? '' : homeOfJsx(project, sample);
  const isCompiled = (folder: string): boolean =>
    home === '' ||
    folder.startsWith(`${home}/`) ||
    project.files.some((file) => {
      const text = isInside(join(project.root, folder), file) && project.sources.read(file);
      return typeof text === 'string' && TAG.test(text);
    });
  if (isTopLevel && isCompiled(best[0])) return best[0];
  if (home !== '') return `${home}/components`;
  if (existsSync(join(project.root, 'src'))) return 'src/components';
  const usual = project.frameworks.map(({ componentsFolder }) => componentsFolder);
  return usual.find((folder) => folder && existsSync(join(project.root, dirname(folder)))) ?? 'components';
}

/** Returns the folder of the app's JSX. Where several at the top hold some, as for emails or stories, the fullest counts. */
function homeOfJsx({ root }: Project, sample: Map<string, string>): string {
  const folders = [...sample]
    .filter(([, text]) => TAG.test(text))
    .map(([file]) => relativePath(root, file).split('/').slice(0, -1));
  if (folders.some((folder) => folder.length === 0)) return '';
  const sharingTop = ([top]: string[]): string[][] => folders.filter((other) => other[0] === top);
  const [[first = [], ...others] = []] = folders.map(sharingTop).sort((a, b) => b.length - a.length);
  const end = first.findIndex(
    (name, index) => NO_HOME.test(name) || others.some((other) => other[index] !== name),
  );
  return (end < 0 ? first : first.slice(0, end)).join('/');
}

/** Returns the name of a component's file, without its extension, as this project would spell it. */
export function fileStemOf(name: string, { kebabCaseFiles }: Conventions): string {
  return kebabCaseFiles ? name.replace(/\B[A-Z]/g, '-$&').toLowerCase() : name;
}
