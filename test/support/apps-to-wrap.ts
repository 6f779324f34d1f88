/**
 * Small routed apps with something for `wrap` to break: parents that read their children, state that outlives a
 * navigation, and error screens and listeners of their own.
 *
 * `data-part` marks what a crash can take away, `data-screen` an error screen, and `data-case` one that is meant for
 * a special error. Whoever hears of an error sends a beacon in its own name.
 */
import fc from 'fast-check';

const PAGES = ['Orders', 'Stock', 'Staff'];
const WIDGETS = ['RainChart', 'DepotMap', 'NewsFeed', 'PriceGraph'];
const PARENTS = ['Panel', 'Card', 'Tabs', 'Stack', 'Section', 'Slot'];

const FROM_PACKAGES = {
  react: ['Children', 'cloneElement', 'Component', 'useEffect', 'useState'],
  'react-dom/client': ['createRoot'],
  'react-error-boundary': ['ErrorBoundary'],
  'react-router': [
    'BrowserRouter',
    'createBrowserRouter',
    'createRoutesFromElements',
    'Link',
    'Outlet',
    'Route',
    'RouterProvider',
    'Routes',
    'useRouteError',
    'useRoutes',
  ],
};

const COMMON = {
  AuthError: 'export class AuthError extends Error {}',
  probe: `export function probe(name) {
  if (window.crash?.name !== name) return;
  if (window.crash.error === 'class') throw new AuthError('Signed out');
  if (window.crash.error === 'status') throw Object.assign(new Error('Forbidden'), { status: 403 });
  throw new Error(window.crash.error === 'message' ? 'Offline' : 'Bug');
}`,
  track: `export function track(who, error) {
  navigator.sendBeacon(who, error.message);
}`,
};

/** How a screen knows each special error that `probe` throws. */
const CASES = {
  class: 'error instanceof AuthError',
  status: 'error.status === 403',
  message: "error.message === 'Offline'",
};

/** What a parent renders, given its name for its children and the widget that it expects among them. */
const HANDLINGS = {
  render: (all) => all,
  pickByType: (all, widget) => `Children.toArray(${all}).filter((child) => child.type === ${widget})`,
  pickByProp: (all) => `Children.toArray(${all}).find((child) => child.props.id)`,
  label: (all) => `Children.map(${all}, (child) => <div title={child.props.id}>{child}</div>)`,
  clone: (all) =>
    `Children.map(${all}, (child) => child.props.id ? cloneElement(child, { unit: 'mm' }) : child)`,
  cloneAll: (all) => `Children.map(${all}, (child) => cloneElement(child, { unit: 'mm' }))`,
  count: (all) => `<div title={Children.count(${all})}>{${all}}</div>`,
  index: (all) =>
    `<div title={[${all}].flat(2)[0].props.id}>{[${all}].flat(2).at(-1)}{[${all}].flat(2).slice(0, -1)}</div>`,
};

/** The ways to come by children: the parameter, a first statement, and the name that results. */
const NAMINGS = {
  children: ['{ children }', '', 'children'],
  props: ['props', '', 'props.children'],
  renamed: ['{ children: items }', '', 'items'],
  copied: ['props', 'const content = props.children;', 'content'],
  rest: ['{ title, ...rest }', '', 'rest.children'],
  prop: ['{ body }', '', 'body'],
};

const oneIn = (count, arbitrary) =>
  fc.oneof({ weight: count - 1, arbitrary: fc.constant(null) }, { weight: 1, arbitrary });
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const sometimes = (count) => oneIn(count, fc.constant(true)).map(Boolean);

const screens = {
  cases: fc.oneof(fc.constant([]), fc.subarray(Object.keys(CASES), { minLength: 1, maxLength: 2 })),
  reports: fc.boolean(),
  /** `private` is declared in the file that uses it, and `closure` reads the state of the component that mounts it. */
  reach: fc.constantFrom('imported', 'imported', 'private', 'closure'),
};
const boundary = record({
  form: fc.constantFrom('class', 'classWithProps', 'FallbackComponent', 'fallbackRender'),
  ...screens,
});
const errorScreen = record({ ...screens, reach: fc.constantFrom('imported', 'private') });

/** Places choose among two boundaries and two error screens, so that some stand in several. */
const choice = (count) => oneIn(count, fc.nat(1));

