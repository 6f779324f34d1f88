/** Decides whether the app's own boundary can stand a second time, nearer to a target. */
import type { Analysis } from '../../analysis/analyse.ts';
import { drawsDocument, drawsLayoutOf, elementAt } from '../../analysis/behaviour.ts';
import type { Catcher, RouteVisit } from '../../analysis/coverage/render-context.ts';
import { hooksOf } from '../../analysis/crash/hooks.ts';
import { calledName, type ElementExpr, type Entry, type Site } from '../../analysis/facts/facts.ts';
import { childrenOf, type Component, type RenderNode } from '../../analysis/render/nodes.ts';
import { evaluate, framesInside } from '../../analysis/values/evaluate.ts';
import { ancestryOf, member } from '../../analysis/values/members.ts';
import { opened } from '../../analysis/values/props.ts';
import { literal, objectOf, UNKNOWN, type ElementValue } from '../../analysis/values/values.ts';
import type { CopiedTag } from '../../edits/edit.ts';
import type { Copier } from './copy-code.ts';

/** The boundary is looked for through this many components. */
const MAX_DEPTH = 8;

const verdicts = new WeakMap<ElementExpr, boolean>();

/** Returns how to write the boundary at a place, or undefined if it will do at none in this route. */
export function ownTagOf(
  catcher: Catcher,
  visit: RouteVisit | undefined,
  analysis: Analysis,
  copier: Copier,
): ((to: Site) => CopiedTag | undefined) | undefined {
  const { graph } = analysis;
  const { boundary } = catcher;
  if (boundary.screen || boundary.lacksFallback || drawsDocument(boundary) || drawsLayoutOf(boundary, visit))
    return undefined;
  // The router catches its signals on the way up to this boundary, which would get them first from nearer by.
  const signals = catcher.visit === visit ? [] : graph.adapters.flatMap((adapter) => adapter.signals ?? []);
  if (!boundary.library?.belongsToRouter && signals.some((error) => !boundary.follow({ error }).failure))
    return undefined;

  const written = [elementAt(catcher.at, graph.program), boundary.element?.fact].filter(
    (element): element is ElementExpr => element !== undefined && doesNothingElse(element, analysis),
  );
  const tagAt = (to: Site): CopiedTag | undefined =>
    written
      // What a client module imports and passes may be more than a Server Component can.
      .filter(({ at }) => !graph.runsOnServer(to.file) || graph.runsOnServer(at.file))
      .map((element) => copier.tag(element, to, boundary.library?.resetProp ?? 'resetKeys'))
      .find(Boolean);
  return written.length > 0 ? tagAt : undefined;
}

/** A second one must draw nothing, start nothing and provide no state of its own while all is well. */
function doesNothingElse(element: ElementExpr, { graph, outside }: Analysis): boolean {
  let verdict = verdicts.get(element);
  if (verdict !== undefined) return verdict;
  const [frame] = framesInside(element.owner, graph.program.module(element.at.file)!.frame);
  const child = graph.elementOf(literal('div'), element.at, 'div', objectOf({}));
  const props = objectOf({ children: child }, frame ? evaluate(element.props, frame) : UNKNOWN);
  const root = graph.render(
    graph.elementOf(frame ? evaluate(element.type, frame) : UNKNOWN, element.at, element.name, props),
  );
  graph.finish();

  // A class that the app already mounts in several places is made for that, whatever it does when it mounts.
  const isRepeated = (component: Component): boolean =>
    new Set(
      [...outside.keys()].filter(({ boundary }) => boundary.definition === component).map(({ at }) => at),
    ).size > 1;
  let holdsChild = false;
  const isPlain = (node: RenderNode, depth: number, inBoundary: boolean): boolean => {
    if (node.kind === 'host') return (holdsChild = node.element === child);
    const { from, name = '' } = (node.kind === 'library' && node.source) || {};
    const isPlumbing =
      node.kind === 'component'
        ? depth < MAX_DEPTH &&
          (isRepeated(node.component) || !hasEffects(node.component)) &&
          isPlain(node.body.root, depth + 1, node.boundary !== undefined)
        : node.kind === 'library'
          ? name === 'QueryErrorResetBoundary' ||
            (inBoundary && from === 'react' && providesOnlyFunction(node.element))
          : ['boundary', 'slot', 'empty', 'choice', 'group'].includes(node.kind);
    // What a boundary shows in place of its children is its fallback.
    const shown =
      inBoundary && node.kind === 'choice' ? node.children.filter(holdsChildren) : childrenOf(node);
    return isPlumbing && shown.every((inner) => isPlain(inner, depth, inBoundary));
  };
  verdicts.set(element, (verdict = isPlain(root, 0, false) && holdsChild));
  return verdict;
}

/** A boundary may offer its reset. Any other value would hide the one that a provider above gives. */
function providesOnlyFunction(element: ElementValue | undefined): boolean {
  return element !== undefined && opened(member(element.props, 'value')).kind === 'function';
}

function holdsChildren(node: RenderNode): boolean {
  return node.kind === 'slot' ? node.key === 'children' : childrenOf(node).some(holdsChildren);
}

function hasEffects(component: Component): boolean {
  if (component.kind === 'function') return hooksOf(component).some(({ name }) => name.endsWith('Effect'));
  const startsSomething = ({ key, value }: Entry): boolean => {
    const calls =
      value.kind === 'call' ? [value] : key === 'constructor' && value.kind === 'function' ? value.calls : [];
    // The call of `super` has no name.
    return (
      /component(?:Did|Will)Mount$/.test(typeof key === 'string' ? key : '') ||
      calls.some((call) => !['bind', 'createRef', undefined].includes(calledName(call)))
    );
  };
  return ancestryOf(component).some(
    ({ fact }) => fact.members.some(startsSomething) || fact.statics.some(({ key }) => key === 'contextType'),
  );
}
