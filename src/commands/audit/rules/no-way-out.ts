import { codeOf, elementsOf } from '../../../analysis/behaviour.ts';
import type { ElementExpr } from '../../../analysis/facts/facts.ts';
import { childrenOf, type Body, type RenderNode } from '../../../analysis/render/nodes.ts';
import { Visibility, visibilityOf } from '../../../analysis/render/visibility.ts';
import { keysOf } from '../../../analysis/values/objects.ts';
import { code } from './example.ts';
import type { Rule } from './rule.ts';

/** A button is looked for this many components down in a fallback. */
const MAX_DEPTH = 8;

export const noWayOut: Rule = {
  id: 'no-way-out',
  severity: 'warning',
  group: 'Cannot recover',
  finds: 'a fallback with no button or link',
  why: 'The fallback replaces the navigation, and the user has nothing to press.',
  fix: 'Add a button that retries or reloads, or a link home.',
  example: {
    bad: code`
      createRoot(container).render(
        <ErrorBoundary fallback={<p>Sorry.</p>} onError={report}>
          <App />
        </ErrorBoundary>,
      );
    `,
    good: code`
      createRoot(container).render(
        <ErrorBoundary fallback={<a href="/">Start again</a>} onError={report}>
          <App />
        </ErrorBoundary>,
      );
    `,
  },
  find: ({ analysis, program }) =>
    analysis.targets.flatMap(({ catcher, loses }) => {
      if (catcher?.boundary.kind !== 'boundary') return [];
      const { boundary, name } = catcher;
      // Below a layout that survives, the app's own navigation is a way out.
      const replacesNavigation =
        loses === 'app' || (loses === 'layout' && boundary.screen !== undefined && !catcher.visit?.parent);
      const isKnown = boundary.fallback.kind !== 'text' && visibilityOf(boundary.fallback) > Visibility.none;
      if (!replacesNavigation || !isKnown || mayOfferAction(boundary.fallback, [])) return [];
      // A button can also be in a callback that a translation component renders.
      if (elementsOf(boundary, program).some(isControl)) return [];
      return [
        { at: codeOf(boundary), subject: name, message: `The fallback of ${name} has no button or link.` },
      ];
    }),
};

function isControl({ type, props }: ElementExpr): boolean {
  const actions = ['onClick', 'onPress', 'href'];
  return (
    (type.kind === 'literal' && type.value === 'button') ||
    props.entries.some((entry) => entry.kind === 'entry' && actions.includes(entry.key as string))
  );
}

/** In doubt the answer is yes, because a library's component may hold a button. */
function mayOfferAction(node: RenderNode, inside: Body[]): boolean {
  if (node.kind === 'slot' && inside.length === 0) return true;
  if (
    node.kind === 'redirect' ||
    (node.kind === 'library' && (!node.source || !/^react$|icon|lucide/.test(node.source.from)))
  )
    return true;
  if (
    node.kind === 'host' &&
    (/^(?:a|button|form)$/.test(node.tag) || keysOf(node.element.props).includes('onClick'))
  )
    return true;
  if (
    node.kind === 'component' &&
    inside.length < MAX_DEPTH &&
    !inside.includes(node.body) &&
    mayOfferAction(node.body.root, [...inside, node.body])
  )
    return true;
  return childrenOf(node).some((child) => mayOfferAction(child, inside));
}
