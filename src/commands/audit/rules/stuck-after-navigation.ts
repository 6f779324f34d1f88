import { elementAt, hasKeyAround, keyOf, resetOf } from '../../../analysis/behaviour.ts';
import type { Target } from '../../../analysis/coverage/targets.ts';
import { code } from './example.ts';
import type { Rule } from './rule.ts';

export const stuckAfterNavigation: Rule = {
  id: 'stuck-after-navigation',
  severity: 'warning',
  group: 'Cannot recover',
  finds: 'a boundary whose fallback stays when the route changes',
  why: 'The boundary stays mounted when the route changes, so its fallback covers healthy pages too.',
  fix: 'Reset it when the location changes, with resetKeys={[location.key]}, or use RouteBoundary.',
  example: {
    bad: code`
      <Layout>
        <ErrorBoundary FallbackComponent={Sorry} onError={report}>
          <AppRoutes />
        </ErrorBoundary>
      </Layout>
    `,
    good: code`
      // location comes from the router's useLocation()
      <Layout>
        <ErrorBoundary
          FallbackComponent={Sorry}
          onError={report}
          resetKeys={[location.key]}
        >
          <AppRoutes />
        </ErrorBoundary>
      </Layout>
    `,
  },
  find({ analysis, program }) {
    // React keeps a boundary mounted if it stands above the routes, or if sibling routes start with the same one.
    const sharing = new Map<unknown, Target[]>();
    for (const target of analysis.targets) {
      const { kind, covered, catcher, visit } = target;
      if (kind !== 'route' || !covered || !catcher) continue;
      const isOwn = catcher.visit === visit;
      const mounted = isOwn
        ? !hasKeyAround(visit!.route.at, program)
          ? visit!.route.mounts?.toPage[0]
          : undefined
        : catcher.at;
      if (mounted) sharing.set(mounted, [...(sharing.get(mounted) ?? []), target]);
    }
    return [...sharing.values()].flatMap((targets) => {
      const catcher = targets[0]!.catcher!;
      const hasConstantKey = catcher.visit === targets[0]!.visit && keyOf(elementAt(catcher.at, program));
      if (targets.length < 2 || hasConstantKey || resetOf(catcher, analysis.graph)) return [];
      return [
        {
          at: catcher.at,
          subject: catcher.name,
          message: `${catcher.name} is not reset on navigation, so after one crash its fallback stays on ${targets.length} routes.`,
        },
      ];
    });
  },
};
