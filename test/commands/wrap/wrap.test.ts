import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { diffOf, planWrap } from '../../../src/index.ts';
import { createApp, ROOT } from '../../support/app.ts';
import { entry, page } from '../../support/snippets.ts';

const APP = `import { BrowserRouter, Route, Routes } from 'react-router';
import Admin from './admin/Admin';
import Home from './routes/Home';

export default function App() {
  return (
    <BrowserRouter>
      <Routes>
        <Route path="/" element={<Home />} />
        <Route path="/admin" element={<Admin />} />
      </Routes>
    </BrowserRouter>
  );
}
`;

const shop = (more = {}) =>
  createApp(
    {
      'src/main.tsx': entry("import App from './App';", '<App />'),
      'src/App.tsx': APP,
      'src/routes/Home.tsx': page('Home'),
      'src/admin/Admin.tsx': page('Admin'),
      ...more,
    },
    { dependencies: { 'react-router': '^7.0.0' } },
  );

test('a path selects the routes whose page lies under it, and the plan says where it edits', async () => {
  const app = shop();
  const plan = await app.wrap({ paths: ['src/routes'] });
  expect(app.routes()).toEqual(['/ Home covered page', '/admin Admin uncovered app']);
  expect(plan.notes[0]).toBe('The pages in src/routes are rendered by src/App.tsx, so the edits are there.');
});

test('a path also selects the routes that are declared under it', async () => {
  const app = shop();
  await app.wrap({ paths: ['src/App.tsx'], only: ['routes'] });
  expect(app.audit().targets.map(({ covered }) => covered)).toEqual([false, true, true]);
});

test("without init, its defaults are part of the plan; with it, the kit's files are left as they are", async () => {
  const [fresh, initialised] = [shop(), shop()];
  await fresh.wrap();
  await initialised.init();
  expect((await initialised.wrap()).changes.map(({ file }) => file)).toEqual(['src/main.tsx', 'src/App.tsx']);
  expect(Object.keys(fresh.snapshot()).length).toBeLessThan(Object.keys(initialised.snapshot()).length);
  await fresh.init();
  expect(fresh.snapshot()).toEqual(initialised.snapshot());
});

test('the diff of a dry run, applied with git, is what a real run writes', async () => {
  const [dry, real] = [shop(), shop()];
  const input = (await planWrap({ cwd: dry.root })).changes.map(diffOf).join('');
  expect(dry.has('boundary.config.json')).toBe(false);
  expect(spawnSync('git', ['apply'], { cwd: dry.root, input, encoding: 'utf8' }).stderr).toBe('');
  await real.wrap();
  expect(dry.snapshot()).toEqual(real.snapshot());
});

test('a part that the kit lacks is added to it, and the rest is kept', async () => {
  const app = shop();
  await app.init();
  const index = 'src/components/error-boundary/index.ts';
  app.write({ [index]: app.read(index).replace(/.*\{ RouteBoundary \}.*\n/, '') });
  for (const name of ['RouteBoundary', 'CrashTest'])
    fs.rmSync(app.path(`src/components/error-boundary/${name}.tsx`));
  await app.wrap();
  expect(app.audit().coverage.percent).toBe(100);
  expect(app.has('src/components/error-boundary/CrashTest.tsx')).toBe(false);
});

test('an alias is used only where the code already uses it', async () => {
  const tsconfig = { compilerOptions: { paths: { '@/*': ['./src/*'] } } };
  const app = shop({
    'tsconfig.json': tsconfig,
    'src/App.tsx': APP.replace("'./admin/Admin'", "'@/components/Admin'"),
    'src/components/Admin.tsx': page('Admin'),
  });
  await app.wrap();
  expect(app.read('src/App.tsx')).toContain("from '@/components/error-boundary'");
  expect(app.read('src/main.tsx')).toContain("from './components/error-boundary'");
});

test('in a project that formats its code, the edit is laid out as the formatter would', async () => {
  const app = shop({ '.prettierrc': '{ "singleQuote": true }' });
  await app.wrap();
  expect(app.read('src/App.tsx')).toBe(
    await format(app.read('src/App.tsx'), { parser: 'typescript', singleQuote: true }),
  );
});

test('an installed Prettier runs over new files and files that were clean, and no others', async () => {
  const options = { singleQuote: true, printWidth: 50 };
  const app = shop({
    '.prettierrc': options,
    'src/App.tsx': await format(APP, { ...options, parser: 'typescript' }),
    'src/main.tsx': entry("import App   from './App';", '<App />'),
  });
  fs.mkdirSync(app.path('node_modules'));
  fs.symlinkSync(join(ROOT, 'node_modules/prettier'), app.path('node_modules/prettier'), 'junction');
  await app.wrap();
  for (const file of ['src/App.tsx', 'src/components/error-boundary/Notice.tsx']) {
    expect(app.read(file)).toBe(await format(app.read(file), { ...options, filepath: file }));
  }
  expect(app.read('src/main.tsx')).toContain('import App   from');
});

test('a generated file is left alone, with the reason', async () => {
  const plan = await shop({ 'src/App.tsx': `// @generated\n${APP}` }).wrap({ only: ['routes'] });
  expect(plan.changes).toEqual([]);
  expect(plan.skips[0].reason).toBe('src/App.tsx is generated, so an edit would be overwritten');
});
