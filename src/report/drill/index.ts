import type { DrillReport } from '../../commands/drill/report.ts';
import { checkChoice, DRILL_FORMAT_NAMES, type DrillFormatName } from '../../project/choices.ts';
import type { FormatOptions } from '../format.ts';
import { formatJson } from '../json.ts';
import { formatDrillHtml } from './html.ts';
import { formatDrillPretty } from './pretty.ts';

const FORMATS = { pretty: formatDrillPretty, json: formatJson, html: formatDrillHtml };

export function formatDrill(
  report: DrillReport,
  format: DrillFormatName = 'pretty',
  options: FormatOptions = {},
): string {
  checkChoice('format', format, DRILL_FORMAT_NAMES);
  return FORMATS[format](report, options);
}
