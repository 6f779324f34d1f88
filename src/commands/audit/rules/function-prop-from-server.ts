import { elementAt } from '../../../analysis/behaviour.ts';
import { type Expr } from '../../../analysis/facts/facts.ts';
import { code } from './example.ts';
import type { Rule } from './rule.ts';

export const functionPropFromServer: Rule = {
  id: 'function-prop-from-server',
  severity: 'error',
  group: 'Does nothing',
  finds: 'a function that a Server Component passes to a boundary',
  why: 'A function cannot be sent to a client component, so even the healthy page fails with a 500.',
  fix: "Pass an element as fallback, or import the function from a 'use client' module.",
  example: {
    bad: code`
      // In a Server Component
      <ErrorBoundary fallbackRender={() => <p>Sorry.</p>} onError={report}>
        <Orders />
      </ErrorBoundary>
    `,
    good: code`
      // In a Server Component; report comes from a 'use client' module
      <ErrorBoundary fallback={<p>Sorry.</p>} onError={report}>
        <Orders />
      </ErrorBoundary>
    `,
  },
  find: ({ analysis: { graph }, program, seen }) =>
    [...seen.catchers.values()].flatMap(({ at, name, boundary }) => {
      const element = elementAt(at, program);
      const prop = element?.props.entries.find(
        (entry) => entry.kind === 'entry' && isOwnFunction(entry.value),
      );
      const runsOnServer = (file: string): boolean =>
        graph.adapters.some((adapter) => adapter.runsOnServer?.(file, graph));
      if (prop?.kind !== 'entry' || !runsOnServer(at.file)) return [];
      // A wrapper that is a Server Component too may use the function without passing it on.
      const written = boundary.element?.at.file ?? at.file;
      if (written !== at.file && runsOnServer(written)) return [];
      return [
        {
          at: prop.at,
          subject: name,
          message: `A Server Component passes a function to ${name} as ${prop.key as string}.`,
        },
      ];
    }),
};

/** A server action can cross to the client, as a reference. */
function isOwnFunction(written: Expr): boolean {
  const value = written.kind === 'name' ? written.binding?.values[0]?.value : written;
  return value?.kind === 'function' && !value.isServerAction;
}
