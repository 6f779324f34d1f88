import { codeOf, reportsOf } from '../../../analysis/behaviour.ts';
import { apiNameOf } from '../../../analysis/facts/facts.ts';
import { listenersIn } from '../../../analysis/listeners.ts';
import type { GraphBuilder } from '../../../analysis/render/builder.ts';
import { code } from './example.ts';
import type { Rule } from './rule.ts';

/** Sentry's hook into the console hears of what every boundary catches. */
const CONSOLE_HOOK = 'captureConsoleIntegration';

export const reportsNowhere: Rule = {
  id: 'reports-nowhere',
  severity: 'warning',
  group: 'Hides errors',
  finds: 'a boundary that catches errors and tells nobody',
  why: 'A caught error no longer reaches global error handlers, so nobody learns of it.',
  fix: "Call your reporter, or the kit's reportError, in onError, componentDidCatch or the error screen.",
  example: {
    bad: code`
      <ErrorBoundary FallbackComponent={Sorry}>
        <Orders />
      </ErrorBoundary>
    `,
    good: code`
      <ErrorBoundary FallbackComponent={Sorry} onError={report}>
        <Orders />
      </ErrorBoundary>
    `,
  },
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

function hasListenerForAll(graph: GraphBuilder): boolean {
  return (
    listenersIn(graph).some(({ kind }) => kind === 'caught' || kind === 'router') ||
    graph.program
      .modulesMatching(new RegExp(CONSOLE_HOOK))
      .some(({ facts }) => facts.calls.some((call) => apiNameOf(call) === CONSOLE_HOOK))
  );
}
