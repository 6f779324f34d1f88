import { dependsOnLocation, elementAt, keyOf } from '../../../analysis/behaviour.ts';
import { holdsNavigation } from '../../../analysis/render/visibility.ts';
import { code } from './example.ts';
import type { Rule } from './rule.ts';

export const keyRemountsApp: Rule = {
  id: 'key-remounts-app',
  severity: 'warning',
  group: 'Cannot recover',
  finds: 'a boundary with the location as its key, around a layout',
  why: 'A new key remounts everything inside, healthy or not, so layouts lose their state on each navigation.',
  fix: 'Use resetKeys in place of key: it acts only while the fallback shows.',
  example: {
    bad: code`
      <ErrorBoundary
        key={location.pathname}
        FallbackComponent={Sorry}
        onError={report}
      >
        <Layout><AppRoutes /></Layout>
      </ErrorBoundary>
    `,
    good: code`
      <ErrorBoundary
        resetKeys={[location.pathname]}
        FallbackComponent={Sorry}
        onError={report}
      >
        <Layout><AppRoutes /></Layout>
      </ErrorBoundary>
    `,
  },
  find: ({ analysis, program, seen }) =>
    [...seen.catchers.values()].flatMap(({ boundary, name, at, visit }) => {
      const key = keyOf(elementAt(at, program)) ?? keyOf(boundary.element?.fact);
      if (!key || !dependsOnLocation(key.value, analysis.graph)) return [];
      const holdsLayoutRoute = analysis.targets.some(
        (target) =>
          target.catcher?.at === at &&
          target.visit?.parent !== visit &&
          target.visit?.parent?.route.layout !== undefined &&
          target.visit !== visit,
      );
      const content = seen.contents.get(boundary);
      const holdsPages = analysis.targets.some(
        (target) => target.kind === 'route' && target.catcher?.at === at,
      );
      if (!holdsLayoutRoute && !(holdsPages && content && holdsNavigation(content))) return [];
      return [
        {
          at,
          subject: name,
          message: `key={${program.textAt(key.at)}} on ${name} remounts the layout inside it on every navigation.`,
        },
      ];
    }),
};
