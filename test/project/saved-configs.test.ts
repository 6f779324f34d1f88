import { describe, expect, test } from 'vitest';
import { loadProject } from '../../src/project/apps.ts';
import { installCommand } from '../../src/project/package-manager.ts';
import { createResolver } from '../../src/project/resolver.ts';
import { createApp } from '../support/app.ts';
import { page, routedApp } from '../support/snippets.ts';

const pretty = (value) => `${JSON.stringify(value, null, 2)}\n`;
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const SAVED_AS = Object.entries({
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16': utf16,
  'big-endian UTF-16': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text.replace('{', '{ "author": "Zo\u00eb",'), 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'comments and CR alone': (text) => `// ours\n${text}`.replaceAll('\n', '\r'),
  comments: (text) => `// ours\n${text.replace('{', '{ /* sorted */')}`,
  'trailing commas': (text) => text.replace(/(?<=[^{[])\n(?= *[}\]])/g, ',\n'),
});
const CONFLICT = '{\n<<<<<<< HEAD\n  "a": 1\n=======\n  "a": 2\n>>>>>>> main\n}\n';

const dependencies = { react: '^19.0.0', 'react-router-dom': '^6.30.0' };
const paths = { compilerOptions: { paths: { '@/*': ['./src/*'] } } };
const shop = (files) =>
  createApp(
    routedApp('<Routes><Route path="/" element={<Page />} /></Routes>', "import Page from '@/Orders';", {
      'src/Orders.tsx': page('Orders'),
      ...files,
    }),
    { dependencies },
  );
const FOUND = ['/ Orders uncovered app'];

function resolverOf(app, folder = '.') {
  const resolve = createResolver(loadProject([], app.path(folder)));
  return (specifier) => resolve(specifier, app.path(`${folder}/src/main.tsx`));
}

describe('the configs of a workspace', () => {
  const CONFIGS = {
    'package.json': { workspaces: ['web', 'packages/*'] },
    'web/package.json': {
      name: 'web',
      dependencies,
      imports: { '#parts/*': { import: './src/parts/*.tsx' } },
    },
    'web/tsconfig.json': {
      files: [],
      references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
    },
    'web/tsconfig.node.json': { include: ['*.ts'], compilerOptions: { paths: { '@/*': ['./wrong/*'] } } },
    'web/tsconfig.app.json': { extends: '../base', include: ['src'] },
    'base.json': {
      compilerOptions: { baseUrl: 'web', paths: { '@/*': ['none/*', 'src/*'], '@/ui/*': ['src/parts/*'] } },
    },
    'packages/ui/package.json': {
      name: '@shop/ui',
      exports: { '.': { types: './a.d.ts', default: './code/all.ts' }, './*': './code/*.tsx' },
    },
  };
  const IMPORTS = {
    './Orders': 'web/src/Orders.tsx',
    './Orders.js': 'web/src/Orders.tsx',
    './parts': 'web/src/parts/index.ts',
    '@/Orders': 'web/src/Orders.tsx',
    '@/ui/Chart': 'web/src/parts/Chart.tsx',
    'src/Orders': 'web/src/Orders.tsx',
    '#parts/Chart': 'web/src/parts/Chart.tsx',
    '@shop/ui': 'packages/ui/code/all.ts',
    '@shop/ui/Card': 'packages/ui/code/Card.tsx',
  };
  const SOURCES = Object.fromEntries(
    [...Object.values(IMPORTS), 'web/wrong/Orders.tsx'].map((file) => [file, '']),
  );

  test.each([['nothing odd', (text) => text], ...SAVED_AS])(
    'resolve alike when any one has %s',
    (_, save) => {
      const app = createApp(SOURCES);
      for (const [config, value] of Object.entries(CONFIGS)) {
        app.write({ ...CONFIGS, [config]: save(pretty(value)) });
        const resolve = resolverOf(app, 'web');
        for (const [specifier, file] of Object.entries(IMPORTS))
          expect(resolve(specifier), `${specifier} with ${config}`).toEqual({
            kind: 'source',
            file: app.path(file),
          });
        expect(resolve('react').kind).toBe('package');
        expect(resolve('./nowhere').kind).toBe('missing');
      }
    },
  );

  test('may extend a package of the workspace before it is installed', () => {
    const app = createApp({
      ...SOURCES,
      ...CONFIGS,
      'web/tsconfig.json': { extends: '@shop/ui/base.json' },
      'packages/ui/base.json': { compilerOptions: { paths: { '@/*': ['${configDir}/src/*'] } } },
    });
    expect(resolverOf(app, 'web')('@/Orders').file).toBe(app.path('web/src/Orders.tsx'));
  });
});

