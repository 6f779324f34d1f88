// Mounts generated classes and their conversions in the real React, and compares what shows and what is called.
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { planMigrate, writePlan } from '../../../src/index.ts';
import { createApp } from '../../support/app.ts';
import { comparable, createHarness, THROWN } from '../../support/class-harness.js';
import { classShape, sourceOf, SUPPORT } from '../../support/generated-classes.ts';
import { typeErrors } from '../../support/typecheck.ts';

const SEED = Number(process.env.SEED ?? 16);
const COUNT = Number(process.env.CLASSES ?? 100);
const SCENARIOS = Object.keys(THROWN)
  .map((thrown) => ({ thrown }))
  .concat({ thrown: 'error', atMount: true });

describe.each([
  ['react18', SEED],
  ['react19', SEED + 1],
])('generated classes on %s, seed %i', (stack, seed) => {
  const files = Object.fromEntries(
    fc
      .sample(classShape, { seed, numRuns: COUNT })
      .map((shape, index) => [`src/Shield${index}.${shape.typescript ? 'tsx' : 'jsx'}`, sourceOf(shape)]),
  );
  const LOOSE = { noUnusedLocals: false, noUnusedParameters: false, noImplicitOverride: false };
  let app, plan, harness, errorsBefore;
  beforeAll(async () => {
    const uses = ['react-error-boundary', '@types/react'];
    app = createApp({ ...files, 'src/support.d.ts': SUPPORT.types }, { stack, uses, keep: true });
    errorsBefore = typeErrors(app, LOOSE);
    writePlan((plan = await planMigrate({ cwd: app.root })));
    harness = createHarness(stack, (_, record) => SUPPORT.create(harness.React, record));
  }, 300_000);
  afterAll(() => {
    harness.close();
    app.remove();
  });

  test('most convert, and none gains a type error', () => {
    expect(errorsBefore).toEqual([]);
    expect(typeErrors(app, LOOSE)).toEqual([]);
    expect(plan.converts.length).toBeGreaterThan(COUNT * 0.75);
  });

  test('each behaves as its class did, apart from the differences that were printed', async () => {
    let compared = 0;
    for (const { file, differences: own } of plan.converts)
      for (const scenario of SCENARIOS) {
        const differences = [...own, ...plan.notes];
        const seen = async (source) => comparable(await harness.run(source, scenario), scenario, differences);
        if (!comparable([], scenario, differences)) continue;
        const about = `${JSON.stringify(scenario)}\n${files[file]}\n${app.read(file)}`;
        expect.soft(await seen(app.read(file)), about).toEqual(await seen(files[file]));
        compared++;
      }
    expect(compared).toBeGreaterThan(plan.converts.length * 2);
  });

  test('the harness tells a conversion that is wrong', async () => {
    const { file } = plan.converts.find((one) => app.read(one.file).includes('resetErrorBoundary();'));
    const wrong = app.read(file).replace('resetErrorBoundary();', '');
    expect(await harness.run(wrong, SCENARIOS[0])).not.toEqual(
      await harness.run(app.read(file), SCENARIOS[0]),
    );
  });
});
