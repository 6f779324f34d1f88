/** What one file says, as plain data: a small expression language that keeps only what can decide what renders. */

export interface Site {
  file: string;
  start: number;
  end: number;
  line: number;
}

export type Primitive = string | number | boolean | null | undefined;

export type Expr =
  | { kind: 'unknown' }
  | { kind: 'literal'; value: Primitive }
  | NameExpr
  /** A module's export, or the whole module as `*`. Also `require()` and `import()`: a promise stands for its result. */
  | { kind: 'import'; specifier: string; name: string }
  | { kind: 'argument'; index: number; rest?: boolean }
  | { kind: 'regex'; pattern: string; flags: string }
  | { kind: 'member'; object: Expr; key: Expr; isOptional?: boolean }
  /** `...rest` in an object pattern. */
  | { kind: 'omit'; object: Expr; keys: string[] }
  | { kind: 'template'; parts: Expr[] }
  | { kind: 'not'; operand: Expr }
  | { kind: 'equals'; left: Expr; right: Expr }
  /** Any other operator, such as `typeof`, `instanceof` or `<`. */
  | { kind: 'operation'; operator: string; operands: Expr[] }
  | { kind: 'choice'; test: Expr; yes: Expr; no: Expr }
  /** `value ?? otherwise`, `value || otherwise`, or a default in a pattern. */
  | { kind: 'default'; value: Expr; otherwise: Expr; when: 'undefined' | 'nullish' | 'falsy' }
  | { kind: 'array'; items: (Expr | Spread)[] }
  | ObjectExpr
  | CallExpr
  | FunctionExpr
  | ClassExpr
  | ElementExpr;

/** The function that something is written in; none at module level. */
export type Owner = FunctionExpr | undefined;

export interface NameExpr {
  kind: 'name';
  name: string;
  /** Undefined for a global. */
  binding: Binding | undefined;
}

export interface Spread {
  kind: 'spread';
  value: Expr;
}

/** An object property, class member or JSX attribute. */
export interface Entry {
  kind: 'entry';
  key: string | Expr;
  value: Expr;
  /** Where the value is written. */
  at: Site;
}

export interface ObjectExpr {
  kind: 'object';
  entries: (Entry | Spread)[];
  /** The key of each entry, if all are written out and distinct. */
  keys: string[] | undefined;
  owner: Owner;
  at: Site;
}

export interface CallExpr {
  kind: 'call';
  callee: Expr;
  args: (Expr | Spread)[];
  isNew: boolean;
  /** Set for `callee?.()`, and for a call later in an optional chain. */
  isOptional?: boolean;
  /** Set where the call is a statement of its own, so that nothing uses or awaits its result. */
  isDiscarded?: boolean;
  owner: Owner;
  at: Site;
}

export interface FunctionExpr {
  kind: 'function';
  name: string | undefined;
  parent: FunctionExpr | undefined;
  /** The list whose items it is called with, for a loop body or a `forEach` callback. */
  iterates: Expr | undefined;
  isAsync: boolean;
  /** Set for a function that starts with `'use server'`. */
  isServerAction: boolean;
  /** What it does, in the order that it is written. */
  steps: Step[];
  returns: Outcome[];
  /** Those that no `catch` of its own stops. */
  throws: (Outcome & { at: Site })[];
  /** Made directly by this function, not by those inside it. */
  calls: CallExpr[];
  inner: FunctionExpr[];
  bindingCount: number;
  /** These two take in the functions inside it too. */
  hasJsx: boolean;
  loadsModule: boolean;
  at: Site;
}

export interface ClassExpr {
  kind: 'class';
  name: string | undefined;
  superClass: Expr | undefined;
  /** Stands for an instance: the members are written inside it, and `this` is its one argument. */
  instance: FunctionExpr;
  members: Entry[];
  statics: Entry[];
  at: Site;
}

export interface ElementExpr {
  kind: 'element';
  /** The tag as written; empty for `<>`. */
  name: string;
  type: Expr;
  props: ObjectExpr;
  owner: Owner;
  at: Site;
}

/** A value that is assigned, pushed, returned or thrown, with the conditions that lead there. */
export interface Outcome {
  value: Expr;
  guard: Guard | undefined;
  owner: Owner;
}

/** One expression that a statement evaluates. */
export interface Step {
  /** A `loop` has its body as the value. `unpack` takes the value apart, which throws if it is null. */
  kind: 'run' | 'test' | 'unpack' | 'store' | 'return' | 'throw' | 'loop';
  value: Expr;
  guard: Guard | undefined;
  /** Set inside a `try` that has a `catch`. */
  isCaught: boolean;
  /** For `store`, this is the variable or property that the value is assigned to. */
  target: Expr | undefined;
  at: Site;
}

