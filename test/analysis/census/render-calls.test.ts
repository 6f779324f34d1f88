import { describe, expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { entry } from '../../support/snippets.ts';
import { CRASHING, CRASHING_IMPORTS, verdictsOf } from '../../support/verdicts.ts';

describe.each([
  ['<Ledger />', 'uncovered'],
  ['<Boundary><Ledger /></Boundary>', 'covered'],
])('the root of %s is %s', (jsx, verdict) => {
  const CREATE_ROOT = "import { createRoot } from 'react-dom/client';";
  const rootsOf = (files) => verdictsOf(createApp({ ...CRASHING, ...files }).audit(), 'root').sort();

  test('when it is handed to a helper that mounts it', () => {
    expect(
      rootsOf({
        'src/start.ts': `${CREATE_ROOT}
          export const start = (selector, tree) => { createRoot(document.querySelector(selector)).render(tree); };`,
        'src/main.tsx': `${CRASHING_IMPORTS}\nimport { start } from './start';\nstart('#root', ${jsx});`,
      }),
    ).toEqual([`root ${verdict} app`]);
  });

  test('when a function from another file mounts it beside the first', () => {
    expect(
      rootsOf({
        'src/banner.tsx': `${CREATE_ROOT}${CRASHING_IMPORTS}
          export function showBanner() { createRoot(document.getElementById('banner')).render(${jsx}); }`,
        'src/main.tsx': entry(
          `${CRASHING_IMPORTS}\nimport { showBanner } from './banner';\nshowBanner();`,
          '<Boundary><h1>Home</h1></Boundary>',
        ),
      }),
    ).toEqual(['root covered app', `root ${verdict} app`]);
  });
});
