/** Finds where an app hands its tree to React. */
import { calledName, type CallExpr, type FunctionExpr } from '../facts/facts.ts';
import { evaluate, framesInside } from '../values/evaluate.ts';
import type { Module, Program } from '../values/program.ts';
import { isExternal, optionsOf, union, type Value } from '../values/values.ts';

export interface RenderCall {
  call: CallExpr;
  content: Value;
  /** Whether it renders into the page's own container, found by id or selector. */
  intoPage: boolean;
  atStartUp: boolean;
}

const REACT_DOM = /^react-dom(?:\/client)?$/;
const CONTENT_ARGUMENT: Record<string, number> = {
  render: 0,
  hydrate: 0,
  'createRoot().render': 0,
  'hydrateRoot().render': 0,
  hydrateRoot: 1,
};

/** Dialogs and toasts call `render` too, but later and into a node of their own: they are not entries. */
export function findRenderCalls(program: Program): RenderCall[] {
  const calls = program
    .modulesMatching(
      /\b(?:create|hydrate)Root\b|\b(?:ReactD\w+\.(?:render|hydrate)\b|(?:render|hydrate)\b[\w\s,:]*\}\s*(?:from\s*|=\s*require\()['"]react-dom['"])/,
    )
    .flatMap(renderCallsIn);
  const sure = calls.filter(({ atStartUp }) => atStartUp);
  return sure.length > 0 ? sure : calls.filter(({ intoPage }) => intoPage);
}

function renderCallsIn(module: Module): RenderCall[] {
  return module.facts.calls.flatMap((call) => {
    if (!/render|hydrate/i.test(calledName(call) ?? '')) return [];
    const frames = framesInside(call.owner, module.frame);
    const callee = frames
      .flatMap((frame) => optionsOf(evaluate(call.callee, frame)))
      .find((value) => isExternal(value, REACT_DOM, ...Object.keys(CONTENT_ARGUMENT)));
    const written = callee?.kind === 'external' ? call.args[CONTENT_ARGUMENT[callee.name]!] : undefined;
    if (!written || written.kind === 'spread') return [];

    const content = union(frames.map((frame) => evaluate(written, frame)));
    const intoPage =
      /getElementById|querySelector/.test(module.program.text(module.facts.file)) &&
      optionsOf(content).some(({ kind }) => kind === 'element');
    return [{ call, content, intoPage, atStartUp: runsAtStartUp(call.owner, module, []) }];
  });
}

function runsAtStartUp(fn: FunctionExpr | undefined, module: Module, seen: FunctionExpr[]): boolean {
  if (!fn) return true;
  if (seen.includes(fn)) return false;
  const starts = (owner: FunctionExpr | undefined): boolean => runsAtStartUp(owner, module, [...seen, fn]);
  return (
    (fn.iterates !== undefined && starts(fn.parent)) ||
    module.facts.calls.some((call) => {
      const handsOver = call.callee.kind === 'member' || /ready|load/i.test(calledName(call) ?? '');
      const runsIt = [call.callee, ...(handsOver ? call.args : [])].some(
        (used) => used === fn || (used.kind === 'name' && used.name === fn.name),
      );
      return runsIt && !/^(?:memo|forwardRef)$/.test(calledName(call) ?? '') && starts(call.owner);
    })
  );
}
