/** Next hands each crash that no boundary catches to `_error`, and to `_app` around it. A new boundary takes those away. */
import { Crash } from '../../analysis/crash/crash.ts';
import { reachFrom } from '../../analysis/crash/trial.ts';
import { writtenAs, type ErrorUses } from '../../analysis/crash/uses.ts';
import { importedAs, startOf } from '../../analysis/facts/facts.ts';
import type { Listener } from '../../analysis/listeners.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { innermostOf, isLocal } from '../../analysis/render/components.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { member } from '../../analysis/values/members.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import type { Module } from '../../analysis/values/program.ts';
import {
  isExternal,
  objectOf,
  optionsOf,
  ready,
  UNDEFINED,
  UNKNOWN,
  type Value,
} from '../../analysis/values/values.ts';
import { relativePath } from '../../text/paths.ts';
import { routerFolder } from './conventions.ts';

const SPECIAL_PAGES = ['_error', '_app'] as const;
type SpecialPage = (typeof SPECIAL_PAGES)[number];

export function errorPageListeners({ program }: GraphBuilder): Listener[] {
  const folder = routerFolder(program.project, 'pages')!;
  return SPECIAL_PAGES.flatMap((name): Listener[] => {
    const path = new RegExp(`^${name}(?:/index)?\\.`);
    const file = program.project.files.find(
      (one) => one.includes(name) && path.test(relativePath(folder, one)),
    );
    const module = file === undefined ? undefined : program.module(file);
    const handler = module && exportOf(module, 'default');
    if (!module || !handler) return [];

    const uses = usesInBrowser(name, handler, module);
    // Next's own page only reads the status.
    for (const { callee } of module.facts.calls)
      if (callee.kind === 'member' && importedAs(callee.object)?.specifier === 'next/error')
        uses.others.delete(writtenAs(callee));
    const inner = innermostOf(handler);
    uses.isPartial = name === '_error' && !isLocal(inner) && !isExternal(inner, 'next/error', '');
    const at = module.facts.exports.get('default')?.at ?? startOf(module.facts.file);
    return [{ kind: 'page', name, at, passedTo: undefined, handler, uses }];
  });
}

/** Runs its getInitialProps, and the page with the result. What it does on the server, no boundary changes. */
function usesInBrowser(name: SpecialPage, exported: Value, { frame }: Module): ErrorUses {
  const { trial, error, uses } = new Crash({ isProduction: true, isBrowser: true });
  // Props, and the context of `_app`, go whole to stores and cookie readers. So the error counts once it is taken out.
  const withError = (spread: Value): Value => ({
    kind: 'object',
    parts: [{ key: 'err', value: { ...ready(error), frame } }, { spread: ready(spread) }],
  });
  const inBrowser = { req: UNDEFINED, res: UNDEFINED };
  const context =
    name === '_app'
      ? objectOf({ ctx: withError(objectOf(inBrowser, UNKNOWN)) }, UNKNOWN)
      : objectOf({ err: error, ...inBrowser }, UNKNOWN);
  const run = (fn: Value, argument: Value): Value[] =>
    optionsOf(trial.runAny(fn, [argument], reachFrom('later')));
  const propsFrom = (getter: Value): Value[] => {
    if (getter.kind !== 'external') return run(getter, context);
    // A package's wrapper calls what it is given, or what that returns, as with `(store) => (context) => ...`.
    return getter.calls
      .flatMap(({ args }) => args.flatMap((given) => run(force(given), context)))
      .flatMap((result) => (result.kind === 'function' ? run(result, context) : result));
  };
  const pages = [...new Set([exported, innermostOf(exported)])];
  const props = pages.flatMap((page) => optionsOf(member(page, 'getInitialProps'))).flatMap(propsFrom);
  // Next gives `_app` the error as a prop, which it may hand on to the page.
  for (const page of pages) for (const given of props) run(page, withError(given));
  return uses;
}
