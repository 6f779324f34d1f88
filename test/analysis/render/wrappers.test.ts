// A component that holds a boundary is judged anew by the props of each use.
import { expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { open } from '../../support/render.ts';
import { page, routedApp } from '../../support/snippets.ts';
import { PRODUCTION, weatherApp } from '../../support/weather.ts';

const IMPORT = "import { ErrorBoundary } from 'react-error-boundary';";

async function judgedAndSeen(setUp, content) {
  const root = `<main><h1>Menu</h1>${content}</main>`;
  const app = weatherApp({ setUp: IMPORT + setUp, root, uses: ['react-error-boundary'] });
  const { covered } = app.audit().targets.find(({ kind }) => kind === 'widget');
  const shown = await open(app, { ...PRODUCTION, crashing: ['RainChart plain'] });
  return { covered, survives: shown.text().startsWith('Menu') };
}

test.for([
  ['fallbackRender={({ error }) => <p>{tell(error)}</p>}'],
  ['fallback={<p />} onError={(error) => { hear(error); tell(error); }}'],
])('a wrapper with %s holds only where it is given that function', async ([props]) => {
  const guard = `const Guard = ({ tell, children }) => <ErrorBoundary ${props}>{children}</ErrorBoundary>;`;
  const using = (given) => judgedAndSeen(guard, `<Guard ${given}><RainChart /></Guard>`);
  expect(await using('tell={({ message }) => message}')).toEqual({ covered: true, survives: true });
  expect(await using('')).toEqual({ covered: false, survives: false });
});

test.for([0, 20, 69, undefined])('a boundary that throws on in row %s of a long table', async (failing) => {
  const rows = Array.from(
    { length: 70 },
    (_, id) => `{ id: ${id}, rethrows: ${id === failing}, Chart: RainChart }`,
  );
  const setUp = `const rows = [${rows}];
    const Guard = ({ rethrows, children }) => (
      <ErrorBoundary fallbackRender={({ error }) => { if (rethrows) throw error; return <p />; }}>{children}</ErrorBoundary>
    );`;
  const table =
    '{rows.map(({ id, rethrows, Chart }) => <Guard key={id} rethrows={rethrows}><Chart /></Guard>)}';
  const holds = failing === undefined;
  expect(await judgedAndSeen(setUp, table)).toEqual({ covered: holds, survives: holds });
});

test('a wrapper that hands resetKeys on is stuck where it is given none', () => {
  const rulesWith = (given) => {
    const shell = `${IMPORT} import { useLocation } from 'react-router-dom';
      const Guard = ({ keys, children }) => <ErrorBoundary fallback={<p />} resetKeys={keys}>{children}</ErrorBoundary>;
      const Shell = () => <div><nav /><Guard ${given}><Outlet /></Guard></div>;`;
    const routes =
      '<Routes><Route element={<Shell />}><Route index element={<Home />} /><Route path="a" element={<About />} /></Route></Routes>';
    const dependencies = { 'react-router-dom': '^6.30.0', 'react-error-boundary': '^6.0.0' };
    return createApp(routedApp(routes, shell), { dependencies })
      .audit()
      .findings.map(({ rule }) => rule);
  };
  expect(rulesWith('')).toContain('stuck-after-navigation');
  expect(rulesWith('keys={[useLocation().key]}')).not.toContain('stuck-after-navigation');
});

test('a use of a boundary does not get the resetKeys that another use spreads into it', () => {
  const losesWith = (keys) =>
    createApp(
      {
        'pages/index.tsx': page('Home'),
        'pages/_app.tsx': `import { ErrorBoundary } from 'react-error-boundary';
          const Guard = (props) => <ErrorBoundary fallback={<p>Sorry</p>} {...props} />;
          export default function App({ Component, router }) {
            if (window.isClosed) return <Guard resetKeys={[router.asPath]}><p>Closed</p></Guard>;
            return <Guard ${keys}><Component /></Guard>;
          }`,
      },
      { dependencies: { next: '^15.0.0', 'react-error-boundary': '^6.0.0' } },
    ).routes();
  expect(losesWith('resetKeys={[router.asPath]}')).toEqual(['/ Home covered page']);
  expect(losesWith('')).toEqual(['/ Home uncovered app']);
});
