import { allCalls, apiNameOf, type FunctionExpr } from '../../../analysis/facts/facts.ts';
import { nameOf } from '../../../analysis/render/pages.ts';
import { childrenOf, type Boundary, type RenderNode } from '../../../analysis/render/nodes.ts';
import { anyOf } from '../../../analysis/values/text-search.ts';
import { code } from './example.ts';
import type { Evidence, Hit, Rule } from './rule.ts';

/** Past this many components, the boundary is given the benefit of the doubt. */
const MAX_DEPTH = 6;

export const fakeBoundary: Rule = {
  id: 'fake-boundary',
  severity: 'warning',
  group: 'Does nothing',
  finds: 'a component or hook whose name ends in ErrorBoundary, but which catches nothing',
  why: 'Only a class with getDerivedStateFromError or componentDidCatch, and a fallback, stops a render error.',
  fix: "Use the kit's ErrorBoundary, or react-error-boundary, inside it.",
  example: {
    bad: code`
      function MyErrorBoundary({ children }) {
        const [failed, setFailed] = useState(false);
        useEffect(() => addEventListener('error', () => setFailed(true)), []);
        return failed ? <Sorry /> : children;
      }
    `,
    good: code`
      function MyErrorBoundary({ children }) {
        return (
          <ErrorBoundary FallbackComponent={Sorry} onError={report}>
            {children}
          </ErrorBoundary>
        );
      }
    `,
  },
  find: (evidence) => [...components(evidence), ...hooks(evidence)],
};

function components({ seen }: Evidence): Hit[] {
  return [...seen.namedBoundaries].flatMap(({ component, body, boundary }) => {
    if (boundary ? !throwsEverything(boundary) : mayCatch(body.root, 0)) return [];
    const name = nameOf(component.fact.name, component.fact.at);
    const cause =
      component.kind === 'function'
        ? 'it is a function with no boundary inside'
        : boundary
          ? `it ${boundary.handling.failure?.cause}`
          : 'it has neither lifecycle method';
    return [{ at: component.fact.at, subject: name, message: `${name} catches no render errors: ${cause}.` }];
  });
}

function throwsEverything({ handling: { failure, uses } }: Boundary): boolean {
  return Boolean(failure?.isSure) && uses.cases.length === 0;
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
  return program.modulesMatching([anyOf('Boundary'), /\buseErrorBoundary\b/]).flatMap(({ facts }) => {
    const hook = facts.bindings.get('useErrorBoundary')?.values[0]?.value;
    if (hook?.kind !== 'function' || throwsSomewhere(hook)) return [];
    const called = allCalls(hook).map(apiNameOf);
    const listens =
      called.includes('addEventListener') && !called.includes('useContext') && !called.includes('use');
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

function throwsSomewhere({ throws, inner }: FunctionExpr): boolean {
  return throws.length > 0 || inner.some(throwsSomewhere);
}
