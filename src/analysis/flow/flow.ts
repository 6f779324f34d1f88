/**
 * Follows an element or a component forwards from where it is written, through variables, lists, props, calls and
 * exports, to find code that could tell it from a wrapper around it.
 */
import { importersOf, meaningFile } from '../census/importers.ts';
import type { Binding, Expr, FunctionExpr, Owner } from '../facts/facts.ts';
import type { GraphBuilder } from '../render/builder.ts';
import { evaluate, newFrame } from '../values/evaluate.ts';
import { WHOLE_MODULE } from '../values/modules.ts';
import type { Module } from '../values/program.ts';
import { idOf, opened } from '../values/props.ts';
import { optionsOf, type Frame, type FunctionValue, type Thunk, type Value } from '../values/values.ts';
import { throughCall } from './calls.ts';
import { intoElement } from './elements.ts';
import { afterReading, ANY, isDirect, isIndex, RESULT, stepOf, type Path } from './paths.ts';
import { usesIn, type Use } from './uses.ts';

/**
 * What is followed, and so what its stand-in cannot imitate. A wrapper has other props than an `element`, and makes one
 * child of a `run` of several. A `hosted element` keeps its props, and has another type. A guarded `component` is another function, and a `bare component` lacks the statics too.
 */
export type Subject = 'element' | 'hosted element' | 'run' | 'component' | 'bare component';

/** An expression whose value holds the subject. */
export interface Holder {
  expr: Expr;
  path: Path;
  /** A frame of the function that it is written in, or of one around that. */
  near: Frame;
}

const MAX_HOLDERS = 20_000;
const MAX_PATH = 30;

const TELLING_KEYS: Record<Subject, RegExp> = {
  element: /^(?:props|type|ref)$/,
  'hosted element': /^(?:type|ref)$/,
  run: /^/,
  component: /^(?:\$\$typeof|type|render|prototype|defaultProps|propTypes)$/,
  'bare component': /^/,
};

export class Flow {
  readonly graph: GraphBuilder;
  readonly subject: Subject;
  /** Why a stand-in could change what the app does. */
  hazard: string | undefined;
  /** Whether it may be one of a list that is made at run time, where its key matters. */
  isListed = false;
  private readonly waiting: Holder[] = [];
  private readonly seen = new Set<string>();
  /** For a frame that was entered from here: the call that gets its result, or null if React does. */
  private readonly callers = new Map<Frame, Omit<Holder, 'path'> | null>();

  constructor(graph: GraphBuilder, subject: Subject, expr: Expr, module: Module) {
    this.graph = graph;
    this.subject = subject;
    this.hold(expr, [], module.frame);
    for (const holder of this.waiting) {
      if (this.hazard) break;
      if (this.waiting.length > MAX_HOLDERS) this.hazard = 'it goes to more places than could be followed';
      for (const use of usesIn(holder.near.module.facts).uses.get(holder.expr) ?? [])
        this.follow(holder, use);
    }
  }

  get isComponent(): boolean {
    return this.subject.endsWith('component');
  }

  /** A package's component cannot know the app's by its type, so it cannot tell such a stand-in from it. */
  get passesPropsOn(): boolean {
    return this.subject === 'component' || this.subject === 'hosted element';
  }

  hold(expr: Expr, path: Path, near: Frame): void {
    if (path.length <= MAX_PATH && this.isNew(expr, path, near)) this.waiting.push({ expr, path, near });
  }

  /** `does` completes a sentence about the code at the holder. */
  refuse({ expr, near }: Holder, does: string): void {
    let owner = usesIn(near.module.facts).owners.get(expr);
    while (owner?.parent && !owner.name) owner = owner.parent;
    const file = this.graph.program.shown(near.module.facts.file);
    this.hazard ??= `${owner ? `${owner.name ?? 'a function'} (${file}:${owner.at.line})` : file} ${does}`;
  }

  frameOf(expr: Expr, near: Frame): Frame {
    return frameIn(usesIn(near.module.facts).owners.get(expr), near);
  }

  valuesOf(expr: Expr, near: Frame): Value[] {
    return optionsOf(opened(evaluate(expr, this.frameOf(expr, near))));
  }

  /** Goes on inside a function whose argument holds the subject. `from` is the call or the element that leads there. */
  enter(fn: FunctionValue, args: Thunk[] | undefined, index: number, { expr, path, near }: Holder): void {
    if (!this.isNew(fn.fact, [String(index), ...path], expr, fn.frame.calledAt ?? expr)) return;
    const frame = newFrame(fn.fact, fn.frame, args);
    this.callers.set(frame, expr.kind === 'call' && args ? { expr, near } : null);
    this.holdParameter(fn.fact, index, path, frame);
  }

  holdParameter(fn: FunctionExpr, index: number, path: Path, near: Frame): void {
    for (const parameter of usesIn(near.module.facts).parameters.get(fn) ?? [])
      if (parameter.rest ? parameter.index <= index : parameter.index === index)
        this.hold(parameter, parameter.rest ? [ANY, ...path] : path, near);
  }

