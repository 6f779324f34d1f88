import { code } from './example.ts';
import { uncovered, type Rule } from './rule.ts';

export const uncoveredRoute: Rule = {
  id: 'uncovered-route',
  severity: 'error',
  group: 'Missing',
  finds: 'a page whose crash takes the whole app with it',
  why: 'One broken page should not take the navigation and the state of the app with it.',
  fix: 'Run "boundary wrap --only routes".',
  example: {
    bad: code`
      <Layout>
        <Routes>
          <Route path="/cart" element={<Cart />} />
        </Routes>
      </Layout>
    `,
    good: code`
      <Layout>
        <RouteBoundary>
          <Routes>
            <Route path="/cart" element={<Cart />} />
          </Routes>
        </RouteBoundary>
      </Layout>
    `,
  },
  isCoverage: true,
  find: (evidence) =>
    uncovered(
      'route',
      evidence,
      ({ name, visit, loses, reason }) =>
        `A crash in ${name} (${visit!.path}) ${loses === 'page' ? `shows no fallback: ${reason}` : 'takes the whole app with it'}.`,
    ),
};
