/** Works out a page's `layout`, which `resolve` may set for some pages and not for others. */
import type { Expr, FunctionExpr, Guard } from '../../analysis/facts/facts.ts';
import { readsProperty } from '../../analysis/facts/search.ts';
import { withWrappedStatics } from '../../analysis/render/components.ts';
import { callBack } from '../../analysis/values/calls.ts';
import { truthOf } from '../../analysis/values/conditions.ts';
import { evaluate, framesInside, newFrame, outcomeValues } from '../../analysis/values/evaluate.ts';
import { member, settings } from '../../analysis/values/members.ts';
import { agreed } from '../../analysis/values/probe-conditions.ts';
import {
  ABSENT,
  literal,
  optionsOf,
  ready,
  UNDEFINED,
  UNKNOWN,
  type Frame,
  type Value,
} from '../../analysis/values/values.ts';
import { resolversOf, type InertiaApp } from './apps.ts';

type Truth = boolean | undefined;

const TRUE: Expr = { kind: 'literal', value: true };
const FALSE: Expr = { kind: 'literal', value: false };

/** Returns each value that it may have once `resolve` has run. Undefined among them stands for no layout. */
export function layoutsOf(exported: Value, name: string, app: InertiaApp): Value[] {
  const page = withWrappedStatics(exported);
  const written = settings(page, 'layout');
  const options = optionsOf(member(page, 'layout'));
  // A page that sets it to null or false passes some tests for a missing layout, and not others.
  const optsOut = options.some(
    (value) => value.kind === 'literal' && value.value !== undefined && !value.value,
  );
  const mayLack = written.length === 0 || options.includes(ABSENT);
  let layouts = mayLack ? [...written, UNDEFINED] : written;
  for (const { fact, frame: closure } of resolversOf(app)) {
    const frame = newFrame(fact, closure, [ready(literal(name))]);
    // In a probe a condition is decided by values, such as that of `name.startsWith('Auth/')`.
    const probe = newFrame(fact, closure, frame.args, undefined, {});
    for (const fn of functionsIn(fact))
      for (const { target, value, guard } of fn.steps) {
        if (!target || !isLayout(target)) continue;
        const [frames, probes] = [framesInside(fn, frame), framesInside(fn, probe)];
        layouts = layouts.flatMap((before) => {
          const isSet = before !== UNDEFINED || (optsOut ? undefined : false);
          const decide = (test: Expr): Truth => agreed(probes.map((inside) => truthFor(test, isSet, inside)));
          const stored = (expr: Expr): Value[] => {
            if (isLayout(expr)) return [before];
            if (expr.kind === 'default' && isLayout(expr.value))
              return before === UNDEFINED ? stored(expr.otherwise) : [before];
            if (expr.kind !== 'choice') return frames.flatMap((inside) => optionsOf(evaluate(expr, inside)));
            const decided = decide(expr.test);
            return decided === undefined
              ? [expr.yes, expr.no].flatMap(stored)
              : stored(decided ? expr.yes : expr.no);
          };
          const runs = decide(conditionOf(guard));
          return [...(runs ? [] : [before]), ...(runs === false ? [] : stored(value))];
        });
      }
  }
  return [...new Set(layouts)];
}

/** Returns what the app's `layout` option may give a page. A probe decides its tests of the name. */
export function defaultLayoutsOf(choose: Value, name: string): Value[] {
  const args = [literal(name), UNKNOWN];
  if (choose.kind !== 'function') return optionsOf(callBack(choose, args));
  const probe = newFrame(choose.fact, choose.frame, args.map(ready), undefined, {});
  return outcomeValues(choose.fact.returns, probe).flatMap(optionsOf);
}

function functionsIn(fn: FunctionExpr): FunctionExpr[] {
  return [fn, ...fn.inner.flatMap(functionsIn)];
}

function isLayout(expr: Expr): boolean {
  return readsProperty(expr, 'layout');
}

function conditionOf(guard: Guard | undefined): Expr {
  if (!guard) return TRUE;
  const outer = conditionOf(guard.outer);
  return {
    kind: 'choice',
    test: guard.test,
    yes: guard.holds ? outer : FALSE,
    no: guard.holds ? FALSE : outer,
  };
}

/** The page that the code looks at is one of many to the evaluator, so tests of its layout are answered here. */
function truthFor(test: Expr, isSet: Truth, frame: Frame): Truth {
  const inner = (part: Expr): Truth => truthFor(part, isSet, frame);
  const negated = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);
  if (isLayout(test)) return isSet;
  if (test.kind === 'not') return negated(inner(test.operand));
  if (test.kind === 'default' && test.when === 'falsy')
    return inner({ kind: 'choice', test: test.value, yes: TRUE, no: test.otherwise });
  if (test.kind === 'choice') {
    const decided = inner(test.test);
    return decided === undefined
      ? agreed([inner(test.yes), inner(test.no)])
      : inner(decided ? test.yes : test.no);
  }
  if (test.kind === 'equals' && test.right.kind === 'literal') {
    const { left, right } = test;
    const [typed] = left.kind === 'operation' && left.operator === 'typeof' ? left.operands : [];
    if (isLayout(typed ?? left))
      return right.value === (typed ? 'undefined' : undefined) ? negated(isSet) : undefined;
  }
  return truthOf(test, frame);
}
