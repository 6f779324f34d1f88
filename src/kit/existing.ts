import { isBoundaryClass } from '../analysis/render/classes.ts';
import { libraryBoundaryOf } from '../analysis/render/library-boundaries.ts';
import { evaluate, framesInside } from '../analysis/values/evaluate.ts';
import type { Program } from '../analysis/values/program.ts';
import { CONFIG_FILE } from '../project/config.ts';
import { isInside } from '../text/paths.ts';

const MOST_NAMED = 3;

/** Says which boundaries the app has already, and how to have wrap use them. */
export function noteOnExistingBoundaries(program: Program, kitFolder: string): string[] {
  const found = new Map<unknown, string>();
  for (const { facts, frame } of program.modulesMatching(
    /componentDidCatch|getDerivedStateFromError|<[\w.]*ErrorBoundary\b/,
  )) {
    if (isInside(kitFolder, facts.file)) continue;
    const place = (line: number): string => `${program.shown(facts.file)}:${line}`;
    for (const fact of facts.classes) {
      const [home] = framesInside(fact.instance.parent, frame);
      if (home && isBoundaryClass({ kind: 'class', fact, frame: home }))
        found.set(fact, `${fact.name ?? 'a class'} (${place(fact.at.line)})`);
    }
    for (const { name, type, at } of facts.elements) {
      const value = name.includes('Boundary') ? evaluate(type, frame) : undefined;
      if (value?.kind === 'external' && libraryBoundaryOf(value) && !found.has(value.from))
        found.set(value.from, `${value.from} (${place(at.line)})`);
    }
  }
  if (found.size === 0 || program.project.config.components) return [];
  const names = [...found.values()];
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return [
    `This app already has ${names.length === 1 ? 'a boundary' : 'boundaries'}: ${names.slice(0, MOST_NAMED).join(', ')}${more}. What ${names.length === 1 ? 'it covers' : 'they cover'} is left as it is.`,
    `To have wrap use your own components in place of the kit's, name them in ${CONFIG_FILE}: "components": { "route": { "from": "./src/MyBoundary", "name": "MyBoundary" } }`,
  ];
}
