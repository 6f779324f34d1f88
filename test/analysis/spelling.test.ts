/** Evidence is values and bindings: the names of locals, comments and layout change no target and no finding. */
import { describe, expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { crashesOf, openHost } from '../support/crashes.ts';
import { generatedApps, installed } from '../support/generated-apps.ts';
import { commented, reformatted, renamed } from '../support/respell.ts';
import { RULE_APPS } from '../support/rule-apps.ts';
import { auditOf } from '../support/under-test.ts';

const SEED = 11;
const GENERATED = generatedApps({ seed: SEED, count: 8 });
const SEEDS_PER_RULE_APP = 2;
const ROUTED = { 'react-router': '^7.18.0', 'react-error-boundary': '^6.1.7' };

const RESPELLINGS = {
  'renaming locals': renamed,
  'adding comments': commented,
  reformatting: reformatted,
  'all three': async (files, seed) => reformatted(await commented(await renamed(files, seed), seed), seed),
};

function answersOf(files, dependencies) {
  const { targets, findings } = auditOf(createApp(files, { dependencies }));
  return [
    ...targets.map(
      ({ kind, path = '', file, covered, loses }) =>
        `${kind} ${path} in ${file}: ${covered ? 'covered' : 'uncovered'}, loses ${loses}`,
    ),
    ...findings.map(({ rule, file }) => `${rule} in ${file}`),
  ].sort();
}

/** The answers that a respelling takes away or adds, one for each time that it does. */
async function changesFrom(respell, files, dependencies, seed) {
  const gone = answersOf(files, dependencies);
  const added = answersOf(await respell(files, seed), dependencies).filter((answer) => {
    const index = gone.indexOf(answer);
    if (index >= 0) gone.splice(index, 1);
    return index < 0;
  });
  return [
    ...gone.map((answer) => `seed ${seed}, gone: ${answer}`),
    ...added.map((answer) => `seed ${seed}, new: ${answer}`),
  ];
}

describe.each(Object.entries(RESPELLINGS))('%s changes no answer', (_, respell) => {
  test('in generated apps', async () => {
    const changes = [];
    for (const [index, { files }] of GENERATED.entries())
      changes.push(...(await changesFrom(respell, files, ROUTED, SEED + index)));
    expect(changes).toEqual([]);
  });

  test.each(Object.entries(RULE_APPS))('in %s', async (_, { files, dependencies }) => {
    const changes = [];
    for (let seed = SEED; seed < SEED + SEEDS_PER_RULE_APP; seed++)
      changes.push(...(await changesFrom(respell, files, dependencies, seed)));
    expect(changes).toEqual([]);
  });
});

test.each(Object.entries(RULE_APPS))('the intended rules fire on %s', (_, { files, dependencies, rules }) => {
  const { findings } = auditOf(createApp(files, { dependencies }));
  expect(findings.map(({ rule }) => rule)).toEqual(expect.arrayContaining(rules));
});

test('a respelled app crashes just as the original does', async () => {
  const load = await openHost();
  for (const [index, { files, pages }] of GENERATED.slice(0, 3).entries()) {
    const respelled = await RESPELLINGS['all three'](files, SEED + index);
    const crashesIn = async (written) => crashesOf(pages, await load(installed(written)));
    expect(await crashesIn(respelled)).toEqual(await crashesIn(files));
  }
});
