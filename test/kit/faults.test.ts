/** A kit that the first release wrote: what audit says of it, what wrap avoids with it, and how init updates it. */
import { describe, expect, test } from 'vitest';
import { createApp, fixture } from '../support/app.ts';
import { typeErrors } from '../support/typecheck.ts';

const STACKS = JSON.parse(fixture('releases')['apps.json']);
const released = (name) => createApp(fixture(`releases/18aece3/${name}`), { stack: STACKS[name].stack });
const faultsIn = (app) => app.audit().findings.filter(({ rule }) => rule === 'outdated-kit');

describe.each(Object.keys(STACKS))('the released kit of the %s app', (name) => {
  test('is warned of until init has updated it, and then still type-checks', async () => {
    const app = released(name);
    const faults = faultsIn(app);
    expect(faults).not.toEqual([]);
    expect(new Set(faults.map(({ severity }) => severity))).toEqual(new Set(['warning']));
    expect((await app.init()).kept).toEqual([]);
    expect(faultsIn(app)).toEqual([]);
    await app.wrap();
    expect(app.audit().coverage.percent).toBe(100);
    expect(typeErrors(app, { types: name === 'next' ? ['node'] : [] })).toEqual([]);
  });
});

describe('with the released kit', () => {
  const KIT = 'src/errors';
  const withMain = (setUp, routes) => {
    const app = released('switch');
    app.write({
      'src/main.jsx': `import React from 'react';
        import { render } from 'react-dom';
        import { BrowserRouter, Route, Switch } from 'react-router-dom';
        const Payroll = () => <p>Payroll</p>;
        ${setUp}
        render(<BrowserRouter><nav /><Switch>${routes}</Switch></BrowserRouter>, document.getElementById('root'));`,
    });
    return app;
  };
  const reasonsOf = async (app) =>
    (await app.wrap({ only: ['routes'] })).skips
      .filter(({ name }) => name.includes('Payroll'))
      .map(({ reason }) => reason);

  test.each([
    [
      'whose statics are read',
      'const Staff = (props) => (props.component.role ? null : <Route {...props} />);',
      '<Staff path="/pay" component={Payroll} />',
      'reads its role',
    ],
    [
      'whose crash a listener reports',
      "window.addEventListener('error', ({ error }) => fetch('/crashes', { body: error.message }));",
      '<Route path="/pay" component={Payroll} />',
      'would no longer hear',
    ],
  ])('wrap leaves a page alone %s, until init has run', async (_, setUp, routes, reason) => {
    const app = withMain(setUp, routes);
    expect(await reasonsOf(app)).toEqual([expect.stringMatching(new RegExp(`${reason}.*boundary init`))]);
    await app.init();
    expect(await reasonsOf(app)).toEqual([]);
    expect(app.read('src/main.jsx')).toContain('withRouteBoundary(Payroll)');
  });

  test('init keeps a file that was edited, and audit goes on warning of it', async () => {
    const app = released('switch');
    const file = `${KIT}/with-route-boundary.jsx`;
    const edited = app.read(file).replace('GuardedPage(props)', 'GuardedPage(props /* ours */)');
    app.write({ [file]: edited });
    expect((await app.init()).kept).toContain(file);
    expect(app.read(file)).toBe(edited);
    expect(faultsIn(app)).toMatchObject([{ subject: 'withRouteBoundary', file }]);
  });
});
