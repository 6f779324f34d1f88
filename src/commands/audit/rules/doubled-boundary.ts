import { doubledBy } from '../../../analysis/behaviour.ts';
import { code } from './example.ts';
import type { Rule } from './rule.ts';

export const doubledBoundary: Rule = {
  id: 'doubled-boundary',
  severity: 'warning',
  group: 'Does nothing',
  finds: 'a boundary that is the only child of another',
  why: 'The inner boundary catches everything first, so the outer one never shows.',
  fix: 'Keep one of the two.',
  example: {
    bad: code`
      <ErrorBoundary FallbackComponent={Sorry} onError={report}>
        <Fence><Orders /></Fence>
      </ErrorBoundary>
    `,
    good: code`
      <Fence><Orders /></Fence>
    `,
  },
  find: ({ analysis, seen }) =>
    [...seen.catchers.values()].flatMap((inner) => {
      const outer = analysis.outside.get(inner)?.catcher;
      if (!outer || !doubledBy(inner, outer, analysis.graph)) return [];
      return [
        { at: inner.at, subject: inner.name, message: `${inner.name} is the only child of ${outer.name}.` },
      ];
    }),
};
