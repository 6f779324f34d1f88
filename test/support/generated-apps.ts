/** Small routed apps with boundaries at random places. `data-part` marks what a crash can take away. */
import fc from 'fast-check';
import { createApp } from './app.ts';
import { boundaries, errorElementOf, errorScreens, inside, PARTS } from './generated-boundaries.ts';

const PAGES = ['Orders', 'Stock', 'Reports', 'Staff', 'Suppliers'];
const WIDGETS = ['SalesChart', 'DepotMap', 'NewsFeed', 'ShiftTimeline', 'PriceGraph'];
const FROM_PACKAGES = {
  'react-dom/client': ['createRoot'],
  'react-error-boundary': ['ErrorBoundary'],
  'react-router': [
    'BrowserRouter',
    'createBrowserRouter',
    'Link',
    'Outlet',
    'Route',
    'RouterProvider',
    'Routes',
    'useRouteError',
    'useRoutes',
  ],
};
const PROBE = `export function probe(name) {
  if (window.crashing.has(name)) throw new Error(name);
}`;

const oneIn = (count, arbitrary) =>
  fc.oneof({ weight: count - 1, arbitrary: fc.constant(null) }, { weight: 1, arbitrary });

const page = fc.record({
  boundary: oneIn(2, boundaries),
  errorScreen: oneIn(4, errorScreens),
  widget: fc.option(fc.record({ boundary: fc.option(boundaries, { freq: 4 }), hasCaption: fc.boolean() }), {
    freq: 3,
  }),
});

/** A frame or layout with the pages that it holds. */
const section = (maxLength) => ({
  pages: fc.array(page, { minLength: 1, maxLength }),
  declared: fc.constantFrom('written', 'written', 'mapped', 'pushed'),
  aroundItself: oneIn(4, boundaries),
  aroundOutlet: oneIn(3, boundaries),
  errorScreen: oneIn(2, errorScreens),
});

const plans = fc.record({
  router: fc.constantFrom('Routes', 'useRoutes', 'data'),
  root: fc.option(boundaries, { freq: 5 }),
  /** Where the context that a `Translated` fallback needs is provided. */
  words: fc.constantFrom('aboveRoot', 'belowRoot', 'inFrame'),
  /** The frame can hold the routes as its children, except in a data router. */
  isFrameARoute: fc.boolean(),
  frame: fc.record(section(3)),
  layout: oneIn(2, fc.record(section(2))),
});

/** The same apps for the same seed: each has its `files`, and `pages` as `{ name, url, widget }`. */
export function generatedApps({ seed, count }) {
  return fc.sample(fc.noBias(plans), { seed, numRuns: count }).map(appOf);
}

export function installed(files) {
  return createApp(files, { stack: 'react19', uses: ['react-router', 'react-error-boundary'] });
}

function appOf(plan) {
  const modules = { probe: PROBE };
  const pages = [];
  const define = (stem, sourceFor) => {
    const name = `${stem}${Object.keys(modules).length}`;
    modules[name] = sourceFor(name);
    return name;
  };
  const guarded = (boundary, jsx) => inside(boundary, jsx, define);
  const withWords = (place, jsx) => (plan.words === place ? `<Words>${jsx}</Words>` : jsx);

  function addPage({ widget }, base) {
    const [name, widgetName] = [PAGES[pages.length], WIDGETS[pages.length]];
    const path = name.toLowerCase();
    pages.push({ name, url: `${base}/${path}`, widget: widget ? widgetName : undefined });
    let content = '';
    if (widget) {
      modules[widgetName] = widgetSource(widgetName);
      const element = `<${widgetName} points={[3, 1, 2]} />`;
      content = guarded(
        widget.boundary,
        widget.hasCaption ? `<figure>${element}<p data-part="caption">This week</p></figure>` : element,
      );
    }
    modules[name] = componentSource(
      name,
      '',
      `<article><h1 data-part="page">${name}</h1>${content}</article>`,
    );
    return { name, path };
  }

  function sectionRoute(name, path, { pages: planned, declared, aroundItself, errorScreen }) {
    const rows = planned.map((each) => addPage(each, path === '/' ? '' : `/${path}`));
    const routeOf = (pathCode, tag, { boundary, errorScreen: screen }) => ({
      path: pathCode,
      element: guarded(boundary, `<${tag} />`),
      errorElement: errorElementOf(screen, define),
    });
    const own = {
      name,
      path: `'${path}'`,
      element: name && guarded(aroundItself, `<${name} />`),
      errorElement: errorElementOf(errorScreen, define),
    };
    if (declared === 'mapped')
      return { ...own, children: [], rows, row: routeOf('path', 'Page', planned[0]) };
    const children = rows.map((row, index) => routeOf(`'${row.path}'`, row.name, planned[index]));
    return { ...own, pushed: declared === 'pushed' ? children.pop() : undefined, children };
  }

  const { router, frame, layout } = plan;
  const isFrameARoute = plan.isFrameARoute || router === 'data';
  const top = sectionRoute(isFrameARoute ? 'Frame' : undefined, '/', frame);
  modules.Frame = componentSource(
    'Frame',
    isFrameARoute ? '' : '{ children }',
    withWords(
      'inFrame',
      `<div><nav data-part="frame"><Link to="/orders">Shop</Link></nav><main>${guarded(frame.aroundOutlet, isFrameARoute ? '<Outlet />' : '{children}')}</main></div>`,
    ),
  );
  if (layout) {
    top.children.unshift(sectionRoute('OfficeLayout', 'office', layout));
    modules.OfficeLayout = componentSource(
      'OfficeLayout',
      '',
      `<section><h2 data-part="layout">Office</h2>${guarded(layout.aroundOutlet, '<Outlet />')}</section>`,
    );
  }

  modules.Pages = routesSource(router, top);
  const framed = isFrameARoute ? '<Pages />' : guarded(frame.aroundItself, '<Frame><Pages /></Frame>');
  const routed = router === 'data' ? framed : `<BrowserRouter>${framed}</BrowserRouter>`;
  const tree = withWords('aboveRoot', guarded(plan.root, withWords('belowRoot', routed)));
  modules.main = `createRoot(document.getElementById('root')).render(${tree});`;
  return { files: filesOf(modules), pages };
}

