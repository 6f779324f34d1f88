import { causesOf, type Target } from '../../analysis/coverage/targets.ts';
import type { Program } from '../../analysis/values/program.ts';
import { CONFIG_FILE } from '../../project/config.ts';
import { isSourceFile } from '../../source/file-kinds.ts';
import { relativePath } from '../../text/paths.ts';

/** Says what the user can do about a target whose loss is unknown. It returns undefined for any other. */
export function howToSettle(target: Target, program: Program): string | undefined {
  if (target.loses !== 'unknown') return undefined;
  const { file, line, end } = causesOf(target)[0] ?? target.at;
  // A place that is a whole file has no line for a comment to stand above.
  const entry = JSON.stringify({ file: relativePath(program.project.root, file), reason: '<why>' });
  const optOut =
    isSourceFile(file) && end > 0 && !program.failures.has(file)
      ? `put a "boundary-ignore: <why>" comment above ${program.shown(file)}:${line}`
      : `add ${entry} to "ignore" in ${CONFIG_FILE}`;
  const advice = target.advice ?? 'Make it something that can be followed in the source.';
  const check = program.project.dependencies.has('react-dom') ? ' with "boundary drill"' : '';
  return `${advice} To count it apart once you have checked it${check}, ${optOut}.`;
}
