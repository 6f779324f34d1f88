/** Ways to write an app differently without changing what it does. Each takes its files and a seed. */
import babel from '@babel/core';
import { parse } from '@babel/parser';
import fc from 'fast-check';
import MagicString from 'magic-string';
import { format } from 'prettier';

/** Names that suggest a meaning which the binding does not have, and some that suggest none. */
const NAMES = 'a zq item value error err rethrow isDev debug stack location pathname report children'.split(
  ' ',
);

const REMARKS = [
  'throw error;',
  'We rethrow what we cannot show.',
  "Only in development: process.env.NODE_ENV !== 'production', import.meta.env.DEV",
  "redirect('/login') and notFound() come through here",
  'if (error instanceof Response)',
  "createRoot(document.getElementById('root'), { onCaughtError: report }).render(<App />)",
  "import * as Sentry from '@sentry/react';",
  "import { LineChart } from 'recharts';",
  'Sentry.captureException(error); console.error(error);',
  '<button onClick={retry}>Retry</button> <a href="/">Home</a>',
  '<pre>{error.stack}</pre>',
  '<Route path="/old" element={<OldChart />} errorElement={<Old />} />',
  'componentDidCatch, getDerivedStateFromError, useContext(Boundary)',
  'resetKeys={[location.pathname]}',
  "'use client', not 'use server'",
];

const treeOf = (source) => parse(source, { sourceType: 'module', plugins: ['jsx'] });

function chooser(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 499 });
  let next = 0;
  return (options) => options[numbers[next++ % numbers.length] % options.length];
}

async function eachSource(files, change) {
  const changed = { ...files };
  for (const [file, source] of Object.entries(files))
    if (/\.jsx?$/.test(file)) changed[file] = await change(source, file);
  return changed;
}

/** The names that a source uses without declaring them. */
function globalsOf(source) {
  let names;
  babel.traverse(treeOf(source), { Program: ({ scope }) => void (names = Object.keys(scope.globals)) });
  return names.sort().join();
}

/** An export's name is not local, and a component's declared name may propose a widget or a boundary. */
function keepsItsName({ identifier, path, referencePaths }) {
  if (referencePaths.some((use) => use.isExportNamedDeclaration() || use.parentPath.isExportSpecifier()))
    return true;
  const value = path.isVariableDeclarator() ? path.get('init') : path;
  return /^[A-Z]/.test(identifier.name) && (value.isFunction() || value.isClass());
}

/** React reads the case of a name's first letter, and a hook's `use`. */
function inStyleOf(old, name) {
  const capitalised = name[0].toUpperCase() + name.slice(1);
  return /^use[A-Z]/.test(old) ? `use${capitalised}` : /^[A-Z]/.test(old) ? capitalised : name;
}

function isVariable(path) {
  if (path.parentPath.isJSXClosingElement()) return /^[A-Z]/.test(path.node.name);
  if (path.parentPath.isJSXMemberExpression()) return path.key === 'object';
  return path.isReferencedIdentifier() || path.isBindingIdentifier();
}

export function renamed(files, seed) {
  const choose = chooser(seed);
  return eachSource(files, (source, file) => {
    const text = new MagicString(source);
    const taken = new Set(source.match(/\w+/g));
    const names = new Map();
    function nameFor(binding) {
      if (!names.has(binding)) {
        let name = inStyleOf(binding.identifier.name, choose(NAMES));
        while (taken.has(name)) name += names.size;
        taken.add(name);
        names.set(binding, name);
      }
      return names.get(binding);
    }
    babel.traverse(treeOf(source), {
      'Identifier|JSXIdentifier'(path) {
        const { node, parent, parentPath } = path;
        const binding = isVariable(path) && path.scope.getBinding(node.name);
        if (!binding || keepsItsName(binding)) return;
        const property = parentPath.isAssignmentPattern() && path.key === 'left' ? parentPath.parent : parent;
        const isBareImport = parentPath.isImportSpecifier() && parent.imported.start === node.start;
        const prefix = property.shorthand ? `${node.name}: ` : isBareImport ? `${node.name} as ` : '';
        text.overwrite(node.start, node.end, prefix + nameFor(binding));
      },
    });
    const result = text.toString();
    if (globalsOf(result) !== globalsOf(source)) throw new Error(`Renaming broke ${file}:\n${result}`);
    return result;
  });
}

export function commented(files, seed) {
  const choose = chooser(seed);
  const imports = Object.keys(files).map((file) => `import Old from './${/([^/.]+)[^/]*$/.exec(file)[1]}';`);
  const remark = () => `${choose(REMARKS)} ${choose(REMARKS)}`;
  return eachSource(files, (source) => {
    const text = new MagicString(source);
    const before = ({ start }) => text.appendLeft(start, `/* ${remark()} */ `);
    babel.traverse(treeOf(source), {
      'Statement|ClassMethod|ClassProperty'({ node, inList }) {
        // A comment that is there already may be a `boundary-ignore`, which has to stay next to its line.
        if (inList && !node.leadingComments)
          text.appendLeft(node.start, `\n// ${remark()}\n/* ${remark()} */ `);
      },
      CallExpression: ({ node }) => node.arguments.forEach(before),
      ObjectExpression: ({ node }) => node.properties.forEach(before),
      JSXAttribute: ({ node }) => void before(node),
      JSXOpeningElement({ node }) {
        if (!node.selfClosing) text.appendLeft(node.end, `{/* ${remark()} */}`);
      },
    });
    return `/*\n${imports.join('\n')}\n*/\n${text}`;
  });
}

export function reformatted(files, seed) {
  const choose = chooser(seed);
  const options = {
    parser: 'babel',
    printWidth: choose([20, 60, 400]),
    endOfLine: choose(['lf', 'crlf']),
    arrowParens: choose(['always', 'avoid']),
    ...Object.fromEntries(
      ['semi', 'useTabs', 'singleQuote', 'jsxSingleQuote', 'bracketSpacing'].map((name) => [
        name,
        choose([true, false]),
      ]),
    ),
  };
  return eachSource(files, (source) => format(source, options));
}
