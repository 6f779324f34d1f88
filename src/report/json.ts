import { inertJson } from './inert-text.ts';

export function formatJson(report: object): string {
  return inertJson(`${JSON.stringify(report, null, 2)}\n`);
}
