import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';

const route = (path, name) => `import { createFileRoute } from '@tanstack/react-router';
export const Route = createFileRoute('${path}')({ component: ${name} });
function ${name}() { return <h1>${name}</h1>; }
`;

const start = (options, more = '') =>
  createApp(
    {
      'src/router.jsx': `import { createRouter } from '@tanstack/react-router';
import { routeTree } from './routeTree.gen';
export const getRouter = () => createRouter({ routeTree });`,
      'src/routes/__root.jsx': `import { createRootRoute, Outlet, Scripts } from '@tanstack/react-router';
import { FormattedMessage, IntlProvider } from 'react-intl';
import { Line } from 'react-chartjs-2';
export const Route = createRootRoute({ ${options} });
function Root() { return <><nav /><Outlet /></>; }
function Shell({ children }) {
  return <html><body><IntlProvider locale="en">{children}</IntlProvider>${more}<Scripts /></body></html>;
}
function Oops() { return <FormattedMessage id="oops" />; }`,
      'src/routes/index.jsx': route('/', 'Home'),
      'src/routes/about.jsx': route('/about', 'About'),
    },
    {
      dependencies: {
        '@tanstack/react-start': '1.170.1',
        '@tanstack/react-router': '1.171.0',
        'react-intl': '7',
        'react-chartjs-2': '5',
      },
    },
  );
const targetsOf = (app, kind) => app.audit().targets.filter((target) => target.kind === kind);

test('one run covers the root and the pages', async () => {
  const app = start('component: Root, shellComponent: Shell');
  expect((await app.wrap()).skips).toEqual([]);
  expect(app.audit().coverage).toMatchObject({ covered: 3, total: 3 });
});

test("the root's error screen can use a provider in the shell", () => {
  const app = start('component: Root, shellComponent: Shell, errorComponent: Oops');
  expect(targetsOf(app, 'root')).toMatchObject([{ covered: true }]);
});

test("the root's error screen does not catch what the shell renders", () => {
  const app = start('component: Root, shellComponent: Shell, errorComponent: Oops', '<Line />');
  expect(targetsOf(app, 'third-party')).toMatchObject([
    { covered: false, loses: 'app', caughtBy: { kind: 'router-default' } },
  ]);
});
