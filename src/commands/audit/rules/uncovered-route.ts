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
      ({ name, visit, loses, reason }) =>
        `A crash in ${name} (${visit!.path}) ${loses === 'page' ? `shows no fallback: ${reason}` : 'takes the whole app with it'}.`,
    ),
};
