/** What `init` and `wrap` take an app to be, for them to say before they ask or write anything. */
import { reportersFor } from '../kit/reporters.ts';
import { settingsFor, stylesFor, type KitSettings } from '../kit/settings.ts';
import type { FallbackStyle, Reporter } from '../project/choices.ts';
import { conventionsOf } from '../project/conventions.ts';
import { isLibrary } from '../project/library.ts';
import type { Project } from '../project/project.ts';
import { adaptersFor } from '../routers/index.ts';
import { usualUrlOf } from './drill/dev-server.ts';

export interface Found {
  routers: string[];
  typescript: boolean;
  /** From the config, or else detected. `dir` is from the app's root. */
  settings: KitSettings;
  /** The choices that fit this app. */
  styles: FallbackStyle[];
  reporters: Reporter[];
  /** Where its development server most likely answers. A library has none. */
  devUrl: string | undefined;
}

export function foundIn(project: Project): Found {
  const conventions = conventionsOf(project);
  const settings = settingsFor(project, conventions);
  return {
    routers: adaptersFor(project).map(({ name }) => name),
    typescript: conventions.typescript,
    settings,
    devUrl: isLibrary(project) ? undefined : usualUrlOf(project),
    styles: stylesFor(project),
    reporters: reportersFor(project, settings.style),
  };
}
