// Small libraries are mostly second builds, source maps and manuals by weight. The code that runs is copied into
// dist/vendor, so users need not install the rest. A package is inlined when built code imports it and package.json
// lists it under "devDependencies".
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';

/** An import, or a load on demand. Text that only holds code, such as the kit's, does not start a line with it. */
const REFERENCE =
  /^((?:import|export) [^'"`;=]*? from |.*\bimport\(|.*\bcreateRequire\(import\.meta\.url\)\()(['"])([\w@][\w@./-]*)\2/gm;

/** The packages that the public types are derived from, each with the one file that declares it. */
const DECLARATIONS = { valibot: 'dist/index.d.mts' };

/** CommonJS code needs `require` for Node's own modules. */
const REQUIRE =
  "import { createRequire as requireAt } from 'node:module';\nconst require = requireAt(import.meta.url);";

const packageOf = (specifier) => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
const stemOf = (specifier) => specifier.replace(/\.js$/, '').replace(/\W+/g, '-');
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

export async function inlinePackages(root) {
  const { dependencies, devDependencies } = readJson(join(root, 'package.json'));
  const vendor = join(root, 'dist/vendor');
  const imported = new Set();
  const required = new Set();
  const typed = new Set();

  for (const name of globSync('dist/**/*.{js,d.ts}', { cwd: root })) {
    const file = join(root, name);
    const before = readFileSync(file, 'utf8');
    const after = before.replace(REFERENCE, (whole, start, quote, specifier) => {
      if (!Object.hasOwn(devDependencies, packageOf(specifier))) return whole;
      const kind = name.endsWith('.d.ts') ? typed : start.includes('createRequire') ? required : imported;
      if (kind === typed && !DECLARATIONS[specifier])
        throw new Error(`The public types need ${specifier}, in ${name}. List it under "dependencies".`);
      kind.add(specifier);
      const copy = join(vendor, stemOf(specifier) + (kind === required ? '.cjs' : '.js'));
      return start + quote + relative(dirname(file), copy).replaceAll('\\', '/') + quote;
    });
    if (after !== before) writeFileSync(file, after);
  }

  const bundle = async (specifiers, options) => {
    const { metafile } = await build({
      absWorkingDir: root,
      entryPoints: [...specifiers].map((specifier) => ({ in: specifier, out: stemOf(specifier) })),
      outdir: vendor,
      bundle: true,
      platform: 'node',
      target: 'node20.19',
      // The "main" of jsonc-parser hides its imports from bundlers.
      mainFields: ['module', 'main'],
      external: Object.keys(dependencies),
      metafile: true,
      ...options,
    });
    return Object.keys(metafile.inputs);
  };
  const inputs = [
    ...(await bundle(imported, { format: 'esm', splitting: true, banner: { js: REQUIRE } })),
    ...(await bundle(required, { format: 'cjs', outExtension: { '.js': '.cjs' } })),
  ];
  for (const name of typed)
    copyFileSync(join(root, 'node_modules', name, DECLARATIONS[name]), join(vendor, `${stemOf(name)}.d.ts`));
  writeFileSync(join(vendor, 'LICENSES.md'), licencesOf(inputs, root));
}

function licencesOf(inputs, root) {
  const folders = new Set(inputs.map((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)[0]));
  const notices = [...folders].sort().map((path) => {
    const folder = join(root, path);
    const { name, version } = readJson(join(folder, 'package.json'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} has no licence file to ship with its code.`);
    return `## ${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
  return ['# Packages in this folder\n', ...notices].join('\n');
}
