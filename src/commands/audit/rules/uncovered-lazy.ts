import { code } from './example.ts';
import { partMessage, uncovered, type Rule } from './rule.ts';

export const uncoveredLazy: Rule = {
  id: 'uncovered-lazy',
  severity: 'warning',
  group: 'Missing',
  finds: 'a lazily loaded component whose crash takes its page with it',
  why: 'A chunk fails to load whenever the network drops or a deploy replaces it.',
  fix: 'Run "boundary wrap --only lazy".',
  example: {
    bad: code`
      <main>
        <Orders />
        <Suspense fallback="Loading"><LazyHelp /></Suspense>
      </main>
    `,
    good: code`
      <main>
        <Orders />
        <WidgetBoundary>
          <Suspense fallback="Loading"><LazyHelp /></Suspense>
        </WidgetBoundary>
      </main>
    `,
  },
  isCoverage: true,
  find: (evidence) => uncovered('lazy', evidence, partMessage),
};
