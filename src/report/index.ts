import type { AuditReport } from '../commands/audit/report.ts';
import { checkChoice, FORMAT_NAMES, type FormatName } from '../project/choices.ts';
import type { Format, FormatOptions } from './format.ts';
import { formatGithub } from './github.ts';
import { formatHtml } from './html.ts';
import { formatJson } from './json.ts';
import { formatMarkdown } from './markdown.ts';
import { formatPretty } from './pretty.ts';
import { formatSarif } from './sarif.ts';

const FORMATS: Record<FormatName, Format> = {
  pretty: formatPretty,
  json: formatJson,
  sarif: formatSarif,
  github: formatGithub,
  markdown: formatMarkdown,
  html: formatHtml,
};

/** `html` draws the map only if the audit was run with `map: true`. */
export function formatReport(report: AuditReport, format: FormatName, options: FormatOptions = {}): string {
  checkChoice('format', format, FORMAT_NAMES);
  return FORMATS[format](report, options);
}
