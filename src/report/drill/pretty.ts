import pc from 'picocolors';
import type { Crash, DrillReport, NotReached } from '../../commands/drill/report.ts';
import { count, printable } from '../../text/words.ts';
import type { FormatOptions } from '../format.ts';
import { cell, paragraph } from '../text.ts';
import { disagreementOf, disagrees, fallbackOf, fixOf, summaryOf } from './words.ts';

const WIDTHS = [16, 15, 14, 7, 4, 11, 4];
const MOST_NAMES = 12;

export function formatDrillPretty(report: DrillReport, { colour = false, ...hints }: FormatOptions): string {
  const colours = pc.createColors(colour);
  const { crashes } = report;
  const row = (texts: string[]): string =>
    texts
      .map((text, index) => cell(text, WIDTHS[index]!, index === 1 ? 'end' : 'start'))
      .join(' ')
      .trimEnd();
  const isPlainWrap = ({ fix }: Crash): boolean =>
    fix !== undefined && 'command' in fix && fix.command.length === 1;
  const table = crashes.flatMap((crash) => {
    const { name, url, caughtBy, loses, textKept, contained, reportsTo, fix } = crash;
    const mark = contained ? colours.green('✓') : colours.red('✗');
    const catcher = caughtBy?.builtIn ? 'router default' : (caughtBy?.name ?? 'nothing');
    const advice = isPlainWrap(crash) ? undefined : fixOf(crash, hints);
    return [
      `${mark} ${row([name, url, catcher, loses, `${textKept}%`, fallbackOf(crash), reportsTo.length > 0 ? 'yes' : 'no'])}`,
      ...(advice === undefined
        ? []
        : 'command' in fix!
          ? [`    ${colours.cyan(printable(advice))}`]
          : paragraph(advice, '    ')),
    ];
  });
  const disagreements = crashes.filter(disagrees);
  const settled = crashes.filter(({ predicted }) => predicted === 'unknown').length;
  const plainWrap = crashes.find(isPlainWrap);
  const sections = [
    crashes.length > 0
      ? [
          colours.dim(`  ${row(['Crashed', 'At', 'Caught by', 'Loses', 'Text', 'Fallback', 'Told'])}`),
          ...table,
        ]
      : [],
    disagreements.length > 0
      ? [
          colours.yellow(`${count(disagreements.length, 'disagreement')} with audit:`),
          ...disagreements.flatMap((crash) =>
            paragraph(`${crash.name} at ${crash.url}: ${disagreementOf(crash)}.`, '    ', '  '),
          ),
        ]
      : [],
    settled > 0 ? [`audit had no answer for ${count(settled, 'crash', 'crashes')}.`] : [],
    report.notReached.length > 0
      ? ['Not reached, and not counted as contained:', ...missedLines(report.notReached)]
      : [],
    report.notes.flatMap((note) => paragraph(note)),
    [
      ...paragraph(summaryOf(report)).map(report.passed ? colours.green : colours.red),
      ...(plainWrap ? [`Fix it with: ${colours.cyan(printable(fixOf(plainWrap, hints)!))}`] : []),
    ],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

function missedLines(missed: NotReached[]): string[] {
  return [...new Set(missed.map(({ reason }) => reason))].flatMap((reason) => {
    const names = missed
      .filter((one) => one.reason === reason)
      .map(({ name, path, file, line }) => (path === name ? name : `${name} (${path ?? `${file}:${line}`})`));
    const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
    return [...paragraph(names.slice(0, MOST_NAMES).join(', ') + more, '  '), ...paragraph(reason, '    ')];
  });
}
