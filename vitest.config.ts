import { defineConfig } from 'vitest/config';

const exclude = ['**/node_modules/**', 'test/fixtures/**', 'test/stacks/**'];

/** These need large installs of their own, or start a slow tool for each test. */
const libraries = [
  'test/analysis/render/safe-containers.test.ts',
  'test/kit/lint.test.ts',
  'test/kit/refetch.test.ts',
  'test/plan/project-tools.test.ts',
  'test/routers/react-admin.test.ts',
  'test/transforms/under-babel.test.ts',
];

/** These render hundreds of generated apps with the real React. */
const oracles = ['test/**/*oracle.test.ts', 'test/**/differential.test.ts'];

export default defineConfig({
  test: {
    // By default one core is left idle, which on a machine with two doubles the time.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: [...exclude, 'test/browser/**', ...libraries, ...oracles],
          testTimeout: 120_000,
          hookTimeout: 120_000,
          isolate: false,
        },
      },
      { test: { name: 'oracles', include: oracles, exclude, testTimeout: 300_000, isolate: false } },
      { test: { name: 'libraries', include: libraries, testTimeout: 120_000, hookTimeout: 120_000 } },
      {
        test: {
          name: 'browser',
          include: ['test/browser/*.test.ts'],
          testTimeout: 120_000,
          hookTimeout: 400_000,
        },
      },
    ],
  },
});
