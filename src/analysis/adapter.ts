import type { Catcher, RouteVisit } from './coverage/render-context.ts';
import type { Site } from './facts/facts.ts';
import type { Listener } from './listeners.ts';
import type { GraphBuilder } from './render/builder.ts';
import type { Component, RenderNode, Route } from './render/nodes.ts';
import type { ElementValue, External, FunctionValue, Thrown } from './values/values.ts';
import type { Project } from '../project/project.ts';
import type { Framework } from '../project/framework.ts';
import type { Remedy, RemedyContext } from './remedy.ts';
import type { LibraryContext } from './crash/library-contexts.ts';
import type { LibraryBoundary } from './render/library-boundaries.ts';
import type { CallModels } from './values/library-calls.ts';

/** The routers, as the analysis gets them from its caller. */
export interface Routers {
  /** The adapters of the routers that the app uses. */
  adapters: RouterAdapter[];
  /** What every adapter knows of its packages, since an app can import from one without being routed by it. */
  packages: RouterPackages[];
  entriesOf(graph: GraphBuilder): Entry[];
}

/** What a router's packages export besides routes. */
export interface RouterPackages {
  /** Matches the names of the packages, none of which is worth offering as a third party. */
  names: RegExp;
  calls?: CallModels[];
  boundaries?: LibraryBoundary[];
  contexts?: LibraryContext[];
  /** Matches `package#export` for the components that render their children untouched. */
  containers?: RegExp;
  /** The hooks that return the address, or something that changes with it. */
  locationHooks?: string[];
  /** The options that hear of every error which the router catches. `on` limits one to the props of these exports. */
  errorListeners?: { key: string; on?: string[] }[];
  /** Matches the import specifiers whose components put nothing on the screen. */
  invisible?: RegExp;
}

/** All that boundary knows of one router: how to find its routes, who catches on them, and how to protect them. */
export interface RouterAdapter {
  name: string;
  isUsed(project: Project): boolean;
  framework?: Framework;
  packages?: RouterPackages;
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
  /** The routes that are in the source and still in no walk. `met` holds the declarations of those that are. */
  leftOver?(graph: GraphBuilder, met: RouteVisit[]): RenderNode[];
  /** The app's code that the framework calls with an error that nothing has caught. */
  listeners?(graph: GraphBuilder): Listener[];
  /** The router's signal, such as `notFound()`, that this component throws and that `catcher`, if given, would be the first to get. */
  signalThrownBy?(component: FunctionValue, catcher?: Catcher): Signal | undefined;
  /** What the router throws, and catches again between a layout and its pages. */
  signals?: Thrown[];
  /** Whether a module's components are Server Components. */
  runsOnServer?(file: string, graph: GraphBuilder): boolean;
  kit(project: Project): RouterKit;
}

/** Something that a router throws in order to redirect or to show a 404. */
export interface Signal {
  name: string;
  thrown: Thrown;
}

/** The router's part of the kit. */
export interface RouterKit {
  /** Paths in templates/. One with the file name of a base template replaces it. */
  templates: string[];
  /** Import specifiers in the templates to replace, such as `react-router` with `react-router-dom`. */
  packages?: Record<string, string>;
  /**
   * Switches for the `// if:` marks in the templates. `useClient` keeps their `'use client'` lines, and `jsxPragma` has
   * each say that its JSX is React's.
   */
  features?: string[];
  replacements?: [from: string, to: string][];
  /** Matches `package#export` for the hooks that a healthy boundary must not call, though an older kit's do. */
  unsafeHooks?: RegExp;
}

export interface Entry {
  name: string;
  at: Site;
  content: RenderNode;
  /** The keys of the contexts that are provided above the content. */
  provides?: string[];
  /** The framework's top component, whose own code no boundary can stand above. */
  shell?: Component;
  /** Set where this stands for a root whose content could not be found. */
  unknown?: string;
  advice?: string;
  /** Set for one of many small roots on a page that the server draws, where a crash takes only that root. */
  isIsland?: boolean;
  /** What the last resort still needs besides a boundary. */
  lacks?: string;
  protect(context: RemedyContext, gaps: RootGaps): Remedy;
}

export interface RootGaps {
  needsBoundary: boolean;
  unhandledRoutes: Route[];
}
