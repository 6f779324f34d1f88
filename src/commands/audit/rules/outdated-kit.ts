import { join } from 'node:path';
import { faultsOf } from '../../../kit/faults.ts';
import { holdsKit, indexIn } from '../../../kit/settings.ts';
import { code } from './example.ts';
import type { Rule } from './rule.ts';

export const outdatedKit: Rule = {
  id: 'outdated-kit',
  severity: 'warning',
  group: 'Needs updating',
  finds: 'a kit file with a fault that an earlier version wrote',
  why: 'An earlier version wrote this file with a fault, and an upgrade of the tool does not change your copy.',
  fix: 'Run "boundary init". It updates the files that you have not edited, and says how to see what changed in the rest.',
  example: {
    bad: code`
      // The kit's reportError only logs, so no monitor hears of the crash
      export function reportError(error, context) {
        console.error(error, context);
      }
    `,
    good: code`
      // In short, what init writes now
      export function reportError(error, context) {
        console.error(error, context);
        tellListeners(error, context);
      }
    `,
  },
  find({ analysis: { project, graph }, program }) {
    const folder = project.config.dir === undefined ? undefined : join(project.root, project.config.dir);
    const file = folder !== undefined && holdsKit(folder) ? indexIn(folder, project) : undefined;
    const index = file === undefined ? undefined : program.module(file);
    return (index ? faultsOf(index, graph) : []).map(({ at, part, message }) => ({
      at,
      subject: part,
      message: `The kit's ${part} ${message}.`,
    }));
  },
};
