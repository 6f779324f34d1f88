import { code } from './example.ts';
import { mistakes, type Rule } from './rule.ts';

export const errorFileNotClient: Rule = {
  id: 'error-file-not-client',
  severity: 'error',
  group: 'Does nothing',
  finds: "a Next error file without 'use client'",
  why: 'Next refuses to build an error file that is a Server Component.',
  fix: "Add 'use client' at the top of the file.",
  example: {
    bad: code`
      // app/error.jsx
      export default function PageError(props) {
        return <RouteError {...props} />;
      }
    `,
    good: code`
      // app/error.jsx
      'use client';

      export default function PageError(props) {
        return <RouteError {...props} />;
      }
    `,
  },
  find: (evidence) =>
    mistakes('error-file-not-client', evidence, (name) => `This ${name} file has no 'use client'.`),
};
