import { code } from './example.ts';
import { partMessage, uncovered, type Rule } from './rule.ts';

export const uncoveredThirdParty: Rule = {
  id: 'uncovered-third-party',
  severity: 'warning',
  group: 'Missing',
  finds: "a crash-prone package's component whose crash takes its page with it",
  why: 'Code that you do not control can throw on data that you did not foresee.',
  fix: 'Run "boundary wrap --only third-party".',
  example: {
    bad: code`
      <main>
        <Orders />
        <ReactMarkdown>{notes}</ReactMarkdown>
      </main>
    `,
    good: code`
      <main>
        <Orders />
        <WidgetBoundary>
          <ReactMarkdown>{notes}</ReactMarkdown>
        </WidgetBoundary>
      </main>
    `,
  },
  isCoverage: true,
  find: (evidence) => uncovered('third-party', evidence, partMessage),
};
