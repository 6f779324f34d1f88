import { unknownRoutes } from '../../analysis/census/stand-ins.ts';
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import { allVisits } from '../../analysis/coverage/routes.ts';
import { mayBeInUse } from '../../analysis/census/importers.ts';
import { routerDefault, screenBoundary } from '../../analysis/render/boundaries.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import {
  behind,
  OUTLET,
  REDIRECT,
  routeNodes,
  type RenderNode,
  type Route,
} from '../../analysis/render/nodes.ts';
import { branchesOf, mountsOf, pageOf } from '../../analysis/render/pages.ts';
import { apiNameOf, importedAs, type Site } from '../../analysis/facts/facts.ts';
import { evaluate, force, framesInside } from '../../analysis/values/evaluate.ts';
import { errorTest } from '../../analysis/values/library-calls.ts';
import { usesPackage } from '../../project/packages.ts';
import { member, stringsOf } from '../../analysis/values/members.ts';
import { hasUnknownKeys, lookUp } from '../../analysis/values/objects.ts';
import { opened, originOf } from '../../analysis/values/props.ts';
import {
  isExternal,
  objectOf,
  optionsOf,
  ready,
  type Thrown,
  type Value,
} from '../../analysis/values/values.ts';
import type { RouterAdapter } from '../../analysis/adapter.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { calledWhileRendering, declared, elementFrom, isSection, layoutName } from '../declarations.ts';
import { allOf, propertyEdit } from '../../analysis/protections.ts';
import { ownScreenAt } from '../screens.ts';
import { keepSuspenseAsItIs } from './code-splitting.ts';
import { readFileTree } from './file-tree.ts';
import { readCodeTree, TANSTACK, type DeclaredRoute } from './route-tree.ts';

const ROUTER = "TanStack's router";
const NOT_FOUND: Thrown = {
  kind: 'thrown',
  fields: { isNotFound: true },
  classes: [],
  passes: ['isNotFound'],
};

const graphsWithRouter = new WeakSet<GraphBuilder>();

export const tanstackRouter: RouterAdapter = {
  name: 'TanStack Router',
  isUsed: (project) => usesPackage(project, '@tanstack/react-router'),
  framework: { packages: ['@tanstack/react-start'], appFiles: ['src/routes', 'app', 'src/app'] },
  packages: {
    names: /^@tanstack\/react-(?:router|start)/,
    contexts: [
      {
        name: ROUTER,
        from: TANSTACK,
        consumers: /^(?:Link|Navigate|use[A-Z]\w*)$/,
        checks: /^useRouter$/,
        providers: /^@tanstack\/react-router#RouterContextProvider$/,
      },
    ],
    locationHooks: ['useLocation', 'useRouterState'],
    errorListeners: [{ key: 'defaultOnCatch' }, { key: 'defaultOnCatch', on: ['RouterProvider'] }],
    boundaries: [
      {
        from: TANSTACK,
        components: ['CatchBoundary'],
        fallbacks: [{ name: 'errorComponent', functions: 'mounted', elements: 'mounted' }],
        withoutFallback: 'built-in',
        callbacks: ['onCatch'],
        resetProp: 'getResetKey',
      },
    ],
    calls: [
      [
        TANSTACK,
        {
          isNotFound: errorTest('isNotFound'),
          isRedirect: errorTest('isRedirect'),
          lazyRouteComponent: ([loader, name]) =>
            loader && { kind: 'lazy', loader, exportName: name && stringsOf(force(name))[0] },
        },
      ],
    ],
  },

  /** TanStack Start owns the render call, so its root route is the entry. */
  entries(graph) {
    const found = graph.program.project.dependencies.has('@tanstack/react-start')
      ? findRouter(graph)
      : undefined;
    if (!found) return [];
    const protect = (context: RemedyContext, { unhandledRoutes }: { unhandledRoutes: Route[] }): Remedy =>
      allOf(unhandledRoutes.map((route) => route.protect({ ...context, catcher: undefined })));
    return [
      { name: 'App root', at: found.at, content: renderRouter(found.options, found.at, graph), protect },
    ];
  },

  renderElement(type, element, graph) {
    if (!TANSTACK.test(type.from)) return undefined;
    if (type.name !== 'RouterProvider') return { Outlet: OUTLET, Navigate: REDIRECT }[type.name];
    const router = optionsOf(opened(member(element.props, 'router'))).find((value) =>
      isExternal(value, TANSTACK, 'createRouter()', 'Router()'),
    );
    const options = router?.calls[0]?.args[0];
    const own: Value = {
      kind: 'object',
      parts: [
        { spread: options ?? ready(findRouter(graph)?.options ?? objectOf({})) },
        ...updatesOf(graph).map((update) => ({ spread: ready(update) })),
        { spread: ready(element.props) },
      ],
    };
    return renderRouter(own, element.at, graph);
  },

  unreached(graph) {
    const found = graphsWithRouter.has(graph) ? undefined : findRouter(graph);
    return found ? [renderRouter(found.options, found.at, graph)] : [];
  },

  leftOver({ program, census }, met) {
    const declared = new Set(met.map(({ route }) => route.declaration));
    const calls = program.modulesMatching(/\bcreateRoute\b/).flatMap(({ facts }) => facts.calls);
    const left = calls.filter((call) => {
      const origin = importedAs(call.callee);
      if (origin?.name !== 'createRoute' || !TANSTACK.test(origin.specifier) || declared.has(call.at))
        return false;
      if (!mayBeInUse(call.at.file, program)) census.exclude('route', call.at, 'nothing imports its file');
      return mayBeInUse(call.at.file, program);
    });
    return [
      routeNodes(
        left.map(({ at }) =>
          unknownRoutes(
            at,
            'the way from this route into the tree could not be followed',
            'Name it in an addChildren call.',
          ),
        ),
      ),
    ];
  },

  signals: [NOT_FOUND],

  signalThrownBy: (component) => {
    const name = calledWhileRendering(component, TANSTACK, ['notFound']);
    return name === undefined ? undefined : { name, thrown: NOT_FOUND };
  },

  kit: () => ({
    templates: [
      'routers/tanstack/RouteError.tsx',
      'routers/tanstack/OnNavigation.tsx',
      'routers/tanstack/isRouterSignal.ts',
    ],
  }),
};

