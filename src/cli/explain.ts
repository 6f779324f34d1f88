import { RULES } from '../commands/audit/rules/index.ts';
import { explain } from '../commands/explain.ts';
import { formatExplanation } from '../report/explanation.ts';
import { formatRule } from '../report/rule.ts';
import { pasteable } from '../text/hints.ts';
import { EXIT, hasColour, hintsFor, printJson, printSkipped } from './terminal.ts';

export interface ExplainFlags {
  cwd?: string;
  json?: boolean;
}

export function runExplain(subject: string, flags: ExplainFlags): number {
  const rule = RULES.find(({ id }) => id === subject);
  if (rule) {
    const spelt = { ...rule, fix: pasteable(rule.fix, hintsFor(flags)) };
    if (flags.json) printJson({ version: 1, rule: spelt });
    else process.stdout.write(formatRule(spelt, hasColour(process.stdout)));
    return EXIT.done;
  }
  const explanation = explain(subject, flags);
  if (flags.json) printJson({ version: 1, ...explanation });
  else process.stdout.write(formatExplanation(explanation, hasColour(process.stdout)));
  printSkipped(explanation.skipped);
  return explanation.skipped.length > 0 ? EXIT.failed : EXIT.done;
}
