import { isBoundaryClass } from '../analysis/render/classes.ts';
import { libraryBoundaryOf } from '../analysis/render/library-boundaries.ts';
import { evaluate, framesInside } from '../analysis/values/evaluate.ts';
import type { Program } from '../analysis/values/program.ts';
import { CONFIG_FILE } from '../project/config.ts';
import { isInside } from '../text/paths.ts';

const MAX_BOUNDARIES_LISTED = 3;

/** Says which boundaries the app has already, and how to have wrap use them. */
export function noteOnExistingBoundaries(program: Program, kitFolder: string): string[] {
  const found = new Map<unknown, string>();
  for (const { facts, frame } of program.modulesMatching(
    /componentDidCatch|getDerivedStateFromError|<[\w.]*ErrorBoundary\b/,
  )) {
    if (isInside(kitFolder, facts.file)) continue;
    const place = (line: number): string => `${program.shown(facts.file)}:${line}`;
    for (const fact of facts.classes) {
      const [classFrame] = framesInside(fact.instance.parent, frame);
      if (classFrame && isBoundaryClass({ kind: 'class', fact, frame: classFrame }))
        found.set(fact, `${fact.name ?? 'a class'} (${place(fact.at.line)})`);
    }
    for (const { name, type, at } of facts.elements) {
      const value = name.includes('Boundary') ? evaluate(type, frame) : undefined;
      if (value?.kind === 'external' && libraryBoundaryOf(value, program.project) && !found.has(value.from))
        found.set(value.from, `${value.from} (${place(at.line)})`);
    }
  }
  if (found.size === 0 || program.project.config.components) return [];
  const names = [...found.values()];
  const listed = names.slice(0, MAX_BOUNDARIES_LISTED).join(', ');
  const more =
    names.length > MAX_BOUNDARIES_LISTED ? ` and ${names.length - MAX_BOUNDARIES_LISTED} more` : '';
  return [
    `This app already has ${names.length === 1 ? 'a boundary' : 'boundaries'}: ${listed}${more}. ` +
      `What ${names.length === 1 ? 'it covers' : 'they cover'} is left as it is.`,
    `To have wrap use your own components in place of the kit's, name them in ${CONFIG_FILE}: "components": { "route": { "from": "./src/MyBoundary", "name": "MyBoundary" } }`,
  ];
}
