import { sourcesOf } from '../../../analysis/behaviour.ts';
import type { Rule } from './rule.ts';

const STACK_AS_CHILD =
  />[^<>{}]*(?:\{[^{}]*\}[^<>{}]*)*\{[^{}<]*\.(?:stack|componentStack)\b[^{}<]*\}[^<>]*</;
const CHECKS_ENVIRONMENT =
  /NODE_ENV|\.(?:DEV|PROD|MODE)\b|__DEV__|\bis_?(?:dev|prod)|development|production|\bdebug/i;

export const stackInProduction: Rule = {
  id: 'stack-in-production',
  severity: 'warning',
  why: 'A stack means nothing to users, and can give away paths and data.',
  fix: 'Show it in development only.',
  find: ({ seen, program }) =>
    [...seen.catchers.values()].flatMap(({ boundary, name, at }) => {
      if (boundary.library?.showsStack)
        return [{ at, subject: name, message: `${name} always shows the error and its component stack.` }];
      const sources = sourcesOf(boundary, program);
      const showing = sources.find(({ text }) => STACK_AS_CHILD.test(text));
      if (!showing || sources.some((source) => CHECKS_ENVIRONMENT.test(program.text(source.at.file))))
        return [];
      const line =
        showing.at.line +
        showing.text.slice(0, showing.text.search(/\.(?:stack|componentStack)\b[^{}<]*\}/)).split('\n')
          .length -
        1;
      return [
        {
          at: { ...showing.at, line },
          subject: boundary.name,
          message: `The fallback of ${boundary.name} shows a stack, in production too.`,
        },
      ];
    }),
};
