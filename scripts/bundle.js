import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const ENTRY_POINTS = ['src/index.ts', 'src/cli/main.ts', 'src/codemods/transforms/index.ts'];

/** To import a CommonJS package, Node first scans its text for the names that it exports, and `require` does not. */
const COMMON_JS =
  /^(?:@babel\/parser|commander|cross-spawn|ignore|jscodeshift|jsonc-parser|oxc-resolver|picocolors|picomatch|prompts|semver\/.*|tinyglobby)$/;
const DEFINE_REQUIRE =
  "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";

const requireCommonJs = {
  name: 'require-common-js',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: COMMON_JS }, ({ path, namespace }) =>
      namespace === 'required' ? { path, external: true } : { path, namespace: 'required' },
    );
    onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

const SHARED = {
  absWorkingDir: ROOT,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'es2023',
  logLevel: 'warning',
};

/** Joins the source into a few files, since Node takes longer to load hundreds of modules than to analyse a small app. */
export async function bundle() {
  const intoDist = { ...SHARED, outbase: '.', outdir: 'dist' };
  await build({
    ...intoDist,
    entryPoints: ENTRY_POINTS,
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
    banner: { js: DEFINE_REQUIRE },
    plugins: [requireCommonJs],
  });
  // The jscodeshift runner compiles these and all that they import, so they share no file with the rest.
  await build({
    ...intoDist,
    entryPoints: globSync('transforms/*.ts', { cwd: ROOT }),
    external: ['#transforms'],
  });
}

/** Loads one module of the source for a script, as the bundle holds only what is public. */
export async function importSource(file) {
  const outfile = join(ROOT, 'dist/source-for-script.js');
  await build({ ...SHARED, entryPoints: [file], outfile });
  try {
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(outfile);
  }
}
