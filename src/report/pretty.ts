import { posix } from 'node:path';
import pc from 'picocolors';
import type { AuditReport, ReportedTarget, RouteBranch } from '../audit/report.ts';
import { cell, paragraph, WIDTH } from './text.ts';

export interface FormatOptions {
  colour?: boolean;
  /** What to add to a suggested command so that it acts on the same app, such as ` --cwd apps/web`. */
  commandSuffix?: string;
}

type Colours = ReturnType<typeof pc.createColors>;

interface Row {
  /** The tree's lines that lead to it. */
  stem: string;
  label: string;
  name: string;
  target?: ReportedTarget;
}

const LOSES_WIDTH = 7;

export function formatPretty(
  report: AuditReport,
  { colour = false, commandSuffix = '' }: FormatOptions = {},
): string {
  const colours = pc.createColors(colour);
  const roots = report.targets
    .filter(({ kind }) => kind === 'root')
    .map((target) => ({ stem: '', label: target.name, name: posix.basename(target.file), target }));
  const parts = report.targets
    .filter(({ why }) => why)
    .map((target) => ({
      stem: '',
      label: target.name,
      name: `${posix.basename(target.file)}:${target.line}`,
      target,
    }));
  const { covered, total, percent } = report.coverage;
  const sections = [
    table(['Route', 'Page'], [...roots, ...rowsOf(report.routes, '', report)], colours),
    table(['Widget, third-party or lazy', 'Where'], parts, colours),
    report.ignored.length === 0 ? [] : [`Ignored: ${report.ignored.length}, by boundary-ignore comments.`],
    report.otherPackages.length === 0
      ? []
      : paragraph(
          `Other packages render here too: ${report.otherPackages.join(', ')}. --third-party adds one.`,
        ).map(colours.dim),
    report.skipped.flatMap(({ file, reason }) =>
      paragraph(`${file} was skipped: ${reason}`, '  ', '').map(colours.red),
    ),
    report.notes.flatMap((note) => paragraph(note).map(colours.yellow)),
    [
      colours.bold(`Coverage: ${covered} of ${total} (${percent}%)`),
      ...(covered < total ? [`Fix it with: ${colours.cyan(`npx boundary wrap${commandSuffix}`)}`] : []),
    ],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

function rowsOf(branches: RouteBranch[], indent: string, report: AuditReport): Row[] {
  return branches.flatMap(({ path, name, target, children }, index) => {
    const isLast = index === branches.length - 1;
    const page = target === undefined ? undefined : report.targets[target];
    const row = {
      stem: `${indent}${isLast ? '└' : '├'} `,
      label: path,
      name: page?.name ?? name,
      target: page,
    };
    return [row, ...rowsOf(children, `${indent}${isLast ? ' ' : '│'} `, report)];
  });
}

function table([first, second]: [string, string], rows: Row[], colours: Colours): string[] {
  if (rows.length === 0) return [];
  const widest = (texts: string[], most: number): number =>
    texts.reduce((width, text) => Math.min(most, Math.max(width, text.length)), 0);
  const catcherWidth = widest(
    ['Caught by', ...rows.map(({ target }) => (target ? catcherOf(target) : ''))],
    22,
  );
  const nameWidth = widest(['Page', ...rows.map(({ name }) => name)], 18);
  const labelWidth = widest(
    [first, ...rows.map(({ stem, label }) => `${stem}  ${label}`)],
    WIDTH - LOSES_WIDTH - catcherWidth - nameWidth - 6,
  );

  const header = colours.dim(
    [cell(first, labelWidth), cell(second, nameWidth), cell('Caught by', catcherWidth), 'Loses'].join('  '),
  );
  const lines = rows.flatMap(({ stem, label, name, target }) => {
    const labelRoom = Math.max(labelWidth - stem.length - 2, 4);
    if (!target)
      return [colours.dim(`${stem}${cell(label, labelRoom + 2, 'end')}  ${cell(name, nameWidth)}`.trimEnd())];
    const paint = target.covered ? colours.green : target.loses === 'unknown' ? colours.yellow : colours.red;
    const mark = target.covered ? '✓' : target.loses === 'unknown' ? '?' : '✗';
    const cells = [
      `${colours.dim(stem)}${paint(mark)} ${cell(label, labelRoom, 'end')}`,
      cell(name, nameWidth),
      cell(catcherOf(target), catcherWidth, 'end'),
      paint(target.loses),
    ];
    const below = `${stem.replace('├', '│').replace('└', ' ')}  `;
    return [cells.join('  '), ...(target.reason ? paragraph(target.reason, below).map(colours.dim) : [])];
  });
  return [header, ...lines];
}

function catcherOf({ caughtBy, loses }: ReportedTarget): string {
  if (!caughtBy) return loses === 'unknown' ? 'unknown' : 'nothing';
  if (caughtBy.kind === 'router-default') return 'router default';
  const { dir, base, name } = posix.parse(caughtBy.file);
  return `${/^(?:index|error|route)$/.test(name) && dir ? `${posix.basename(dir)}/` : ''}${base}:${caughtBy.line}`;
}
