import { code } from './example.ts';
import { mistakes, type Rule } from './rule.ts';

export const ignoredErrorElement: Rule = {
  id: 'ignored-error-element',
  severity: 'warning',
  group: 'Does nothing',
  finds: 'an errorElement outside a data router',
  why: 'Only a data router reads errorElement. Routes and useRoutes ignore it.',
  fix: 'Wrap the element in RouteBoundary, or move the route to createBrowserRouter.',
  example: {
    bad: code`
      <Routes>
        <Route path="/cart" element={<Cart />} errorElement={<Sorry />} />
      </Routes>
    `,
    good: code`
      <Routes>
        <Route path="/cart" element={<RouteBoundary><Cart /></RouteBoundary>} />
      </Routes>
    `,
  },
  find: (evidence) =>
    mistakes(
      'ignored-error-element',
      evidence,
      (key) => `This ${key} is never used: its route is not in a data router.`,
    ),
};
