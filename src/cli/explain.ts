import { explain } from '../commands/explain.ts';
import { formatExplanation } from '../report/explanation.ts';
import { EXIT, hasColour, printJson, printSkipped } from './terminal.ts';

export interface ExplainFlags {
  cwd?: string;
  json?: boolean;
}

export function runExplain(subject: string, flags: ExplainFlags): number {
  const explanation = explain(subject, flags);
  if (flags.json) printJson({ version: 1, ...explanation });
  else process.stdout.write(formatExplanation(explanation, hasColour(process.stdout)));
  printSkipped(explanation.skipped);
  return explanation.skipped.length > 0 ? EXIT.failed : EXIT.done;
}
