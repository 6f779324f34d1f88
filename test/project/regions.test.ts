import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { regionFinder } from '../../src/project/regions.ts';
import { TsConfigs } from '../../src/project/tsconfigs.ts';
import { createApp } from '../support/app.ts';

test.each([
  [{ include: ['src'] }, 'src'],
  [{ include: ['./src/**/*', '*.config.ts'] }, 'src'],
  [{ include: ['src/admin'] }, 'src/admin'],
  [{ include: ['src'], exclude: ['src/admin/users/old'] }, 'src/admin/users'],
  [{ include: ['src/**/users/*.ts'] }, 'src/admin/users'],
  [{ include: ['${configDir}/src'] }, 'src/admin/users'],
  [{ extends: './missing.json', include: ['src'] }, 'src/admin/users'],
])('under a reference to %j, src/admin/users resolves its aliases with %s', (referenced, top) => {
  const { root } = createApp({
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': referenced,
  });
  const region = regionFinder(new TsConfigs())(join(root, 'src/admin/users'));
  expect(relative(root, region)).toBe(join(top));
});
