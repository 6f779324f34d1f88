import { writtenAs } from '../../../analysis/crash/uses.ts';
import { outermostFunction, type Expr, type FunctionExpr, type Step } from '../../../analysis/facts/facts.ts';
import { partsOfExpr, readsProperty } from '../../../analysis/facts/search.ts';
import { code } from './example.ts';
import type { Hit, Rule } from './rule.ts';

/** This only spares the files in which no `try` starts with a `return`. */
const MAY_RETURN_IN_TRY = /\btry(?:\s|\{|\/\/.*|\/\*[^]*?\*\/)*return\b/;

export const tryAroundJsx: Rule = {
  id: 'try-around-jsx',
  severity: 'warning',
  group: 'Does nothing',
  finds: 'a try/catch around JSX, which renders later',
  why: 'JSX only describes elements. They render later, outside the try.',
  fix: 'Put an error boundary around the element.',
  example: {
    bad: code`
      function SafeOrders() {
        try {
          return <Orders />;
        } catch {
          return <Sorry />;
        }
      }
    `,
    good: code`
      function SafeOrders() {
        return <WidgetBoundary><Orders /></WidgetBoundary>;
      }
    `,
  },
  find: ({ program }) =>
    program.modulesMatching(MAY_RETURN_IN_TRY, program.filesWithJsx()).flatMap(({ facts }) => {
      const tops = [
        ...facts.elements.map(({ owner }) => outermostFunction(owner)),
        ...[...facts.bindings.values(), ...facts.exports.values()].map((item) =>
          'values' in item ? item.values[0]?.value : item.value,
        ),
      ];
      return [...new Set(tops)].flatMap((top) => (top?.kind === 'function' ? hitsIn(top) : []));
    }),
};

function hitsIn({ steps, inner }: FunctionExpr): Hit[] {
  const isAlone = (step: Step): boolean =>
    steps.every((other) => other === step || !other.isCaught || other.guard !== step.guard);
  const own = steps.flatMap((step) => {
    const subject =
      step.kind === 'return' && step.isCaught && isAlone(step) && !runsCode(step.value)
        ? deferredIn(step.value)
        : undefined;
    return subject
      ? [{ at: step.at, subject, message: `This try/catch cannot catch an error in ${subject}.` }]
      : [];
  });
  return [...own, ...inner.flatMap(hitsIn)];
}

/** Returns the first component or `children` in an expression. */
function deferredIn(expr: Expr): string | undefined {
  if (expr.kind === 'element' && expr.type.kind !== 'literal' && expr.name !== '') return expr.name;
  const declared = expr.kind === 'name' ? expr.binding?.values[0]?.value : expr;
  if (declared && readsProperty(declared, 'children'))
    return expr.kind === 'name' ? 'children' : writtenAs(expr);
  return partsOfExpr(expr).map(deferredIn).find(Boolean);
}

/** Whether anything in it could throw right there. Reading a prop cannot. */
function runsCode(expr: Expr): boolean {
  if (expr.kind === 'element') return runsCode(expr.props);
  if (expr.kind !== 'member') return expr.kind === 'call' || partsOfExpr(expr).some(runsCode);
  const holder = expr.object.kind === 'name' ? expr.object.binding?.values[0]?.value : expr.object;
  return !holder || !(holder.kind === 'argument' || readsProperty(holder, 'props'));
}
