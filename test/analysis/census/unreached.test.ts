import { describe, expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { entry, routedApp } from '../../support/snippets.ts';
import { CRASHING_IMPORTS, testCrashes, verdictsOf } from '../../support/verdicts.ts';

const REACT = "import { createContext, useContext, useEffect, useState } from 'react';";

describe('a route that is', () => {
  const source = (body) =>
    entry(
      `${CRASHING_IMPORTS}\n${REACT}
      import { BrowserRouter, Outlet, useRoutes } from 'react-router';
      const Help = () => <h1>Help</h1>;
      const help = { path: '/help', element: <Boundary><Help /></Boundary> };
      ${body}`,
      '<Boundary><BrowserRouter><nav>Menu</nav><Pages /></BrowserRouter></Boundary>',
    );
  const ways = {
    'pushed onto nested children': (route) => `
      const section = { element: <Outlet />, children: [help] };
      if (!window.isGuest) section.children.push(${route});
      const Pages = () => useRoutes([section]);`,
    'set through useState': (route) => `
      function Pages() {
        const [routes, setRoutes] = useState([help]);
        useEffect(() => { setRoutes([help, ${route}]); }, []);
        return useRoutes(routes);
      }`,
    'merged through a Map': (route) => `
      const byPath = new Map();
      for (const route of [help, ${route}]) byPath.set(route.path, route);
      const Pages = () => useRoutes([...byPath.values()]);`,
  };
  testCrashes(
    { stack: 'react19', uses: ['react-router'], target: '/', source },
    Object.entries(ways).flatMap(([way, write]) => [
      [`${way}, bare`, write("{ path: '/', element: <Ledger /> }"), 'uncovered app'],
      [
        `${way}, in a boundary`,
        write("{ path: '/', element: <Boundary><Ledger /></Boundary> }"),
        'covered page',
      ],
    ]),
  );
});

describe("a page in a React Router 5 Route's child function", () => {
  const source = (jsx) => `${CRASHING_IMPORTS}
    import { render } from 'react-dom';
    import { BrowserRouter, Route } from 'react-router-dom';
    const Slide = ({ shown, children }) => (shown ? <div>{children}</div> : null);
    const routes = [{ to: '/', Screen: Ledger }].map(({ to, Screen }) => (
      <Route key={to} exact path={to}>{({ match }) => <Slide shown={match !== null}>${jsx}</Slide>}</Route>
    ));
    render(<BrowserRouter><nav>Menu</nav>{routes}</BrowserRouter>, document.getElementById('root'));`;
  testCrashes({ stack: 'react17', uses: ['react-router-dom'], target: '/', source }, [
    ['bare', '<Screen />', 'uncovered app'],
    ['in a boundary', '<Boundary><Screen /></Boundary>', 'covered page'],
  ]);
});

describe('a widget that is', () => {
  const source = (body) => entry(`${CRASHING_IMPORTS}\n${REACT}\n${body}`, '<Boundary><App /></Boundary>');
  const handedOver = (jsx) => `
    const Open = createContext(null);
    function Modals({ children }) {
      const [modal, setModal] = useState(null);
      return <Open.Provider value={setModal}>{children}{modal}</Open.Provider>;
    }
    function Toolbar() {
      const open = useContext(Open);
      useEffect(() => { open(${jsx}); }, []);
      return <nav>Menu</nav>;
    }
    const App = () => <Modals><Toolbar /></Modals>;`;
  const lateInTable = (jsx) => `
    const Line = () => <hr />;
    const rows = [${'Line, '.repeat(70)}CostChart];
    const App = () => <main><nav>Menu</nav>{rows.map((Row, index) => ${jsx})}</main>;`;
  testCrashes({ stack: 'react19', target: 'CostChart', source }, [
    ['handed to state, bare', handedOver('<CostChart />'), 'uncovered unknown'],
    ['handed to state, in a boundary', handedOver('<Boundary><CostChart /></Boundary>'), 'covered self'],
  ]);
  testCrashes({ stack: 'react19', target: 'Row', source }, [
    ['late in a long table, bare', lateInTable('<Row key={index} />'), 'uncovered app'],
    [
      'late in a long table, in a boundary',
      lateInTable('<Boundary key={index}><Row /></Boundary>'),
      'covered self',
    ],
  ]);
});

test("react-admin's resources are counted beside its custom routes", () => {
  const app = createApp(
    routedApp(
      `<Admin>
        <Resource name="books" list={About} />
        <CustomRoutes><Route path="/home" element={<Boundary><Home /></Boundary>} /></CustomRoutes>
      </Admin>`,
      "import { Admin, CustomRoutes, Resource } from 'react-admin';",
    ),
    { dependencies: { 'react-admin': '^5.0.0', 'react-router-dom': '^7.0.0' } },
  );
  expect(verdictsOf(app.audit(), 'route')).toEqual(['/books covered page', '/home covered page']);
});
