/** Next hands `_error` each crash that no boundary catches, so a new boundary takes those from it. */
import { Crash } from '../../analysis/crash/crash.ts';
import { reachFrom } from '../../analysis/crash/trial.ts';
import { writtenAs, type ErrorUses } from '../../analysis/crash/uses.ts';
import { importedAs, startOf } from '../../analysis/facts/facts.ts';
import type { Listener } from '../../analysis/listeners.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { innermostOf } from '../../analysis/render/components.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { member } from '../../analysis/values/members.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import { objectOf, optionsOf, UNDEFINED, UNKNOWN, type Value } from '../../analysis/values/values.ts';
import { relativePath } from '../../text/paths.ts';
import { routerFolder } from './conventions.ts';

export function errorPageListeners({ program }: GraphBuilder): Listener[] {
  const folder = routerFolder(program.project, 'pages')!;
  const file = program.project.files.find(
    (one) => one.includes('_error') && /^_error(?:\/index)?\./.test(relativePath(folder, one)),
  );
  const module = file === undefined ? undefined : program.module(file);
  const handler = module && exportOf(module, 'default');
  if (!module || !handler) return [];

  const uses = usesInBrowser(handler);
  // Next's own page only reads the status.
  for (const { callee } of module.facts.calls)
    if (callee.kind === 'member' && importedAs(callee.object)?.specifier === 'next/error')
      uses.others.delete(writtenAs(callee));
  const at = module.facts.exports.get('default')?.at ?? startOf(module.facts.file);
  return [{ kind: 'page', name: '_error', at, passedTo: undefined, handler, uses }];
}

/** Runs its getInitialProps, and the page with the result. What it does on the server, no boundary changes. */
function usesInBrowser(exported: Value): ErrorUses {
  const { trial, error, uses } = new Crash({ isProduction: true, isBrowser: true });
  const context = objectOf({ err: error, req: UNDEFINED, res: UNDEFINED }, UNKNOWN);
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
  for (const page of pages) for (const given of props) run(page, given);
  return uses;
}
