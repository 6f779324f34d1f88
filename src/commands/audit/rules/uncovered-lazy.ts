import { partMessage, uncovered, type Rule } from './rule.ts';

export const uncoveredLazy: Rule = {
  id: 'uncovered-lazy',
  severity: 'warning',
  why: 'A chunk fails to load whenever the network drops or a deploy replaces it.',
  fix: 'Run "npx boundary wrap --only lazy".',
  isCoverage: true,
  find: (evidence) => uncovered('lazy', evidence, partMessage),
};
