import { explain } from '../commands/explain.ts';
import { formatExplanation } from '../report/explanation.ts';
import { EXIT, hasColour, printSkipped } from './terminal.ts';

export function runExplain(subject: string, flags: { cwd?: string }): number {
  const explanation = explain(subject, flags);
  process.stdout.write(formatExplanation(explanation, hasColour(process.stdout)));
  printSkipped(explanation.skipped);
  return explanation.skipped.length > 0 ? EXIT.failed : EXIT.done;
}
