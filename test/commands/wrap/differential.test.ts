/**
 * An app before `wrap` is the oracle for the same app after it: both run in real React, healthy and crashing.
 *
 * BOUNDARY_SEEDS=10 runs that many seeds, and BOUNDARY_SEED=3 starts at that one. BOUNDARY_UNDER_TEST names another
 * built checkout to judge in place of this one.
 */
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { appsToWrap } from '../../support/apps-to-wrap.ts';
import { openObserver } from '../../support/behaviour.ts';
import { installed } from '../../support/generated-apps.ts';

const { BOUNDARY_SEED = 1, BOUNDARY_SEEDS = 1, BOUNDARY_UNDER_TEST: checkout } = process.env;
const SEEDS = Array.from({ length: Number(BOUNDARY_SEEDS) }, (_, index) => Number(BOUNDARY_SEED) + index);
const APPS = 16;
/** Of the pages, and of the widgets, whose crash was not contained: the least share that `wrap` must contain. */
const FAIR_SHARE = 0.4;

const { planWrap, writePlan } = await (checkout
  ? import(pathToFileURL(resolve(checkout, 'dist/src/index.js')).href)
  : import('../../../src/index.ts'));

async function wrap(app) {
  writePlan(await planWrap({ cwd: app.root }));
  return app.snapshot();
}

const timesHeard = ({ heard }, who) => heard.filter((one) => one === who).length;
const isContained = ({ parts, holder }) => parts.includes(holder);
/** What all counters add up to over a tour. A component that is mounted anew forgets its presses. */
const presses = ({ tour }) => tour.flatMap(({ counts }) => counts).reduce((sum, count) => sum + count);

function* crashFaults(before, after) {
  const subject = `${before.name} throws a ${before.error} error`;
  for (const who of new Set([...before.heard, ...after.heard])) {
    const times = timesHeard(after, who);
    const detail = `${subject}: ${who} heard ${timesHeard(before, who)} times, and now ${times}`;
    if (times !== 1) yield [times === 0 ? 'no longer heard' : 'heard twice', detail];
  }
  if (before.cases.length > 0 && !isDeepStrictEqual(before.cases, after.cases))
    yield [
      'special screen lost',
      `${subject}: ${before.cases} became ${after.cases.join() || 'another screen'}`,
    ];
  if (before.hasScreen && !after.hasScreen) yield ['no screen', subject];
  const lost = before.parts.filter((part) => !after.parts.includes(part));
  if (lost.length > 0) yield ['crash takes more', `${subject}: ${lost.join(', ')} used to stay`];
  if (before.canLeave && !after.canLeave) yield ['stuck after a crash', subject];
}

/** Each way in which the wrapped app is worse, as `[kind, detail]`. */
function* faultsOf(before, after) {
  const firstChange = (field) => {
    const index = before[field].findIndex((step, at) => !isDeepStrictEqual(step, after[field][at]));
    const [was, is] = [before[field][index], after[field][index]];
    return was && `at ${was.url} (step ${index})\n  before: ${was.html}\n  after:  ${is.html}`;
  };
  const [healthy, tour] = [firstChange('healthy'), firstChange('tour')];
  // An app that renders something else differs in all that follows, too.
  if (healthy) return yield ['healthy page changed', healthy];
  // A layout that remounted only because one of two routes had an errorElement now stays mounted, which loses nothing.
  if (tour && presses(after) <= presses(before)) yield ['state lost', tour];
  for (const [index, crash] of before.crashed.entries()) yield* crashFaults(crash, after.crashed[index]);
}

/** The comparison proves nothing unless the app works to begin with, and each crash happens. */
function expectSound({ healthy, crashed }, { files }) {
  const sources = listed(files);
  for (const { parts, heard } of healthy) {
    expect(parts.length, sources).toBeGreaterThan(1);
    expect(heard, sources).toEqual([]);
  }
  for (const { url, parts, heard } of crashed) {
    expect(parts.length, sources).toBeLessThan(healthy.find((page) => page.url === url).parts.length);
    expect(heard, sources).toEqual([...new Set(heard)]);
  }
}

function listed(files) {
  return Object.entries(files)
    .map(([file, source]) => `-- ${file} --\n${source}`)
    .join('');
}

async function compare(generated, observe) {
  const app = installed(generated.files);
  const before = await observe(app, generated);
  expectSound(before, generated);
  const wrapped = await wrap(app);
  const after = await observe(app, generated);
  const faults = [...faultsOf(before, after)];

  const again = Object.entries(await wrap(app)).filter(([file, source]) => source !== wrapped[file]);
  if (again.length > 0) faults.push(['second wrap edits', listed(Object.fromEntries(again))]);

  const exposed = after.crashed.filter(
    ({ error }, index) => error === 'plain' && !isContained(before.crashed[index]),
  );
  const edited = Object.keys(generated.files).filter((file) => wrapped[file] !== generated.files[file]);
  const edits = listed(Object.fromEntries(edited.map((file) => [file, wrapped[file]])));
  return { faults, exposed, before, sources: `${listed(generated.files)}\nAfter wrap:\n${edits}` };
}

test.each(SEEDS)('generated apps, seed %i: wrap contains crashes, and takes nothing away', async (seed) => {
  const observe = await openObserver();
  const results = [];
  for (const [index, generated] of appsToWrap({ seed, count: APPS }).entries())
    results.push({ index, ...(await compare(generated, observe)) });

  const faulty = results.filter(({ faults }) => faults.length > 0);
  const coverage = ['page', 'widget'].map((kind) => {
    const exposed = results.flatMap((result) => result.exposed).filter((crash) => crash.kind === kind);
    return { kind, contained: exposed.filter(isContained).length, of: exposed.length };
  });
  console.info(
    `Wrap differential, seed ${seed}: faults in ${faulty.length} of ${APPS} apps; newly contained:`,
    coverage.map(({ kind, contained, of }) => `${contained} of ${of} ${kind}s`).join(', '),
  );

  // The apps must go on showing special screens and having listeners, or the comparison proves little.
  const crashed = results.flatMap(({ before }) => before.crashed);
  expect(crashed.some(({ cases }) => cases.length > 0)).toBe(true);
  expect(crashed.flatMap(({ heard }) => heard)).toEqual(
    expect.arrayContaining(['onCaughtError', expect.stringMatching(/^Guard/)]),
  );

  // One example of each kind of fault in each app.
  const described = faulty.flatMap(({ index, faults }) =>
    [...new Map(faults.toReversed())].map(([kind, detail]) => `app ${index}, ${kind}: ${detail}`),
  );
  const [smallest] = faulty.toSorted((one, other) => one.sources.length - other.sources.length);
  expect(described, `The smallest of these, app ${smallest?.index}:\n${smallest?.sources}`).toEqual([]);
  for (const { kind, contained, of } of coverage)
    expect(contained / of, `The share of ${kind}s contained`).toBeGreaterThanOrEqual(FAIR_SHARE);
});
