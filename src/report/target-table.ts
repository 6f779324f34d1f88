/** The terminal's table of targets: a tree that fits the width and stays short however many routes there are. */
import { posix } from 'node:path';
import stringWidth from 'fast-string-width';
import type pc from 'picocolors';
import type { ReportedTarget, RouteBranch } from '../commands/audit/report.ts';
import { cell, paragraph } from './text.ts';

export type Colours = ReturnType<typeof pc.createColors>;

export interface Row {
  /** The tree's lines that lead to it. */
  stem: string;
  label: string;
  name: string;
  target?: ReportedTarget;
}

export interface TableLayout {
  headings: [string, string];
  /** Past this many rows, covered targets give way first. */
  most: number;
  width: number;
  colours: Colours;
}

const LOSES_WIDTH = 7;
/** There are two spaces between each two of the four columns. */
const GAPS_WIDTH = 6;
const MIN_WIDTH = 40;
const MAX_DEPTH = 6;

/** At each level, the branches with a gap in them come first. */
export function routeRows(branches: RouteBranch[], targets: ReportedTarget[], indent = ''): Row[] {
  const hasGap = ({ target, children }: RouteBranch): boolean =>
    (target !== undefined && !targets[target]?.covered) || children.some(hasGap);
  const ordered = [...branches.filter(hasGap), ...branches.filter((branch) => !hasGap(branch))];
  return ordered.flatMap(({ path, name, target, children }, index) => {
    const isLast = index === branches.length - 1;
    const page = target === undefined ? undefined : targets[target];
    const below = indent.length >= MAX_DEPTH * 2 ? indent : `${indent}${isLast ? ' ' : '│'} `;
    return [
      { stem: `${indent}${isLast ? '└' : '├'} `, label: path, name: page?.name ?? name, target: page },
      ...routeRows(children, targets, below),
    ];
  });
}

export function targetTable(all: Row[], { headings, most, width, colours }: TableLayout): string[] {
  if (all.length === 0) return [];
  const gaps = all.filter(({ target }) => target && !target.covered).map((row) => ({ ...row, stem: '' }));
  const rows = all.length <= most ? all : gaps.slice(0, most / 2);
  const header = [...headings, 'Caught by'];
  const texts = rows.map(({ stem, label, name, target }) => [
    `${stem}  ${label}`,
    name,
    target ? catcherOf(target) : '',
  ]);
  const [labelWidth = 0, nameWidth = 0, catcherWidth = 0] = shareOut(
    header.map((heading, column) =>
      texts.reduce((widest, row) => Math.max(widest, stringWidth(row[column] ?? '')), heading.length),
    ),
    Math.max(width, MIN_WIDTH) - LOSES_WIDTH - GAPS_WIDTH,
  );

  const lines = rows.map(({ stem: whole, label, name, target }) => {
    // In a narrow terminal the address matters more than the tree's lines.
    const stem = whole.slice(-Math.max(2, 2 * Math.floor(labelWidth / 6)));
    const labelRoom = labelWidth - stem.length - 2;
    if (!target)
      return colours.dim(`${stem}${cell(label, labelRoom + 2, 'end')}  ${cell(name, nameWidth)}`.trimEnd());
    const { paint, mark } = lookOf(target, colours);
    return [
      `${colours.dim(stem)}${paint(mark)} ${cell(label, labelRoom, target.why ? 'start' : 'end')}`,
      cell(name, nameWidth, target.why ? 'end' : 'start'),
      cell(catcherOf(target), catcherWidth, 'end'),
      paint(target.loses),
    ].join('  ');
  });
  const top = [
    cell(headings[0], labelWidth),
    cell(headings[1], nameWidth),
    cell('Caught by', catcherWidth),
    'Loses',
  ];
  const covered = all.filter(({ target }) => target?.covered).length;
  const hidden = `Not listed: ${gaps.length - rows.length} uncovered and ${covered} covered. --all lists them.`;
  return [
    ...(rows.length > 0 ? [colours.dim(top.join('  '))] : []),
    ...lines,
    ...(all.length <= most ? [] : paragraph(`${headings[0]}s. ${hidden}`, '', '', width).map(colours.dim)),
  ];
}

export function lookOf(
  { covered, loses }: ReportedTarget,
  colours: Colours,
): { mark: string; paint(text: string): string } {
  if (covered) return { mark: '✓', paint: colours.green };
  return loses === 'unknown' ? { mark: '?', paint: colours.yellow } : { mark: '✗', paint: colours.red };
}

/** Cuts the widest columns until all fit. The first holds the addresses, so it may be twice as wide as another. */
function shareOut(wanted: number[], room: number): number[] {
  for (let limit = room; ; limit--) {
    const widths = wanted.map((width, column) => Math.min(width, column === 0 ? 2 * limit : limit));
    if (widths.reduce((sum, width) => sum + width) <= room) return widths;
  }
}

function catcherOf({ caughtBy, loses }: ReportedTarget): string {
  if (!caughtBy) return loses === 'unknown' ? 'unknown' : 'nothing';
  if (caughtBy.kind === 'router-default') return 'router default';
  const { dir, base, name } = posix.parse(caughtBy.file);
  return `${/^(?:index|error|route|layout|_layout)$/.test(name) && dir ? `${posix.basename(dir)}/` : ''}${base}:${caughtBy.line}`;
}
