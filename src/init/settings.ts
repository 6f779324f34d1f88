import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BoundaryError } from '../errors.ts';
import type { FallbackStyle, Reporter } from '../project/config.ts';
import type { Conventions } from '../project/conventions.ts';
import { isInside, relativePath } from '../project/paths.ts';
import type { Project } from '../project/project.ts';
import { SOURCE_EXTENSIONS } from '../source/parse.ts';

/** The choices that shape a kit. */
export interface KitSettings {
  /** From the app root, with forward slashes. */
  dir: string;
  library: boolean;
  reporter: Reporter;
  style: FallbackStyle;
}

/** What was asked for, else what the config holds, else what the project suggests. */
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
    reporter: asked.reporter ?? config.reporter ?? 'console',
    style: asked.style ?? config.style ?? 'inline',
  };
}

export function holdsKit(folder: string): boolean {
  return ['ReportingBoundary', 'reporting-boundary', 'withRouteBoundary', 'with-route-boundary'].some(
    (name) => hasModule(join(folder, name)),
  );
}

function defaultDir(project: Project, { componentsFolder }: Conventions): string {
  const usual = join(project.root, componentsFolder, 'error-boundary');
  const isTaken = hasModule(usual) || (existsSync(usual) && !holdsKit(usual));
  return `${componentsFolder}/${isTaken ? 'boundary-kit' : 'error-boundary'}`;
}

function hasModule(path: string): boolean {
  return SOURCE_EXTENSIONS.some((extension) => existsSync(path + extension));
}
