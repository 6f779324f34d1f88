import { doubledBy } from '../../../analysis/behaviour.ts';
import type { Rule } from './rule.ts';

export const doubledBoundary: Rule = {
  id: 'doubled-boundary',
  severity: 'warning',
  why: 'The inner boundary catches everything first, so the outer one never shows.',
  fix: 'Keep one of the two.',
  find: ({ analysis, seen }) =>
    [...seen.catchers.values()].flatMap((inner) => {
      const outer = analysis.outside.get(inner)?.catcher;
      if (!outer || !doubledBy(inner, outer, analysis.graph)) return [];
      return [
        { at: inner.at, subject: inner.name, message: `${inner.name} is the only child of ${outer.name}.` },
      ];
    }),
};
