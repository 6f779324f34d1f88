import pc from 'picocolors';
import type { Rule } from '../commands/audit/rules/rule.ts';
import { paragraph } from './text.ts';

/** One rule for the terminal, with the words and examples of its section in docs/rules.md. */
export function formatRule({ id, severity, finds, why, example, fix }: Rule, colour: boolean): string {
  const { bold, dim, green, red } = pc.createColors(colour);
  const sections = [
    [`${bold(id)}  ${dim(severity)}`],
    paragraph(`Finds ${finds}. ${why}`),
    [red('Bad:'), ...indented(example.bad)],
    [green('Good:'), ...indented(example.good)],
    paragraph(`Fix: ${fix}`),
  ];
  return sections.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

/** Code is never wrapped, so that it can be copied. */
function indented(code: string): string[] {
  return code.split('\n').map((line) => line && `  ${line}`);
}