function findRouter({ program }: GraphBuilder): { options: Value; at: Site } | undefined {
  for (const { facts, frame } of program.modulesMatching(/\bcreateRouter\b/)) {
    for (const call of facts.calls.filter((candidate) => apiNameOf(candidate) === 'createRouter')) {
      const router = framesInside(call.owner, frame).map((inside) => evaluate(call, inside))[0];
      if (router && isExternal(router, TANSTACK, 'createRouter()') && router.calls[0]?.args[0])
        return { options: force(router.calls[0].args[0]), at: call.at };
    }
  }
  return undefined;
}

/** Returns the options that are given to `router.update()`. */
function updatesOf({ program }: GraphBuilder): Value[] {
  return program.modulesMatching(/\bdefaultErrorComponent\b/).flatMap(({ facts, frame }) =>
    facts.calls
      .filter((call) => apiNameOf(call) === 'update')
      .flatMap((call) => framesInside(call.owner, frame).map((inside) => evaluate(call, inside)))
      .flatMap((result) =>
        isExternal(result, TANSTACK) ? (result.calls.at(-1)?.args.map(force) ?? []) : [],
      ),
  );
}

function renderRouter(router: Value, at: Site, graph: GraphBuilder): RenderNode {
  graphsWithRouter.add(graph);
  graph.provided.add(ROUTER);
  const tree = readFileTree(graph) ?? readCodeTree(member(router, 'routeTree'), at);
  const routes = inShell(tree, routeNodes([routeOf(tree, 1, router, graph, true)]), graph);
  return declared(router, 'disableGlobalCatchBoundary') ? routes : behind(routerDefault(at), routes);
}

function optionsOfRoute({ options }: DeclaredRoute): Value {
  return { kind: 'object', parts: options.map((spread) => ({ spread: ready(spread) })) };
}

/** The root's `shellComponent` stands outside every error screen: they can use its providers, and cannot catch it. */
function inShell(root: DeclaredRoute, routes: RenderNode, graph: GraphBuilder): RenderNode {
  const shell = declared(optionsOfRoute(root), 'shellComponent');
  if (!shell) return routes;
  const children: Value = { kind: 'rendered', render: () => routes };
  return graph.render(graph.elementOf(shell, root.at, 'shellComponent', objectOf({ children })));
}

