/** The terminal's table of targets: a tree that fits 80 columns and stays short however many routes there are. */
import { posix } from 'node:path';
import type pc from 'picocolors';
import type { ReportedTarget, RouteBranch } from '../commands/audit/report.ts';
import { cell, paragraph, WIDTH } from './text.ts';

export type Colours = ReturnType<typeof pc.createColors>;

export interface Row {
  /** The tree's lines that lead to it. */
  stem: string;
  label: string;
  name: string;
  target?: ReportedTarget;
}

const LOSES_WIDTH = 7;
const MAX_CATCHER_WIDTH = 21;
const MIN_NAME_WIDTH = 16;
/** There are two spaces between each two of the four columns. */
const GAPS_WIDTH = 6;
const MAX_DEPTH = 6;

export function routeRows(branches: RouteBranch[], targets: ReportedTarget[], indent = ''): Row[] {
  return branches.flatMap(({ path, name, target, children }, index) => {
    const isLast = index === branches.length - 1;
    const page = target === undefined ? undefined : targets[target];
    const row = {
      stem: `${indent}${isLast ? '└' : '├'} `,
      label: path,
      name: page?.name ?? name,
      target: page,
    };
    return [
      row,
      ...routeRows(
        children,
        targets,
        indent.length >= MAX_DEPTH * 2 ? indent : `${indent}${isLast ? ' ' : '│'} `,
      ),
    ];
  });
}

/** Past `most` rows, covered targets give way first. */
export function targetTable(
  [first, second]: [string, string],
  all: Row[],
  most: number,
  colours: Colours,
): string[] {
  if (all.length === 0) return [];
  const gaps = all.filter(({ target }) => target && !target.covered).map((row) => ({ ...row, stem: '' }));
  const rows = all.length <= most ? all : gaps.slice(0, most / 2);
  const widest = (texts: string[], limit: number): number =>
    texts.reduce((width, text) => Math.min(limit, Math.max(width, text.length)), 0);
  const catcherWidth = widest(
    ['Caught by', ...rows.map(({ target }) => (target ? catcherOf(target) : ''))],
    MAX_CATCHER_WIDTH,
  );
  const longestLabel = widest([first, ...rows.map(({ stem, label }) => `${stem}  ${label}`)], WIDTH);
  const room = WIDTH - LOSES_WIDTH - catcherWidth - GAPS_WIDTH;
  const nameWidth = widest(
    [second, ...rows.map(({ name }) => name)],
    Math.max(MIN_NAME_WIDTH, room - longestLabel),
  );
  const labelWidth = Math.min(longestLabel, room - nameWidth);

  const lines = rows.flatMap(({ stem, label, name, target }) => {
    const labelRoom = labelWidth - stem.length - 2;
    if (!target)
      return [colours.dim(`${stem}${cell(label, labelRoom + 2, 'end')}  ${cell(name, nameWidth)}`.trimEnd())];
    const [paint, mark] = target.covered
      ? [colours.green, '✓']
      : target.loses === 'unknown'
        ? [colours.yellow, '?']
        : [colours.red, '✗'];
    const cells = [
      `${colours.dim(stem)}${paint(mark)} ${cell(label, labelRoom, target.why ? 'start' : 'end')}`,
      cell(name, nameWidth, target.why ? 'end' : 'start'),
      cell(catcherOf(target), catcherWidth, 'end'),
      paint(target.loses),
    ];
    const below = `${stem.replace('├', '│').replace('└', ' ')}  `;
    const isRepeated = rows.find((row) => row.target?.reason === target.reason)?.target !== target;
    return [
      cells.join('  '),
      ...(target.reason && !isRepeated
        ? [target.reason, target.settle ?? []]
            .flat()
            .flatMap((text) => paragraph(text, below))
            .map(colours.dim)
        : []),
    ];
  });
  const header = colours.dim(
    [cell(first, labelWidth), cell(second, nameWidth), cell('Caught by', catcherWidth), 'Loses'].join('  '),
  );
  const covered = all.filter(({ target }) => target?.covered).length;
  const hidden =
    all.length <= most
      ? []
      : paragraph(
          `Not listed: ${gaps.length - rows.length} uncovered and ${covered} covered. Give a path, or use --format html.`,
        ).map(colours.dim);
  return [header, ...lines, ...hidden];
}

function catcherOf({ caughtBy, loses }: ReportedTarget): string {
  if (!caughtBy) return loses === 'unknown' ? 'unknown' : 'nothing';
  if (caughtBy.kind === 'router-default') return 'router default';
  const { dir, base, name } = posix.parse(caughtBy.file);
  return `${/^(?:index|error|route|layout|_layout)$/.test(name) && dir ? `${posix.basename(dir)}/` : ''}${base}:${caughtBy.line}`;
}
