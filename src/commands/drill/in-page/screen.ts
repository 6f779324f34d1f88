/** Reads what is on the screen. This runs in the browser as the text of one function. */
import type { Fiber, Fibers } from './fibers.ts';

export interface Screen {
  /** Returns the DOM that a fiber put there, portals and all, or without a fiber that of the whole app. */
  nodesOf(fiber?: Fiber): Set<Node>;
  /** Whether the node is a text, a picture or a control that is laid out. */
  isContent(node: Node): boolean;
  lengthOfText(nodes: Iterable<Node>): number;
  /** Whether some of these can be seen, with nothing lying over them. It scrolls to them if it must. */
  canBeSeen(nodes: Node[]): boolean;
  canBePressed(button: Element): boolean;
  hideOverlays(): void;
}

export function watchScreen(fibers: Fibers): Screen {
  const PICTURES_AND_CONTROLS = 'img, svg, canvas, video, iframe, input, select, textarea, button';
  const UNSEEN = 'head, script, style, link, meta, title, template, noscript';
  /** Development servers lay these over a crashed page. No user would see them. */
  const OVERLAYS = 'nextjs-portal, vite-error-overlay, body > iframe[style*="2147483647"]';
  const MAX_NODES_TRIED = 8;
  const elementOf = (node: Node): Element | null => (node instanceof Element ? node : node.parentElement);

  function nodesOf(fiber?: Fiber): Set<Node> {
    const nodes = new Set<Node>();
    const add = (node: Node): void => {
      if (nodes.has(node) || (node instanceof Element && node.matches(UNSEEN))) return;
      if (node instanceof Element || (node instanceof Text && node.data.trim() !== '')) nodes.add(node);
      // A library may draw inside its element without React. What others put in the document is not the app's.
      if (node !== document.documentElement && node !== document.body) node.childNodes.forEach(add);
    };
    for (const { stateNode } of fibers.all(fiber)) if (stateNode instanceof Node) add(stateNode);
    return nodes;
  }

  function isContent(node: Node): boolean {
    const isShown = node instanceof Text || (node as Element).matches(PICTURES_AND_CONTROLS);
    return isShown && elementOf(node)?.checkVisibility({ visibilityProperty: true }) === true;
  }

  function isUncovered(node: Node): boolean {
    const element = elementOf(node)!;
    element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    const range = document.createRange();
    range.selectNode(node);
    const { x, y, width, height } = range.getClientRects()[0] ?? new DOMRect();
    const onTop = width * height > 1 ? document.elementFromPoint(x + width / 2, y + height / 2) : null;
    return element.contains(onTop) && element.checkVisibility({ opacityProperty: true });
  }

  return {
    nodesOf,
    isContent,
    lengthOfText: (nodes) =>
      [...nodes].reduce((sum, node) => sum + (node instanceof Text ? node.data.trim().length : 0), 0),
    canBeSeen: (nodes) => nodes.filter(isContent).slice(0, MAX_NODES_TRIED).some(isUncovered),
    canBePressed: isUncovered,
    hideOverlays() {
      // This outlasts a crash that takes the document's head with it.
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(`${OVERLAYS} { display: none !important }`);
      document.adoptedStyleSheets.push(sheet);
    },
  };
}