const widget = record({
  parent: fc.option(
    record({
      name: fc.constantFrom(...PARENTS),
      handling: fc.constantFrom('render', ...Object.keys(HANDLINGS)),
      naming: fc.constantFrom(...Object.keys(NAMINGS)),
      through: fc.constantFrom('nothing', 'nothing', 'function', 'component'),
      hasCaption: fc.boolean(),
    }),
    { freq: 4 },
  ),
  isListed: sometimes(4),
  boundary: choice(8),
});

const page = record({
  widgets: fc.array(widget, { maxLength: 2 }),
  /** The shared layout is a parent route, or is written out in the element of each route. */
  layout: fc.constantFrom('none', 'route', 'element', 'element'),
  mounted: fc.constantFrom('element', 'element', 'element', 'Component'),
  hasSecondPath: sometimes(6),
  boundary: choice(6),
  errorScreen: choice(6),
});

export const plans = record({
  router: fc.constantFrom('Routes', 'Routes', 'useRoutes', 'data', 'data', 'dataFromElements'),
  pages: fc.array(page, { minLength: 2, maxLength: 3 }),
  boundaries: fc.tuple(boundary, boundary),
  errorScreens: fc.tuple(errorScreen, errorScreen),
  aroundApp: choice(2),
  inFrame: choice(5),
  inLayout: choice(5),
  frameScreen: choice(2),
  layoutScreen: choice(4),
  listeners: fc.subarray(['window', 'onUncaughtError', 'onCaughtError', 'onError']),
});

export function appsToWrap({ seed, count }) {
  return fc.sample(plans, { seed, numRuns: count, unbiased: true }).map(appOf);
}

const asChild = (code) => (code.startsWith('<') ? code : `{${code}}`);

/** The statements that choose a screen for `error`. */
function screenBody(name, cases, text = 'Sorry') {
  return [
    ...cases.map(
      (one) => `if (${CASES[one]}) return <p data-screen="${name}" data-case="${one}">${text}</p>;`,
    ),
    `return <p data-screen="${name}">${text}</p>;`,
  ].join('\n    ');
}

function classOf(name, { didCatch, render }) {
  return `class ${name} extends Component {
  state = { error: null };
  static getDerivedStateFromError(error) { return { error }; }
  ${didCatch ? `componentDidCatch(error) { ${didCatch} }` : ''}
  render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    ${render}
  }
}`;
}

