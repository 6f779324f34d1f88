import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import { globSync } from 'tinyglobby';
import { readSource, readText } from '../source/decode.ts';
import { chainOf, treeOf, unwrapped, writtenName } from '../source/tree.ts';
import { walk } from '../source/walk.ts';
import type { Project } from './project.ts';

export interface Alias {
  find: string | RegExp;
  /** An absolute path, which may hold `$1` when `find` is a pattern. */
  replacement: string;
}

const BUNDLER_CONFIGS = [
  '{vite,webpack,craco,rsbuild,rspack,babel}{,.*}.config{,.*}.{js,cjs,mjs,ts,mts,cts}',
  '{,config/,configs/,webpack/,build/,scripts/,internals/webpack/}webpack{,.*}.{js,cjs,mjs,ts}',
  'config-overrides.js',
  '.babelrc{,.js,.json}',
];

export interface BundlerPaths {
  aliases: Alias[];
  /** The folders in which a bare import such as `pages/Home` is looked for. */
  roots: string[];
}

/** Aliases and module roots that only the bundler knows. Configs are read as syntax and never run. */
export function readBundlerPaths({ root, frameworks, manifest }: Project): BundlerPaths {
  const own = frameworks.flatMap(({ configName }) =>
    configName ? [`${configName}.{js,cjs,mjs,ts,mts,cts}`] : [],
  );
  const found = globSync([...BUNDLER_CONFIGS, ...own], {
    cwd: root,
    dot: true,
    deep: 3,
    ignore: ['{node_modules,.git,src}/**'],
  })
    .sort()
    .flatMap((file) => {
      try {
        return pathsIn(resolve(root, file), root);
      } catch {
        // Imports that needed the alias show up as unresolved, which is where the user can act on it.
        return [];
      }
    });
  const roots = [...found.flatMap(({ roots }) => roots), ...nodePathsOf(root, manifest)];
  return {
    aliases: found.flatMap(({ aliases }) => aliases),
    roots: [...new Set(roots)].filter((folder) => !folder.endsWith('node_modules')),
  };
}

/** Before it read `baseUrl`, Create React App took a root from NODE_PATH, set in .env or in a script. */
function nodePathsOf(root: string, { scripts }: Project['manifest']): string[] {
  const env = readSource(join(root, '.env'));
  const settings = [typeof env === 'string' ? env : '', ...Object.values(scripts ?? {})].join('\n');
  return [...settings.matchAll(/(?<!#.*)\bNODE_PATH\s*=\s*['"]?([\w./-]+)/g)].map(([, folder = '']) =>
    resolve(root, folder),
  );
}

export function applyAlias({ find, replacement }: Alias, specifier: string): string | undefined {
  if (typeof find !== 'string')
    return find.test(specifier) ? specifier.replace(find, replacement) : undefined;
  if (find.endsWith('$')) return specifier === find.slice(0, -1) ? replacement : undefined;
  const prefix = find.replace(/\/\*?$/, '');
  const matches = specifier === prefix || specifier.startsWith(`${prefix}/`);
  return matches ? join(replacement.replace(/\*$/, ''), specifier.slice(prefix.length)) : undefined;
}

function pathsIn(file: string, root: string): BundlerPaths {
  const { text } = readText(file);
  const { program } = /\.[cm]?[jt]s$/.test(file) ? treeOf(text, file) : treeOf(`(${text}\n)`, `${file}.js`);
  const rootLists: Node[] = [];
  const pushedRoots: Node[] = [];
  const constants = new Map<string, Node>();
  const tables: Node[] = [];
  const pairs: [Alias['find'] | undefined, Node | undefined][] = [];

  walk<Node>(program, (node) => {
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) {
      constants.set(node.id.name, node.init);
    } else if (node.type === 'Property' && writtenName(node.key) === 'alias') {
      tables.push(node.value);
    } else if (
      node.type === 'Property' &&
      /^(?:modules|modulesDirectories|root)$/.test(writtenName(node.key) ?? '')
    ) {
      rootLists.push(node.value);
    } else if (
      node.type === 'CallExpression' &&
      /resolve,modules,(?:push|unshift)$/.test(chainOf(node.callee)?.join() ?? '')
    ) {
      pushedRoots.push(...node.arguments);
    } else if (node.type === 'CallExpression' && chainOf(node.callee)?.join() === 'addWebpackAlias') {
      tables.push(...node.arguments);
    } else if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
      const key = writtenName(node.left.property, node.left.computed);
      if (key === 'alias') tables.push(node.right);
      else if (key === 'modules') rootLists.push(node.right);
      else if (chainOf(node.left.object)?.slice(1).at(-1) === 'alias') pairs.push([key, node.right]);
    }
  });

  function follow(expression: Node): Node {
    const node = unwrapped(expression);
    const constant = node.type === 'Identifier' ? constants.get(node.name) : undefined;
    return constant ? follow(constant) : node;
  }

  /** Any call is read as a join of its arguments: `path.resolve`, `fileURLToPath`, or the config's own helper. */
  function pathOf(expression: Node): string {
    if (chainOf(expression)?.[0] === '__dirname') return dirname(file);
    const node = follow(expression);
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'string' ? node.value : root;
      case 'TemplateLiteral':
        return node.quasis
          .map(
            (quasi, index) =>
              quasi.value.raw + (node.expressions[index] ? pathOf(node.expressions[index]) : ''),
          )
          .join('');
      case 'BinaryExpression':
        return pathOf(node.left) + pathOf(node.right);
      case 'MemberExpression':
        return node.object.type === 'MetaProperty' ? dirname(file) : pathOf(node.object);
      case 'NewExpression':
        return node.arguments[0] ? join(dirname(file), pathOf(node.arguments[0])) : root;
      case 'CallExpression': {
        const parts = node.arguments.map(pathOf);
        return resolve(root, ...parts) + (parts.at(-1)?.endsWith('/') ? '/' : '');
      }
      default:
        return root;
    }
  }

  function read(table: Node): void {
    const node = follow(table);
    if (node.type === 'SpreadElement') read(node.argument);
    if (node.type === 'ArrayExpression') for (const item of node.elements) if (item) read(item);
    if (node.type !== 'ObjectExpression') return;

    const entries = new Map<string | undefined, Node>();
    for (const property of node.properties) {
      if (property.type === 'Property')
        entries.set(writtenName(property.key, property.computed), property.value);
      else read(property);
    }
    const find = entries.get('find');
    if (!find) pairs.push(...entries);
    else if (find.type === 'Literal' && 'regex' in find)
      pairs.push([
        new RegExp(find.regex.pattern, find.regex.flags.replace('g', '')),
        entries.get('replacement'),
      ]);
    else pairs.push([pathOf(find), entries.get('replacement')]);
  }

  tables.forEach(read);
  const aliases = pairs.flatMap(([find, value]) => {
    if (!find || !value) return [];
    const path = pathOf(value);
    // Vite reads a literal "/src" from the project root.
    const fromRoot = !isAbsolute(path) || (follow(value).type === 'Literal' && !path.startsWith(root));
    return [{ find, replacement: fromRoot ? join(root, path) : path }];
  });
  // Only a list counts: `modules` and `root` also name settings of other kinds.
  const listed = rootLists
    .map(follow)
    .flatMap((list) => (list.type === 'ArrayExpression' ? list.elements : []));
  const roots = [...listed, ...pushedRoots].flatMap((item) =>
    item && item.type !== 'SpreadElement' ? [resolve(root, pathOf(item))] : [],
  );
  return { aliases, roots };
}
