import { renderUnreached } from '../analysis/census/unreached.ts';
import { REDIRECT } from '../analysis/render/nodes.ts';
import { force } from '../analysis/values/evaluate.ts';
import { isExternal } from '../analysis/values/values.ts';
import { isAtLeast, usesPackage } from '../project/packages.ts';
import type { Project } from '../project/project.ts';
import type { RouterAdapter } from '../analysis/adapter.ts';
import { COMPONENT_GUARDS } from './declarations.ts';
import { renderRoute, renderSwitch, type SwitchDialect } from './switch-routes.ts';

const DIALECT: SwitchDialect = {
  isRouting: ({ type }) => isExternal(force(type), 'wouter', 'Redirect'),
  hasRelativePaths: true,
};

const WITHOUT_SEARCH: [string, string][] = [
  [', useSearch }', ' }'],
  ['useSearch()', 'window.location.search'],
];

export const wouter: RouterAdapter = {
  name: 'wouter',
  isUsed: (project) => usesPackage(project, 'wouter'),
  packages: { names: /^wouter$/, containers: /^wouter#Router$/, locationHooks: ['useLocation'] },
  renderElement(type, element, graph) {
    if (isExternal(type, 'wouter', 'Switch')) return renderSwitch(element, graph, DIALECT);
    if (isExternal(type, 'wouter', 'Route')) return renderRoute(element, graph, DIALECT);
    return isExternal(type, 'wouter', 'Redirect') ? REDIRECT : undefined;
  },
  unreached: (graph) =>
    renderUnreached(graph, {
      mentions: /^(?=[^]*?['"]wouter['"])[^]*?\b(?:Route|Switch)\b/,
      isWanted: (used) => isExternal(used, 'wouter', 'Route', 'Switch'),
    }),
  kit: (project) => ({
    templates: ['routers/wouter/RouteBoundary.tsx', 'routers/wouter/OnNavigation.tsx', ...COMPONENT_GUARDS],
    replacements: [
      ["'~/'", homeOf(project)],
      // wouter 2 has no useSearch, and re-renders on any change of address.
      ...(isAtLeast(project, 'wouter', '3.0.0') ? [] : WITHOUT_SEARCH),
    ],
  }),
};

/** Inside a nested route the hooks know only that route's base, so the app's own is written into the kit. */
function homeOf({ files, sources }: Project): string {
  const base = files
    .map((file) => /<Router\b[^>]*\bbase=(?:['"]([\w/.-]*)['"]|\{)/.exec(sources.textOf(file)))
    .find(Boolean);
  if (!base) return "'~/'";
  return base[1] === undefined ? "'/'" : `'~${base[1].replace(/\/$/, '')}/'`;
}