/** An app's files, its URLs, and the components that can be made to throw at each. */
export function appOf(plan) {
  const modules = { ...COMMON };
  const privates = {};
  const isData = plan.router.startsWith('data');
  const listens = (listener) => plan.listeners.includes(listener);

  function declare(name, source, reach, user) {
    if (reach === 'private') (privates[user] ??= {})[name] = source;
    else modules[name] = `export ${source}`;
  }

  /** Puts a boundary around JSX in the module `user`. */
  function guarded(index, jsx, user, { hasState = true } = {}) {
    if (index === null) return jsx;
    const { form, cases, reports, reach } = plan.boundaries[index];
    const name = `Guard${index}`;
    const isClosure = reach === 'closure' && hasState;
    const report = `track(${isClosure ? `'${name} for ' + account` : `'${name}'`}, error)`;
    const onError = reports ? ` onError={(error) => ${report}}` : '';
    const inline = `(${form === 'fallbackRender' ? '{ error }' : 'error'}) => {
    ${screenBody(name, cases, isClosure ? 'Sorry, {account}' : 'Sorry')}
  }`;

    if (form === 'class') {
      const own = isClosure ? `${name}ForAccount` : name;
      const didCatch = reports && report.replace('account', 'this.props.account');
      declare(own, classOf(own, { didCatch, render: screenBody(name, cases) }), reach, user);
      return `<${own}${isClosure ? ' account={account}' : ''}>${jsx}</${own}>`;
    }
    if (form === 'classWithProps') {
      const members = {
        didCatch: 'this.props.onError?.(error);',
        render: 'return this.props.fallback(error);',
      };
      declare(name, classOf(name, members), reach, user);
      return `<${name}${onError} fallback={${inline}}>${jsx}</${name}>`;
    }
    if (form === 'fallbackRender')
      return `<ErrorBoundary${onError} fallbackRender={${inline}}>${jsx}</ErrorBoundary>`;
    const fallback = `Sorry${index}`;
    declare(fallback, `function ${fallback}({ error }) {\n    ${screenBody(name, cases)}\n}`, reach, user);
    return `<ErrorBoundary${onError} FallbackComponent={${fallback}}>${jsx}</ErrorBoundary>`;
  }

  function errorElement(index) {
    if (index === null || !isData) return undefined;
    const { cases, reports, reach } = plan.errorScreens[index];
    const name = `Trouble${index}`;
    const source = `function ${name}() {
  const error = useRouteError();
  ${reports ? `useEffect(() => { track('${name}', error); }, [error]);` : ''}
  ${screenBody(name, cases)}
}`;
    declare(name, source, reach, 'App');
    return `<${name} />`;
  }

  const accountFor = (jsx) => (/\baccount\b/.test(jsx) ? "const [account] = useState('Ada');" : '');

  /** A component with a counter, whose value tells whether it has been mounted anew. */
  function stateful(name, part, jsx, { parameter = '', first = '' } = {}) {
    modules[name] = `export function ${name}(${parameter}) {
  const [count, setCount] = useState(0);
  ${accountFor(jsx)}${first}
  return (
    <div data-part="${part}">
      <button data-counter onClick={() => setCount(count + 1)}>{count}</button>
      ${jsx}
    </div>
  );
}`;
  }

  function within({ name: stem, handling, naming, through, hasCaption }, widgetName, jsx, suffix) {
    const name = `${stem}${suffix}`;
    const [parameter, first, all] = NAMINGS[naming];
    const handled = (children) => HANDLINGS[handling](children, widgetName);
    let content = `{${handled(all)}}`;
    if (through === 'function') {
      modules[`arrange${suffix}`] = `export const arrange${suffix} = (nodes) => ${handled('nodes')};`;
      content = `{arrange${suffix}(${all})}`;
    } else if (through === 'component') {
      modules[`${name}Body`] =
        `export const ${name}Body = ({ children }) => <div>{${handled('children')}}</div>;`;
      content = `<${name}Body>{${all}}</${name}Body>`;
    }
    modules[name] =
      `export function ${name}(${parameter}) {\n  ${first}\n  return <section>${content}</section>;\n}`;
    if (naming === 'prop') return `<${name} body={${jsx}} />`;
    return `<${name}>${asChild(jsx)}${hasCaption ? '<small>Today</small>' : ''}</${name}>`;
  }

  const crashes = [];

  function widgetIn(pageName, url, { parent, isListed, boundary }, number) {
    const name = `${pageName}${WIDGETS[number % WIDGETS.length]}`;
    stateful(name, name, '{firstId} {id} {unit}', {
      parameter: '{ id, unit }',
      first: `const [firstId] = useState(id);\n  probe('${name} ' + id);`,
    });
    crashes.push({ kind: 'widget', name: `${name} north`, url, holder: pageName });
    // Each press of the page's counter turns the list round.
    const jsx = isListed
      ? `(count % 2 ? ['south', 'north'] : ['north', 'south']).map((id) => <${name} key={id} id={id} />)`
      : `<${name} id="north" />`;
    const placed = parent ? within(parent, name, jsx, number) : asChild(jsx);
    return guarded(boundary, placed, pageName);
  }

  const top = [];
  const nested = [];
  const urls = [];
  for (const [index, one] of plan.pages.entries()) {
    const name = PAGES[index];
    const url = `/${name.toLowerCase()}`;
    crashes.push({ kind: 'page', name, url, holder: 'Frame' });
    const widgets = one.widgets.map((each, place) => widgetIn(name, url, each, index * 2 + place));
    stateful(name, name, [`<h1>${name}</h1>`, ...widgets].join('\n      '), { first: `probe('${name}');` });

    // Only a route that is made while rendering can read the state of App.
    const inner = guarded(one.boundary, `<${name} />`, 'App', { hasState: !isData });
    const element = one.layout === 'element' ? `<Office>${inner}</Office>` : inner;
    const mount =
      one.mounted === 'Component' && element === `<${name} />` ? { Component: name } : { element };
    for (const path of one.hasSecondPath ? [url, `${url}/old`] : [url]) {
      urls.push(path);
      const route = { path: `'${path}'`, ...mount, errorElement: errorElement(one.errorScreen) };
      (one.layout === 'route' ? nested : top).push(route);
    }
  }
  if (nested.length > 0) {
    const element = '<Office><Outlet /></Office>';
    top.push({ element, errorElement: errorElement(plan.layoutScreen), children: nested });
  }
  if (plan.pages.some(({ layout }) => layout !== 'none'))
    stateful('Office', 'Office', guarded(plan.inLayout, '{children}', 'Office'), {
      parameter: '{ children }',
    });
  const links = urls.map((url) => `<Link to="${url}">Go</Link>`).join('');
  stateful('Frame', 'Frame', `<nav>${links}</nav>\n      ${guarded(plan.inFrame, '<Outlet />', 'Frame')}`);

  const frame = { element: '<Frame />', errorElement: errorElement(plan.frameScreen), children: top };
  const onError = listens('onError') ? " onError={(error) => track('onError', error)}" : '';
  const table = {
    data: `[${asObject(frame)}]`,
    dataFromElements: `createRoutesFromElements(${asElement(frame)})`,
  };
  const pages = {
    Routes: `<Routes>${asElement(frame)}</Routes>`,
    useRoutes: `useRoutes([${asObject(frame)}])`,
  }[plan.router];
  const routing = isData
    ? `const router = createBrowserRouter(${table[plan.router]});`
    : `function Pages() {\n  ${accountFor(pages)}\n  return ${pages};\n}`;
  const routed = isData
    ? `<RouterProvider router={router}${onError} />`
    : '<BrowserRouter><Pages /></BrowserRouter>';
  const whole = guarded(plan.aroundApp, routed, 'App');
  modules.App = `${routing}\nexport function App() {\n  ${accountFor(whole)}\n  return ${whole};\n}`;

  const options = ['onUncaughtError', 'onCaughtError']
    .filter(listens)
    .map((name) => `${name}: (error) => track('${name}', error)`);
  modules.main = `${listens('window') ? "window.addEventListener('error', (event) => track('window', event.error));" : ''}
createRoot(document.getElementById('root')${options.length > 0 ? `, { ${options.join(', ')} }` : ''}).render(<App />);`;

  const files = filesOf(modules, privates);
  const sources = Object.values(files).join('');
  const special = Object.keys(CASES).filter((one) => sources.includes(CASES[one]));
  // An error that no screen singles out must still be heard.
  return { files, urls, crashes, errors: ['plain', ...(special.length > 0 ? special : ['class'])] };
}