function routeOf(
  route: DeclaredRoute,
  siblings: number,
  router: Value,
  graph: GraphBuilder,
  isRoot = false,
): Route {
  const { path, at, unknown } = route;
  if (unknown) return unknownRoutes(at, unknown);
  const options = optionsOfRoute(route);
  const content = elementFrom(options, 'component', graph, at);
  const isOpaque = route.children.length === 0 && !isRoot && !content && hasUnknownKeys(options);
  const page =
    content && !isRoot
      ? pageOf(
          branchesOf(content, (element) => isExternal(force(element.type), TANSTACK, 'Outlet', 'Navigate')),
        )
      : undefined;
  const componentAt = originOf(options, 'component')?.at;

  // `errorComponent: false` opts a route out of the router's default.
  const [holder, key] = lookUp(options, 'errorComponent').certain
    ? [options, 'errorComponent']
    : [router, 'defaultErrorComponent'];
  const screen = declared(holder, key) && screenBoundary(graph, holder, key, originOf(holder, key)?.at ?? at);
  return {
    path,
    absolute: false,
    isSection: isSection(path, siblings),
    at,
    declaration: at,
    provides: [ROUTER],
    content: content ? graph.renderUnit(content) : OUTLET,
    children: route.children.map((child) => routeOf(child, route.children.length, router, graph)),
    page:
      page && route.isFile && componentAt && page.at.file !== componentAt.file
        ? { ...page, at: componentAt }
        : page,
    unknown: isOpaque ? 'what this route renders is only known at run time' : route.doubt,
    advice: route.doubt && 'Give it an errorComponent of its own.',
    layout: content && (isRoot ? 'root route' : layoutName(content, page)),
    handler: screen && {
      ...screen,
      lastResort: isRoot || undefined,
      listener: declared(options, 'onCatch') && 'onCatch',
    },
    mounts: content && !screen ? mountsOf('Match', content, []) : undefined,
    protectPages: isRoot ? (context, visit) => addDefault(router, visit, context) : undefined,
    protect(context) {
      if (lookUp(options, 'errorComponent').certain)
        return { reason: 'it sets errorComponent to something that does not catch' };
      const drawsDocument =
        isRoot &&
        context.graph.program.project.dependencies.has('@tanstack/react-start') &&
        !declared(options, 'shellComponent');
      if (drawsDocument)
        return {
          reason:
            "the root route's component draws the document, which an error screen would replace; move it into shellComponent",
        };
      const [written] = route.options;
      if (written?.kind !== 'object' || !written.at || hasUnknownKeys(options))
        return { reason: 'its options are not written out as an object' };
      return allOf([
        addErrorComponent(written.at, context),
        isRoot || !route.isFile ? { edits: [] } : keepSuspenseAsItIs(written.at, options, router, context),
      ]);
    },
  };
}

/** The default applies to every route, so it would take errors from a layout's own screen, though not from the root's. */
function addDefault(router: Value, root: RouteVisit, context: RemedyContext): Remedy | undefined {
  const written =
    router.kind === 'object' && !router.keys && 'spread' in router.parts[0]!
      ? force(router.parts[0].spread)
      : router;
  const hasLayoutScreen = allVisits(root.children).some(
    ({ route }) => route.handler && route.children.length > 0,
  );
  // With no screen of its own, a root that draws the document would get the default too.
  const isStart = context.graph.program.project.dependencies.has('@tanstack/react-start');
  if (
    written.kind !== 'object' ||
    !written.keys ||
    lookUp(router, 'defaultErrorComponent').certain ||
    hasLayoutScreen ||
    (isStart && !root.route.handler)
  )
    return undefined;
  const screen = ownScreenAt(written.at, context)?.value ?? {
    use: context.use('RouteError', written.at.file),
  };
  return { edits: [propertyEdit(written.at, 'defaultErrorComponent', screen)] };
}

function addErrorComponent(at: Site, context: RemedyContext): Remedy {
  const screen = ownScreenAt(at, context) ?? { value: { use: context.use('RouteError', at.file) } };
  return {
    edits: [propertyEdit(at, 'errorComponent', screen.value)],
    depth: 0,
  };
}
