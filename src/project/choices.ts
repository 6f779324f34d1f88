/** The values that flags and the config share. Kept apart from the config so that `--help` need not load it. */
import { BoundaryError } from '../text/errors.ts';

export const REPORTERS = ['console', 'sentry', 'datadog', 'logrocket', 'bugsnag'] as const;
export type Reporter = (typeof REPORTERS)[number];

export const STYLES = ['inline', 'tailwind', 'native'] as const;
export type FallbackStyle = (typeof STYLES)[number];

export const FORMAT_NAMES = ['pretty', 'json', 'sarif', 'github', 'markdown', 'html'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];
export const DRILL_FORMAT_NAMES = ['pretty', 'json', 'html'] as const;
export type DrillFormatName = (typeof DRILL_FORMAT_NAMES)[number];

export const DEFAULT_BASELINE = 'boundary-baseline.json';

/** For the exported functions, whose callers may have no types. */
export function checkChoice(option: string, value: string | undefined, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value))
    throw new BoundaryError(`${option} cannot be "${value}".`, `It takes: ${choices.join(', ')}.`);
}
