import { mistakes, type Rule } from './rule.ts';

export const errorFileNotClient: Rule = {
  id: 'error-file-not-client',
  severity: 'error',
  why: 'Next refuses to build an error file that is a Server Component.',
  fix: "Add 'use client' at the top of the file.",
  find: (evidence) =>
    mistakes('error-file-not-client', evidence, (name) => `This ${name} file has no 'use client'.`),
};
