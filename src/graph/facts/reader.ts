import type { Span } from 'oxc-parser';
import { lineFinder } from '../../source/lines.ts';
import { MAX_NESTING, TOO_DEEP } from '../../source/limits.ts';
import type {
  Binding,
  Expr,
  FileFacts,
  FunctionExpr,
  Guard,
  Outcome,
  Primitive,
  Scope,
  Site,
} from './facts.ts';
import { bindingOf } from './facts.ts';

export const UNKNOWN: Expr = { kind: 'unknown' };

export function literal(value: Primitive): Expr {
  return { kind: 'literal', value };
}

/** The position of the one pass that turns a syntax tree into facts. */
export class Reader {
  readonly facts: FileFacts;
  scope: Scope;
  guard: Guard | undefined;
  /** Where `return` leads. It differs from the scope's owner inside a loop body. */
  returnsTo: FunctionExpr | undefined;
  /** The function in which a `try` with a `catch` is open. */
  catchesIn: FunctionExpr | undefined;
  private readonly pending: (() => void)[];
  private readonly lineAt: (offset: number) => number;
  private depth = 0;

  constructor(file: string, text: string) {
    this.lineAt = lineFinder(text);
    this.scope = { parent: undefined, owner: undefined, bindings: new Map() };
    this.pending = [];
    this.facts = {
      file,
      scope: this.scope,
      directives: [],
      exports: new Map(),
      exportsAllOf: [],
      imports: [],
      calls: [],
      elements: [],
      classes: [],
    };
  }

  site(first: Span, last: Span = first): Site {
    return { file: this.facts.file, start: first.start, end: last.end, line: this.lineAt(first.start) };
  }

  name(name: string): Expr {
    return { kind: 'name', name, scope: this.scope };
  }

  outcome(value: Expr): Outcome {
    return { value, guard: this.guard, scope: this.scope };
  }

  declare(name: string, value: Expr | undefined, hoisted = false): void {
    let { scope } = this;
    while (hoisted && scope.parent && scope.parent.owner === scope.owner) scope = scope.parent;
    const values = value ? [{ value, guard: hoisted ? this.guard : undefined, scope: this.scope }] : [];
    const binding = scope.bindings.get(name);
    if (binding) binding.values.push(...values);
    else scope.bindings.set(name, { name, owner: scope.owner, values });
  }

  /** Changes a binding once the whole file is read, since a name may be used above its declaration. */
  update(name: string, value: Expr, change: (binding: Binding, outcome: Outcome) => void): void {
    const outcome = this.outcome(value);
    this.pending.push(() => {
      const binding = bindingOf({ name, scope: outcome.scope });
      if (binding) change(binding, outcome);
    });
  }

  when<T>(test: Expr, holds: boolean, read: () => T): T {
    const outer = this.guard;
    this.guard = { test, holds, outer };
    const result = read();
    this.guard = outer;
    return result;
  }

  /** Reads the inside of an element, array, object or function. */
  nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) throw new Error(TOO_DEEP);
    const result = read();
    this.depth--;
    return result;
  }

  inBlock(read: () => void, owner = this.scope.owner): void {
    const { scope, guard } = this;
    this.scope = { parent: scope, owner, bindings: new Map() };
    read();
    this.scope = scope;
    this.guard = guard;
  }

  /** Reads a function, or with `iterates` a loop body, which keeps the guard and the `return` of its surroundings. */
  inFunction(
    node: Span,
    name: string | undefined,
    read: (fn: FunctionExpr) => void,
    iterates?: Expr,
  ): FunctionExpr {
    const { returnsTo } = this;
    const parent = this.scope.owner;
    const fn: FunctionExpr = {
      kind: 'function',
      name,
      parent,
      iterates,
      returns: [],
      throws: [],
      calls: [],
      inner: [],
      hasJsx: false,
      loadsModule: false,
      inspectsElements: false,
      at: this.site(node),
    };
    parent?.inner.push(fn);
    this.inBlock(() => {
      if (!iterates) {
        this.guard = undefined;
        this.returnsTo = fn;
      }
      this.nested(() => read(fn));
    }, fn);
    this.returnsTo = returnsTo;
    return fn;
  }

  /** Marks the function being read and those around it. */
  mark(trait: 'hasJsx' | 'loadsModule' | 'inspectsElements'): void {
    for (let fn = this.scope.owner; fn && !fn[trait]; fn = fn.parent) fn[trait] = true;
  }

  finish(): FileFacts {
    for (const change of this.pending) change();
    return this.facts;
  }
}
