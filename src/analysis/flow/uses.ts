/** Turns one file's facts round: for each expression, what is done with its value. */
import type { Binding, ClassExpr, Expr, FileFacts, FunctionExpr, NameExpr, Owner } from '../facts/facts.ts';
import { partsOfExpr } from '../facts/search.ts';

export type Use =
  | { kind: 'part'; of: Expr }
  /** With `key`, it is assigned to that property of the variable. */
  | { kind: 'assigned'; binding: Binding; key?: string }
  | { kind: 'stored'; target: Expr }
  | { kind: 'returned'; from: FunctionExpr }
  | { kind: 'iterated'; by: FunctionExpr }
  | { kind: 'member'; of: ClassExpr; key: string }
  | { kind: 'exported'; name: string };

type ImportExpr = Extract<Expr, { kind: 'import' }>;
type ArgumentExpr = Extract<Expr, { kind: 'argument' }>;

const indexes = new WeakMap<FileFacts, FileUses>();

export function usesIn(facts: FileFacts): FileUses {
  let uses = indexes.get(facts);
  if (!uses) indexes.set(facts, (uses = new FileUses(facts)));
  return uses;
}

export class FileUses {
  readonly uses = new Map<Expr, Use[]>();
  readonly reads = new Map<Binding, NameExpr[]>();
  readonly parameters = new Map<Owner, ArgumentExpr[]>();
  readonly imports: ImportExpr[] = [];
  readonly owners = new Map<Expr, Owner>();

  constructor(facts: FileFacts) {
    for (const binding of facts.bindings.values()) this.visitBinding(binding);
    for (const [name, { value }] of facts.exports) this.note(value, { kind: 'exported', name }, undefined);
    for (const expr of [...facts.calls, ...facts.elements, ...facts.objects]) this.visit(expr, expr.owner);
  }

  private note(expr: Expr, use: Use, owner: Owner): void {
    if (expr.kind === 'literal' || expr.kind === 'unknown') return;
    addTo(this.uses, expr, use);
    this.visit(expr, owner);
  }

  private visit(expr: Expr, owner: Owner): void {
    if (this.owners.has(expr)) return;
    this.owners.set(expr, owner);
    if (expr.kind === 'import') this.imports.push(expr);
    else if (expr.kind === 'argument') addTo(this.parameters, owner, expr);
    else if (expr.kind === 'function') this.visitFunction(expr);
    else if (expr.kind === 'class') this.visitClass(expr, owner);
    else if (expr.kind === 'name' && expr.binding) {
      this.visitBinding(expr.binding);
      addTo(this.reads, expr.binding, expr);
    }
    for (const part of partsOfExpr(expr)) this.note(part, { kind: 'part', of: expr }, owner);
  }

  private visitBinding(binding: Binding): void {
    if (this.reads.has(binding)) return;
    this.reads.set(binding, []);
    for (const { value, owner } of binding.values) this.note(value, { kind: 'assigned', binding }, owner);
    for (const [key, outcomes] of binding.statics ?? [])
      for (const { value, owner } of outcomes) this.note(value, { kind: 'assigned', binding, key }, owner);
  }

  private visitFunction(fn: FunctionExpr): void {
    if (fn.iterates) this.note(fn.iterates, { kind: 'iterated', by: fn }, fn.parent);
    for (const { value, owner } of fn.returns) this.note(value, { kind: 'returned', from: fn }, owner);
    for (const { value, target } of fn.steps) {
      if (target?.kind === 'member') this.note(value, { kind: 'stored', target }, fn);
      this.visit(target?.kind === 'member' ? target : value, fn);
    }
  }

  private visitClass(of: ClassExpr, owner: Owner): void {
    for (const { key, value } of of.members)
      if (typeof key === 'string') this.note(value, { kind: 'member', of, key }, of.instance);
    for (const { value } of of.statics) this.visit(value, owner);
  }
}

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
