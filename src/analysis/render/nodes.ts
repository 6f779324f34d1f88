/** The render graph. A component's body is built once and shared; what callers pass it hangs on `fills`. */
import type { Remedy, RemedyContext } from '../remedy.ts';
import type { RouteVisit } from '../coverage/render-context.ts';
import type { Handling } from '../crash/crash.ts';
import { distinct } from '../distinct.ts';
import type { Site } from '../facts/facts.ts';
import type { Props } from '../values/props.ts';
import type { ClassValue, ElementValue, External, FunctionValue, Probe, Value } from '../values/values.ts';
import type { LibraryBoundary } from './library-boundaries.ts';

/** The nodes that are made most start with all their fields, since V8 is slow where one kind has several shapes. */
interface Notes {
  /** What it shows, kept here once `visibility.ts` has worked it out. */
  look?: number;
  /** Its place in the lists of `prunable.ts`. */
  place?: number;
  /** Kept here once `root.ts` has worked it out. */
  holdsBoundary?: boolean;
}

export type RenderNode = NodeKinds & Notes;

type NodeKinds =
  | { kind: 'empty' | 'text' | 'throw' | 'redirect' }
  /** `at` is its element, or null where a layout gets its pages as a value, which it may keep. */
  | { kind: 'outlet'; at?: Site | null }
  /** `group` renders all of its children, `list` any number of each, and `choice` one. */
  | { kind: 'group' | 'list' | 'choice'; children: RenderNode[] }
  | { kind: 'host'; element: ElementValue; tag: string; child: RenderNode }
  | LibraryNode
  | ComponentNode
  | { kind: 'lazy'; element: ElementValue; child: RenderNode }
  /** What shows while something loads, in place of the content. */
  | { kind: 'placeholder'; child: RenderNode }
  | { kind: 'slot'; props: Props; key: string }
  | { kind: 'boundary'; boundary: Boundary; child: RenderNode }
  | { kind: 'route'; route: Route };

/** A component or call whose code is out of reach. All that it was given is taken to render inside it. */
export interface LibraryNode {
  kind: 'library';
  element: ElementValue | undefined;
  source: External | undefined;
  child: RenderNode;
}

export type Component = FunctionValue | ClassValue;

export interface ComponentNode extends Notes {
  kind: 'component';
  element: ElementValue;
  component: Component;
  body: Body;
  /** What this use gives to the body's slots, and at the same places the names of those props. */
  fills: RenderNode[];
  filledProps: readonly string[];
  /** Set for a class that catches what its body renders. */
  boundary?: Boundary;
}

export interface SlotUse {
  /** False where the prop is only handed on to a library, and may be no content at all. */
  isContent: boolean;
  hazard: Hazard;
}

export interface Body {
  props: Props;
  readonly root: RenderNode;
  slots: Map<string, SlotUse>;
  /** How many were rendered to build it, those of other bodies aside. */
  elements: number;
  complete: boolean;
}

/** Why a wrapper around an element could change a healthy page; undefined where it cannot. */
export type Hazard = string | undefined;

export interface Boundary {
  kind: 'boundary' | 'router-default';
  name: string;
  /** Where it is put to use. */
  at: Site;
  /** What shows in place of what crashed. */
  fallback: RenderNode;
  /** Set where it has no fallback at all. Giving it null is a choice, and does not count. */
  lacksFallback?: boolean;
  /** What it does with a plain `Error`. */
  handling: Handling;
  /** Follows another error through it, or the same one in another build. */
  follow(probe: Probe): Handling;
  /** Set where the router decides it, and not what stands around the boundary. */
  lastResort?: boolean;
  isClearedByRouter?: boolean;
  element?: ElementValue;
  /** Whether it is given `resetKeys`. Uses share a body by what was asked while it was built, so this cannot wait. */
  hasResetKeys?: 'surely' | 'perhaps';
  definition?: ClassValue;
  library?: LibraryBoundary;
  /** An option beside the screen that hears of its errors, and would not come along with it. */
  listener?: string;
  /** For a router's own mechanism: the element or component that it shows, and the key that names it. */
  screen?: { value: Value; key: string };
}

export interface Page {
  name: string;
  /** The page's own module, or its element where that is not known. */
  at: Site;
  parts: PagePart[];
  /** Why the page's code could not be read. */
  unknown?: string;
}

export interface PagePart {
  element: ElementValue;
  /** The component inside any higher-order components. */
  component: Component | undefined;
  /** Set where that is a package's, inside one of the app's own. */
  source?: External;
}

/** An element is given by a key for its type, and a way by the keys from the outside in. */
export interface Mounts {
  /** Names the router's own component around the page. Routes under different ones keep nothing mounted. */
  under: string;
  toPage: string[];
  has(way: string[]): boolean;
}

