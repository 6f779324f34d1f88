import { uncovered, type Rule } from './rule.ts';

export const uncoveredRoute: Rule = {
  id: 'uncovered-route',
  severity: 'error',
  why: 'One broken page should not take the navigation and the state of the app with it.',
  fix: 'Run "npx boundary wrap --only routes".',
  isCoverage: true,
  find: (evidence) =>
    uncovered(
      'route',
      evidence,
      ({ name, visit }) => `A crash in ${name} (${visit!.path}) takes the whole app with it.`,
    ),
};
