import { uncovered, type Rule } from './rule.ts';

export const noLastResort: Rule = {
  id: 'no-last-resort',
  severity: 'error',
  why: 'An error that nothing catches empties the whole page.',
  fix: 'Run "npx boundary wrap --only root".',
  isCoverage: true,
  find: (evidence) =>
    uncovered('root', evidence, ({ reason, loses, name }) =>
      loses === 'self'
        ? `A crash in ${name} leaves a blank in its place${reason ? `: ${reason}` : ''}.`
        : `No boundary of the app's stands above everything${reason ? `: ${reason}` : ''}.`,
    ),
};
