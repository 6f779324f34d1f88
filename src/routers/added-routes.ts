/** Follows the routes that are added to a list after it was written, as in `table.children.push(route)`. */
import { importersOf } from '../analysis/census/importers.ts';
import { evaluate, force, framesInside, listValue } from '../analysis/values/evaluate.ts';
import type { Module } from '../analysis/values/program.ts';
import { opened } from '../analysis/values/props.ts';
import { optionsOf, type ArrayValue, type Value } from '../analysis/values/values.ts';

const importers = new WeakMap<Module, Module[]>();

/** Returns the items of a list of routes at any depth, with those that other statements add. */
export function routeItems(list: Value, seen = new Set<Value>()): Value[] {
  return optionsOf(opened(list)).flatMap((option) => {
    if (option.kind === 'literal' || seen.has(option)) return [];
    seen.add(option);
    if (option.kind !== 'array') return [option];
    return [...option.items.map(force), ...addedTo(option)].flatMap((item) => routeItems(item, seen));
  });
}

function addedTo(list: ArrayValue): Value[] {
  const home = list.frame;
  if (!home) return [];
  const frames = [home, ...(home.fn ? [] : modulesImporting(home.module).map(({ frame }) => frame))];
  return frames.flatMap((outer) =>
    outer.module.facts.additions.flatMap((addition) =>
      framesInside(addition.owner, outer)
        .filter((frame) => optionsOf(evaluate(addition.list, frame)).includes(list))
        .map((frame) => listValue(addition.items, frame)),
    ),
  );
}

function modulesImporting(module: Module): Module[] {
  let found = importers.get(module);
  if (!found) importers.set(module, (found = [...importersOf(module.facts.file, module.program)]));
  return found;
}
