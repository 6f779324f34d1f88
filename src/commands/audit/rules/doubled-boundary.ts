import { elementAt, resetOf } from '../../../analysis/behaviour.ts';
import type { Rule } from './rule.ts';

export const doubledBoundary: Rule = {
  id: 'doubled-boundary',
  severity: 'warning',
  why: 'The inner boundary catches everything first, so the outer one never shows.',
  fix: 'Keep one of the two.',
  find: ({ analysis, program, seen }) =>
    [...seen.catchers.values()].flatMap((inner) => {
      const outer = analysis.outside.get(inner)?.catcher;
      const written = outer && elementAt(outer.at, program);
      const isOnlyChild = written?.props.entries.some(
        (entry) =>
          entry.kind === 'entry' &&
          entry.key === 'children' &&
          entry.value.kind === 'element' &&
          entry.value.at === inner.at,
      );
      // The last resort around a boundary that resets on navigation is two levels with nothing between, not one twice.
      if (!outer || !isOnlyChild || (!outer.isNested && !outer.sparesApp && resetOf(inner, analysis.graph)))
        return [];
      return [
        { at: inner.at, subject: inner.name, message: `${inner.name} is the only child of ${outer.name}.` },
      ];
    }),
};
