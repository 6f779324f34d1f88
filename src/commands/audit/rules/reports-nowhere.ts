import { codeOf, reportsOf } from '../../../analysis/behaviour.ts';
import { apiNameOf, importedAs, type ObjectExpr } from '../../../analysis/facts/facts.ts';
import type { GraphBuilder } from '../../../analysis/render/builder.ts';
import type { Rule } from './rule.ts';

/** React's own option hears of what every boundary catches, and so does Sentry's hook into the console. */
const ROOT_OPTION = 'onCaughtError';
const CONSOLE_HOOK = 'captureConsoleIntegration';

export const reportsNowhere: Rule = {
  id: 'reports-nowhere',
  severity: 'warning',
  why: 'A caught error no longer reaches global error handlers, so nobody learns of it.',
  fix: "Call your reporter, or the kit's reportError, in onError, componentDidCatch or the error screen.",
  find({ analysis, seen }) {
    const silent = [...seen.catchers.values()].filter(({ boundary }) => reportsOf(boundary) === undefined);
    if (silent.length === 0 || hasListenerForAll(analysis.graph)) return [];
    return silent.map(({ boundary }) => ({
      at: codeOf(boundary),
      subject: boundary.name,
      message: `This ${boundary.name} catches errors and tells no one.`,
    }));
  },
};

function hasListenerForAll({ program, routerPackages }: GraphBuilder): boolean {
  const listeners = [
    { key: ROOT_OPTION },
    ...routerPackages.flatMap(({ errorListeners }) => errorListeners ?? []),
  ];
  const sets = ({ entries }: ObjectExpr, key: string): boolean =>
    entries.some((entry) => entry.kind === 'entry' && entry.key === key);
  const mentions = new RegExp([CONSOLE_HOOK, ...listeners.flatMap(({ key, on }) => on ?? key)].join('|'));
  return program
    .modulesMatching(mentions)
    .some(
      ({ facts }) =>
        facts.calls.some((call) => apiNameOf(call) === CONSOLE_HOOK) ||
        listeners.some(({ key, on }) =>
          on
            ? facts.elements.some(
                ({ type, props }) => on.includes(importedAs(type)?.name ?? '') && sets(props, key),
              )
            : facts.objects.some((object) => sets(object, key)),
        ),
    );
}
