import { posix } from 'node:path';
import { RULES } from '../commands/audit/rules/index.ts';
import { PACKAGE_VERSION } from '../project/this-package.ts';
import { ANYWHERE, pasteable } from '../text/hints.ts';
import type { Format } from './format.ts';
import { inertJson, inertText } from './inert-text.ts';
import { formatJson } from './json.ts';
import { markdownText } from './markdown-text.ts';
import { openFindings } from './summary.ts';

export const formatSarif: Format = (report, { repositoryPrefix = '' }) => {
  const locationOf = (file: string, line = 1): object => {
    const uri = posix.join(repositoryPrefix, file).split('/').map(encodeURIComponent).join('/');
    return { physicalLocation: { artifactLocation: { uri }, region: { startLine: line } } };
  };
  const rules = RULES.map(({ id, severity, why, fix }) => ({
    id,
    shortDescription: { text: why },
    help: { text: pasteable(fix, ANYWHERE) },
    defaultConfiguration: { level: severity },
  }));
  // GitHub opens an alert even for a result that is marked as suppressed, so what the baseline accepts is left out.
  const results = openFindings(report.findings).map(
    ({ rule, severity, file, line, message, fix, subject }) => ({
      ruleId: rule,
      ruleIndex: RULES.findIndex(({ id }) => id === rule),
      level: severity,
      message: messageOf(`${message} ${fix}`),
      locations: [locationOf(file, line)],
      partialFingerprints: { 'subject/v1': `${rule} ${file} ${subject}` },
    }),
  );
  const toolExecutionNotifications = report.skipped.map(({ file, reason }) => ({
    level: 'error',
    message: messageOf(reason),
    locations: [locationOf(file)],
  }));
  const run = {
    tool: { driver: { name: 'boundary', version: PACKAGE_VERSION, rules } },
    invocations: [{ executionSuccessful: report.skipped.length === 0, toolExecutionNotifications }],
    results,
  };
  return inertJson(
    formatJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }),
  );
};

/** Even in a plain message, SARIF reads brackets as a link and braces as a placeholder. */
function messageOf(text: string): { text: string; markdown: string } {
  const withoutPlaceholders = text.replace(/[{}]/g, '$&$&');
  return {
    text: inertText(withoutPlaceholders.replace(/[\\[\]]/g, '\\$&')),
    markdown: markdownText(withoutPlaceholders),
  };
}
