import { existsSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { BoundaryError } from '../text/errors.ts';
import type { FallbackStyle, Reporter } from '../project/choices.ts';
import type { Conventions } from '../project/conventions.ts';
import { findUp, isInside, relativePath } from '../text/paths.ts';
import { isGlobbed } from '../project/globbed.ts';
import type { Project } from '../project/project.ts';
import { readText } from '../source/decode.ts';
import { SOURCE_EXTENSIONS } from '../source/file-kinds.ts';
import { detectReporter } from './reporters.ts';
import { hasStamp } from './stamps.ts';

/** The choices that shape a kit. */
export interface KitSettings {
  /** The kit's folder is given relative to the app root, with forward slashes. */
  dir: string;
  library: boolean;
  reporter: Reporter;
  style: FallbackStyle;
}

/** Takes each setting from `asked`, else from the config, else from what is detected in the project. */
export function settingsFor(
  project: Project,
  conventions: Conventions,
  asked: Partial<KitSettings> = {},
): KitSettings {
  const { config, root } = project;
  const dir =
    asked.dir === undefined
      ? resolve(root, config.dir ?? defaultDir(project, conventions))
      : resolve(project.cwd, asked.dir);
  if (!isInside(root, dir) || dir === root) {
    throw new BoundaryError(
      `The kit's folder, ${asked.dir ?? config.dir}, is not a folder inside the app.`,
      `Choose one such as ${conventions.componentsFolder}/error-boundary.`,
    );
  }
  return {
    dir: relativePath(root, dir),
    library: asked.library ?? config.library ?? false,
    reporter: asked.reporter ?? config.reporter ?? detectReporter(project),
    style: asked.style ?? config.style ?? detectStyle(project),
  };
}

export function holdsKit(folder: string): boolean {
  const index = findUp(
    folder,
    SOURCE_EXTENSIONS.map((extension) => `index${extension}`),
    folder,
  );
  return (
    ['ReportingBoundary', 'reporting-boundary', 'withRouteBoundary', 'with-route-boundary'].some((name) =>
      hasModule(join(folder, name)),
    ) ||
    (index !== undefined && hasStamp(readText(index).text))
  );
}

export function indexIn(folder: string, { files }: Project): string | undefined {
  return files.find((file) => dirname(file) === folder && /[\\/]index\.\w+$/.test(file));
}

/** Returns the styles that would work in this app. */
export function stylesFor(project: Project): FallbackStyle[] {
  const detected = detectStyle(project);
  return [
    ...new Set([
      project.config.style ?? detected,
      detected,
      ...(detected === 'tailwind' ? ['inline' as const] : []),
    ]),
  ];
}

function detectStyle({ dependencies, frameworks, root }: Project): FallbackStyle {
  const isForWeb = dependencies.has('vite') || frameworks.some(({ buildsForWeb }) => buildsForWeb);
  if (dependencies.has('react-native') && !isForWeb) return 'native';
  const config = findUp(
    root,
    ['js', 'cjs', 'mjs', 'ts'].map((extension) => `tailwind.config.${extension}`),
    root,
  );
  // If Tailwind is configured with a prefix, none of the kit's class names exist.
  const hasPrefix = config !== undefined && /\bprefix:\s*['"]\w/.test(readText(config).text);
  const hasTailwind =
    config !== undefined ||
    [...dependencies.keys()].some((name) => /^(?:tailwindcss|@tailwindcss\/(?:vite|postcss))$/.test(name));
  return hasTailwind && !hasPrefix ? 'tailwind' : 'inline';
}

function defaultDir(project: Project, { componentsFolder, extensions }: Conventions): string {
  // An app that renders whatever a glob finds would render the kit's files too.
  const isFree = (folder: string): boolean =>
    holdsKit(join(project.root, folder, 'error-boundary')) ||
    !Object.values(extensions).some((extension) =>
      isGlobbed(posix.join(folder, 'error-boundary', `index${extension}`), project),
    );
  const parent = [componentsFolder, posix.dirname(componentsFolder)].find(isFree) ?? '.';
  const usual = join(project.root, parent, 'error-boundary');
  const isTaken = hasModule(usual) || (existsSync(usual) && !holdsKit(usual));
  return posix.join(parent, isTaken ? 'boundary-kit' : 'error-boundary');
}

function hasModule(path: string): boolean {
  return SOURCE_EXTENSIONS.some((extension) => existsSync(path + extension));
}
