/** The ways to load a module whose name is worked out: `import()` of a template, and the bundlers' globs. */
import { dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { dottedPath, relativePath } from '../../text/paths.ts';
import type { Expr, FunctionExpr, ObjectExpr, Site } from '../facts/facts.ts';
import { emptyFunction } from '../facts/reader.ts';
import type { Caller } from './calls.ts';
import { evaluate, force } from './evaluate.ts';
import { settings, stringsOf } from './members.ts';
import { importValue } from './modules.ts';
import type { Module } from './program.ts';
import { opened } from './props.ts';
import { callRegexMethod } from './texts.ts';
import { literal, optionsOf, ready, UNDEFINED, union, UNKNOWN, UNKNOWN_TEXT } from './values.ts';
import type { Thunk, Value } from './values.ts';

type Loader = (args: Thunk[], caller: Caller) => Value;

const NAMED_AT_RUN_TIME: Value = {
  kind: 'unknown',
  reason: 'the name of its file is only known at run time',
};

const byName =
  (exported: string): Loader =>
  ([given], { frame }) => {
    const names = given && knownTexts(force(given));
    return names ? union(names.map((name) => importValue(frame.module, name, exported))) : NAMED_AT_RUN_TIME;
  };

const viteGlob =
  (isAlwaysEager: boolean): Loader =>
  ([given, options], { at, frame: { module } }) => {
    const patterns = given && knownTexts(force(given));
    const option = (key: string): Value | undefined => options && settings(force(options), key)[0];
    const files = patterns && !option('query') && !option('as') && filesMatching(patterns, module);
    if (!files) return UNKNOWN;
    const [name = '*'] = stringsOf(option('import') ?? UNDEFINED);
    const isRelative = patterns.every((pattern) => /^!|^\./.test(pattern));
    const table = tableOf(files, at, (file) => {
      const specifier = dottedPath(dirname(at.file), file);
      const loaded: Expr = { kind: 'import', specifier, name };
      return [
        isRelative ? specifier : `/${relativePath(module.program.project.root, file)}`,
        isAlwaysEager || option('eager') ? loaded : returning(loaded, at),
      ];
    });
    return evaluate(table, module.frame);
  };

const webpackContext: Loader = (args, { at, frame: { module } }) => {
  const [given = UNKNOWN, isDeep = literal(true), filter] = args.map((argument) => opened(force(argument)));
  const [written] = knownTexts(given) ?? [];
  if (!written?.startsWith('.') || isDeep.kind !== 'literal' || (filter && filter.kind !== 'regex'))
    return UNKNOWN;
  const folder = resolve(dirname(at.file), written);
  const keyOf = (file: string): string => dottedPath(folder, file);
  const tested = listed([isDeep.value ? '**/*' : '*'], folder).map((file) => ({
    file,
    passes: filter ? callRegexMethod(filter, 'test', [ready(literal(keyOf(file)))]) : literal(true),
  }));
  if (tested.some(({ passes }) => passes.kind !== 'literal')) return UNKNOWN;
  const files = tested
    .filter(({ passes }) => passes.kind === 'literal' && passes.value)
    .map(({ file }) => file);
  const table = tableOf(files, at, (file) => [
    keyOf(file),
    { kind: 'import', specifier: dottedPath(dirname(at.file), file), name: '*' },
  ]);
  const keys: Expr = { kind: 'array', items: files.map((file) => ({ kind: 'literal', value: keyOf(file) })) };
  return {
    kind: 'function',
    fact: returning({ kind: 'member', object: table, key: { kind: 'argument', index: 0 } }, at),
    frame: module.frame,
    statics: new Map([['keys', ready(evaluate(returning(keys, at), module.frame))]]),
  };
};

export const LOADERS: Record<string, Loader> = {
  import: byName('*'),
  require: byName('module.exports'),
  'import.meta.glob': viteGlob(false),
  'import.meta.globEager': viteGlob(true),
  'require.context': webpackContext,
};

/** Returns each text that a value, or a list in it, may be. If one is not known in full, it returns nothing. */
export function knownTexts(value: Value): string[] | undefined {
  const options = optionsOf(opened(value)).flatMap((option) =>
    option.kind === 'array' ? option.items.flatMap((item) => optionsOf(opened(force(item)))) : [option],
  );
  const texts = options.flatMap(stringsOf).filter((text) => !text.includes(UNKNOWN_TEXT));
  return texts.length > 0 && texts.length === options.length ? texts : undefined;
}

/** Returns undefined where a pattern starts with an alias whose folder could not be found. */
function filesMatching(patterns: string[], module: Module): string[] | undefined {
  const { root } = module.program.project;
  const fromRoot = patterns.map((pattern) => {
    const [, not = '', start = '', rest = ''] = /^(!?)((?:[^*{[(]*\/)?)(.*)$/.exec(pattern) ?? [];
    if (start === '') return pattern;
    const folder = folderOf(start, module);
    return folder && not + join(relativePath(root, folder), rest).replaceAll('\\', '/');
  });
  return fromRoot.every((pattern) => pattern !== undefined)
    ? listed(fromRoot, root).filter((file) => file !== module.facts.file)
    : undefined;
}

/** Returns the folder that the start of a specifier, such as `./pages/` or `@/pages/`, stands for. */
export function folderOf(start: string, { facts, program }: Module): string | undefined {
  if (start.startsWith('.')) return resolve(dirname(facts.file), start);
  if (start.startsWith('/')) return join(program.project.root, start);
  // Only a file can be resolved, so the alias is tried on the files that lie in a folder of that name.
  const tail = start.replace(/^[^/]*/, '');
  for (const file of program.project.files) {
    const index = file.replaceAll('\\', '/').lastIndexOf(tail);
    const found =
      index === -1 ? undefined : program.resolve(start + file.slice(index + tail.length), facts.file);
    if (found?.kind === 'source' && found.file === file) return file.slice(0, index + tail.length - 1);
  }
  return undefined;
}

function listed(patterns: string[], cwd: string): string[] {
  return globSync(patterns, { cwd, ignore: ['**/node_modules/**'], expandDirectories: false })
    .sort()
    .map((file) => resolve(cwd, file));
}

function tableOf(files: string[], at: Site, entryOf: (file: string) => [string, Expr]): ObjectExpr {
  const entries = files.map(entryOf).map(([key, value]) => ({ kind: 'entry' as const, key, value, at }));
  return { kind: 'object', entries, keys: entries.map(({ key }) => key), owner: undefined, at };
}

/** Stands for the function that the bundler writes. */
export function returning(value: Expr, at: Site): FunctionExpr {
  const fn = emptyFunction(at);
  fn.loadsModule = true;
  fn.returns.push({ value, guard: undefined, owner: fn });
  return fn;
}
