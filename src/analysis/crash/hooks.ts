/** Finds the hooks that a function calls, itself or through the app's own functions. */
import type { FunctionExpr } from '../facts/facts.ts';
import { evaluate, newFrame } from '../values/evaluate.ts';
import { routeError } from '../values/library-calls.ts';
import type { Program } from '../values/program.ts';
import { opened } from '../values/props.ts';
import { optionsOf, type External, type FunctionValue, type Value } from '../values/values.ts';

/** A hook is looked for through this many functions in a row. */
const MAX_DEPTH = 8;

const known = new WeakMap<FunctionExpr, External[]>();

/** React requires a hook's name to start with `use`, and this is the name that its package exports. */
export function isHook(value: Value): value is External {
  return (
    value.kind === 'external' &&
    value.from !== '' &&
    /(?:^|\.)use(?:[A-Z]\w*)?(?:\.withTypes\(\))?$/.test(value.name)
  );
}

export function hooksOf({ fact, frame: closure }: FunctionValue, depth = 0): External[] {
  let hooks = known.get(fact);
  if (hooks || depth > MAX_DEPTH) return hooks ?? [];
  known.set(fact, []);
  const frame = newFrame(fact, closure, undefined);
  hooks = fact.calls
    .flatMap(({ callee }) => optionsOf(opened(evaluate(callee, frame))))
    .flatMap((callee) =>
      callee.kind === 'function' ? hooksOf(callee, depth + 1) : isHook(callee) ? [callee] : [],
    );
  known.set(fact, (hooks = [...new Set(hooks)]));
  return hooks;
}

/** Whether it asks the router for the error, which it then has without being given it. */
export function readsRouteError(fn: FunctionValue): boolean {
  return hooksOf(fn).some((hook) => isRouteErrorHook(hook, fn.frame.module.program));
}

function isRouteErrorHook({ from, name }: External, program: Program): boolean {
  return program.modelsOf(from)?.[name] === routeError;
}
