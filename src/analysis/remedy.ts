/** What it takes to protect a target, as data. The analysis and the adapters describe it, and `wrap` carries it out. */
import type { CopiedCode, CopiedTag, Edit } from '../edits/edit.ts';
import type { ImportRequest } from '../edits/imports.ts';
import type { Conventions } from '../project/conventions.ts';
import type { Catcher } from './coverage/render-context.ts';
import type { Site } from './facts/facts.ts';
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
  | 'screenLayout'
  | 'GuardedPage'
  | 'PageBoundaries'
  | 'withBoundaries'
  | 'withPageBoundaries'
  | 'withIslandBoundary'
  | 'wrapPageElement'
  | 'wrapRootElement'
  | 'ClearOnNavigation'
  | 'withOwnBoundary'
  | 'withErrorElement'
  | 'withBoundaryErrors'
  | 'alsoBoundaryErrors';

/** A file that a framework finds by its name. */
export type NewFile = {
  file: string;
  /** For a page: the same with a boundary of its own, for an app in which nothing else would cover it. */
  guarded?: NewFile;
} & (
  | { defaultExport: ImportRequest; isClientModule: boolean; styleSheets?: string[] }
  /** It exports a component that it passes through a function, under the component's own name. */
  | { component: ImportRequest; enhancer: ImportRequest; label: string }
  | { reExports: ImportRequest[] }
  /** The template imports parts of the kit in one line, and `parts` says where each really comes from. */
  | { template: string; parts: Partial<Record<KitPart, ImportRequest>> }
);

export function importsOfFile(file: NewFile): ImportRequest[] {
  if ('enhancer' in file) return [file.enhancer];
  if ('reExports' in file) return file.reExports;
  return 'parts' in file ? Object.values(file.parts) : [file.defaultExport];
}

export interface RemedyContext {
  graph: GraphBuilder;
  conventions: Conventions;
  /** What catches the target now. */
  catcher: Catcher | undefined;
  /** How `file` imports a part of the kit, or the team's own component in its place. */
  use(part: KitPart, file: string): ImportRequest;
  /** How `importer` would import one of the app's files. */
  specifier(file: string, importer: string): string;
  isKit(file: string): boolean;
  /** Whether the object at `at` has a type of the app's own, which a new property would break. */
  hasOwnType(at: Site): boolean;
  /** Returns the expression at `from` as it can be written at `to`, or undefined if it cannot. */
  copy(from: Site, to: Site): CopiedCode | undefined;
  /** Set where the app's own boundary is to go around the target. It returns the tag, if it can be written there. */
  ownTag?(to: Site): CopiedTag | undefined;
  /** Set where the app's own error screen was tried, and does not work at the nearer place. */
  avoidsOwnScreen?: boolean;
  /** Whether the kit's boundary has to leave all but plain errors to the one above. */
  plainErrorsOnly?: boolean;
  /** Set where the kit that is there drops a page's statics. */
  dropsStatics?: boolean;
  /** Set where a page's boundary has to be told its route, since the address may then be another's. */
  routeName?: string;
  /** How many of the elements around a page may stay outside its boundary. */
  maxDepth?: number;
}

export type Remedy =
  | {
      edits: { file: string; edit: Edit }[];
      files?: NewFile[];
      /** Set where it changes what a route mounts, to the number of elements that stay as they are around that. */
      depth?: number;
    }
  | { reason: string };
