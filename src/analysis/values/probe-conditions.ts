/** Decides conditions inside a probe, where every known value counts and not only a function's arguments. */
import type { Expr, Primitive } from '../facts/facts.ts';
import { truthOf } from './conditions.ts';
import { evaluate } from './evaluate.ts';
import { lookUp } from './objects.ts';
import { opened } from './props.ts';
import { KNOWN_MISSING, propertyOfThrown } from './thrown.ts';
import {
  isExternal,
  literal,
  optionsOf,
  UNDEFINED,
  union,
  UNKNOWN,
  UNKNOWN_TEXT,
  type Frame,
  type Probe,
  type Value,
} from './values.ts';

type Truth = boolean | undefined;

/** The values that bundlers give these globals in a production build. */
const IN_PRODUCTION: Record<string, Primitive> = {
  'process.env.NODE_ENV': 'production',
  'import.meta.env.MODE': 'production',
  'import.meta.env.DEV': false,
  'import.meta.env.PROD': true,
  __DEV__: false,
};

const ORDERINGS: Record<string, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Returns what a value may be at the moment of the probe. */
export function optionsInProbe(value: Value, probe: Probe): Value[] {
  return optionsOf(opened(value)).map((option) => {
    if (probe.isBrowser && isExternal(option, '', 'process.browser')) return literal(true);
    if (option.kind === 'external' && option.from === '' && probe.isProduction)
      return Object.hasOwn(IN_PRODUCTION, option.name) ? literal(IN_PRODUCTION[option.name]) : option;
    if (option.kind !== 'unknown' || !option.condition || !probe.isProduction) return option;
    const { expr, frame } = option.condition;
    return valueOfTruth(truthOf(expr, { ...frame, probe, bindings: frame.bindings.slice() }));
  });
}

export function valueOfTruth(truth: Truth): Value {
  return truth === undefined ? UNKNOWN : literal(truth);
}

export function truthInProbe(value: Value, probe: Probe): Truth {
  return agreed(
    optionsInProbe(value, probe).map((option) => {
      if (option.kind === 'literal')
        return isOpenText(option) && !hasKnownText(option) ? undefined : Boolean(option.value);
      return isOpaque(option) && !isMadeAfresh(option) ? undefined : true;
    }),
  );
}

export function equalityInProbe(left: Expr, right: Expr, frame: Frame, probe: Probe): Truth {
  return forEachPair([left, right], frame, probe, (a, b) => {
    if (a.kind === 'external' && b.kind === 'external' && a.calls.length + b.calls.length === 0)
      return a.name === b.name && a.from === b.from ? true : undefined;
    if (
      [a, b].some(isMadeAfresh) &&
      (a === b || [a, b].some(({ kind }) => kind === 'literal' || kind === 'thrown'))
    )
      return a === b;
    if (isOpaque(a) || isOpaque(b) || isOpenText(a) || isOpenText(b)) return undefined;
    if (a.kind !== 'literal' || b.kind !== 'literal')
      return a === b || (a.kind === b.kind ? undefined : false);
    // `==` and `===` are not told apart, and they differ only on these pairs.
    return a.value !== b.value && a.value == b.value ? undefined : a.value === b.value;
  });
}

export function operationInProbe(
  { operator, operands }: Extract<Expr, { kind: 'operation' }>,
  frame: Frame,
  probe: Probe,
): Value {
  const [operand] = operands;
  if (operator === 'void') return UNDEFINED;
  if (operand && operands.length === 1) {
    const options = optionsInProbe(evaluate(operand, frame), probe);
    if (operator === 'typeof') return union(options.map((option) => typeOf(option, probe)));
    return union(
      options.map((option) => (operator === '-' && isNumber(option) ? literal(-option.value) : UNKNOWN)),
    );
  }
  return valueOfTruth(forEachPair(operands, frame, probe, (a, b) => compare(operator, a, b)));
}

function compare(operator: string, a: Value, b: Value): Truth {
  if (operator === 'instanceof') {
    if (a.kind === 'literal') return false;
    if (a.kind !== 'thrown' || b.kind === 'unknown') return undefined;
    return b.kind === 'external' && b.from === '' && ['Object', ...(a.classes ?? ['Error'])].includes(b.name);
  }
  if (operator === 'in' && a.kind === 'literal' && !isOpenText(a)) {
    if (b.kind === 'thrown') return propertyOfThrown(b, String(a.value)) !== KNOWN_MISSING;
    return lookUp(b, String(a.value)).certain || undefined;
  }
  const ordering = ORDERINGS[operator];
  if (!ordering || a.kind !== 'literal' || b.kind !== 'literal') return undefined;
  return typeof a.value === 'string' || typeof b.value === 'string'
    ? undefined
    : ordering(Number(a.value), Number(b.value));
}

function typeOf(value: Value, { isBrowser }: Probe): Value {
  if (isBrowser && isExternal(value, '', 'window', 'document')) return literal('object');
  if (value.kind === 'literal') return literal(typeof value.value);
  if (value.kind === 'function' || value.kind === 'class') return literal('function');
  return ['thrown', 'object', 'array', 'element', 'props', 'regex'].includes(value.kind)
    ? literal('object')
    : UNKNOWN;
}

function forEachPair(
  operands: Expr[],
  frame: Frame,
  probe: Probe,
  test: (a: Value, b: Value) => Truth,
): Truth {
  const [lefts = [], rights = []] = operands.map((operand) =>
    optionsInProbe(evaluate(operand, frame), probe),
  );
  return agreed(lefts.flatMap((a) => rights.map((b) => test(a, b))));
}

/** These globals return something new each time, which is truthy and equal to nothing else. */
function isMadeAfresh(value: Value): boolean {
  return (
    value.kind === 'external' &&
    value.from === '' &&
    /^(?:Symbol|\w*Error|Date|Date\.now|(?:window\.)?crypto\.randomUUID)\(\)$/.test(value.name)
  );
}

function isOpaque({ kind }: Value): boolean {
  return kind === 'unknown' || kind === 'external';
}

function isOpenText(value: Value): boolean {
  return value.kind === 'literal' && String(value.value).includes(UNKNOWN_TEXT);
}

function hasKnownText({ value }: { value: Primitive }): boolean {
  return String(value).replaceAll(UNKNOWN_TEXT, '') !== '';
}

function isNumber(value: Value): value is { kind: 'literal'; value: number } {
  return value.kind === 'literal' && typeof value.value === 'number';
}

export function agreed(truths: Truth[]): Truth {
  return truths.every((truth) => truth === truths[0]) ? truths[0] : undefined;
}
