import { mistakes, type Rule } from './rule.ts';

export const ignoredErrorElement: Rule = {
  id: 'ignored-error-element',
  severity: 'warning',
  why: 'Only a data router reads errorElement. Routes and useRoutes ignore it.',
  fix: 'Wrap the element in RouteBoundary, or move the route to createBrowserRouter.',
  find: (evidence) =>
    mistakes(
      'ignored-error-element',
      evidence,
      (key) => `This ${key} is never used: its route is not in a data router.`,
    ),
};
