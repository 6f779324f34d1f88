import { code } from './example.ts';
import { partMessage, uncovered, type Rule } from './rule.ts';

export const uncoveredWidget: Rule = {
  id: 'uncovered-widget',
  severity: 'warning',
  group: 'Missing',
  finds: 'a chart, feed or other widget whose crash takes its page with it',
  why: 'A broken chart or feed should cost the user only that feature.',
  fix: 'Run "boundary wrap --only widgets".',
  example: {
    bad: code`
      <main>
        <Orders />
        <SalesChart />
      </main>
    `,
    good: code`
      <main>
        <Orders />
        <WidgetBoundary><SalesChart /></WidgetBoundary>
      </main>
    `,
  },
  isCoverage: true,
  find: (evidence) => uncovered('widget', evidence, partMessage),
};
