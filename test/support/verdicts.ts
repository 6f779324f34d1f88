/** Tables of small apps, each with the verdict that audit must give. */
import { expect, test } from 'vitest';
import { createApp } from './app.ts';
import { bundle, open } from './render.ts';
import { BOUNDARY_CLASS } from './snippets.ts';

/**
 * Each target as `path-or-name covered-or-not loses`, with `root` for a root.
 * It also checks that every unknown says why it is one and how to settle it.
 */
export function verdictsOf({ targets }, only = undefined) {
  for (const target of targets.filter(({ loses }) => loses === 'unknown'))
    expect(target).toMatchObject({ reason: expect.any(String), settle: expect.any(String) });
  return targets
    .filter(({ kind }) => !only || kind === only)
    .map(({ kind, path, name, covered, loses }) =>
      [kind === 'root' ? kind : (path ?? name), covered ? 'covered' : 'uncovered', loses].join(' '),
    );
}

export const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);

/** `Ledger` is a page and `CostChart` a widget. Both always throw when they are rendered for real. */
export const CRASHING = {
  'src/Boundary.tsx': BOUNDARY_CLASS,
  'src/crashing.tsx': `
    export function Ledger() { window.crash(); return <h1>Ledger</h1>; }
    export function CostChart({ rows }) { window.crash(); return <figure>{rows}</figure>; }`,
};

export const CRASHING_IMPORTS = `
  import { Boundary } from './Boundary';
  import { CostChart, Ledger } from './crashing';`;

/**
 * Takes the entry files of several apps and bundles them together, on first use.
 * The result opens one of them as a production build, and checks that something crashed.
 */
export function crashable(sources, options) {
  let code;
  return async (source) => {
    code ??= bundle(
      createApp(
        {
          ...CRASHING,
          ...Object.fromEntries(sources.map((text, index) => [`src/app${index}.tsx`, text])),
          'src/main.tsx': `
            window.crash = () => { window.crashed = true; throw new Error('Crashed'); };
            [${sources.map((_, index) => `() => require('./app${index}')`)}][window.chosen]();`,
        },
        options,
      ),
      { mode: 'production' },
    );
    const screen = await open(undefined, { code: await code, globals: { chosen: sources.indexOf(source) } });
    expect(screen.window.crashed, String(screen.logged)).toBe(true);
    return screen;
  };
}

/**
 * Tests rows of `[name, code, verdict]`, where `source` makes an entry file of the code. Audit must give the verdict for
 * `target`, and the text `survivor` must be on screen after a real crash just where that verdict is `covered`.
 */
export function testCrashes({ source, target, survivor = 'Menu', ...options }, rows) {
  const crash = crashable(
    rows.map(([, code]) => source(code)),
    options,
  );
  test.each(rows)('%s', async (_, code, verdict) => {
    const report = createApp({ ...CRASHING, 'src/main.tsx': source(code) }, options).audit();
    const survived = (await crash(source(code))).text().includes(survivor);
    expect({
      survived,
      verdicts: verdictsOf(report).filter((line) => line.startsWith(`${target} `)),
    }).toEqual({
      survived: verdict.startsWith('covered'),
      verdicts: [`${target} ${verdict}`],
    });
  });
}