  /** For an assignment to `target`, or an addition to it. */
  store(target: Expr, holder: Holder): void {
    const { path, near } = holder;
    if (target.kind === 'member')
      this.store(target.object, { ...holder, path: [stepOf(target.key), ...path] });
    else if (target.kind === 'name' && target.binding) this.holdVariable(target.binding, path, near);
    else if (isDirect(path.slice(1))) this.refuse(holder, 'keeps it where it could not be followed');
  }

  private isNew(first: object, path: Path, ...others: object[]): boolean {
    const key = [first, ...others].map(idOf).join('') + path.join('\n');
    return !this.seen.has(key) && Boolean(this.seen.add(key));
  }

  private holdVariable(binding: Binding, path: Path, near: Frame): void {
    for (const read of usesIn(near.module.facts).reads.get(binding) ?? []) this.hold(read, path, near);
  }

  private follow(holder: Holder, use: Use): void {
    const { path, near } = holder;
    switch (use.kind) {
      case 'part':
        return this.followInto(use.of, holder);
      case 'assigned':
        return this.holdVariable(use.binding, use.key === undefined ? path : [use.key, ...path], near);
      case 'stored':
        return this.store(use.target, holder);
      case 'iterated':
        return isIndex(path[0]) ? this.holdParameter(use.by, 0, path.slice(1), near) : undefined;
      case 'member':
        return this.holdParameter(use.of.instance, 0, [use.key, ...path], near);
      case 'exported':
        return this.followExport(near.module, use.name, path);
      case 'returned': {
        const caller = this.callers.get(frameIn(use.from, near));
        if (caller) this.hold(caller.expr, path, caller.near);
        // What a component draws around the subject is React's to read.
        else if (caller === undefined && path[0] !== 'props') this.hold(use.from, [RESULT, ...path], near);
      }
    }
  }

  private followInto(whole: Expr, holder: Holder): void {
    const { expr, path, near } = holder;
    const isItself = path.length === 0;
    switch (whole.kind) {
      case 'member':
        return whole.object === expr ? this.followRead(whole, stepOf(whole.key), holder) : undefined;
      case 'omit':
        if (isItself) return this.refuse(holder, 'takes it apart');
        return whole.keys.includes(path[0]!) ? undefined : this.hold(whole, path, near);
      case 'choice':
        return whole.yes === expr || whole.no === expr ? this.hold(whole, path, near) : undefined;
      case 'default':
        return this.hold(whole, path, near);
      case 'equals':
        if (isItself && this.isComponent && whole.left.kind !== 'literal' && whole.right.kind !== 'literal')
          this.refuse(holder, 'compares it with another component');
        return;
      case 'array': {
        const index = whole.items.indexOf(expr);
        if (index === -1) return this.hold(whole, [ANY, ...path.slice(1)], near);
        const isPlaced = whole.items.slice(0, index).every(({ kind }) => kind !== 'spread');
        return this.hold(whole, [isPlaced ? String(index) : ANY, ...path], near);
      }
      case 'object':
        for (const entry of whole.entries.filter(({ value }) => value === expr))
          if (entry.kind === 'entry') this.hold(whole, [stepOf(entry.key), ...path], near);
          else if (isItself) this.refuse(holder, 'takes it apart');
          else this.hold(whole, path, near);
        return;
      case 'call':
        return throughCall(this, whole, holder);
      case 'element':
        return intoElement(this, whole, holder);
    }
  }

  private followRead(read: Expr, key: string, holder: Holder): void {
    const { path, near } = holder;
    const calls = (usesIn(near.module.facts).uses.get(read) ?? []).flatMap((use) =>
      use.kind === 'part' && use.of.kind === 'call' && use.of.callee === read ? [use.of] : [],
    );
    if (path.length === 0 && TELLING_KEYS[this.subject].test(key))
      return this.refuse(holder, `reads its ${isIndex(key) ? 'items' : key}`);
    // A list of one is the item itself, so `children[0]` and `children.map` may come to it.
    const rest = path.length === 0 && isIndex(key) ? path : afterReading(path, key);
    if (rest) this.hold(read, rest, near);
    for (const call of calls) throughCall(this, call, holder);
  }

  private followExport(home: Module, name: string, path: Path): void {
    const { program } = this.graph;
    if (!this.isNew(home, [name, ...path])) return;
    for (const module of importersOf(home.facts.file, program)) {
      const isHome = meaningFile(home.facts.file, module.facts.file, program);
      if (module.facts.exportsAllOf.some(isHome)) this.followExport(module, name, path);
      for (const imported of usesIn(module.facts).imports) {
        const isWhole = WHOLE_MODULE.includes(imported.name);
        if ((imported.name === name || isWhole) && isHome(imported.specifier))
          this.hold(imported, imported.name === name ? path : [name, ...path], module.frame);
      }
    }
  }
}

function frameIn(fn: Owner, near: Frame): Frame {
  for (let frame: Frame | undefined = near; frame; frame = frame.parent) if (frame.fn === fn) return frame;
  return newFrame(fn!, frameIn(fn!.parent, near), undefined);
}
