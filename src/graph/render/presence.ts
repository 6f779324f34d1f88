import { childrenOf, type Body, type RenderNode } from './nodes.ts';

/** How surely a node puts something on the screen. */
export const Presence = { none: 0, perhaps: 1, sometimes: 2, always: 3 } as const;

const INVISIBLE_TAG = /^(?:script|style|meta|title|link|noscript|head|template)$/;
const HEAD_CONTENT = /^react-helmet(?:-async)?#(?:Helmet)?$|^next\/(?:head|script)#/;
const NAVIGATION_TAG = /^(?:nav|header|aside)$/;
const NAVIGATION_COMPONENT = /^(?:Nav)?Link$|AppBar$|Navbar$|Sidebar$|Sider$|Header$/;

interface Look {
  presence: number;
  /** Navigation is the app's frame even when it shows only to some users. */
  navigates: boolean;
}

const NOTHING_SHOWN: Look = { presence: Presence.none, navigates: false };
const looks = new WeakMap<RenderNode, Look>();
/** A sibling that shows nothing this far down is not worth the stack that looking further takes. */
const MAX_DEPTH = 200;

export function presenceOf(node: RenderNode): number {
  const { presence, navigates } = lookOf(node, 0);
  return navigates ? Presence.always : presence;
}

export function holdsNavigation(node: RenderNode): boolean {
  return lookOf(node, 0).navigates;
}

/** Whether a component is there only to put a boundary around its children, as `RouteBoundary` is. */
export function isBoundaryWrapper({ root }: Body): boolean {
  return startsWithBoundary(root) && presenceOf(root) <= Presence.perhaps;
}

function startsWithBoundary(node: RenderNode, depth = 0): boolean {
  if (node.kind === 'component')
    return node.boundary !== undefined || (depth < 8 && startsWithBoundary(node.body.root, depth + 1));
  const isPlumbing =
    node.kind === 'choice' ||
    (node.kind === 'library' && (node.source?.from === 'react' || /Reset/.test(node.source?.name ?? '')));
  return (
    node.kind === 'boundary' ||
    (isPlumbing && childrenOf(node).some((child) => startsWithBoundary(child, depth)))
  );
}

function lookOf(node: RenderNode, depth: number): Look {
  let look = looks.get(node);
  if (look) return look;
  if (depth > MAX_DEPTH) return NOTHING_SHOWN;
  looks.set(node, NOTHING_SHOWN);
  looks.set(node, (look = measure(node, depth + 1)));
  return look;
}

function measure(node: RenderNode, depth: number): Look {
  if (node.kind === 'placeholder' || (node.kind === 'host' && INVISIBLE_TAG.test(node.tag)))
    return NOTHING_SHOWN;
  const parts =
    node.kind === 'component' && !node.boundary ? [node.body.root, ...childrenOf(node)] : childrenOf(node);
  const inner = parts.filter(({ kind }) => kind !== 'placeholder').map((child) => lookOf(child, depth));
  const navigates = inner.some((look) => look.navigates);
  const most = inner.reduce<number>((presence, look) => Math.max(presence, look.presence), Presence.none);
  switch (node.kind) {
    case 'host':
      return { presence: Presence.always, navigates: navigates || NAVIGATION_TAG.test(node.tag) };
    case 'route':
    case 'outlet':
      return { presence: Presence.sometimes, navigates: false };
    case 'text':
    case 'slot':
      return { presence: Presence.perhaps, navigates: false };
    case 'library': {
      if (node.source && HEAD_CONTENT.test(`${node.source.from}#${node.source.name}`)) return NOTHING_SHOWN;
      // A library's dialogs and toasts hold DOM that is hidden most of the time.
      const presence = Math.min(Math.max(most, Presence.perhaps), Presence.sometimes);
      return { presence, navigates: navigates || NAVIGATION_COMPONENT.test(node.source?.name ?? '') };
    }
    case 'choice':
    case 'list': {
      const isSure = node.kind === 'choice' && inner.every(({ presence }) => presence === Presence.always);
      return { presence: isSure ? most : Math.min(most, Presence.sometimes), navigates };
    }
    default:
      return { presence: most, navigates };
  }
}
