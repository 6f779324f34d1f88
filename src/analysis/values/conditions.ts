import { type Expr, type Guard, type Outcome, type Primitive } from '../facts/facts.ts';
import { evaluate, force } from './evaluate.ts';
import { agreed, equalityInProbe, truthInProbe } from './probe-conditions.ts';
import { opened } from './props.ts';
import { ABSENT, optionsOf, UNKNOWN_TEXT, type Frame, type Thunk, type Value } from './values.ts';

type Truth = boolean | undefined;

/** An argument is still recognised after it has been given this many other names in a row. */
const MAX_ALIASES = 8;

/**
 * Whether a condition holds, or undefined if it may go either way. Only what a function was called with decides one:
 * anything else (state, flags, the environment) can change while the app runs.
 */
export function truthOf(test: Expr, frame: Frame): Truth {
  switch (test.kind) {
    case 'literal':
      return Boolean(test.value);
    case 'element':
    case 'function':
    case 'object':
    case 'array':
      return true;
    case 'not': {
      const operand = truthOf(test.operand, frame);
      return operand === undefined ? undefined : !operand;
    }
    case 'choice': {
      const decided = truthOf(test.test, frame);
      if (decided !== undefined) return truthOf(decided ? test.yes : test.no, frame);
      return agreed([truthOf(test.yes, frame), truthOf(test.no, frame)]);
    }
    case 'equals':
      return frame.probe
        ? equalityInProbe(test.left, test.right, frame, frame.probe)
        : equalityOf(test.left, test.right, frame);
    case 'default':
      if (test.when === 'falsy') {
        const [first, second] = [truthOf(test.value, frame), truthOf(test.otherwise, frame)];
        return first || second || agreed([first, second]);
      }
  }
  if (frame.probe) return truthInProbe(evaluate(test, frame), frame.probe);
  return comesFromArguments(test) ? truthOfValue(evaluate(test, frame)) : undefined;
}

export function truthOfThunk(thunk: Thunk): Truth {
  const { expr, frame } = thunk;
  if (!expr || !frame) return truthOfValue(force(thunk));
  const isComponent = expr.kind === 'name' && /^[A-Z][a-z]/.test(expr.name);
  return isComponent ? truthOfValue(force(thunk)) || undefined : truthOf(expr, frame);
}

export function truthOfValue(value: Value): Truth {
  if (value === ABSENT) return undefined;
  switch (value.kind) {
    case 'literal':
      return isUnknownText(value.value) ? undefined : Boolean(value.value);
    case 'union':
      return agreed(value.options.map(truthOfValue));
    case 'slot':
      return value.props.truth(value.key);
    case 'unknown':
    case 'external':
      return undefined;
    default:
      return true;
  }
}

function isUnknownText(value: Primitive): boolean {
  return typeof value === 'string' && value[0] === UNKNOWN_TEXT && value.replaceAll(UNKNOWN_TEXT, '') === '';
}

export function mayPass(guard: Guard | undefined, frame: Frame): boolean {
  for (let level = guard; level; level = level.outer)
    if (truthOf(level.test, frame) === !level.holds) return false;
  return true;
}

export function comesFromArguments(expr: Expr, depth = 0): boolean {
  switch (expr.kind) {
    case 'argument':
      return true;
    case 'member':
    case 'omit':
      return comesFromArguments(expr.object, depth);
    case 'default':
      return comesFromArguments(expr.value, depth);
    case 'name': {
      const values = expr.binding?.values;
      return depth < MAX_ALIASES && values?.length === 1 && comesFromArguments(values[0]!.value, depth + 1);
    }
    default:
      return false;
  }
}

function equalityOf(left: Expr, right: Expr, frame: Frame): Truth {
  const [subject, constant] = right.kind === 'literal' ? [left, right] : [right, left];
  if (constant.kind !== 'literal' || !comesFromArguments(subject)) return undefined;
  const compare = (value: Value): Truth => {
    if (value.kind !== 'literal') return truthOfValue(value) ? false : undefined;
    if (value === ABSENT || String(value.value).includes(UNKNOWN_TEXT)) return undefined;
    // `==` and `===` are not told apart, and they differ only on these pairs.
    const differsByOperator = value.value !== constant.value && value.value == constant.value;
    return differsByOperator ? undefined : value.value === constant.value;
  };
  return agreed(optionsOf(opened(evaluate(subject, frame))).map(compare));
}

/** Whether some of these outcomes is sure to happen, once the conditions in `given` hold. */
export function coversEveryPath(outcomes: Outcome[], given: Guard | undefined, frame: Frame): boolean {
  const paths = outcomes.flatMap(({ guard, owner }) => {
    const open: Guard[] = [];
    for (let level = guard; level && level !== given; level = level.outer)
      if (truthOf(level.test, frame) !== level.holds) open.unshift(level);
    return owner === frame.fn ? [open] : [];
  });
  const covers = (left: Guard[][]): boolean => {
    if (left.some((path) => path.length === 0)) return true;
    const tests = new Set(left.map(([first]) => first?.test));
    const rest = (test: Expr | undefined, holds: boolean): Guard[][] =>
      left.flatMap(([first, ...later]) => (first?.test === test && first?.holds === holds ? [later] : []));
    return [...tests].some((test) => covers(rest(test, true)) && covers(rest(test, false)));
  };
  return covers(paths);
}
