import { code } from './example.ts';
import type { Rule } from './rule.ts';

export const swallowsRouterSignal: Rule = {
  id: 'swallows-router-signal',
  severity: 'warning',
  group: 'Hides errors',
  finds: 'a boundary that takes a redirect or a not-found for a crash',
  why: 'Routers throw to redirect or to show a 404. A plain boundary takes that for a crash.',
  fix: "Throw the signal on from the fallback, or use the kit's boundaries, which do.",
  example: {
    bad: code`
      // In Next, where Invoice calls notFound() for an unknown id
      <ErrorBoundary FallbackComponent={Sorry} onError={report}>
        <Invoice />
      </ErrorBoundary>
    `,
    good: code`
      // The kit's boundaries let the signal through to the router
      <WidgetBoundary>
        <Invoice />
      </WidgetBoundary>
    `,
  },
  find({ analysis, program, seen }) {
    const adapters = analysis.graph.adapters.filter((adapter) => adapter.signalThrownBy);
    return [...seen.underPlainBoundary].flatMap(([component, catchers]) =>
      [...catchers].flatMap((catcher) => {
        const { boundary, name, at } = catcher;
        const signal = adapters.map((adapter) => adapter.signalThrownBy!(component, catcher)).find(Boolean);
        if (!signal || boundary.library?.belongsToRouter || boundary.follow({ error: signal.thrown }).failure)
          return [];
        return [
          {
            at,
            subject: name,
            message: `${name} swallows ${signal.name} from ${program.shown(component.fact.at.file)}.`,
          },
        ];
      }),
    );
  },
};
