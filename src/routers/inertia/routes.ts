import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { innermostOf, isComponent, isLocal } from '../../analysis/render/components.ts';
import type { Route } from '../../analysis/render/nodes.ts';
import { nameOf } from '../../analysis/render/pages.ts';
import { callBack } from '../../analysis/values/calls.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { member } from '../../analysis/values/members.ts';
import { opened, originOf } from '../../analysis/values/props.ts';
import {
  isNullish,
  objectOf,
  union,
  UNKNOWN,
  type ElementValue,
  type Value,
} from '../../analysis/values/values.ts';
import { declared } from '../declarations.ts';
import { wrapHandedContent } from '../handed-content.ts';
import { guardExport } from '../page-export.ts';
import { addWithApp, type InertiaApp } from './apps.ts';
import { defaultLayoutsOf, layoutsOf } from './layouts.ts';
import type { InertiaPage } from './pages.ts';

export const INERTIA_PAGE = 'an Inertia page';

/** `renderPage` is the function that `<App>` may have as its child, in place of Inertia's own handling of layouts. */
export function routeOf(
  { name, file, exported }: InertiaPage,
  mounted: Value,
  app: InertiaApp,
  graph: GraphBuilder,
  renderPage?: Value,
): Route {
  const inner = innermostOf(exported);
  const component = isLocal(inner) ? inner : undefined;
  const at = component?.fact.at ?? app.at;
  const label = component ? nameOf(component.fact.name, at) : name;
  const element = graph.elementOf(mounted, at, label);
  const content = renderPage
    ? callBack(renderPage, [objectOf({ Component: mounted }, UNKNOWN)])
    : inLayouts(element, exported, name, app, graph);
  return {
    // The server owns the addresses, so a page goes by the name that it is asked for by.
    path: name,
    absolute: true,
    isSection: true,
    at: app.at,
    content: graph.renderUnit(content),
    children: [],
    provides: [INERTIA_PAGE],
    page: {
      name: label,
      at,
      parts: [{ element, component }],
      unknown: inner.kind === 'unknown' ? inner.reason : undefined,
    },
    protect: (context) => protectPages(app, context),
    sharedAt: app.at,
    protectAlone: (context) => guardExport(file, context),
  };
}

function inLayouts(
  page: ElementValue,
  exported: Value,
  name: string,
  app: InertiaApp,
  graph: GraphBuilder,
): Value {
  const around = (layout: Value, children: Value): Value => {
    if (layout.kind === 'array')
      return layout.items.reduceRight((inside, item) => around(opened(force(item)), inside), children);
    return isComponent(layout)
      ? graph.elementOf(layout, page.at, 'layout', objectOf({ children }, UNKNOWN))
      : children;
  };
  const byDefault = (): Value => {
    const choose = declared(app.options, 'layout');
    const layouts = choose ? defaultLayoutsOf(choose, name) : [];
    return layouts.length > 0 ? union(layouts.map((layout) => around(layout, page))) : page;
  };
  const own = layoutsOf(exported, name, app).map((layout) => {
    if (isNullish(layout)) return byDefault();
    const isRenderFunction = layout.kind === 'function' && !/^[A-Z]/.test(layout.fact.name ?? '');
    const result = isRenderFunction ? callBack(layout, [page]) : layout;
    if (result.kind === 'element') return result;
    // Since version 3 a page may give only the props of the default layout.
    return result.kind === 'object'
      ? declared(result, 'component')
        ? around(member(result, 'component'), page)
        : byDefault()
      : around(result, page);
  });
  return union(own);
}

/** Each way guards the page's own component, so the layouts stay mounted and outlive its crash. */
function protectPages(app: InertiaApp, context: RemedyContext): Remedy {
  const { setup, withApp, options } = app;
  if (!setup && !withApp) return addWithApp(app, context);
  if (!setup && withApp?.kind === 'function')
    return wrapHandedContent(withApp, (content) => content, 'PageBoundaries', {
      ...context,
      ownTag: undefined,
      plainErrorsOnly: false,
    });
  const at = originOf(options, 'resolve')?.at;
  if (!at)
    return {
      reason: 'createInertiaApp has no resolve to guard; write one, or use withApp in place of setup',
    };
  const { file, start, end } = at;
  return {
    edits: [
      { file, edit: { kind: 'enhance', start, end, enhancer: context.use('withPageBoundaries', file) } },
    ],
  };
}
