import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { formatReport } from '../../src/index.ts';
import { createApp } from '../support/app.ts';
import { routedApp } from '../support/snippets.ts';

const ROUTES = `<Routes>
  <Route path="account" element={<Account />}>
    <Route index element={<Boundary key="orders"><Orders /></Boundary>} />
  </Route>
  <Route element={<Shell />}>
    <Route path="help" element={<Boundary key="help"><Help /></Boundary>} />
    <Route path="cart" element={<Cart />} />
  </Route>
  <Route path="login" element={<Login />} />
</Routes>`;
const COMPONENTS = `import { lazy } from 'react';
const Offers = lazy(() => import('./Offers'));
const Shell = () => <div><nav /><Outlet /></div>;
const Account = () => <div><aside /><Outlet /></div>;
const Orders = () => <p />;
const Help = () => <p />;
const Login = () => <p />;
const Cart = () => <div><h1 /><Offers /></div>;`;

const shop = () =>
  createApp(routedApp(ROUTES, COMPONENTS, { 'src/Offers.tsx': 'export default () => <p />;' }), {
    dependencies: { 'react-router-dom': '^6.30.0' },
  });
let audited;
const shopReport = () => (audited ??= shop().audit({ map: true }));

function pageOf(report) {
  const fragment = JSDOM.fragment(formatReport(report, 'html'));
  return (selector) => [...fragment.querySelectorAll(selector)].map(({ textContent }) => textContent.trim());
}

test("the first screen names the worst outcome, the next commands and each rule's own fix", () => {
  const report = shopReport();
  const findings = report.findings.map((finding) => ({ ...finding, fix: `Run "mend ${finding.rule}".` }));
  const texts = pageOf({ ...report, findings, nextSteps: ['pnpm exec boundary wrap'], acceptStep: 'accept' });
  expect(texts('#worst .headline')).toEqual([
    'A crash in the root, any of 2 pages or 1 part blanks the whole app.',
  ]);
  expect(texts('#to-do code').slice(0, 3)).toEqual([
    'pnpm exec boundary wrap',
    'mend no-last-resort',
    'mend uncovered-route',
  ]);
  expect(texts('.command code')).toEqual(['pnpm exec boundary wrap', 'accept']);
  expect(texts('.answer code')).toContain('mend uncovered-lazy');
});

test('the map has the root, then the layouts with the worst first, and folds what is covered', () => {
  const texts = pageOf(shopReport());
  expect(texts('.map > div.group summary b:not(.mark)')).toEqual(['App root']);
  expect(texts('.map details.group[open] > summary > b')).toEqual(['Shell', 'Other pages']);
  expect(texts('.map details.group:not([open]) > summary > b')).toEqual(['Account']);
  expect(texts('.fold:not([open]) .row summary b:not(.mark)')).toEqual(['/help']);
  expect(texts('[data-search*=Cart] .item summary b:not(.mark)')).toEqual(['Offers']);
});

test('each target has one row, with or without a map', () => {
  const report = shopReport();
  for (const apps of [report.apps, [{ ...report.apps[0], map: undefined }]])
    expect(pageOf({ ...report, apps })('b.mark')).toHaveLength(report.targets.length);
});

test('a baseline excuses the findings, and the worst outcome stays in sight', () => {
  const texts = pageOf(shop().audit({ map: true, baseline: 'b.json', updateBaseline: true }));
  expect(texts('#worst .headline')[0]).toContain('blanks the whole app');
  expect(texts('#to-do .headline')[0]).toMatch(/^Nothing new\. The baseline accepts \d+ findings/);
  expect(texts('#findings')).toEqual([]);
});

test('the first screen does not flatter', () => {
  const report = shopReport();
  const covered = report.targets.filter((target) => target.covered);
  const part = report.targets.find(({ kind }) => kind === 'lazy');
  const worstOf = (changes) => pageOf({ ...report, apps: [], ...changes })('#worst')[0];
  expect(worstOf({ targets: covered })).toContain('Every target is covered.');
  expect(worstOf({ targets: [] })).toContain('nothing is known to be covered');
  expect(worstOf({ targets: [...covered, { ...part, loses: 'unknown' }] })).toContain(
    'A crash in Offers is not known to be contained.',
  );
  expect(worstOf({ targets: covered, skipped: [{ file: 'a.tsx', reason: 'it does not parse' }] })).toContain(
    'It may be worse',
  );
  expect(
    worstOf({
      targets: [
        { ...covered[0], loses: 'layout' },
        { ...part, loses: 'page' },
      ],
    }),
  ).toContain('loses the page and its layout. That counts as covered.');
});
