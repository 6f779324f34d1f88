/** Lets the kit's edited files keep their edits, and gain the exports that the rest of the kit needs. */
import type { Change, Plan } from '../plan/plan.ts';
import type { Style } from '../source/style.ts';
import { relativePath } from '../text/paths.ts';
import type { KitFile } from './kit.ts';
import { Outline } from './outline.ts';
import { completed, outlineOnDisk } from './partial.ts';
import { hasStamp } from './stamps.ts';

/** `kept` has the edited files' paths, from the root of the plan that writes the others. */
export function completionsOf(kept: string[], kit: KitFile[], plan: Plan, style: Style): Change[] {
  const shown = (file: string): string => relativePath(plan.root, file);
  const edited = new Map(
    kit
      .filter(({ file }) => kept.includes(shown(file)))
      .map(({ name, file, text, needs }) => {
        const [whole, present] = [new Outline(text, file), outlineOnDisk(file, shown)!];
        return [name, { file, needs, whole, present, lacking: new Set<string>() }];
      }),
  );
  const want = (fileName: string | undefined, name: string): void => {
    const entry = edited.get(fileName ?? '');
    if (!entry || entry.present.exported.has(name) || entry.lacking.has(name)) return;
    entry.lacking.add(name);
    for (const used of entry.whole.closureOf([name], entry.present)) {
      const request = entry.whole.passedOn.get(used) ?? entry.whole.imports.get(used);
      if (request) want(entry.needs.get(request.from), request.name);
    }
  };

  // A file with a stamp may be one that wrap wrote in part. Any other gains only what the new files import.
  for (const [fileName, { whole, present }] of edited)
    if (hasStamp(present.text)) for (const name of whole.exported) want(fileName, name);
  for (const { file, text, needs } of edited.size > 0 ? kit : []) {
    if (!plan.changes.some((change) => change.file === shown(file))) continue;
    const { imports, passedOn } = new Outline(text, file);
    for (const { from, name } of [...imports.values(), ...passedOn.values()]) want(needs.get(from), name);
  }
  return [...edited.values()]
    .filter(({ lacking }) => lacking.size > 0)
    .map(({ file, whole, present, lacking }) => ({
      file: shown(file),
      before: present.text,
      after: completed(present, whole, lacking, file, style),
      why: `exports ${[...lacking].join(', ')}`,
      isKit: true,
    }));
}