/** A statement that adds to a list in place, such as `table.children.push(route)` or `table[0] = route`. */
export interface Addition {
  list: Expr;
  items: (Expr | Spread)[];
  owner: Owner;
  at: Site;
}

export interface Guard {
  test: Expr;
  holds: boolean;
  outer: Guard | undefined;
}

export interface Binding {
  name: string;
  owner: Owner;
  /** Its place among its owner's bindings. */
  index: number;
  values: Outcome[];
  /** Set for a variable that is declared with no value, to the conditions that lead to the declaration. */
  unset?: { guard: Guard | undefined };
  /** How often its name is used, apart from the declaration. */
  uses: number;
  /** Arrays of what is added with `push`. */
  pushes?: Outcome[];
  /** Properties assigned later, as in `Page.getLayout = ...`. */
  statics?: Map<string, Outcome[]>;
}

export interface Export {
  value: Expr;
  at: Site;
}

export interface FileFacts {
  file: string;
  /** The names declared at the top level. */
  bindings: Map<string, Binding>;
  directives: string[];
  exports: Map<string, Export>;
  /** Specifiers of `export * from`. */
  exportsAllOf: string[];
  /** Every specifier that the file imports statically. */
  imports: string[];
  /** Every specifier that it loads in any way: imports, re-exports, `import()` and `require()`. */
  loads: string[];
  /** What is known of each specifier that is computed or is a glob. */
  loadsMany: { start: string; end: string }[];
  /** The additions that its own bindings do not record as `pushes`. */
  additions: Addition[];
  /** What it assigns to properties of `window`. */
  globalStores: (Outcome & { key: string; at: Site })[];
  /** Every object literal, call, element and class, at any depth. */
  objects: ObjectExpr[];
  calls: CallExpr[];
  elements: ElementExpr[];
  classes: ClassExpr[];
}

export const FRAGMENT: Expr = { kind: 'import', specifier: 'react', name: 'Fragment' };

export function outermostFunction(owner: Owner): FunctionExpr | undefined {
  let top = owner;
  while (top?.parent) top = top.parent;
  return top;
}

/** The last name of an expression as written: `push` of `routes.push`. */
export function lastName(expr: Expr): string | undefined {
  if (expr.kind === 'name') return expr.name;
  return expr.kind === 'member' && expr.key.kind === 'literal' ? String(expr.key.value) : undefined;
}

export function calledName({ callee }: CallExpr): string | undefined {
  return lastName(callee);
}

/** The calls that a function makes, itself or in the functions inside it. */
export function allCalls(fn: FunctionExpr): CallExpr[] {
  const calls: CallExpr[] = [];
  const gather = ({ calls: own, inner }: FunctionExpr): void => {
    for (const call of own) calls.push(call);
    inner.forEach(gather);
  };
  gather(fn);
  return calls;
}

export function siteKey({ file, start, end }: Site): string {
  return `${file}:${start}:${end}`;
}

/** Returns the name under which a package exports what this expression refers to, whatever it is called here. */
export function importedAs(expr: Expr): { specifier: string; name: string } | undefined {
  if (expr.kind === 'import') return expr;
  if (expr.kind === 'name') {
    const value = expr.binding?.values[0]?.value;
    return value?.kind === 'import' || value?.kind === 'member' ? importOnTop(value) : undefined;
  }
  if (expr.kind !== 'member' || expr.key.kind !== 'literal') return undefined;
  const holder = importedAs(expr.object);
  return holder && { specifier: holder.specifier, name: String(expr.key.value) };
}

/** This covers `const { render } = require('react-dom')` and `const { render } = ReactDOM`, and goes no further. */
function importOnTop(value: Expr): ReturnType<typeof importedAs> {
  if (value.kind !== 'member') return value.kind === 'import' ? value : undefined;
  const holder = value.object.kind === 'name' ? value.object.binding?.values[0]?.value : value.object;
  return holder?.kind === 'import' && value.key.kind === 'literal'
    ? { specifier: holder.specifier, name: String(value.key.value) }
    : undefined;
}

/** Returns the exported name of an import, the name of a method, or that of a global. A local's name means nothing. */
export function apiNameOf({ callee }: CallExpr): string | undefined {
  if (callee.kind !== 'name') return lastName(callee);
  return callee.binding ? importedAs(callee)?.name : callee.name;
}

export function contains(outer: Site, inner: Site): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

export function startOf(file: string): Site {
  return { file, start: 0, end: 0, line: 1 };
}
