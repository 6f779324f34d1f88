import { code } from './example.ts';
import { uncovered, type Rule } from './rule.ts';

export const noLastResort: Rule = {
  id: 'no-last-resort',
  severity: 'error',
  group: 'Missing',
  finds: 'an app with no boundary of its own at the root',
  why: 'An error that nothing catches empties the whole page.',
  fix: 'Run "boundary wrap --only root".',
  example: {
    bad: code`
      createRoot(container).render(<App />);
    `,
    good: code`
      createRoot(container).render(
        <AppBoundary><App /></AppBoundary>,
      );
    `,
  },
  isCoverage: true,
  find: (evidence) =>
    uncovered('root', evidence, ({ reason, loses, name }) =>
      loses === 'self'
        ? `A crash in ${name} leaves a blank in its place${reason ? `: ${reason}` : ''}.`
        : `No boundary of the app's stands above everything${reason ? `: ${reason}` : ''}.`,
    ),
};