test.each([
  ['a trailing comma in package.json', { 'package.json': pretty({ dependencies }).replace(/\n}/, ',}') }],
  ['an empty package.json in a folder', { 'src/package.json': '' }],
  ['a key twice', { 'tsconfig.json': pretty(paths).replace('{', '{ "compilerOptions": {},') }],
  ['backslashes', { 'tsconfig.json': { compilerOptions: { paths: { '@/*': ['.\\src\\*'] } } } }],
  ['an empty jsconfig', { 'jsconfig.json': '' }],
  [
    'a base that is only a comment',
    { 'tsconfig.json': { extends: './base', ...paths }, 'base.json': '// none' },
  ],
  [
    'a cycle',
    {
      'tsconfig.json': utf16(pretty({ extends: './base' })),
      'base.json': { extends: './tsconfig', ...paths },
    },
  ],
])('the audit is the same with %s', (_, files) => {
  const app = shop({ 'tsconfig.json': paths, ...files });
  expect(app.routes()).toEqual(FOUND);
  expect(app.audit().skipped).toEqual([]);
});

test.each([
  [CONFLICT, 'package.json is not valid JSON: there is a merge conflict at line 2.'],
  [CONFLICT.replaceAll('\n', '\r\n'), 'a merge conflict at line 2.'],
  [' \n', 'package.json is empty.'],
  ['{\r"a": 1\r"b": 2 }', 'comma expected at line 3, column 1.'],
])('the package.json %j is named as the cause', (text, message) => {
  expect(() => shop({ 'package.json': text }).audit()).toThrow(message);
});

test.each([
  ['tsconfig.json', {}],
  ['base.json', { 'tsconfig.json': { extends: './base' } }],
  ['src/tsconfig.json', { 'tsconfig.json': { references: [{ path: 'src' }] } }],
])('a merge conflict in %s is named', (file, files) => {
  expect(shop({ ...files, [file]: CONFLICT }).audit().skipped).toEqual([
    { file, reason: expect.stringContaining('a merge conflict at line 2') },
  ]);
});

test.each([
  [
    { 'tsconfig.json': { extends: 'preset/app.json' } },
    'tsconfig.json extends "preset/app.json", which is not installed',
  ],
  [
    { 'tsconfig.json': { extends: './.gen/app.json' } },
    'tsconfig.json extends "./.gen/app.json", which does not exist',
  ],
  [{ 'src/tsconfig.json': CONFLICT }, 'src/tsconfig.json could not be read'],
])('an alias that is lost with a part of %j has that as its cause', (files, cause) => {
  expect(resolverOf(shop(files))('@/Orders')).toEqual({ kind: 'missing', cause });
});