const fieldsOf = (route) => Object.entries(route).filter(([field, code]) => code && field !== 'children');

function asElement(route) {
  const props = fieldsOf(route).map(([field, code]) =>
    field === 'path' ? `path=${code.replaceAll("'", '"')}` : `${field}={${code}}`,
  );
  if (!route.children) return `<Route ${props.join(' ')} />`;
  return `<Route ${props.join(' ')}>\n${route.children.map(asElement).join('\n')}\n</Route>`;
}

function asObject(route) {
  const fields = fieldsOf(route).map(([field, code]) => `${field}: ${code}`);
  if (route.children) fields.push(`children: [\n${route.children.map(asObject).join(',\n')}\n]`);
  return `{ ${fields.join(', ')} }`;
}

/** Gives each module its private declarations and its imports. */
function filesOf(modules, privates) {
  const files = {};
  for (const [name, exported] of Object.entries(modules)) {
    const source = [...Object.values(privates[name] ?? {}), exported].join('\n').replace(/^\s*\n/gm, '');
    const code = source.replace(/'[^']*'|"[^"]*"/g, '');
    const isUsed = (word) => word !== name && new RegExp(`\\b${word}\\b(?![=:])`).test(code);
    const imports = [
      ...Object.entries(FROM_PACKAGES).map(([from, names]) => [from, names.filter(isUsed)]),
      ...Object.keys(modules).map((other) => [`./${other}`, [other].filter(isUsed)]),
    ]
      .filter(([, names]) => names.length > 0)
      .map(([from, names]) => `import { ${names.join(', ')} } from '${from}';\n`);
    files[`src/${name}.jsx`] = `${imports.join('')}${source}\n`;
  }
  return files;
}
