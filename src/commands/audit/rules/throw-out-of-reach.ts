import {
  apiNameOf,
  outermostFunction,
  type Expr,
  type FunctionExpr,
  type Spread,
} from '../../../analysis/facts/facts.ts';
import type { Module } from '../../../analysis/values/program.ts';
import { code } from './example.ts';
import type { Rule } from './rule.ts';

export const throwOutOfReach: Rule = {
  id: 'throw-out-of-reach',
  severity: 'note',
  group: 'Out of reach',
  finds: 'a throw that nothing catches, in an event handler, a timer or async code',
  why: 'Boundaries see only errors thrown while React renders. This one leaves the screen as it was.',
  fix: 'Catch it and pass it to showBoundary, from useErrorBoundary.',
  example: {
    bad: code`
      function SaveButton() {
        async function save() {
          const { ok } = await fetch('/cart', { method: 'PUT' });
          if (!ok) throw new Error('Not saved');
        }
        return <button onClick={save}>Save</button>;
      }
    `,
    good: code`
      function SaveButton() {
        const { showBoundary } = useErrorBoundary();
        async function save() {
          const { ok } = await fetch('/cart', { method: 'PUT' });
          if (!ok) throw new Error('Not saved');
        }
        return <button onClick={() => save().catch(showBoundary)}>Save</button>;
      }
    `,
  },
  find: ({ program }) =>
    program
      .loaded()
      .filter(({ facts }) => facts.elements.length > 0 && program.text(facts.file).includes('throw'))
      .flatMap(calledOutsideRender)
      .flatMap(([fn, where]) =>
        fn.throws.map(({ at }) => ({
          at,
          subject: fn.name ?? where,
          message: `No boundary sees this throw: it is in ${where}.`,
        })),
      ),
};

function calledOutsideRender({ facts }: Module): [FunctionExpr, string][] {
  const found: [Expr | Spread | undefined, string][] = [];
  // Only the DOM is sure not to catch what its handlers throw. A component may await its callback inside a try.
  for (const { type, props } of facts.elements) {
    for (const entry of type.kind === 'literal' ? props.entries : []) {
      if (entry.kind === 'entry' && /^on[A-Z]/.test(entry.key as string))
        found.push([entry.value, 'an event handler']);
    }
  }
  for (const call of facts.calls.filter(({ owner }) => outermostFunction(owner)?.hasJsx)) {
    const name = apiNameOf(call) ?? '';
    if (/^(?:setTimeout|setInterval|requestAnimationFrame)$/.test(name))
      found.push([call.args[0], 'a timer']);
    else if (name === 'addEventListener') found.push([call.args[1], 'an event handler']);
    else if ((name === 'then' ? call.args.length === 1 : name === 'catch') && call.isDiscarded)
      found.push([call.args[0], 'a promise callback that nothing catches']);
    else if (functionOf(call.callee)?.isAsync && call.isDiscarded)
      found.push([call.callee, 'an async function that nothing awaits']);
  }
  return found.flatMap(([expr, where]) =>
    functionOf(expr) ? [[functionOf(expr)!, where] as [FunctionExpr, string]] : [],
  );
}

function functionOf(expr: Expr | Spread | undefined): FunctionExpr | undefined {
  const value = expr?.kind === 'name' ? expr.binding?.values[0]?.value : expr;
  const inner = value?.kind === 'call' && apiNameOf(value) === 'useCallback' ? value.args[0] : value;
  return inner?.kind === 'function' ? inner : undefined;
}
