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
  | { kind: 'member'; object: Expr; key: Expr }
  /** `...rest` in an object pattern. */
  | { kind: 'omit'; object: Expr; keys: string[] }
  | { kind: 'template'; parts: Expr[] }
  | { kind: 'not'; operand: Expr }
  | { kind: 'equals'; left: Expr; right: Expr }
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
  at: Site;
}

export interface CallExpr {
  kind: 'call';
  callee: Expr;
  args: (Expr | Spread)[];
  isNew: boolean;
  owner: Owner;
  at: Site;
}

export interface FunctionExpr {
  kind: 'function';
  name: string | undefined;
  parent: FunctionExpr | undefined;
  /** The list whose items it is called with, for a loop body or a `forEach` callback. */
  iterates: Expr | undefined;
  returns: Outcome[];
  /** Those that no `catch` of its own stops. */
  throws: (Outcome & { at: Site })[];
  /** Made directly by this function, not by those inside it. */
  calls: CallExpr[];
  inner: FunctionExpr[];
  bindingCount: number;
  /** These three take in the functions inside it too. */
  hasJsx: boolean;
  loadsModule: boolean;
  inspectsElements: boolean;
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
  /** Arrays of what is added with `push`. */
  pushes?: Outcome[];
  /** Properties assigned later, as in `Page.getLayout = ...`. */
  statics?: Map<string, Outcome>;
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
  /** Every call, element and class, at any depth. */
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
  return [...fn.calls, ...fn.inner.flatMap(allCalls)];
}

export function siteKey({ file, start, end }: Site): string {
  return `${file}:${start}:${end}`;
}
