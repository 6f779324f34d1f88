import { partMessage, uncovered, type Rule } from './rule.ts';

export const uncoveredThirdParty: Rule = {
  id: 'uncovered-third-party',
  severity: 'warning',
  why: 'Code that you do not control can throw on data that you did not foresee.',
  fix: 'Run "npx boundary wrap --only third-party".',
  isCoverage: true,
  find: (evidence) => uncovered('third-party', evidence, partMessage),
};
