import type { Rule } from './rule.ts';

export const staleIgnore: Rule = {
  id: 'stale-ignore',
  severity: 'warning',
  why: 'It would hide the next real finding at that place.',
  fix: 'Remove the comment.',
  find: ({ analysis }) =>
    analysis.ignores.unused().map(({ at, reason }) => ({
      at,
      subject: reason,
      message:
        at.end === 0
          ? `The "ignore" entry "${reason}" opts nothing out.`
          : 'This boundary-ignore comment opts nothing out.',
    })),
};
