import { allCalls, calledName } from '../../../analysis/facts/facts.ts';
import { isBoundaryClass } from '../../../analysis/render/classes.ts';
import { childrenOf, type RenderNode } from '../../../analysis/render/nodes.ts';
import type { Evidence, Hit, Rule } from './rule.ts';

/** Past this many components, the boundary is given the benefit of the doubt. */
const MAX_DEPTH = 6;

export const fakeBoundary: Rule = {
  id: 'fake-boundary',
  severity: 'warning',
  why: 'Only a class with getDerivedStateFromError or componentDidCatch, and a fallback, stops a render error.',
  fix: "Use the kit's ErrorBoundary, or react-error-boundary, inside it.",
  find: (evidence) => [...components(evidence), ...hooks(evidence)],
};

function components({ seen }: Evidence): Hit[] {
  return [...seen.namedBoundaries].flatMap(({ component, body, element: { name } }) => {
    if (mayCatch(body.root, 0)) return [];
    const cause =
      component.kind === 'function'
        ? 'it is a function with no boundary inside'
        : isBoundaryClass(component)
          ? 'it throws the error on'
          : 'it has neither lifecycle method';
    return [{ at: component.fact.at, subject: name, message: `${name} catches no render errors: ${cause}.` }];
  });
}

function mayCatch(node: RenderNode, depth: number): boolean {
  if (
    node.kind === 'boundary' ||
    (node.kind === 'library' && node.source?.from !== 'react' && node.child.kind !== 'empty')
  )
    return true;
  if (
    node.kind === 'component' &&
    (node.boundary || depth > MAX_DEPTH || mayCatch(node.body.root, depth + 1))
  )
    return true;
  return childrenOf(node).some((child) => mayCatch(child, depth));
}

/** A real `useErrorBoundary` throws the error during render or talks to a boundary. One that listens on window does neither. */
function hooks({ program }: Evidence): Hit[] {
  return program.modulesMatching(/(?:function|const) useErrorBoundary\b/).flatMap(({ facts }) => {
    const hook = facts.bindings.get('useErrorBoundary')?.values[0]?.value;
    if (hook?.kind !== 'function' || /\bthrow\b|useContext|\buse\(/.test(program.textAt(hook.at))) return [];
    const listens = allCalls(hook).some((call) => calledName(call) === 'addEventListener');
    return listens
      ? [
          {
            at: hook.at,
            subject: 'useErrorBoundary',
            message: 'useErrorBoundary catches no render errors: no hook can.',
          },
        ]
      : [];
  });
}
