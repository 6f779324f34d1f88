/** Says where in a value the followed thing is: the properties to read, in order, to get to it. */
import type { Expr } from '../facts/facts.ts';

export type Path = readonly string[];

/** Stands for an index or a key that is not known. */
export const ANY = '*';
/** The step from a function to what it returns. */
export const RESULT = '()';

export function isIndex(step: string | undefined): boolean {
  return step === ANY || /^\d+$/.test(step ?? '');
}

/** Whether the value is the thing itself or a list of such, as `children` is. */
export function isDirect(path: Path): boolean {
  return path.every(isIndex);
}

/** The path from one item of a list, however deeply the lists nest. */
export function flattened(path: Path): Path {
  const first = path.findIndex((step) => !isIndex(step));
  return first === -1 ? [] : path.slice(first);
}

export function stepOf(key: string | Expr): string {
  if (typeof key === 'string') return key;
  return key.kind === 'literal' ? String(key.value) : ANY;
}

/** The path that is left after reading `key`, or undefined if that read leads elsewhere. */
export function afterReading(path: Path, key: string): Path | undefined {
  const [first] = path;
  if (first === undefined || first === RESULT) return undefined;
  return first === key || key === ANY || (first === ANY && key !== 'length') ? path.slice(1) : undefined;
}
