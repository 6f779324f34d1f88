import { renderUnreached } from '../graph/coverage/unreached.ts';
import { REDIRECT } from '../graph/render/nodes.ts';
import { force } from '../graph/values/evaluate.ts';
import { isExternal } from '../graph/values/values.ts';
import { isAtLeast } from '../project/packages.ts';
import type { RouterAdapter } from './adapter.ts';
import { renderRoute, renderSwitch, type SwitchDialect } from './switch-routes.ts';

const DIALECT: SwitchDialect = {
  isRouting: ({ type }) => isExternal(force(type), 'wouter', 'Redirect'),
  hasRelativePaths: true,
};

export const wouter: RouterAdapter = {
  name: 'wouter',
  isUsed: ({ dependencies }) => dependencies.has('wouter'),
  renderElement(type, element, graph) {
    if (isExternal(type, 'wouter', 'Switch')) return renderSwitch(element, graph, DIALECT);
    if (isExternal(type, 'wouter', 'Route')) return renderRoute(element, graph, DIALECT);
    return isExternal(type, 'wouter', 'Redirect') ? REDIRECT : undefined;
  },
  unreached: (graph) =>
    renderUnreached(graph, {
      mentions: /['"]wouter['"][^]*<(?:Route|Switch)\b/,
      isWanted: (used) => isExternal(used, 'wouter', 'Route', 'Switch'),
    }),
  kit: (project) => ({
    templates: ['routers/wouter/RouteBoundary.tsx', 'routers/withRouteBoundary.tsx'],
    // wouter 2 has no useSearch, and re-renders on any change of address.
    replacements: isAtLeast(project, 'wouter', '3.0.0')
      ? []
      : [
          [', useSearch }', ' }'],
          ['useSearch()', 'window.location.search'],
        ],
  }),
};
