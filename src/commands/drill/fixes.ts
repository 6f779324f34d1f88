/** Gives each crash that was not contained the command that would contain it, once a dry run has shown that it does. */
import { relativePath } from '../../text/paths.ts';
import { planWrap, type WrapPlan } from '../wrap/wrap.ts';
import type { Expectations } from './expectations.ts';
import type { Crash } from './report.ts';
import type { Subject } from './subjects.ts';

export async function addFixes(crashes: Map<Crash, Subject>, expectations: Expectations): Promise<void> {
  const open = [...crashes].filter(([{ contained }]) => !contained);
  if (open.length === 0) return;
  const { root, cwd } = expectations.analysis.project;
  const definitions = [...expectations.definitions.values()];
  // A name that two components have would select both.
  const widgetOf = ({ name, at }: Subject): string =>
    definitions.filter((one) => one.name === name).length > 1 ? relativePath(cwd, at.file) : name;
  const frame = open.map(([, subject]) => subject).filter(({ kind }) => kind === 'frame');
  const plan = await planWrap({ cwd, widgets: frame.map(widgetOf), format: false });
  for (const [crash, subject] of open) {
    const at = subject.kind === 'frame' ? subject.component.use?.at : subject.target?.at;
    const command = subject.kind === 'frame' ? ['wrap', '--widget', widgetOf(subject)] : ['wrap'];
    crash.fix =
      subject.verdict?.covered && subject.kind !== 'frame'
        ? { reason: 'audit counts it as covered, so wrap leaves it; put a boundary around it by hand' }
        : fixIn(plan, command, at && { file: relativePath(root, at.file), line: at.line });
  }
}

function fixIn(
  { protects, skips }: WrapPlan,
  command: string[],
  at: { file: string; line: number } | undefined,
): Crash['fix'] {
  const isThere = ({ file, line }: { file: string; line: number }): boolean =>
    file === at?.file && line === at.line;
  if (protects.some(isThere)) return { command };
  return {
    reason: skips.find(isThere)?.reason ?? 'wrap has no place for its boundary; put one around it by hand',
  };
}
