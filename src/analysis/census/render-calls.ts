/** Finds each place where the app hands a tree to React. */
import {
  apiNameOf,
  outermostFunction,
  type CallExpr,
  type Expr,
  type FunctionExpr,
  type Site,
} from '../facts/facts.ts';
import { isMadeFrom } from '../facts/search.ts';
import { argumentsOf } from '../values/calls.ts';
import { evaluate, force, framesInside, newFrame } from '../values/evaluate.ts';
import type { Module, Program } from '../values/program.ts';
import { opened } from '../values/props.ts';
import {
  isExternal,
  optionsOf,
  union,
  UNKNOWN,
  type External,
  type Frame,
  type Value,
} from '../values/values.ts';
import { importersOf } from './importers.ts';

export interface RenderCall {
  /** This is the call of a helper such as `mount(<App />)`, where that supplies the content. */
  at: Site;
  content: Value;
  /** What it renders into: the whole document, a node that is looked up in the page, or some other node. */
  container: 'document' | 'page' | 'created' | 'unknown';
  atStartUp: boolean;
}

const REACT_DOM = /^react-dom(?:\/client)?$/;
const MAY_RENDER =
  /\b(?:create|hydrate)Root\b|\.\s*(?:render|hydrate)\b|\b(?:render|hydrate)\b[^;]*?['"]react-dom['"]/;
const CREATES_ROOT = ['createRoot', 'hydrateRoot'];
/** A helper's callers are followed through this many functions. */
const MAX_CALLERS = 6;

interface Caller {
  call: CallExpr;
  module: Module;
}

export function findRenderCalls(program: Program): RenderCall[] {
  const files = program.search.filesWhere(
    'render calls',
    program.project.files,
    (text) =>
      (text.includes('react-dom') || (text.includes('render(') && /\.\s*render\(/.test(text))) &&
      MAY_RENDER.test(text),
  );
  const calls = files
    .flatMap((file) => program.module(file) ?? [])
    .flatMap((module) => module.facts.calls.map((call) => ({ call, module })))
    .filter(
      ({ call }) =>
        ['render', 'hydrate', ...CREATES_ROOT].includes(apiNameOf(call) ?? '') || callsAChoice(call),
    )
    .flatMap((caller) => {
      const callee = framesInside(caller.call.owner, caller.module.frame)
        .flatMap((frame) => optionsOf(evaluate(caller.call.callee, frame)))
        .find((value) => isExternal(value, REACT_DOM));
      return callee ? [{ ...caller, callee }] : [];
    });
  const filled = new Set(calls.map(({ callee }) => callee.calls[0]?.at));
  // A root that is kept in a field gets its content where that cannot be followed, so its creation stands for it.
  return calls.flatMap(({ callee, ...caller }) =>
    callee.name === 'createRoot' && filled.has(caller.call.at) ? [] : usesOf(callee, caller),
  );
}

/** An app that also renders on the server often has `const start = isHydrating ? hydrate : render`. */
function callsAChoice({ callee }: CallExpr): boolean {
  return (callee.kind === 'name' ? callee.binding?.values[0]?.value : callee)?.kind === 'choice';
}

function usesOf(callee: External, { call, module }: Caller): RenderCall[] {
  const contentAt = callee.name === 'hydrateRoot' ? 1 : callee.name === 'createRoot' ? undefined : 0;
  const written = contentAt === undefined ? undefined : call.args[contentAt];
  const inFrames = (frames: Frame[], at: Site, atStartUp: boolean): RenderCall => ({
    at,
    content:
      written && written.kind !== 'spread' ? union(frames.map((frame) => evaluate(written, frame))) : UNKNOWN,
    container: containerOf(frames.flatMap((frame) => containersIn(call, frame))),
    atStartUp,
  });

  const helper = outermostFunction(call.owner);
  const callers = helper ? callersOf(helper, module) : [];
  const framesOf = (caller: Caller): Frame[] =>
    framesInside(caller.call.owner, caller.module.frame).flatMap((outer) =>
      helper ? framesInside(call.owner, newFrame(helper, module.frame, argumentsOf(caller.call, outer))) : [],
    );
  const takesContent =
    written &&
    written.kind !== 'spread' &&
    written.kind !== 'element' &&
    isMadeFrom(written, ({ kind }) => kind === 'argument');
  if (takesContent && callers.length > 0)
    return callers.map((caller) =>
      inFrames(framesOf(caller), caller.call.at, runsAtStartUp(caller.call.owner, caller.module, [])),
    );
  const frames = callers.length > 0 ? callers.flatMap(framesOf) : framesInside(call.owner, module.frame);
  return [inFrames(frames, call.at, runsAtStartUp(call.owner, module, []))];
}

function containersIn(call: CallExpr, frame: Frame): Value[] {
  return optionsOf(evaluate(call.callee, frame)).flatMap((callee) => {
    if (!isExternal(callee, REACT_DOM)) return [];
    const given =
      callee.calls[0]?.args[0] ?? argumentsOf(call, frame)[CREATES_ROOT.includes(callee.name) ? 0 : 1];
    return given ? optionsOf(opened(force(given))).filter(({ kind }) => kind !== 'literal') : [];
  });
}

function containerOf(values: Value[]): RenderCall['container'] {
  const names = values.map((value) => (isExternal(value, '') ? value.name.replace(/^window\./, '') : ''));
  if (names.includes('document')) return 'document';
  const isCreated = (name: string): boolean =>
    name.endsWith('createElement()') || name.endsWith('appendChild()');
  if (names.some((name) => name.startsWith('document.') && !isCreated(name))) return 'page';
  return names.length > 0 && names.every(isCreated) ? 'created' : 'unknown';
}

function callersOf(fn: FunctionExpr, home: Module): Caller[] {
  return [home, ...importersOf(home.facts.file, home.program)].flatMap((module) =>
    module.facts.calls
      .filter((call) => refersTo(call.callee, fn, call, module))
      .map((call) => ({ call, module })),
  );
}

function refersTo(
  expr: Expr,
  fn: FunctionExpr,
  { owner }: CallExpr,
  { frame, facts, program }: Module,
): boolean {
  if (expr.kind === 'function') return expr === fn;
  const name = expr.kind === 'member' ? expr.object : expr;
  const declared = name.kind === 'name' ? name.binding?.values[0]?.value : undefined;
  if (declared?.kind !== 'import') return declared === fn && name === expr;
  const found = program.resolve(declared.specifier, facts.file);
  if (found.kind !== 'source' || found.file !== fn.at.file) return false;
  return framesInside(owner, frame).some((inside) =>
    optionsOf(evaluate(expr, inside)).some((value) => value.kind === 'function' && value.fact === fn),
  );
}

function runsAtStartUp(fn: FunctionExpr | undefined, module: Module, seen: FunctionExpr[]): boolean {
  if (!fn) return true;
  if (seen.includes(fn) || seen.length > MAX_CALLERS) return false;
  const starts = (owner: FunctionExpr | undefined, home = module): boolean =>
    runsAtStartUp(owner, home, [...seen, fn]);
  if (fn.iterates !== undefined && starts(fn.parent)) return true;
  // A function that is handed to a promise or a listener at start-up is how an app waits until it can start.
  const isHandedOver = module.facts.calls.some(
    (call) =>
      !['memo', 'forwardRef'].includes(apiNameOf(call) ?? '') &&
      call.isDiscarded &&
      call.args.some((given) => given.kind !== 'spread' && refersTo(given, fn, call, module)) &&
      starts(call.owner),
  );
  return isHandedOver || callersOf(fn, module).some((caller) => starts(caller.call.owner, caller.module));
}
