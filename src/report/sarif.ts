import { posix } from 'node:path';
import { RULES } from '../commands/audit/rules/index.ts';
import { PACKAGE_VERSION } from '../project/this-package.ts';
import type { Format } from './format.ts';

export const formatSarif: Format = (report, { repositoryPrefix = '' }) => {
  const locationOf = (file: string, line = 1): object => {
    const uri = posix.join(repositoryPrefix, file).split('/').map(encodeURIComponent).join('/');
    return { physicalLocation: { artifactLocation: { uri }, region: { startLine: line } } };
  };
  const rules = RULES.map(({ id, severity, why, fix }) => ({
    id,
    shortDescription: { text: why },
    help: { text: fix },
    defaultConfiguration: { level: severity },
  }));
  const results = report.findings.map(({ rule, severity, file, line, message, fix, subject, baselined }) => ({
    ruleId: rule,
    ruleIndex: RULES.findIndex(({ id }) => id === rule),
    level: severity,
    message: { text: escapeMessage(`${message} ${fix}`) },
    locations: [locationOf(file, line)],
    partialFingerprints: { 'subject/v1': `${rule} ${file} ${subject}` },
    suppressions: baselined ? [{ kind: 'external', justification: 'In the baseline.' }] : [],
  }));
  const toolExecutionNotifications = report.skipped.map(({ file, reason }) => ({
    level: 'error',
    message: { text: escapeMessage(reason) },
    locations: [locationOf(file)],
  }));
  const run = {
    tool: { driver: { name: 'boundary', version: PACKAGE_VERSION, rules } },
    invocations: [{ executionSuccessful: report.skipped.length === 0, toolExecutionNotifications }],
    results,
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, null, 2)}\n`;
};

/** Escapes brackets and braces, which a SARIF message would read as a link and a placeholder. */
function escapeMessage(text: string): string {
  return text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&');
}
