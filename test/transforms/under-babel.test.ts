// By default the stock runner compiles a transform with Babel, which takes seconds for each run.
import { describe, expect, test } from 'vitest';
import { pairsOf, stockJscodeshift, TRANSFORMS_WITH_PAIRS } from '../support/stock-runner.ts';

describe.each(TRANSFORMS_WITH_PAIRS)('the pairs of %s', (name) => {
  const { inputs, outputOf, appOf } = pairsOf(name);

  test.each([`transforms/${name}.ts`, `dist/transforms/${name}.js`])(
    'the stock runner compiles %s, and turns each input into its output, once',
    (transform) => {
      const app = appOf(inputs);
      for (let run = 0; run < 2; run++) {
        stockJscodeshift(transform, app, '--from=@/kit');
        for (const file of inputs) expect(app.read(file), file).toBe(outputOf(file));
      }
    },
  );
});
