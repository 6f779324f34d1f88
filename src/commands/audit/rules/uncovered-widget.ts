import { partMessage, uncovered, type Rule } from './rule.ts';

export const uncoveredWidget: Rule = {
  id: 'uncovered-widget',
  severity: 'warning',
  why: 'A broken chart or feed should cost the user only that feature.',
  fix: 'Run "npx boundary wrap --only widgets".',
  isCoverage: true,
  find: (evidence) => uncovered('widget', evidence, partMessage),
};
