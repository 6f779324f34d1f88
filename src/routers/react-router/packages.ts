import type { RouterPackages, Signal } from '../../analysis/adapter.ts';
import { errorTest, routeError } from '../../analysis/values/library-calls.ts';
import { wrappedByLibrary } from '../../analysis/render/components.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { opened } from '../../analysis/values/props.ts';
import { isExternal, optionsOf, type ElementValue, type Value } from '../../analysis/values/values.ts';

export const REACT_ROUTER = /^(?:react-router(?:\/dom|-dom|-dom-v5-compat|-native)?|@remix-run\/react)$/;

export function isRouterExport(value: Value, ...names: string[]): boolean {
  return optionsOf(opened(value)).some((option) => {
    if (isExternal(option, REACT_ROUTER, ...names)) return true;
    const wrapped = option.kind === 'external' ? wrappedByLibrary(option) : undefined;
    return wrapped !== undefined && isExternal(wrapped, REACT_ROUTER, ...names);
  });
}

export function isRouting(element: ElementValue): boolean {
  return isRouterExport(force(element.type), 'Navigate', 'Redirect', 'Outlet');
}

export const ROUTER = 'a router';
export const DATA_ROUTER = 'a data router';

export const REACT_ROUTER_PACKAGES: RouterPackages = {
  names: /^(?:react-router|@remix-run\/)/,
  calls: [
    [REACT_ROUTER, { useRouteError: routeError, isRouteErrorResponse: errorTest('isRouteErrorResponse') }],
  ],
  contexts: [
    {
      name: ROUTER,
      from: REACT_ROUTER,
      consumers:
        /^(?:Link|NavLink|Navigate|Redirect|Routes|Switch|use(?:Navigate|Location|History|Href|Match|RouteMatch|SearchParams|ResolvedPath|Routes))$/,
      checks: /^use(?:InRouterContext|History)$/,
      // Other packages wrap the router in a component of their own, as Ionic and react-admin do.
      providers:
        /router.*#(?:\w*Router|unstable_HistoryRouter)$|^(?:react-admin|ra-core)#(?:Core)?Admin(?:Context)?$/,
    },
    {
      name: DATA_ROUTER,
      from: REACT_ROUTER,
      consumers:
        /^(?:Form|ScrollRestoration|use(?:RouteError|LoaderData|RouteLoaderData|ActionData|Navigation|Revalidator|Fetchers?|Submit|Matches|Blocker))$/,
      providers: /#RouterProvider$/,
    },
  ],
  containers: /^react-router(?:-dom|-dom-v5-compat|-native)?#(?:Browser|Hash|Memory|Native|Compat|)Router$/,
  locationHooks: ['useLocation', 'useHistory'],
  errorListeners: ['onError', 'unstable_onError'].map((key) => ({
    key,
    on: ['RouterProvider', 'HydratedRouter'],
  })),
};

export const THROWN_RESPONSE: Signal = {
  name: 'a thrown Response',
  thrown: {
    kind: 'thrown',
    fields: { status: 404 },
    classes: ['Response'],
    passes: ['isRouteErrorResponse'],
  },
};
