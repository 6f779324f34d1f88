import { word } from '../facts/words.ts';
import { evaluate } from './evaluate.ts';
import { member } from './members.ts';
import type { Module } from './program.ts';
import { UNKNOWN, type Value } from './values.ts';

/** The names under which an import takes all of a module. */
export const WHOLE_MODULE = ['*', 'module.exports'];

export function importValue(importer: Module, specifier: string, name: string): Value {
  const { program } = importer;
  const resolution = program.resolve(specifier, importer.facts.file);
  if (resolution.kind === 'asset') return { kind: 'external', from: 'asset', name: '', calls: [] };
  if (resolution.kind === 'package') {
    // A package's default export and its namespace are one thing here, as they are under CommonJS.
    return {
      kind: 'external',
      from: word(specifier),
      name: name === 'default' || WHOLE_MODULE.includes(name) ? '' : word(name),
      calls: [],
    };
  }
  if (resolution.kind === 'missing') {
    return {
      kind: 'unknown',
      reason: `"${specifier}", imported by ${program.shown(importer.facts.file)}, was not found${resolution.cause ? `: ${resolution.cause}` : ''}`,
    };
  }
  const module = program.module(resolution.file);
  if (!module) return { kind: 'unknown', reason: `${program.shown(resolution.file)} could not be parsed` };
  if (name === '*') return { kind: 'module', module };
  if (name === 'module.exports') return ownExport(module, name) ?? { kind: 'module', module };
  return (
    exportOf(module, name) ?? {
      kind: 'unknown',
      reason: `${program.shown(resolution.file)} has no export "${name}"`,
    }
  );
}

export function exportOf(module: Module, name: string): Value | undefined {
  if (module.facts.exports.has(name)) return ownExport(module, name);
  if (module.exports.has(name)) return module.exports.get(name);
  // Set first, so that modules which re-export each other end.
  module.exports.set(name, undefined);
  const commonJs = ownExport(module, 'module.exports');
  const value = name === 'default' ? commonJs : commonJs ? member(commonJs, name) : reExport(module, name);
  module.exports.set(name, value);
  return value;
}

function ownExport(module: Module, name: string): Value | undefined {
  const own = module.facts.exports.get(name);
  if (own && !module.exports.has(name)) {
    module.exports.set(name, UNKNOWN);
    module.exports.set(name, evaluate(own.value, module.frame));
  }
  return own && module.exports.get(name);
}

function reExport(barrel: Module, name: string): Value | undefined {
  const { sources, byWord, packages } = indexOf(barrel);
  for (const file of [...(byWord.get(name) ?? []), ...sources]) {
    const module = barrel.program.module(file);
    const value = module && exportOf(module, name);
    if (value) return value;
  }
  return packages[0] === undefined ? undefined : importValue(barrel, packages[0], name);
}

interface BarrelIndex {
  /** The files that hold each word: only they can export it, so the others need no parsing. */
  byWord: Map<string, string[]>;
  /** Files that pass on all of another module, and so may export any name. */
  sources: string[];
  packages: string[];
}

const barrelIndexes = new WeakMap<Module, BarrelIndex>();

function indexOf(barrel: Module): BarrelIndex {
  let index = barrelIndexes.get(barrel);
  if (index) return index;
  barrelIndexes.set(barrel, (index = { byWord: new Map(), sources: [], packages: [] }));
  for (const specifier of barrel.facts.exportsAllOf) {
    const resolution = barrel.program.resolve(specifier, barrel.facts.file);
    if (resolution.kind === 'package') index.packages.push(specifier);
    if (resolution.kind !== 'source') continue;
    const text = barrel.program.text(resolution.file);
    if (/\bexport\s*\*\s*from/.test(text)) index.sources.push(resolution.file);
    for (const word of new Set(text.match(/[\p{ID_Continue}$]+/gu))) {
      const files = index.byWord.get(word);
      if (files) files.push(resolution.file);
      else index.byWord.set(word, [resolution.file]);
    }
  }
  return index;
}
