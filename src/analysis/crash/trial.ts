/** Runs functions step by step inside a probe, and notes each place where they may throw. */
import type { CallExpr, ElementExpr, Expr, FunctionExpr, Guard, Site, Step } from '../facts/facts.ts';
import { isMadeFrom, partsOfExpr, readsProperty } from '../facts/search.ts';
import { argumentsOf } from '../values/calls.ts';
import { truthOf } from '../values/conditions.ts';
import { evaluate, force, framesInside, newFrame, outcomeValues } from '../values/evaluate.ts';
import { itemsOf } from '../values/lists.ts';
import { opened } from '../values/props.ts';
import { errorIn, isWordingOfError } from '../values/thrown.ts';
import {
  ABSENT,
  arrayOf,
  isExternal,
  isNullish,
  NOTHING,
  optionsOf,
  ready,
  UNDEFINED,
  union,
  UNKNOWN,
} from '../values/values.ts';
import type { Frame, FunctionValue, Probe, Thunk, Value } from '../values/values.ts';
import { hooksOf, isHook } from './hooks.ts';

export interface Failure {
  /** Whether it happens on every run, and not only under conditions that could not be decided. */
  isSure: boolean;
  /** This completes a sentence about the boundary, such as "throws the error on". */
  cause: string;
  at: Site;
}

/** How a place in the code is reached. */
export interface Reach {
  isSure: boolean;
  /**
   * Only a `component` may call hooks. What is thrown in it, in a `plain` call from React or in an `effect` goes to the
   * next boundary. What is thrown `later`, in a handler or a timer, leaves the screen as it is.
   */
  phase: 'component' | 'plain' | 'effect' | 'later';
  isCaught: boolean;
  /** Set inside a function that a module offers to any caller, as opposed to the boundary's and the fallback's own. */
  isInHelper?: boolean;
  /** The conditions on the way here that could not be decided. */
  open: { test: Expr; frame: Frame }[];
}

export function reachFrom(phase: Reach['phase']): Reach {
  return { isSure: true, phase, isCaught: false, open: [] };
}

export interface Watch {
  /** Whether a call of one of the app's functions is to be run too. */
  follows(callee: FunctionValue, args: Thunk[], reach: Reach): boolean;
  /** Whether a null or undefined is certain enough that using it counts as a failure. */
  trusts(empty: Value): boolean;
  /** Told of each call of something whose code is out of reach. */
  onCall(callee: Value, args: Thunk[], call: CallExpr, frame: Frame, reach: Reach): void;
  onExpr?(expr: Expr, frame: Frame, reach: Reach, at: Site): void;
  onStore?(step: Step, frame: Frame, reach: Reach): void;
}

const MAX_STEPS = 20_000;
const MAX_CALL_DEPTH = 40;
const MAX_RECURSION = 3;
/** A loop or a list method is run for this many items. */
const MAX_ITEMS = 4;

export class Trial {
  readonly failures: Failure[] = [];
  readonly probe: Probe;
  /** The functions that were run, and the elements that they may have made. */
  readonly met = new Set<FunctionExpr | ElementExpr>();
  private readonly watch: Watch;
  private readonly running: FunctionExpr[] = [];
  private steps = 0;

  constructor(probe: Probe, watch: Watch) {
    this.probe = probe;
    this.watch = watch;
  }

  fail(cause: string, at: Site, { isSure, phase, isCaught }: Reach): void {
    if (phase !== 'later' && !isCaught) this.failures.push({ isSure, cause, at });
  }

  /** Runs a function, and returns what it may return. */
  run({ fact, frame: closure }: FunctionValue, args: Thunk[] | undefined, outer: Reach): Value {
    if (this.running.filter((fn) => fn === fact).length >= MAX_RECURSION) return UNKNOWN;
    if (this.running.length > MAX_CALL_DEPTH || this.steps > MAX_STEPS) {
      this.fail('runs more code than could be followed', fact.at, { ...outer, isSure: false });
      return UNKNOWN;
    }
    const frame = newFrame(fact, closure, args, undefined, this.probe);
    this.met.add(fact);
    this.running.push(fact);
    this.runSteps(fact, frame, fact.isAsync ? { ...outer, phase: 'later' } : outer);
    this.running.pop();
    return fact.returns.length > 0 ? union(outcomeValues(fact.returns, frame)) : UNDEFINED;
  }

  /** Runs each function that a value may be. */
  runAny(callee: Value, args: Value[] | undefined, reach: Reach): Value {
    const options = optionsOf(opened(callee));
    const each = options.length > 1 ? { ...reach, isSure: false } : reach;
    return union(
      options.map((option) =>
        option.kind === 'function' ? this.run(option, args?.map(ready), each) : UNKNOWN,
      ),
    );
  }

