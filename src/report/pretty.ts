import { posix } from 'node:path';
import pc from 'picocolors';
import { groupedBy } from '../analysis/cached.ts';
import type { AppSummary, AuditReport, Finding, ReportedTarget } from '../commands/audit/report.ts';
import { RULES } from '../commands/audit/rules/index.ts';
import { inertText } from './inert-text.ts';
import type { Format } from './format.ts';
import { coverageText, openFindings, verdictText } from './summary.ts';
import { lookOf, routeRows, targetTable, type Colours, type Row } from './target-table.ts';
import { paragraph, someOf, WIDTH } from './text.ts';

const MOST = { routes: 64, parts: 24, perRule: 5, reasons: 6, names: 3 };
const LEGEND = '✓ covered  ✗ not covered  ? unknown  Loses: what a crash takes off the screen';
const SHORT_LEGEND = '✓ covered  ✗ not covered  ? unknown';

interface View {
  colours: Colours;
  width: number;
  verbose: boolean;
  most(list: keyof typeof MOST): number;
  prose(text: string, indent?: string, firstIndent?: string): string[];
}

export const formatPretty: Format = (
  report,
  { colour = false, width = WIDTH, all = false, verbose = false },
) => {
  const colours = pc.createColors(colour);
  const view: View = {
    colours,
    width,
    verbose,
    most: (list) => (all || verbose ? Infinity : MOST[list]),
    prose: (text, indent = '', firstIndent = indent) => paragraph(text, indent, firstIndent, width),
  };
  const hasBaseline = report.findings.some(({ baselined }) => baselined);
  // Gaps in coverage are in the tables, but with a baseline those do not say which are new.
  const listed = openFindings(report.findings).filter(
    ({ rule }) => hasBaseline || !RULES.find(({ id }) => id === rule)?.isCoverage,
  );
  const findingsThat = (isWanted: (finding: Finding) => boolean): string[][] =>
    [...groupedBy(listed.filter(isWanted), ({ rule }) => rule).values()].map((group) =>
      findingLines(group, view),
    );
  const sections = [
    report.skipped.flatMap(({ file, reason }) =>
      view.prose(`${file} was skipped: ${reason}`, '  ', '').map(colours.red),
    ),
    ...findingsThat(({ severity }) => severity === 'error'),
    ...report.apps.flatMap((app) => [
      report.apps.length > 1 ? [colours.bold(inertText(`${app.folder}: ${coverageText(app.coverage)}`))] : [],
      ...appSections(app, report, view),
    ]),
    ...findingsThat(({ severity }) => severity !== 'error'),
    summaryLines(report, view),
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
};

function appSections(app: AppSummary, { targets }: AuditReport, view: View): string[][] {
  const { colours, width, prose } = view;
  const own = targets
    .filter((target) => target.app === app.folder)
    .toSorted((a, b) => Number(a.covered) - Number(b.covered));
  const rowOf = (target: ReportedTarget): Row => ({
    stem: '',
    label: target.name,
    name: posix.basename(target.file) + (target.why ? `:${target.line}` : ''),
    target,
  });
  const routes = [...own.filter(({ kind }) => kind === 'root').map(rowOf), ...routeRows(app.routes, targets)];
  const tables = [
    targetTable(routes, { headings: ['Route', 'Page'], most: view.most('routes'), width, colours }),
    targetTable(own.filter(({ why }) => why).map(rowOf), {
      headings: ['Part', 'Where'],
      most: view.most('parts'),
      width,
      colours,
    }),
  ].filter((lines) => lines.length > 0);
  tables.at(-1)?.push(colours.dim(width >= LEGEND.length ? LEGEND : SHORT_LEGEND));
  const others = `Other packages render here too: ${app.otherPackages.join(', ')}. --third-party adds one.`;
  return [
    ...tables,
    ...reasonSections(own, view),
    view.verbose ? excludedLines(app, view) : [],
    app.notes.flatMap((note) => prose(note).map(colours.yellow)),
    app.otherPackages.length > 0 ? prose(others).map(colours.dim) : [],
  ];
}

/** Targets with the same reason are named together, above it. */
function reasonSections(targets: ReportedTarget[], view: View): string[][] {
  const { colours, prose, verbose } = view;
  const reasonsOf = ({ reason, wrapSkips, why }: ReportedTarget): string[] =>
    [
      verbose && why && `Chosen because ${why}`,
      reason,
      wrapSkips !== reason && wrapSkips && `wrap leaves it alone: ${wrapSkips}`,
    ].filter((text) => typeof text === 'string');
  const explained = targets.filter((target) => reasonsOf(target).length > 0);
  const groups = [
    ...groupedBy(explained, (target) =>
      JSON.stringify([target.covered, reasonsOf(target), verbose && target.settle]),
    ).values(),
  ];
  const shown = groups.slice(0, view.most('reasons')).flatMap(([first, ...rest]) => {
    if (!first) return [];
    const { mark, paint } = lookOf(first, colours);
    const names = someOf(
      [first, ...rest].map(({ path, name }) => path ?? name),
      view.most('names'),
    );
    const differs = rest.some(({ settle }) => settle !== first.settle);
    const texts = [
      ...reasonsOf(first),
      first.settle ?? [],
      differs ? '--verbose gives the place for each.' : [],
    ].flat();
    return [[...prose(names, '  ', `${mark} `).map(paint), ...texts.flatMap((text) => prose(text, '  '))]];
  });
  const more = groups.length - shown.length;
  return [
    ...shown,
    more > 0 ? prose(`More reasons: ${more}. --verbose gives them all.`).map(colours.dim) : [],
  ];
}

function excludedLines({ excluded = [] }: AppSummary, { colours, prose }: View): string[] {
  return [...groupedBy(excluded, ({ reason }) => reason)].flatMap(([reason, group]) => [
    ...prose(`Not counted, because ${reason}:`, '  ', ''),
    ...group.map(({ name, file, line }) => colours.dim(inertText(`  ${name}  ${file}:${line}`))),
  ]);
}

function findingLines(findings: Finding[], { colours, prose, most }: View): string[] {
  const [first] = findings;
  if (!first) return [];
  const paint = { error: colours.red, warning: colours.yellow, note: colours.cyan }[first.severity];
  const shown = findings.slice(0, most('perRule'));
  const fixes = new Set(shown.map(({ fix }) => fix));
  return [
    `${paint(first.severity)} ${colours.bold(first.rule)}`,
    ...[...groupedBy(shown, ({ message }) => message)].flatMap(([message, group]) => [
      ...group.map(({ file, line }) => inertText(`  ${file}:${line}`)),
      ...prose(message, '    '),
    ]),
    ...(findings.length > shown.length
      ? [`  and ${findings.length - shown.length} more; --all lists them`]
      : []),
    ...prose([first.why, ...fixes].join(' '), '  ').map(colours.dim),
  ];
}

function summaryLines(report: AuditReport, { colours, prose }: View): string[] {
  const ignored = report.ignored.length > 0 ? `, and ${report.ignored.length} ignored` : '';
  const { nextSteps = [], acceptStep } = report;
  return [
    colours.bold(`Coverage: ${coverageText(report.coverage)}${ignored}`),
    ...prose(verdictText(report)).map(report.passed ? colours.green : colours.red),
    ...nextSteps.map((command) => `Fix it with: ${colours.cyan(inertText(command))}`),
    ...(acceptStep ? [`To fail only on new errors: ${colours.cyan(inertText(acceptStep))}`] : []),
  ];
}
