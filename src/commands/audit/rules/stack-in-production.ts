import { lookUp } from '../../../analysis/values/objects.ts';
import { code } from './example.ts';
import type { Rule } from './rule.ts';

export const stackInProduction: Rule = {
  id: 'stack-in-production',
  severity: 'warning',
  group: 'Hides errors',
  finds: 'a fallback that shows a stack in every environment',
  why: 'A stack means nothing to users, and can give away paths and data.',
  fix: 'Show it in development only.',
  example: {
    bad: code`
      function Sorry({ error }) {
        return <pre>{error.stack}</pre>;
      }
    `,
    good: code`
      function Sorry({ error }) {
        return import.meta.env.DEV ? <pre>{error.stack}</pre> : <p>Sorry.</p>;
      }
    `,
  },
  find: ({ seen }) =>
    [...seen.catchers.values()].flatMap(({ boundary, name, at }) => {
      const { library, element, handling } = boundary;
      const unless = library?.showsStack?.unless;
      if (library?.showsStack && !(unless && element && lookUp(element.props, unless).certain))
        return [{ at, subject: name, message: `${name} always shows the error and its component stack.` }];
      const shownAt = handling.uses.stackAt && boundary.follow({ isProduction: true }).uses.stackAt;
      if (!shownAt) return [];
      return [
        {
          at: shownAt,
          subject: boundary.name,
          message: `The fallback of ${boundary.name} shows a stack, in production too.`,
        },
      ];
    }),
};
