/** What it takes to protect a target, as data. The analysis and the adapters describe it, and `wrap` carries it out. */
import type { Edit } from '../edits/edit.ts';
import type { ImportRequest } from '../edits/imports.ts';
import type { Catcher } from './coverage/render-context.ts';
import type { GraphBuilder } from './render/builder.ts';

export type KitPart =
  | 'AppBoundary'
  | 'RouteBoundary'
  | 'WidgetBoundary'
  | 'withRouteBoundary'
  | 'RouteError'
  | 'NestedRouteError'
  | 'withResponseScreen'
  | 'DocumentError'
  | 'ErrorPage'
  | 'withAppBoundary'
  | 'screenLayout';

/** A file that a framework finds by its name. */
export type NewFile = { file: string } & (
  | { defaultExport: ImportRequest; isClientModule: boolean }
  /** The template imports parts of the kit in one line, and `parts` says where each really comes from. */
  | { template: string; parts: Partial<Record<KitPart, ImportRequest>> }
);

export function importsOfFile(file: NewFile): ImportRequest[] {
  return 'parts' in file ? Object.values(file.parts) : [file.defaultExport];
}

export interface RemedyContext {
  graph: GraphBuilder;
  /** What catches the target now. */
  catcher: Catcher | undefined;
  /** How `file` imports a part of the kit, or the team's own component in its place. */
  use(part: KitPart, file: string): ImportRequest;
  /** How `importer` would import one of the app's files. */
  specifier(file: string, importer: string): string;
  isKit(file: string): boolean;
}

export type Remedy =
  | {
      edits: { file: string; edit: Edit }[];
      files?: NewFile[];
      /** Whether the outermost thing that the route mounts becomes another. */
      remounts?: boolean;
    }
  | { reason: string };
