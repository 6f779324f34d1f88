import { cached } from '../../analysis/cached.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { count } from '../../text/words.ts';
import { editsByFile, keysOf, type Fix } from '../../codemods/wrap/fixes.ts';
import type { Chooser } from '../../codemods/wrap/choose-remedy.ts';

export interface Selection {
  paths: string[];
  isSelected(file: string): boolean;
  selected: Target[];
}

/** Says where a plan reaches beyond the paths that were given, and why. */
export function notesOnPaths(
  { paths, isSelected, selected }: Selection,
  fixes: Map<Target, Fix>,
  chooser: Chooser,
): string[] {
  const { analysis } = chooser;
  if (paths.length === 0) return [];
  const named = paths.join(', ');
  if (selected.length === 0)
    return [`Nothing to protect was found in ${named}. "boundary audit" lists the pages and their files.`];

  const edited = [...fixes].flatMap(([{ kind }, fix]) =>
    kind === 'route' ? [...editsByFile(fix).keys()] : [],
  );
  const outside = [...new Set(edited)]
    .filter((file) => !isSelected(file))
    .map((file) => analysis.graph.program.shown(file));
  const planned = keysOf([...fixes.values()]);
  const verdicts = new Map<Fix['edits'], boolean>();
  const isPlanned = (fix: Fix): boolean =>
    cached(verdicts, fix.edits, () => [...keysOf([fix])].every((key) => planned.has(key)));
  const asked = new Set(selected);
  const alsoCovered = analysis.targets.filter((target) => {
    const remedy =
      target.kind === 'route' && !target.covered && !asked.has(target) ? chooser.choose(target) : undefined;
    return remedy && 'edits' in remedy && isPlanned(remedy);
  });
  const takesRoot = [...fixes.keys()].some(({ kind, at }) => kind === 'root' && !isSelected(at.file));
  return [
    ...(outside.length > 0
      ? [`The pages in ${named} are rendered by ${outside.join(', ')}, so the edits are there.`]
      : []),
    ...(alsoCovered.length > 0
      ? [
          `The same edits also cover ${count(alsoCovered.length, 'route')} outside ${named}, declared by the same code.`,
        ]
      : []),
    ...(takesRoot ? ['The app root is protected too; --only routes leaves it out.'] : []),
  ];
}