  private runSteps({ steps }: FunctionExpr, frame: Frame, outer: Reach): void {
    for (const step of steps) {
      this.steps++;
      const guarded = underGuard(step.guard, frame, outer);
      if (!guarded) continue;
      const reach = step.isCaught ? { ...guarded, isCaught: true } : guarded;
      const { kind, value, at } = step;
      if (kind === 'loop' && value.kind === 'function')
        for (const round of framesInside(value, frame).slice(0, MAX_ITEMS))
          this.runSteps(value, round, reach);
      else this.visit(value, frame, reach, at);
      if (kind === 'store') this.watch.onStore?.(step, frame, reach);
      if (kind === 'unpack') this.requirePresent(evaluate(value, frame), at, reach);
      if (kind === 'throw')
        this.noteThrow(step, frame, reach, { ...reach, open: reach.open.slice(outer.open.length) });
    }
  }

  private noteThrow({ value, at }: Step, frame: Frame, reach: Reach, inFunction: Reach): void {
    const isRethrow = errorIn(evaluate(value, frame)) !== 0;
    // Whether a context has a provider depends on the place, so `needs.ts` judges such a check.
    const checksContext = isOpenOn(reach, (part) => isExternal(part, 'react', 'useContext()', 'use()'));
    // A helper's own check of something other than the error is no likelier to fail here than anywhere else.
    const isHelpersCheck =
      reach.isInHelper &&
      inFunction.open.length > 0 &&
      !this.probe.missingContext &&
      !isOpenOn(inFunction, (part) => errorIn(part) !== 0);
    if (isRethrow || !(checksContext || isHelpersCheck))
      this.fail(isRethrow ? 'throws the error on' : 'throws', at, reach);
  }

  private requirePresent(value: Value, at: Site, reach: Reach): void {
    const options = optionsOf(opened(value));
    const isMissing =
      options.length > 0 && options.every((option) => isNullish(option) && this.watch.trusts(option));
    // A test of the error that could not be followed most likely checks for just this.
    if (isMissing && !isOpenOn(reach, (part) => errorIn(part) !== 0))
      this.fail('uses a value that is not there after a plain Error', at, reach);
  }

  private visit(expr: Expr, frame: Frame, reach: Reach, at: Site): void {
    if (expr.kind === 'choice' || expr.kind === 'default') return this.visitBranches(expr, frame, reach, at);
    const place = expr.kind === 'element' || expr.kind === 'call' ? expr.at : at;
    for (const part of partsOfExpr(expr)) this.visit(part, frame, reach, place);
    if (expr.kind === 'member' && !expr.isOptional)
      this.requirePresent(evaluate(expr.object, frame), place, reach);
    if (expr.kind === 'call') this.visitCall(expr, frame, reach);
    if (expr.kind === 'element') this.met.add(expr);
    this.watch.onExpr?.(expr, frame, reach, place);
  }

  private visitBranches(
    expr: Extract<Expr, { kind: 'choice' | 'default' }>,
    frame: Frame,
    reach: Reach,
    at: Site,
  ): void {
    const branch = (part: Expr, test: Expr, holds: boolean): void => {
      const inner = underGuard({ test, holds, outer: undefined }, frame, reach);
      if (inner) this.visit(part, frame, inner, at);
    };
    if (expr.kind === 'choice') {
      this.visit(expr.test, frame, reach, at);
      branch(expr.yes, expr.test, true);
      branch(expr.no, expr.test, false);
    } else {
      this.visit(expr.value, frame, reach, at);
      branch(expr.otherwise, expr.value, false);
    }
  }

