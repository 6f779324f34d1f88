import { renderUnreached } from '../../analysis/coverage/unreached.ts';
import type { Site } from '../../analysis/facts/facts.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { routeNodes, type Route } from '../../analysis/render/nodes.ts';
import { branchesOf, pageOf } from '../../analysis/render/pages.ts';
import { callBack } from '../../analysis/values/calls.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { flatItems, member, stringsOf } from '../../analysis/values/members.ts';
import { keysOf } from '../../analysis/values/objects.ts';
import { opened, originOf } from '../../analysis/values/props.ts';
import {
  isExternal,
  objectOf,
  UNKNOWN,
  UNKNOWN_TEXT,
  type Matched,
  type Value,
} from '../../analysis/values/values.ts';
import { isAtLeast } from '../../project/packages.ts';
import type { RouterAdapter } from '../../analysis/adapter.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { declared, unknownRoutes } from '../declarations.ts';
import { enhanceAt, propertyEdit, wrapPages } from '../../analysis/protections.ts';

const PACKAGES = /^@react-navigation\//;

interface Navigator {
  graph: GraphBuilder;
  /** Its element, or the object that configures it. */
  at: Site;
  /** The `screenLayout` that applies, from the navigator or a group. */
  screenLayout: Value | undefined;
}

interface Screen {
  name: string;
  at: Site;
  options: Value;
  /** The component, and where it is written; or what a function child returns. */
  content: Value;
  componentAt?: Site;
}

export const reactNavigation: RouterAdapter = {
  name: 'React Navigation',
  isUsed: ({ dependencies }) =>
    dependencies.has('@react-navigation/native') && !dependencies.has('expo-router'),
  packages: { names: PACKAGES },

  renderElement(type, { props, at }, graph) {
    if (isNavigator(type, '.Navigator'))
      return routeNodes(
        screensIn(member(props, 'children'), { graph, at, screenLayout: declared(props, 'screenLayout') }),
      );
    const configured =
      isExternal(type, PACKAGES, 'createStaticNavigation()') && type.calls[0]?.args[0]
        ? force(type.calls[0].args[0])
        : type;
    const config =
      isNavigator(configured, '') && configured.calls[0]?.args[0]
        ? force(configured.calls[0].args[0])
        : undefined;
    return config?.kind === 'object'
      ? routeNodes(configuredScreens(config, { graph, at: config.at ?? at, screenLayout: undefined }))
      : undefined;
  },

  unreached: (graph) =>
    renderUnreached(graph, {
      mentions: /\.Navigator\b/,
      isWanted: (used) => isNavigator(used, '.Navigator'),
    }),

  kit(project) {
    const hasLayouts = isAtLeast(project, '@react-navigation/native', '7.0.0');
    return {
      templates: [
        'routers/react-navigation/RouteBoundary.tsx',
        'routers/withRouteBoundary.tsx',
        ...(hasLayouts ? ['routers/react-navigation/screenLayout.tsx'] : []),
      ],
    };
  },
};

function isNavigator(value: Value, part: string): value is Matched {
  return (
    isExternal(value, PACKAGES) &&
    value.name.replace(/^create\w+Navigator\(\)/, 'navigator') === `navigator${part}`
  );
}

function screensIn(children: Value, navigator: Navigator): Route[] {
  const { graph } = navigator;
  return flatItems(children).flatMap((child): Route[] => {
    if (child.kind !== 'element') return [unknownRoutes(navigator.at, child)];
    const { props, at } = child;
    const type = opened(force(child.type));
    if (isNavigator(type, '.Group') || isExternal(type, 'react', 'Fragment')) {
      return screensIn(member(props, 'children'), {
        ...navigator,
        screenLayout: declared(props, 'screenLayout') ?? navigator.screenLayout,
      });
    }
    if (!isNavigator(type, '.Screen')) return [unknownRoutes(at, type)];
    const loader = declared(props, 'getComponent');
    const component = declared(props, 'component') ?? (loader && callBack(loader, []));
    const content = component
      ? graph.elementOf(component, at, 'screen')
      : callBack(member(props, 'children'));
    return [
      routeOf(
        {
          name: stringsOf(member(props, 'name'))[0] ?? UNKNOWN_TEXT,
          at,
          options: props,
          content,
          componentAt: originOf(props, 'component')?.at,
        },
        navigator,
      ),
    ];
  });
}

function configuredScreens(config: Value, outer: Navigator): Route[] {
  const navigator = { ...outer, screenLayout: declared(config, 'screenLayout') ?? outer.screenLayout };
  const screens = member(config, 'screens');
  const groups = member(config, 'groups');
  const own = keysOf(screens).map((name) => {
    const given = member(screens, name);
    const options = given.kind === 'object' ? given : objectOf({});
    const componentAt = (given.kind === 'object' ? originOf(given, 'screen') : originOf(screens, name))?.at;
    const at = componentAt ?? navigator.at;
    return routeOf(
      {
        name,
        at,
        options,
        content: navigator.graph.elementOf(
          given.kind === 'object' ? member(given, 'screen') : given,
          at,
          name,
        ),
        componentAt,
      },
      navigator,
    );
  });
  return [...own, ...keysOf(groups).flatMap((name) => configuredScreens(member(groups, name), navigator))];
}

function routeOf(screen: Screen, navigator: Navigator): Route {
  const { name, at, options, content, componentAt } = screen;
  const layout = declared(options, 'layout') ?? navigator.screenLayout;
  const branches = branchesOf(content, () => false);
  const page = pageOf(branches);
  const rendered = navigator.graph.renderUnit(
    layout ? callBack(layout, [objectOf({ children: content }, UNKNOWN)]) : content,
  );
  const holdsNavigator =
    /\.Navigator\b/.test(
      page?.parts[0]?.component ? navigator.graph.program.textAt(page.parts[0].component.fact.at) : '',
    ) ||
    rendered.kind === 'choice' ||
    rendered.kind === 'route';
  return {
    path: name,
    absolute: false,
    isSection: true,
    at,
    content: rendered,
    children: [],
    page: holdsNavigator ? undefined : page,
    layout: page?.name,
    protect(context) {
      if (!layout && usesScreenLayout(context)) return addScreenLayout(navigator.at, context);
      if (componentAt) return enhanceAt(componentAt, context);
      return content.kind === 'element' && !content.fact
        ? {
            reason:
              'it loads through getComponent and has a layout already; put RouteBoundary in that layout',
          }
        : wrapPages(branches, context);
    },
  };
}

function usesScreenLayout({ graph: { program } }: RemedyContext): boolean {
  return (
    isAtLeast(program.project, '@react-navigation/native', '7.0.0') &&
    !program.project.config.components?.route
  );
}

function addScreenLayout(at: Site, context: RemedyContext): Remedy {
  return {
    edits: [propertyEdit(at, 'screenLayout', { use: context.use('screenLayout', at.file) })],
  };
}