function componentSource(name, parameters, jsx) {
  return `export function ${name}(${parameters}) {\n  probe('${name}');\n  return ${jsx};\n}`;
}

function widgetSource(name) {
  const bars = '{points.map((point) => <li key={point}>{point.toFixed(1)}</li>)}';
  return componentSource(name, '{ points }', `<ol data-part="widget">${bars}</ol>`);
}

function routesSource(router, top) {
  const before = [];
  const after = [];
  const fieldsOf = ({ path, element, errorElement }) =>
    Object.entries({ path, element, errorElement }).filter(([, code]) => code);
  const mapped = ({ name, rows }, code) => {
    const table = name === 'OfficeLayout' ? 'officePages' : 'shopPages';
    const entries = rows.map((row) => `{ path: '${row.path}', Page: ${row.name} }`);
    before.push(`const ${table} = [${entries.join(', ')}];`);
    return `${table}.map(({ path, Page }) => (${code}))`;
  };

  function asElement(route, key = undefined) {
    const props = fieldsOf(route).map(([field, code]) => `${field}={${code}}`);
    const opening = `<Route ${key ? `key={${key}} ` : ''}${props.join(' ')}`;
    if (!route.children) return `${opening} />`;
    const children = route.children.map((child) => asElement(child));
    if (route.rows) children.push(`{${mapped(route, asElement(route.row, 'path'))}}`);
    if (route.pushed) {
      const list = route === top ? 'shopExtras' : 'officeExtras';
      before.push(`const ${list} = [];`, `${list}.push(${asElement(route.pushed, route.pushed.path)});`);
      children.push(`{${list}}`);
    }
    return `${opening}>\n${children.join('\n')}\n</Route>`;
  }

  function asObject(route, place = undefined) {
    const fields = fieldsOf(route).map(([field, code]) => `${field}: ${code}`);
    if (route.children) {
      const children = route.children.map((child, index) => asObject(child, `${place}.children[${index}]`));
      if (route.rows) children.push(`...${mapped(route, asObject(route.row))}`);
      if (route.pushed) after.push(`${place}.children.push(${asObject(route.pushed)});`);
      fields.push(`children: [\n${children.join(',\n')}\n]`);
    }
    return `{ ${fields.join(', ')} }`;
  }

  const exported = (result) => `export function Pages() {\n  return ${result};\n}`;
  if (router === 'Routes') {
    const jsx = asElement(top);
    return [...before, exported(`<Routes>${jsx}</Routes>`)].join('\n');
  }
  const table = `const routes = [${asObject(top, 'routes[0]')}];`;
  const use =
    router === 'data'
      ? ['const router = createBrowserRouter(routes);', exported('<RouterProvider router={router} />')]
      : [exported('useRoutes(routes)')];
  return [...before, table, ...after, ...use].join('\n');
}

/** Gives each module its imports, and adds the parts that they lead to. */
function filesOf(modules) {
  const files = {};
  const add = (name, source) => (files[`src/${name}.jsx`] = `${source}\n`);
  function addPart(name) {
    add(name, PARTS[name]);
    for (const [, other] of PARTS[name].matchAll(/from '\.\/(\w+)'/g)) addPart(other);
  }
  for (const [name, source] of Object.entries(modules)) {
    const isUsed = (word) => word !== name && new RegExp(`\\b${word}\\b`).test(source);
    const imports = Object.entries(FROM_PACKAGES)
      .filter(([, names]) => names.some(isUsed))
      .map(([from, names]) => `import { ${names.filter(isUsed).join(', ')} } from '${from}';`);
    for (const other of Object.keys({ ...modules, ...PARTS }).filter(isUsed)) {
      imports.push(`import { ${other} } from './${other}';`);
      if (other in PARTS) addPart(other);
    }
    add(name, [...imports, source].join('\n'));
  }
  return files;
}
