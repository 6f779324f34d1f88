import { unknownRoutes } from '../../analysis/census/stand-ins.ts';
import { renderUnreached } from '../../analysis/census/unreached.ts';
import type { Site } from '../../analysis/facts/facts.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { childrenOf, routeNodes, type RenderNode, type Route } from '../../analysis/render/nodes.ts';
import { branchesOf, pageOf } from '../../analysis/render/pages.ts';
import { callBack } from '../../analysis/values/calls.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { member, stringsOf } from '../../analysis/values/members.ts';
import { hasUnknownKeys, keysOf } from '../../analysis/values/objects.ts';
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
import { routeItems } from '../added-routes.ts';
import { COMPONENT_GUARDS, declared, opaqueIn } from '../declarations.ts';
import { enhanceAt, propertyEdit, wrapPages } from '../../analysis/protections.ts';

const PACKAGES = /^@react-navigation\//;
const CONTAINER = 'a NavigationContainer';
const DECLARES_NAVIGATOR = /<\w+\.Screen\b[^>]*\bcomponent=|\bcreateStaticNavigation\b/;
const STATIC_NAVIGATOR = /^create\w+Navigator\(\)(?:\.(?:with|getComponent)\(\))*$/;

/** A screen's own navigator lies within this many components of it. */
const MAX_NAVIGATOR_DEPTH = 2;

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
  // Expo Router is built on this one, and an app on it has no navigators of this kind unless it writes some.
  isUsed: (project) =>
    project.dependencies.has('@react-navigation/native') &&
    (!project.dependencies.has('expo-router') ||
      project.files.some((file) => DECLARES_NAVIGATOR.test(project.sources.textOf(file)))),
  packages: {
    names: PACKAGES,
    containers: /^@react-navigation\/native#NavigationContainer$/,
    contexts: [
      {
        name: CONTAINER,
        from: PACKAGES,
        consumers: /^(?:Link|use(?:Navigation|Route|FocusEffect|IsFocused|NavigationState))$/,
        providers: /#NavigationContainer$/,
      },
    ],
  },

  renderElement(type, { props, at }, graph) {
    if (isNavigator(type, '.Navigator')) {
      const screens = screensIn(member(props, 'children'), {
        graph,
        at,
        screenLayout: declared(props, 'screenLayout'),
      });
      const layout = declared(props, 'layout');
      const children: Value = { kind: 'rendered', render: () => routeNodes(screens) };
      return graph.render(
        layout?.kind === 'function' ? callBack(layout, [objectOf({ children }, UNKNOWN)]) : children,
      );
    }
    const [given] = isExternal(
      type,
      PACKAGES,
      'createStaticNavigation()',
      'createComponentForStaticNavigation()',
    )
      ? (type.calls[0]?.args ?? [])
      : [];
    const configured = given ? force(given) : type;
    const written =
      configured.kind === 'external' && STATIC_NAVIGATOR.test(configured.name)
        ? configured.calls[0]?.args[0]
        : undefined;
    if (!written) return given && routeNodes([unknownRoutes(at, configured)]);
    const config = force(written);
    if (config.kind !== 'object') return routeNodes([unknownRoutes(at, config)]);
    return routeNodes(configuredScreens(config, { graph, at: config.at ?? at, screenLayout: undefined }));
  },

  unreached: (graph) =>
    renderUnreached(graph, {
      mentions: /\bNavigator\b/,
      isWanted: (used) => isNavigator(used, '.Navigator'),
    }),

  kit(project) {
    const hasLayouts = isAtLeast(project, '@react-navigation/native', '7.0.0');
    return {
      templates: [
        'routers/react-navigation/RouteBoundary.tsx',
        'routers/react-navigation/OnNavigation.tsx',
        'routers/react-navigation/OnReturn.tsx',
        ...COMPONENT_GUARDS,
        ...(hasLayouts ? ['routers/react-navigation/screenLayout.tsx'] : []),
      ],
      unsafeHooks: /^@react-navigation\/native#useRoute$/,
    };
  },
};

/** Any package can make a navigator, and all of them name the function that does so in this way. */
function isNavigator(value: Value, part: string): value is Matched {
  return (
    isExternal(value, /./) &&
    value.name.replace(/^create\w+Navigator\(\)/, 'navigator') === `navigator${part}`
  );
}

function screensIn(children: Value, navigator: Navigator): Route[] {
  const { graph } = navigator;
  return routeItems(children).flatMap((child): Route[] => {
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
    const written = member(screens, name);
    // A helper such as `createNativeStackScreen` returns the object that it is given.
    const [helped] =
      written.kind === 'external' && /^create\w+Screen\(\)$/.test(written.name)
        ? (written.calls[0]?.args ?? [])
        : [];
    const given = helped ? force(helped) : written;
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
  const more = [screens, groups].some(hasUnknownKeys) ? [unknownRoutes(navigator.at, screens)] : [];
  return [
    ...own,
    ...more,
    ...keysOf(groups).flatMap((name) => configuredScreens(member(groups, name), navigator)),
  ];
}

function routeOf(screen: Screen, navigator: Navigator): Route {
  const { name, at, options, content, componentAt } = screen;
  const layout = declared(options, 'layout') ?? navigator.screenLayout;
  const branches = branchesOf(content, () => false);
  const page = pageOf(branches);
  const rendered = navigator.graph.renderUnit(
    layout ? callBack(layout, [objectOf({ children: content }, UNKNOWN)]) : content,
  );
  return {
    path: name,
    absolute: false,
    isSection: true,
    at,
    content: rendered,
    children: [],
    provides: [CONTAINER],
    page: holdsNavigator(rendered, 0) ? undefined : page,
    unknown: !page && opaqueIn(content) ? 'what this screen renders is only known at run time' : undefined,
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

/** A screen that holds a navigator is a layout, and that navigator's screens are the pages. */
function holdsNavigator(node: RenderNode, depth: number): boolean {
  if (node.kind === 'route') return true;
  const inBody =
    node.kind === 'component' && depth < MAX_NAVIGATOR_DEPTH && holdsNavigator(node.body.root, depth + 1);
  return inBody || childrenOf(node).some((child) => holdsNavigator(child, depth));
}

function usesScreenLayout({ graph: { program }, ownTag, plainErrorsOnly }: RemedyContext): boolean {
  return (
    !ownTag &&
    !plainErrorsOnly &&
    isAtLeast(program.project, '@react-navigation/native', '7.0.0') &&
    !program.project.config.components?.route
  );
}

function addScreenLayout(at: Site, context: RemedyContext): Remedy {
  return {
    edits: [propertyEdit(at, 'screenLayout', { use: context.use('screenLayout', at.file) })],
  };
}
