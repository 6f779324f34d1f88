import { codeOf, reportsOf } from '../../../analysis/behaviour.ts';
import type { Rule } from './rule.ts';

/** Hooks that see what every boundary, or every route's error screen, catches. */
const REPORTS_FOR_ALL =
  /\bonCaughtError\b|\bdefaultOnCatch\b|\bcaptureConsoleIntegration\b|<(?:RouterProvider|HydratedRouter)\b[^>]*onError/;

export const reportsNowhere: Rule = {
  id: 'reports-nowhere',
  severity: 'warning',
  why: 'A caught error no longer reaches global error handlers, so nobody learns of it.',
  fix: "Call your reporter, or the kit's reportError, in onError, componentDidCatch or the error screen.",
  find({ program, seen }) {
    const silent = [...seen.catchers.values()].filter(({ boundary }) => reportsOf(boundary) === undefined);
    if (silent.length === 0 || program.project.files.some((file) => REPORTS_FOR_ALL.test(program.text(file))))
      return [];
    return silent.map(({ boundary }) => ({
      at: codeOf(boundary),
      subject: boundary.name,
      message: `This ${boundary.name} catches errors and tells no one.`,
    }));
  },
};
