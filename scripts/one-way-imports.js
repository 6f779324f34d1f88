import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Each may import only from itself and those before it. docs/architecture.md says what each is for. */
const LAYERS = [
  'src/text',
  'src/source',
  'src/project',
  'src/plan',
  'src/edits',
  'src/analysis',
  'src/routers',
  'src/kit',
  'src/codemods',
  'src/commands',
  'src/report',
  'src/cli',
  'src/index.ts',
  'transforms',
];

function layerOf(file) {
  const path = `${relative(ROOT, file).replaceAll(sep, '/')}/`;
  return LAYERS.findIndex((layer) => path.startsWith(`${layer}/`));
}

/** An ESLint rule. It judges the file that an import leads to, so the spelling of the path makes no difference. */
export const oneWayImports = {
  meta: { type: 'problem', schema: [] },
  create({ filename, report }) {
    const own = layerOf(filename);
    function check({ source }) {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const other = layerOf(resolve(dirname(filename), source.value));
      if (other === -1 || other > own)
        report({
          node: source,
          message: `${LAYERS[own]} must not import from ${LAYERS[other] ?? source.value}.`,
        });
    }
    if (own === -1)
      return {
        Program: (node) =>
          report({ node, message: 'Give this folder a place in scripts/one-way-imports.js.' }),
      };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