describe('a baseline', () => {
  const cafe = (form) =>
    createApp(
      routedApp(
        '<Routes><Route path="/caf\u00e9" element={<Menu />} /></Routes>'.normalize(form),
        "import Menu from './Caf\u00e9';".normalize(form),
        { ['src/Caf\u00e9.tsx'.normalize(form)]: page('Menu') },
      ),
      { dependencies },
    );
  const baseline = 'baseline.json';

  test.each([
    ...SAVED_AS,
    ['decomposed accents', (text) => text.normalize('NFD')],
    ['backslashes', (text) => text.replaceAll('src/', '.\\\\src\\\\')],
  ])('with %s accepts the same, and is updated to the same', (_, save) => {
    const app = cafe('NFC');
    app.audit({ baseline, updateBaseline: true });
    const written = app.read(baseline);
    app.write({ [baseline]: save(written) });
    expect(app.audit({ baseline }).findings.filter(({ baselined }) => !baselined)).toEqual([]);
    app.audit({ baseline, updateBaseline: true, paths: ['src/main.tsx'] });
    expect(app.read(baseline)).toBe(written);
  });

  test('is the same however the disk spells an accent', () => {
    const [composed, decomposed] = ['NFC', 'NFD'].map((form) => {
      const app = cafe(form);
      app.audit({ baseline, updateBaseline: true });
      expect(app.audit({ baseline }).passed).toBe(true);
      return app.read(baseline);
    });
    expect(composed).toContain('src/Caf\u00e9.tsx');
    expect(decomposed).toBe(composed);
  });

  test.each([
    ['', 'baseline.json is empty.'],
    [CONFLICT, 'a merge conflict at line 2.'],
  ])('that holds %j is named as the cause', (text, message) => {
    expect(() => shop({ [baseline]: text }).audit({ baseline })).toThrow(message);
  });
});

describe('the package manager', () => {
  test.each(SAVED_AS)('is read from a package.json with %s', async (_, save) => {
    const app = createApp({ 'package.json': save(pretty({ packageManager: 'pnpm@10.0.0' })) });
    expect(await installCommand(app.root, ['a'])).toEqual(['pnpm', 'add', 'a']);
  });

  test.each([
    ['pnpm', { 'node_modules/.pnpm/lock.yaml': '' }],
    ['bun', { 'package.json': { devEngines: { packageManager: { name: 'bun' } } } }],
    ['npm', {}],
  ])('without a lock file, is %s for %j', async (name, files) => {
    expect((await installCommand(createApp(files).root, ['a']))[0]).toBe(name);
  });

  test("in a workspace's member, Yarn 1 installs what is listed, which its add would skip", async () => {
    const app = createApp({
      'package.json': { workspaces: ['web'] },
      'yarn.lock': '',
      'web/package.json': { name: 'web', version: '1.0.0' },
    });
    expect(await installCommand(app.path('web'), ['a'])).toEqual(['yarn', '--cwd', '..', 'install']);
  });

  test.each([
    ['# yarn lockfile v1\n', 'yarn add -W a'],
    ['__metadata:\r\n  version: 8\r\n', 'yarn add a'],
  ])("at a workspace's root, the yarn.lock %j leads to %s", async (lock, command) => {
    const app = createApp({ 'package.json': { workspaces: ['apps/*'] }, 'yarn.lock': lock });
    expect((await installCommand(app.root, ['a'])).join(' ')).toBe(command);
  });
});

test.each([
  ['admin/package.json', '.', { 'package.json': { workspaces: ['*'] }, 'admin/package.json': CONFLICT }],
  ['package.json', 'web', { 'package.json': CONFLICT.replace('"a": 1', '"workspaces": ["*"]') }],
  ['package.json', 'web', { 'pnpm-workspace.yaml': 'packages: [web]', 'package.json': CONFLICT }],
  ['pnpm-workspace.yaml', '.', { 'pnpm-workspace.yaml': CONFLICT }],
])("a merge conflict in a workspace's %s is named from %s", (file, folder, files) => {
  const app = createApp({ 'web/package.json': { dependencies }, ...files });
  expect(() => app.audit({ cwd: app.path(folder) })).toThrow(
    new RegExp(`${file} .*a merge conflict at line 2`),
  );
});

test('the report says why an alias was not found', () => {
  const { targets } = shop({ 'tsconfig.json': { extends: 'preset' } }).audit();
  expect(targets[1].reason).toContain(
    'was not found: tsconfig.json extends "preset", which is not installed',
  );
});