export interface Route {
  /** As declared; undefined for a pathless route. */
  path: string | undefined;
  /** Whether `path` is the whole URL, and not a piece to add to the parent's. */
  absolute: boolean;
  /** Set where the routes inside it go on from its parent's path, and not from its own. */
  keepsBase?: boolean;
  /** Whether it is one part of the app among others, so that a boundary inside it is not the last resort. */
  isSection: boolean;
  at: Site;
  /** The element or object that declares it, for the census. */
  declaration?: Site;
  content: RenderNode;
  children: Route[];
  /** Undefined for a redirect, or a route that only groups others. */
  page: Page | undefined;
  /** The name of what it draws around its children, if anything. */
  layout?: string;
  /** For a page that is an element in shared code: the element around it, if that holds nothing else. */
  wrapperAt?: Site;
  /** Set where this stands for routes that could not be listed. */
  unknown?: string;
  /** What the user can do about that. */
  advice?: string;
  /** The router's own error handler on this route: it covers the content and the children. */
  handler?: Boundary;
  /** Set where the router has no place for one, so that the last resort cannot ask for it. */
  takesNoHandler?: boolean;
  /** Returns why the router would not show this boundary's fallback in the page's place, if it would not. */
  hides?(boundary: Boundary): string | undefined;
  /** The keys of the router's contexts, which the handler and the content can count on. */
  provides?: string[];
  /** What it mounts. As far as two routes agree, that stays mounted between them. */
  mounts?: Mounts;
  protect(context: RemedyContext): Remedy;
  /** Set where `protect` is one edit, which reaches every route that has the same site here. */
  sharedAt?: Site;
  /** For such a route: an edit that reaches no other. */
  protectAlone?(context: RemedyContext): Remedy;
  /** Returns one edit for all the pages below it, where the router has a place for that and it keeps this layout alive. */
  protectPages?(context: RemedyContext, visit: RouteVisit): Remedy | undefined;
}

export const EMPTY: RenderNode = { kind: 'empty' };
export const TEXT: RenderNode = { kind: 'text' };
export const THROW: RenderNode = { kind: 'throw' };
export const OUTLET: RenderNode = { kind: 'outlet' };
export const REDIRECT: RenderNode = { kind: 'redirect' };

export function together(children: RenderNode[]): RenderNode {
  const shown = children.includes(EMPTY) ? children.filter((child) => child !== EMPTY) : children;
  return shown.length <= 1
    ? (shown[0] ?? EMPTY)
    : { kind: 'group', children: shown, look: undefined, place: undefined, holdsBoundary: undefined };
}

export function oneOf(options: RenderNode[]): RenderNode {
  if (options.length === 1) return options[0]!;
  const children = distinct(options);
  return children.length <= 1
    ? (children[0] ?? EMPTY)
    : { kind: 'choice', children, look: undefined, place: undefined, holdsBoundary: undefined };
}

export function behind(boundary: Boundary | undefined, child: RenderNode): RenderNode {
  return boundary ? { kind: 'boundary', boundary, child } : child;
}

const declarationOrders = new WeakMap<Route, number>();
let routesDeclared = 0;

export function countOfRoutes(): number {
  return routesDeclared;
}

/** Zero for a route that is listed among its parent's children, which are in order already. */
export function declarationOrder(route: Route): number {
  return declarationOrders.get(route) ?? 0;
}

export function routeNodes(routes: Route[]): RenderNode {
  for (const route of routes) declarationOrders.set(route, ++routesDeclared);
  return oneOf(routes.map((route) => ({ kind: 'route', route })));
}

/** The components in a node, down to `depth` levels of their bodies. */
export function componentsIn(node: RenderNode, depth: number): Component[] {
  const inner = childrenOf(node).flatMap((child) => componentsIn(child, depth));
  return node.kind === 'component'
    ? [node.component, ...(depth > 1 ? componentsIn(node.body.root, depth - 1) : []), ...inner]
    : inner;
}

const NO_CHILDREN: RenderNode[] = [];

/** What a node renders when all is well, without going into a component's body or a route. */
export function childrenOf(node: RenderNode): RenderNode[] {
  switch (node.kind) {
    case 'host':
    case 'library':
    case 'lazy':
    case 'placeholder':
    case 'boundary':
      return [node.child];
    case 'group':
    case 'list':
    case 'choice':
      return node.children;
    case 'component':
      return node.fills;
    default:
      return NO_CHILDREN;
  }
}

export function fillOf({ fills, filledProps }: ComponentNode, prop: string): RenderNode | undefined {
  const index = filledProps.indexOf(prop);
  return index === -1 ? undefined : fills[index];
}

/** What a node renders, and for a component its body too. */
export function nodesBelow(node: RenderNode): RenderNode[] {
  return node.kind === 'component' ? [node.body.root, ...childrenOf(node)] : childrenOf(node);
}

export function holdsSlot(node: RenderNode): boolean {
  return node.kind === 'slot' || childrenOf(node).some(holdsSlot);
}

/** The element that a node was made from. */
export function elementOfNode(node: RenderNode): ElementValue | undefined {
  return (node as { element?: ElementValue }).element;
}

/** The boundaries in what a route renders, leaving out the page's element and all that is in it. */
export function layoutBoundariesOf({ content, page }: Route): Set<Boundary> {
  const boundaries = new Set<Boundary>();
  const nodes = new Set([content]);
  for (const node of nodes) {
    const element = node.kind === 'boundary' ? node.boundary.element : elementOfNode(node);
    // A package's boundary keeps a copy of its element.
    if (element && element.type === page?.parts[0]?.element.type) continue;
    if ((node.kind === 'boundary' || node.kind === 'component') && node.boundary)
      boundaries.add(node.boundary);
    for (const child of nodesBelow(node)) nodes.add(child);
  }
  return boundaries;
}
