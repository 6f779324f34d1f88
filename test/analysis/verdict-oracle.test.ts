/**
 * React is the oracle for `covered` and `loses`: each page and widget throws in turn, and what left the screen is
 * compared with the audit. BOUNDARY_UNDER_TEST names another built checkout to judge in place of this one.
 */
import { expect, test } from 'vitest';
import { crashesOf, openHost, PRODUCTION, screenOf } from '../support/crashes.ts';
import { generatedApps, installed } from '../support/generated-apps.ts';
import { bundle, open } from '../support/render.ts';
import { auditOf } from '../support/under-test.ts';

const SEED = 7;
const APPS = 80;
const LOSSES = ['self', 'section', 'page', 'layout', 'app', 'unknown'];
/** The losses that leave a route's frame, or the rest of a widget's page, standing. */
const CONTAINED = { route: ['page', 'layout'], widget: ['self', 'section'] };
const OUTCOMES = [
  'root false app',
  'root true app',
  'route false app',
  'route true layout',
  'route true page',
  'widget false app',
  'widget false layout',
  'widget false page',
  'widget true section',
  'widget true self',
];

/** What really holds for the root, each page and each widget. */
function truthsOf(crashes) {
  const bare = crashes.find(({ isBare }) => isBare);
  return [
    { kind: 'root', name: bare?.name, url: bare?.url, covered: !bare, loses: 'app' },
    ...crashes
      .filter(({ kind }) => kind in CONTAINED)
      .map(({ kind, name, url, loses }) => ({
        kind,
        name,
        url,
        covered: CONTAINED[kind].includes(loses),
        loses,
      })),
  ];
}

function flatteryOf(target, truth) {
  if (target.covered && (!truth.covered || target.loses === 'unknown')) return 'called covered';
  return LOSSES.indexOf(target.loses) < LOSSES.indexOf(truth.loses) ? 'loss too mild' : undefined;
}

/** `cautious` is any answer short of exact that does not flatter. */
function judge(truth, targets) {
  const ofKind = targets.filter(({ kind }) => kind === truth.kind);
  const named = ofKind.filter(({ name }) => truth.kind === 'root' || name === truth.name);
  // A widget is also accounted for where its page could not be listed.
  const said =
    named.length > 0
      ? named
      : (truth.kind === 'widget' ? targets : ofKind).filter(({ unlisted }) => unlisted);
  if (said.length === 0) return { verdict: 'wrong', fault: 'left out', said };
  // The worst of several targets counts, and a route's verdict says nothing about a widget in it.
  const faults = said.map((target) => (target.kind === truth.kind ? flatteryOf(target, truth) : undefined));
  if (faults.every(Boolean)) return { verdict: 'wrong', fault: faults[0], said };
  const isExact = ({ covered, loses }) => covered === truth.covered && loses === truth.loses;
  return { verdict: named.length > 0 && named.every(isExact) ? 'agree' : 'cautious', said };
}

function countsOf(results, keyOf) {
  const counts = {};
  for (const key of results.map(keyOf)) counts[key] = (counts[key] ?? 0) + 1;
  return counts;
}

function described({ index, truth, fault, said }) {
  const verdictOf = ({ covered, loses }) => `${covered ? 'covered' : 'uncovered'}/${loses}`;
  const subject = truth.kind === 'root' ? `root, when ${truth.name} throws` : truth.name;
  return `app ${index}, ${subject} at ${truth.url}: ${fault}. React: ${verdictOf(truth)}; audit: ${said.map(verdictOf).join(', ') || 'nothing'}`;
}

test('the shared window shows what a fresh one does', async () => {
  const load = await openHost();
  for (const { files, pages } of generatedApps({ seed: SEED, count: 4 })) {
    const app = installed(files);
    const [visit, code] = [await load(app), await bundle(app, PRODUCTION)];
    const { url, name, widget } = pages.at(-1);
    for (const crashing of [[name], [widget ?? 'Frame']]) {
      const fresh = screenOf((await open(app, { code, url, crashing })).document);
      // The router's default screen prints a stack, which differs with the bundle.
      const comparable = ({ parts, text }) => ({ parts, text: text.split('Error!')[0] });
      expect(comparable(visit(url, crashing))).toEqual(comparable(fresh));
    }
  }
});

test('generated apps: the audit counts every page, and never says better than React shows', async () => {
  const load = await openHost();
  const apps = generatedApps({ seed: SEED, count: APPS });
  const results = [];
  for (const [index, { files, pages }] of apps.entries()) {
    const app = installed(files);
    const truths = truthsOf(crashesOf(pages, await load(app)));
    const { targets } = auditOf(app);
    results.push(...truths.map((truth) => ({ index, truth, ...judge(truth, targets) })));
  }

  const tally = { agree: 0, cautious: 0, wrong: 0, ...countsOf(results, ({ verdict }) => verdict) };
  const wrong = results.filter(({ verdict }) => verdict === 'wrong');
  console.info(
    `Verdict oracle, ${APPS} apps, seed ${SEED}:`,
    tally,
    countsOf(wrong, ({ truth, fault }) => `${truth.kind} ${fault}`),
  );

  // The apps must go on showing every outcome, or the comparison proves little.
  const outcomes = countsOf(results, ({ truth: { kind, covered, loses } }) => `${kind} ${covered} ${loses}`);
  expect(Object.keys(outcomes).sort()).toEqual(OUTCOMES);

  const first = wrong[0] && Object.entries(apps[wrong[0].index].files);
  const sources = first?.map(([file, source]) => `-- ${file} --\n${source}`).join('');
  expect(wrong.map(described), `The first of these apps:\n${sources}`).toEqual([]);
  expect(tally.agree).toBeGreaterThan(tally.cautious * 2);
});
