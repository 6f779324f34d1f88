/** Reads a framework's settings from its config files, as values. The files are never run. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { startOf, type Site } from '../analysis/facts/facts.ts';
import { evaluate, force, framesInside, outcomeValues } from '../analysis/values/evaluate.ts';
import type { Module, Program } from '../analysis/values/program.ts';
import { optionsOf, union, UNKNOWN, UNKNOWN_TEXT, type Value } from '../analysis/values/values.ts';
import { SOURCE_EXTENSIONS } from '../source/file-kinds.ts';

export interface Setting {
  key: string;
  value: Value;
  at: Site;
}

/** A config is followed into the files that it imports, this many deep. */
const MAX_IMPORT_DEPTH = 2;

/** Finds `key` wherever the plugins around it have put it. `stems` name the config files without their extensions. */
export function settingIn(program: Program, stems: string[], key: string): Setting | undefined {
  const files = stems.flatMap((stem) =>
    SOURCE_EXTENSIONS.map((extension) => join(program.project.root, stem + extension)),
  );
  const found = files
    .filter((file) => existsSync(file))
    .flatMap((file) => settingsFrom(file, key, program, 0));
  return found[0] && { ...found[0], value: union(found.map(({ value }) => value)) };
}

function settingsFrom(file: string, key: string, program: Program, depth: number): Setting[] {
  const module = program.module(file);
  if (!module) return program.text(file).includes(key) ? [{ key, value: UNKNOWN, at: startOf(file) }] : [];
  const own = settingsOf(module, key);
  if (own.length > 0 || depth >= MAX_IMPORT_DEPTH) return own;
  return module.facts.loads.flatMap((specifier) => {
    const imported = program.resolve(specifier, file);
    return imported.kind === 'source' ? settingsFrom(imported.file, key, program, depth + 1) : [];
  });
}

function settingsOf({ facts, frame }: Module, key: string): Setting[] {
  const written = facts.objects.flatMap(({ entries, owner }) =>
    entries.flatMap((entry) =>
      entry.kind === 'entry' && entry.key === key
        ? [
            {
              key,
              value: union(framesInside(owner, frame).map((inside) => evaluate(entry.value, inside))),
              at: entry.at,
            },
          ]
        : [],
    ),
  );
  const assigned = [...facts.bindings.values()].flatMap(({ statics }) =>
    outcomeValues(statics?.get(key) ?? [], frame),
  );
  const exported = facts.exports.get(key);
  return [
    ...written,
    ...assigned.map((value) => ({ key, value, at: startOf(facts.file) })),
    ...(exported ? [{ key, value: evaluate(exported.value, frame), at: exported.at }] : []),
  ];
}

/** Returns the one text that a value is sure to be. */
export function textOf(value: Value): string | undefined {
  const texts = new Set(
    optionsOf(value).map((option) => (option.kind === 'literal' ? option.value : undefined)),
  );
  const [only] = texts;
  return texts.size === 1 && typeof only === 'string' && !only.includes(UNKNOWN_TEXT) ? only : undefined;
}

/** Returns every text that a list may hold, or undefined if it may hold anything else. */
export function textsOf(list: Value): string[] | undefined {
  const items = optionsOf(list).flatMap((option) =>
    option.kind === 'array' ? option.items.flatMap((item) => optionsOf(force(item))) : [UNKNOWN],
  );
  const texts = items.flatMap((item) => textOf(item) ?? []);
  return texts.length === items.length ? [...new Set(texts)] : undefined;
}

export function unreadSetting({ key }: Pick<Setting, 'key'>): [reason: string, advice: string] {
  return [
    `the setting ${key} decides where the routes are, and could not be read`,
    `Write ${key} out as plain text.`,
  ];
}
