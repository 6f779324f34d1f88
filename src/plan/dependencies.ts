import { applyEdits, modify } from 'jsonc-parser';
import { readText } from '../source/decode.ts';
import type { Plan } from './plan.ts';
import { formattingOf, readJsonIfValid } from '../project/json.ts';
import type { Manifest } from '../project/packages.ts';
import { relativePath } from '../text/paths.ts';
import type { Project } from '../project/project.ts';

/** Adds packages to package.json within the plan, so that a dry run shows them and `--no-install` records them. */
export function addDependencies(plan: Plan, project: Project, ranges: Record<string, string>): void {
  if (Object.keys(ranges).length === 0) return;
  const before = readText(project.manifestFile).text;
  const { dependencies } = readJsonIfValid<Manifest>(project.manifestFile) ?? {};
  const after = Object.entries(ranges).reduce((text, [name, range]) => {
    const getInsertionIndex = (names: string[]): number =>
      dependencies ? names.filter((other) => other < name).length : names.length;
    return applyEdits(
      text,
      modify(text, ['dependencies', name], range, {
        formattingOptions: formattingOf(before),
        getInsertionIndex,
      }),
    );
  }, before);
  plan.changes.push({
    file: relativePath(project.root, project.manifestFile),
    before,
    after,
    why: `adds ${Object.keys(ranges).join(' and ')}`,
  });
  plan.install.push(...Object.entries(ranges).map(([name, range]) => `${name}@${range}`));
}
