/** Looks through expressions. Comments and the names of variables are not in them, so neither can change an answer. */
import type { Binding, Entry, Expr, Spread } from './facts.ts';

/** Returns the expressions that are evaluated as parts of this one. A function's body is not among them. */
export function partsOfExpr(expr: Expr): Expr[] {
  const valuesOf = (items: (Expr | Spread | Entry)[]): Expr[] =>
    items.map((item) => (item.kind === 'spread' || item.kind === 'entry' ? item.value : item));
  switch (expr.kind) {
    case 'member':
      return [expr.object, expr.key];
    case 'omit':
      return [expr.object];
    case 'template':
      return expr.parts;
    case 'not':
      return [expr.operand];
    case 'equals':
      return [expr.left, expr.right];
    case 'operation':
      return expr.operands;
    case 'choice':
      return [expr.test, expr.yes, expr.no];
    case 'default':
      return [expr.value, expr.otherwise];
    case 'array':
      return valuesOf(expr.items);
    case 'object':
      return valuesOf(expr.entries);
    case 'call':
      return [expr.callee, ...valuesOf(expr.args)];
    case 'element':
      return [expr.type, expr.props];
    default:
      return [];
  }
}

/** Whether `test` holds for the expression or anything that it is made from, through functions and local variables. */
export function isMadeFrom(expr: Expr, test: (part: Expr) => boolean, seen = new Set<Binding>()): boolean {
  if (test(expr)) return true;
  const inside = (part: Expr): boolean => isMadeFrom(part, test, seen);
  if (expr.kind === 'function') return expr.steps.some(({ value }) => inside(value));
  if (expr.kind === 'class') return [...expr.members, ...expr.statics].some(({ value }) => inside(value));
  if (expr.kind !== 'name') return partsOfExpr(expr).some(inside);
  const { binding } = expr;
  if (!binding?.owner || seen.has(binding)) return false;
  seen.add(binding);
  return binding.values.some(({ value }) => inside(value));
}

/** Whether this reads one of these properties, by a dot or by destructuring. */
export function readsProperty(expr: Expr, ...keys: string[]): boolean {
  return expr.kind === 'member' && expr.key.kind === 'literal' && keys.includes(String(expr.key.value));
}

/** Returns the name of each property that the code reads, of whatever object. */
export function propertiesReadBy(expr: Expr): Set<string> {
  const names = new Set<string>();
  isMadeFrom(expr, (part) => {
    if (part.kind === 'member' && part.key.kind === 'literal') names.add(String(part.key.value));
    return false;
  });
  return names;
}
