import { code } from './example.ts';
import type { Rule } from './rule.ts';

export const staleIgnore: Rule = {
  id: 'stale-ignore',
  severity: 'warning',
  group: 'Does nothing',
  finds: 'a boundary-ignore comment, or an ignore entry in the config, that opts nothing out',
  why: 'It would hide the next real finding at that place.',
  fix: 'Remove the comment or the entry.',
  example: {
    bad: code`
      <main>
        {/* boundary-ignore: the chart draws a constant */}
        <Orders />
      </main>
    `,
    good: code`
      <main>
        <Orders />
      </main>
    `,
  },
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
