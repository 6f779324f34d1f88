import pc from 'picocolors';
import type { Explanation, RenderPath } from '../commands/explain.ts';
import type { Loses } from '../analysis/coverage/targets.ts';
import { printable } from '../text/words.ts';
import { catcherText } from './summary.ts';
import { paragraph } from './text.ts';

const LOSSES: Record<Loses, string> = {
  self: 'only what the boundary is around',
  section: 'a section of the page',
  page: 'the page; its layout stays',
  layout: 'the page and its layout',
  app: 'the whole app',
  unknown: 'unknown',
};

export function formatExplanation({ components }: Explanation, colour: boolean): string {
  const { bold, dim, green, red } = pc.createColors(colour);
  const pathLines = ({ steps, route, caughtBy, loses, reason, resets, reports }: RenderPath): string[] => [
    '',
    ...(route === undefined ? [] : [printable(`  On ${route}`)]),
    ...steps.map(
      ({ name, file, line }, index) =>
        `    ${index === 0 ? '' : 'in '}${printable(`<${name}>`)}  ${dim(printable(`${file}:${line}`))}`,
    ),
    `    ${(caughtBy?.kind === 'boundary' ? green : red)(printable(`caught by ${loses === 'unknown' ? 'something unknown' : catcherText(caughtBy)}`))}`,
    ...paragraph(`Loses: ${LOSSES[loses]}${reason ? `: ${reason}` : ''}`, '      ', '    '),
    ...(caughtBy?.kind === 'boundary'
      ? [
          `    Resets: ${resets ?? 'not by itself'}`,
          ...paragraph(`Reports: ${reports ? `to ${reports}` : 'nowhere'}`, '      ', '    '),
        ]
      : []),
  ];
  const sections = components.map(({ name, file, line, paths, hasMore }) => [
    `${bold(printable(name))}  ${dim(printable(`${file}:${line}`))}`,
    ...paths.flatMap(pathLines),
    ...(hasMore ? ['', '  More paths lead to the same boundaries.'] : []),
  ]);
  return sections.map((lines) => `${lines.join('\n')}\n`).join('\n');
}
