/** Finds the files that import a file. The text only says which ones to parse; their facts decide. */
import { basename, dirname, resolve, sep } from 'node:path';
import { withoutExtension } from '../../text/paths.ts';
import { cached, indexBy } from '../cached.ts';
import type { FileFacts } from '../facts/facts.ts';
import { WHOLE_MODULE } from '../values/modules.ts';
import type { Module, Program } from '../values/program.ts';

const QUOTED_PATH = /['"]([\w@~#$.][^'"\s]*)['"]\s*(?:[;),]|$)/gm;
const MAY_LOAD_MANY = /\bimport\.meta\.glob|\brequire\.context|\b(?:import|require)\((?!['"][^'"]*['"]\))/;

const indexes = new WeakMap<Program, Map<string, string[]>>();
const loadedPatterns = new WeakMap<Program, FileFacts['loadsMany']>();

export function* importersOf(file: string, program: Program): Generator<Module> {
  for (const other of indexOf(program).get(lastStepOf(file)) ?? []) {
    const module = other === file ? undefined : program.module(other);
    const loadsFile = module?.facts.loads.some((specifier) => {
      const found =
        lastStepOfImport(specifier, other) === lastStepOf(file) && program.resolve(specifier, other);
      // An import that cannot be resolved may well mean this file.
      return found && (found.kind === 'source' ? found.file === file : found.kind !== 'asset');
    });
    if (module && loadsFile) yield module;
  }
}

/** Returns a test of whether a specifier, as written in `importer`, is known to mean `file`. */
export function meaningFile(
  file: string,
  importer: string,
  program: Program,
): (specifier: string) => boolean {
  return (specifier) => {
    const found = program.resolve(specifier, importer);
    return found.kind === 'source' && found.file === file;
  };
}

/** The files that may get a file's default export: by importing it, passing it on, or loading the whole module. */
export function defaultImportersOf(file: string, program: Program): Module[] {
  return [...importersOf(file, program)].filter(({ facts }) => {
    const isFile = meaningFile(file, facts.file, program);
    const taken = [
      ...[...facts.bindings.values()].flatMap(({ values }) => values),
      ...facts.exports.values(),
    ].flatMap(({ value }) => (value.kind === 'import' && isFile(value.specifier) ? value.name : []));
    const isLoadedLater =
      taken.length === 0 && !facts.imports.some(isFile) && !facts.exportsAllOf.some(isFile);
    return isLoadedLater || taken.some((name) => name === 'default' || WHOLE_MODULE.includes(name));
  });
}

/** A file at the top may be an entry, which nothing imports. */
export function mayBeInUse(file: string, program: Program): boolean {
  const folder = dirname(file);
  if (
    folder === program.project.root ||
    basename(folder) === 'src' ||
    !importersOf(file, program).next().done
  )
    return true;
  const path = file.replaceAll(sep, '/');
  return patternsLoaded(program).some(({ start, end }) => path.includes(start) && path.endsWith(end));
}

function patternsLoaded(program: Program): FileFacts['loadsMany'] {
  let patterns = loadedPatterns.get(program);
  if (patterns) return patterns;
  patterns = program.modulesMatching(MAY_LOAD_MANY).flatMap(({ facts }) =>
    facts.loadsMany
      .filter(({ start }) => start.includes('/'))
      .map(({ start, end }) => ({
        // Where the start is an alias, only what follows the alias is known of the path.
        start: start.startsWith('.')
          ? resolve(dirname(facts.file), start).replaceAll(sep, '/')
          : start.replace(/^[^/]*/, ''),
        end,
      })),
  );
  loadedPatterns.set(program, patterns);
  return patterns;
}

function indexOf(program: Program): Map<string, string[]> {
  return cached(indexes, program, () => {
    const { files } = program.project;
    const steps = program.search.resultsFor('import steps', files, stepsImportedBy);
    return indexBy(files, (_, place) => steps[place]!);
  });
}

function stepsImportedBy(text: string, file: string): string[] {
  const steps = new Set<string>();
  for (let match = QUOTED_PATH.exec(text); match; match = QUOTED_PATH.exec(text))
    steps.add(lastStepOfImport(match[1]!, file));
  return [...steps];
}

function lastStepOfImport(specifier: string, importer: string): string {
  return lastStepOf(
    /^[./]*(?:index(?:\.\w+)?)?$/.test(specifier) ? resolve(dirname(importer), specifier) : specifier,
  );
}

/** A platform's file, such as `Map.ios.tsx`, is imported without any of its extensions. */
function lastStepOf(path: string): string {
  const start = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
  const dot = path.indexOf('.', start);
  const name = path.slice(start, dot === -1 ? undefined : dot);
  return name === 'index' ? withoutExtension(basename(dirname(path))) : name;
}
