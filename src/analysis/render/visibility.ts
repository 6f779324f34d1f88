import { childrenOf, type Body, type LibraryNode, type RenderNode } from './nodes.ts';

/** How surely a node puts something on the screen. */
export const Visibility = { none: 0, perhaps: 1, sometimes: 2, always: 3 } as const;

const INVISIBLE_TAG = /^(?:script|style|meta|title|link|noscript|head|template)$/;
const HEAD_PACKAGE = /^react-helmet(?:-async)?$/;
const NAVIGATION_TAG = /^(?:nav|header|aside)$/;
const NAVIGATION_COMPONENT = /^(?:Nav)?Link$|AppBar$|Navbar$|Sidebar$|Sider$|Header$/;

/** A node's look is its visibility, plus this if it navigates: that is the app's frame even when only some users see it. */
const NAVIGATES = 4;
const VISIBILITY_BITS = 3;
/** A sibling that shows nothing this far down is not worth the stack that looking further takes. */
const MAX_DEPTH = 200;
/** A component that only supplies a boundary reaches it through at most this many others. */
const MAX_WRAPPER_DEPTH = 8;

export function visibilityOf(node: RenderNode): number {
  return Math.min(lookOf(node, 0), Visibility.always);
}

export function holdsNavigation(node: RenderNode): boolean {
  return lookOf(node, 0) >= NAVIGATES;
}

/** Whether a component is there only to put a boundary around its children, as `RouteBoundary` is. */
export function isBoundaryWrapper({ root }: Body): boolean {
  return startsWithBoundary(root) && visibilityOf(root) <= Visibility.perhaps;
}

export function startsWithBoundary(node: RenderNode, depth = 0): boolean {
  if (node.kind === 'component')
    return (
      node.boundary !== undefined ||
      (depth < MAX_WRAPPER_DEPTH && startsWithBoundary(node.body.root, depth + 1))
    );
  const isPlumbing =
    node.kind === 'choice' ||
    (node.kind === 'library' && (node.source?.from === 'react' || /Reset/.test(node.source?.name ?? '')));
  return (
    node.kind === 'boundary' ||
    (isPlumbing && childrenOf(node).some((child) => startsWithBoundary(child, depth)))
  );
}

function lookOf(node: RenderNode, depth: number): number {
  if (node.look !== undefined) return node.look;
  if (depth > MAX_DEPTH) return Visibility.none;
  node.look = Visibility.none;
  return (node.look = measure(node, depth + 1));
}

function measure(node: RenderNode, depth: number): number {
  switch (node.kind) {
    case 'host':
      if (INVISIBLE_TAG.test(node.tag)) return Visibility.none;
      return Visibility.always | (NAVIGATION_TAG.test(node.tag) ? NAVIGATES : lookOf(node.child, depth));
    case 'library':
      return lookOfLibrary(node, depth);
    case 'placeholder':
      return Visibility.none;
    case 'route':
    case 'outlet':
      return Visibility.sometimes;
    case 'text':
    case 'slot':
      return Visibility.perhaps;
    case 'component':
      return most(
        lookOfAll(childrenOf(node), depth),
        node.boundary ? Visibility.none : lookOf(node.body.root, depth),
      );
    case 'choice':
    case 'list': {
      const look = lookOfAll(node.children, depth);
      return node.kind === 'choice' && node.children.every(isSureOption) ? look : atMostSometimes(look);
    }
    default:
      return lookOfAll(childrenOf(node), depth);
  }
}

function lookOfLibrary({ source, child }: LibraryNode, depth: number): number {
  if (source && HEAD_PACKAGE.test(source.from) && /^(?:Helmet)?$/.test(source.name)) return Visibility.none;
  // A library's dialogs and toasts hold DOM that is hidden most of the time.
  const look = atMostSometimes(most(lookOf(child, depth), Visibility.perhaps));
  return source && NAVIGATION_COMPONENT.test(source.name) ? look | NAVIGATES : look;
}

function lookOfAll(nodes: RenderNode[], depth: number): number {
  let look: number = Visibility.none;
  for (const node of nodes) look = most(look, lookOf(node, depth));
  return look;
}

function isSureOption({ kind, look = Visibility.none }: RenderNode): boolean {
  return kind === 'placeholder' || (look & VISIBILITY_BITS) === Visibility.always;
}

function most(a: number, b: number): number {
  return Math.max(a & VISIBILITY_BITS, b & VISIBILITY_BITS) | ((a | b) & NAVIGATES);
}

function atMostSometimes(look: number): number {
  return Math.min(look & VISIBILITY_BITS, Visibility.sometimes) | (look & NAVIGATES);
}
