import { codeOf } from '../../../analysis/behaviour.ts';
import type { Expr } from '../../../analysis/facts/facts.ts';
import { isMadeFrom, readsProperty } from '../../../analysis/facts/search.ts';
import { code } from './example.ts';
import type { Rule } from './rule.ts';

export const noFallback: Rule = {
  id: 'no-fallback',
  severity: 'warning',
  group: 'Hides errors',
  finds: 'a boundary that catches errors and shows nothing in their place',
  why: 'What crashed turns blank, and the boundaries above never hear of it.',
  fix: 'Give it a fallback, or remove it so that the error goes on to the next boundary.',
  example: {
    bad: code`
      <Sentry.ErrorBoundary>
        <Orders />
      </Sentry.ErrorBoundary>
    `,
    good: code`
      <Sentry.ErrorBoundary fallback={<p>Orders are unavailable.</p>}>
        <Orders />
      </Sentry.ErrorBoundary>
    `,
  },
  find: ({ seen }) =>
    [...seen.catchers.values()].flatMap(({ boundary }) => {
      const { lacksFallback, definition, name } = boundary;
      // A class that hands the error to a callback leaves the fallback to whoever gave it that callback.
      const handsOver = definition && isMadeFrom(definition.fact, callsPropOrUpdates);
      return lacksFallback && !handsOver
        ? [
            {
              at: codeOf(boundary),
              subject: name,
              message: `${name} catches errors and renders nothing in their place.`,
            },
          ]
        : [];
    }),
};

function callsPropOrUpdates(expr: Expr): boolean {
  if (expr.kind !== 'call') return false;
  return (
    readsProperty(expr.callee, 'forceUpdate') ||
    isMadeFrom(expr.callee, (part) => readsProperty(part, 'props'))
  );
}
