import type { Catcher } from '../graph/coverage/position.ts';
import type { Site } from '../graph/facts/facts.ts';
import type { GraphBuilder } from '../graph/render/builder.ts';
import type { Component, RenderNode, Route } from '../graph/render/nodes.ts';
import type { ElementValue, External, FunctionValue } from '../graph/values/values.ts';
import type { Project } from '../project/project.ts';
import type { ImportRequest } from '../source/imports.ts';
import type { Edit } from '../wrap/edits/edit.ts';

/** All that boundary knows of one router: how to find its routes, who catches on them, and how to protect them. */
export interface RouterAdapter {
  name: string;
  isUsed(project: Project): boolean;
  /** For a framework, which owns the render call. */
  entries?(graph: GraphBuilder): Entry[];
  /** The graph for one of the router's components, or undefined for any other component. */
  renderElement?(type: External, element: ElementValue, graph: GraphBuilder): RenderNode | undefined;
  /** The same for the result of one of its functions, such as `useRoutes()`. */
  renderCall?(result: External, graph: GraphBuilder): RenderNode | undefined;
  /** Turns an element of the app's own into a route, where it is a page. */
  claimPage?(element: ElementValue, rendered: RenderNode, graph: GraphBuilder): RenderNode | undefined;
  /** The routes that no entry led to. Called once the entries are in the graph. */
  unreached?(graph: GraphBuilder): RenderNode[];
  /** The router's signal, such as `notFound()`, that this component throws and that `catcher`, if given, would be the first to get. */
  signalThrownBy?(component: FunctionValue, catcher?: Catcher): string | undefined;
  /** Whether a module's components are Server Components. */
  runsOnServer?(file: string, graph: GraphBuilder): boolean;
  kit(project: Project): RouterKit;
}

/** The router's part of the kit. */
export interface RouterKit {
  /** Paths in templates/. One with the file name of a base template replaces it. */
  templates: string[];
  /** Import specifiers in the templates to replace, such as `react-router` with `react-router-dom`. */
  packages?: Record<string, string>;
  /** Switches for the `// if:` marks in the templates. `useClient` keeps their `'use client'` lines. */
  features?: string[];
  replacements?: [from: string, to: string][];
}

export interface Entry {
  name: string;
  at: Site;
  content: RenderNode;
  /** The framework's top component, whose own code no boundary can stand above. */
  shell?: Component;
  /** What the last resort still needs besides a boundary. */
  lacks?: string;
  protect(context: RemedyContext, gaps: RootGaps): Remedy;
}

export interface RootGaps {
  needsBoundary: boolean;
  unhandledRoutes: Route[];
}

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

/** A file that a framework finds by its name, in the templates' style. */
export interface NewFile {
  file: string;
  source: string;
  imports: ImportRequest[];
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
