/** The lines with which `init` and `wrap` start and end. */
import type { Found } from '../commands/found.ts';
import { paragraph } from '../report/text.ts';
import type { FallbackStyle, Reporter } from '../project/choices.ts';
import { commandOf, type Hints } from '../text/hints.ts';
import { colours, columns, print } from './terminal.ts';

export const STYLE_NAMES: Record<FallbackStyle, string> = {
  inline: 'inline styles',
  tailwind: 'Tailwind',
  native: 'React Native styles',
};
export const REPORTER_NAMES: Record<Reporter, string> = {
  console: 'the console',
  sentry: 'Sentry',
  datadog: 'Datadog',
  logrocket: 'LogRocket',
  bugsnag: 'Bugsnag',
};

export function printFound({ routers, typescript, settings: { style, reporter } }: Found): void {
  const parts = [
    routers.length > 0 ? routers.join(' and ') : 'no router',
    typescript ? 'TypeScript' : 'JavaScript',
    STYLE_NAMES[style],
    `errors go to ${REPORTER_NAMES[reporter]}`,
  ];
  print([...paragraph(`Found: ${parts.join(', ')}.`, '  ', '', columns()), '']);
}

export function nextLine(hints: Hints, ...words: string[]): string {
  return `Next: ${colours.cyan(commandOf(hints, words))}`;
}

/** For a kit that is whole, which has CrashTest. */
export function crashTestLines(kitFolder: string): string[] {
  return paragraph(
    `To see a crash caught after that, put <CrashTest /> from ${kitFolder} on a page, and press it.`,
    '',
    '',
    columns(),
  );
}

export function drillLines(hints: Hints, { settings, devUrl }: Found): string[] {
  if (devUrl === undefined) return [];
  if (settings.style === 'native')
    return paragraph(
      `To see a crash caught, run "${commandOf(hints, ['init'])}", put its <CrashTest /> on a screen, and press it.`,
      '',
      '',
      columns(),
    );
  return [
    'To see crashes caught, start the app and run:',
    `  ${colours.cyan(commandOf(hints, ['drill', '--url', devUrl]))}`,
  ];
}
