import type { Span } from 'oxc-parser';
import { hasRepeats } from '../distinct.ts';
import { lineFinder } from '../../source/lines.ts';
import { MAX_NESTING, TOO_DEEP } from '../../source/limits.ts';
import type {
  Binding,
  Expr,
  FileFacts,
  FunctionExpr,
  Guard,
  NameExpr,
  ObjectExpr,
  Outcome,
  Owner,
  Primitive,
  Site,
  Step,
} from './facts.ts';

export const UNKNOWN: Expr = { kind: 'unknown' };

export function literal(value: Primitive): Expr {
  return { kind: 'literal', value };
}

export function objectExpr(entries: ObjectExpr['entries'], at: Site, owner: Owner): ObjectExpr {
  return { kind: 'object', entries, keys: plainKeysOf(entries), owner, at };
}

function plainKeysOf(entries: ObjectExpr['entries']): string[] | undefined {
  if (entries.length === 0) return NONE;
  const [first] = entries;
  if (entries.length === 1 && first!.kind === 'entry' && first!.key === 'children') return ONLY_CHILDREN;
  const keys = entries.map((entry) => (entry.kind === 'entry' ? entry.key : undefined));
  return keys.every((key) => typeof key === 'string') && !hasRepeats(keys) ? keys : undefined;
}

const NONE: never[] = [];
const ONLY_CHILDREN = ['children'];

/** A list that was pushed to has room for sixteen more, and most of these hold one or two. Nothing may be added after. */
function trimmed<Item>(items: Item[]): Item[] {
  return items.length === 0 ? NONE : items.slice();
}

const ABOUT_TYPES = /(?:import|export)\s+(?:interface\s|type(?:of)?(?:\s*[{*]|\s+(?!from\s*['"])[^\s,]))/y;

interface Scope {
  parent: Scope | undefined;
  owner: Owner;
  bindings: Map<string, Binding> | undefined;
}

/** The position of the one pass that turns a syntax tree into facts. */
export class Reader {
  readonly facts: FileFacts;
  guard: Guard | undefined;
  /** Where `return` leads. It differs from the owner inside a loop body. */
  returnsTo: FunctionExpr | undefined;
  /** The function in which a `try` with a `catch` is open. */
  catchesIn: FunctionExpr | undefined;
  private scope: Scope;
  /** A name may be used above its declaration, so names are bound, and changes to them made, once the file is read. */
  private readonly names: NameExpr[] = [];
  private readonly scopesOfNames: Scope[] = [];
  private readonly changes: (() => void)[] = [];
  private readonly lineAt: (offset: number) => number;
  private readonly text: string;
  private topLevelCount = 0;
  private depth = 0;

  constructor(file: string, text: string) {
    this.text = text;
    this.lineAt = lineFinder(text);
    this.facts = {
      file,
      bindings: new Map(),
      directives: [],
      exports: new Map(),
      exportsAllOf: [],
      imports: [],
      loads: [],
      loadsMany: [],
      additions: [],
      globalStores: [],
      objects: [],
      calls: [],
      elements: [],
      classes: [],
    };
    this.scope = { parent: undefined, owner: undefined, bindings: this.facts.bindings };
  }

  get owner(): Owner {
    return this.scope.owner;
  }

  /** For an import or export. The tree leaves this out along with the types. */
  isAboutTypes({ start }: Span): boolean {
    ABOUT_TYPES.lastIndex = start;
    return ABOUT_TYPES.test(this.text);
  }

  site(first: Span, last: Span = first): Site {
    return { file: this.facts.file, start: first.start, end: last.end, line: this.lineAt(first.start) };
  }

  name(name: string): NameExpr {
    const expr: NameExpr = { kind: 'name', name, binding: undefined };
    this.names.push(expr);
    this.scopesOfNames.push(this.scope);
    return expr;
  }

  outcome(value: Expr): Outcome {
    return { value, guard: this.guard, owner: this.owner };
  }

  /** Records what a statement evaluates. Only functions have steps, because a module's top level is never run. */
  step(kind: Step['kind'], value: Expr, node: Span, target?: Expr): void {
    const isCaught = this.catchesIn === this.returnsTo;
    this.owner?.steps.push({ kind, value, guard: this.guard, isCaught, target, at: this.site(node) });
  }

  declare(name: string, value: Expr | undefined, hoisted = false): void {
    let { scope } = this;
    const { owner } = scope;
    while (hoisted && scope.parent && scope.parent.owner === owner) scope = scope.parent;
    const values = value ? [{ value, guard: hoisted ? this.guard : undefined, owner }] : [];
    const binding = (scope.bindings ??= new Map<string, Binding>()).get(name);
    if (binding) binding.values.push(...values);
    else
      scope.bindings.set(name, {
        name,
        owner,
        index: owner ? owner.bindingCount++ : this.topLevelCount++,
        values,
        unset: value ? undefined : { guard: this.guard },
        uses: 0,
      });
  }

  update(name: string, value: Expr, change: (binding: Binding, outcome: Outcome) => void): void {
    const target = this.name(name);
    const outcome = this.outcome(value);
    this.changes.push(() => target.binding && change(target.binding, outcome));
  }

  when<T>(test: Expr, holds: boolean, read: () => T): T {
    const outer = this.guard;
    this.guard = { test, holds, outer };
    const result = read();
    this.guard = outer;
    return result;
  }

  /** Goes into an element, array, object or function. */
  descend(): void {
    if (++this.depth > MAX_NESTING) throw new Error(TOO_DEEP);
  }

  ascend(): void {
    this.depth--;
  }

  inBlock(read: () => void, owner = this.scope.owner): void {
    const { scope, guard } = this;
    this.scope = { parent: scope, owner, bindings: undefined };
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
    const fn = emptyFunction(this.site(node), name, parent, iterates);
    parent?.inner.push(fn);
    this.inBlock(() => {
      if (!iterates) {
        this.guard = undefined;
        this.returnsTo = fn;
      }
      this.descend();
      read(fn);
      this.ascend();
    }, fn);
    this.returnsTo = returnsTo;
    fn.steps = trimmed(fn.steps);
    fn.returns = trimmed(fn.returns);
    fn.throws = trimmed(fn.throws);
    fn.calls = trimmed(fn.calls);
    fn.inner = trimmed(fn.inner);
    return fn;
  }

  /** Marks the function being read and those around it. */
  mark(trait: 'hasJsx' | 'loadsModule'): void {
    for (let fn = this.scope.owner; fn && !fn[trait]; fn = fn.parent) fn[trait] = true;
  }

  finish(): FileFacts {
    this.names.forEach((expr, index) => {
      for (let scope = this.scopesOfNames[index]; scope && !expr.binding; scope = scope.parent)
        expr.binding = scope.bindings?.get(expr.name);
      if (!expr.binding) return;
      expr.binding.uses++;
      // The parser makes a new string for each use of a name, and the facts would keep them all.
      expr.name = expr.binding.name;
    });
    for (const change of this.changes) change();
    return this.facts;
  }
}

export function emptyFunction(at: Site, name?: string, parent?: FunctionExpr, iterates?: Expr): FunctionExpr {
  return {
    kind: 'function',
    name,
    parent,
    iterates,
    isAsync: false,
    isServerAction: false,
    steps: [],
    returns: [],
    throws: [],
    calls: [],
    inner: [],
    bindingCount: 0,
    hasJsx: false,
    loadsModule: false,
    at,
  };
}