  private visitCall(call: CallExpr, frame: Frame, outer: Reach): void {
    const args = argumentsOf(call, frame);
    const receiver = call.callee.kind === 'member' ? opened(evaluate(call.callee.object, frame)) : undefined;
    const isSharedList = receiver?.kind === 'array' && receiver.frame !== undefined && !receiver.frame.probe;
    // Other code reads such a list, and may have added to it.
    if (isSharedList && readsProperty(call.callee, 'push', 'unshift'))
      return this.watch.onCall(UNKNOWN, args, call, frame, outer);
    if (isSharedList && receiver.items.length === 0 && readsProperty(call.callee, 'forEach'))
      return this.visitBuiltInMethod(arrayOf([UNKNOWN]), args, outer);
    // The evaluator takes a promise for its result, as that of `import()` for the module.
    const isSettled =
      receiver && optionsOf(receiver).every(({ kind }) => kind !== 'external' && kind !== 'unknown');
    if (isSettled && args[0] && readsProperty(call.callee, 'then'))
      return void this.runAny(force(args[0]), [receiver], { ...outer, phase: 'later' });
    if (receiver && optionsOf(receiver).every(isBuiltIn))
      return this.visitBuiltInMethod(receiver, args, outer);

    const callees = optionsOf(opened(evaluate(call.callee, frame)));
    const reach = callees.length > 1 ? { ...outer, isSure: false } : outer;
    // A prop that was not passed is certain to be missing when the boundary's own code calls it.
    const isMissingProp =
      callees.length === 1 &&
      callees[0] === ABSENT &&
      outer.isSure &&
      ((this.running.length === 1 && isProp(call.callee, frame)) || isPropOfWrapper(call.callee, frame));
    if (
      callees.length > 0 &&
      callees.every(({ kind }) => kind === 'element' || kind === 'thrown' || kind === 'array')
    )
      this.fail('calls something that is not a function', call.at, outer);
    else if (isMissingProp && !call.isOptional)
      this.fail('calls a prop that it is not given', call.at, outer);
    else if (!call.isOptional) this.requirePresent(union(callees), call.at, outer);
    for (const callee of callees) {
      const follows = callee.kind === 'function' && this.watch.follows(callee, args, reach);
      if (
        reach.phase === 'plain' &&
        !follows &&
        (callee.kind === 'function' ? hooksOf(callee).length > 0 : isHook(callee))
      )
        this.fail('calls a hook in a function that React does not render as a component', call.at, reach);
      if (callee.kind === 'function') {
        if (follows)
          this.run(callee, args, { ...reach, isInHelper: !callee.frame.fn && !isGiven(call.callee) });
        else if (callee.fact.throws.some(({ guard }) => !guard) && !callee.fact.isAsync)
          this.fail('throws', callee.fact.at, reach);
      } else if (callee.kind === 'external' || callee.kind === 'unknown') {
        this.watch.onCall(callee, args, call, frame, reach);
        this.runCallbacks(callee, args, reach);
        if (isExternal(callee, '', 'JSON.parse') && args[0] && isWordingOfError(force(args[0])))
          this.fail('parses the message of a plain Error as JSON', call.at, reach);
        // A package's function that is modelled as never returning is one that throws.
        if (
          callee.kind === 'external' &&
          call.isDiscarded &&
          callee.from !== '' &&
          evaluate(call, frame) === NOTHING
        )
          this.fail('throws', call.at, reach);
      }
    }
  }

  private visitBuiltInMethod(receiver: Value, [first]: Thunk[], reach: Reach): void {
    const callback = first && force(first);
    if (receiver.kind !== 'array' || callback?.kind !== 'function') return;
    for (const item of itemsOf(receiver).slice(0, MAX_ITEMS))
      this.run(callback, [item, ready(UNKNOWN)], { ...reach, isSure: false });
  }

  private runCallbacks(callee: Value, args: Thunk[], reach: Reach): void {
    if (isExternal(callee, 'react', 'useCallback', 'setState')) return;
    const phase = isExternal(callee, 'react', 'useEffect', 'useLayoutEffect')
      ? 'effect'
      : isExternal(callee, 'react', 'useMemo', 'useState')
        ? reach.phase
        : 'later';
    // Sentry passes its scope, so a call on that is a call of Sentry's.
    const given = isExternal(callee, /^@sentry\//, 'withScope', 'configureScope')
      ? [ready(callee)]
      : undefined;
    for (const callback of args.map(force))
      if (callback.kind === 'function' && callback.frame.probe)
        this.run(callback, given, { ...reach, phase: reach.phase === 'later' ? 'later' : phase });
  }
}

/** Returns undefined where a condition rules the place out. */
function underGuard(guard: Guard | undefined, frame: Frame, outer: Reach): Reach | undefined {
  let reach = outer;
  for (let level = guard; level; level = level.outer) {
    const truth = truthOf(level.test, frame);
    if (truth === !level.holds) return undefined;
    if (truth === undefined)
      reach = { ...reach, isSure: false, open: [...reach.open, { test: level.test, frame }] };
  }
  return reach;
}

/** Whether one of the undecided conditions on the way is made from such a value. */
export function isOpenOn({ open }: Reach, matches: (value: Value) => boolean): boolean {
  return open.some(({ test, frame }) =>
    isMadeFrom(test, (part) => optionsOf(opened(evaluate(part, frame))).some(matches)),
  );
}

function isProp(callee: Expr, frame: Frame): boolean {
  return frame.probe?.error !== undefined && isMadeFrom(callee, (part) => readsProperty(part, 'props'));
}

/** Whether a function that a component hands to its boundary calls one of that component's props. */
function isPropOfWrapper(callee: Expr, { probe, fn, module }: Frame): boolean {
  const name = callee.kind === 'member' ? callee.object : callee;
  const wrapper = name.kind === 'name' ? name.binding?.owner : undefined;
  if (!probe?.error || !wrapper || wrapper === fn || !isGiven(callee)) return false;
  return !module.facts.bindings.get(wrapper.name ?? '')?.statics?.has('defaultProps');
}

function isGiven(callee: Expr): boolean {
  return isMadeFrom(callee, (part) => part.kind === 'argument');
}

function isBuiltIn({ kind }: Value): boolean {
  return kind === 'array' || kind === 'regex' || kind === 'literal' || kind === 'thrown';
}
