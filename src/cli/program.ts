/** The commands and their flags. Each command's code loads only when it runs, which keeps `--help` instant. */
import { Command, InvalidArgumentError, Option } from 'commander';
import { PACKAGE_VERSION } from '../project/this-package.ts';
import { DEFAULT_BASELINE, DRILL_FORMAT_NAMES, FORMAT_NAMES, REPORTERS, STYLES } from '../project/choices.ts';
import { ONLY_KINDS } from '../codemods/wrap/only.ts';
import { nearest } from '../text/nearest.ts';
import type { AuditFlags } from './audit.ts';
import type { DrillFlags } from './drill.ts';
import { EXAMPLES, examplesOf } from './examples.ts';
import type { ExplainFlags } from './explain.ts';
import type { InitFlags } from './init.ts';
import type { MigrateFlags } from './migrate.ts';
import { tuneV8ForShortRun } from './tune-v8.ts';
import type { WrapFlags } from './wrap.ts';

const OUTPUT_HELP = 'write the report to a file, whose extension implies the format';

export function createProgram(finish: (exitCode: number) => void): Command {
  const program = new Command('boundary')
    .description('Makes React apps survive crashes: adds, places and audits error boundaries.')
    .version(PACKAGE_VERSION, '-v, --version', 'print the version')
    .version(PACKAGE_VERSION, '-V', 'the same')
    .addHelpText('after', examplesOf('boundary'))
    .configureOutput({ outputError: (message, write) => write(withNearestChoice(message)) })
    .showHelpAfterError('Run it with --help to see what it takes.')
    .exitOverride();

  const command = (name: keyof typeof EXAMPLES, description: string): Command =>
    program
      .command(name)
      .description(description)
      .option('--cwd <folder>', "the app's folder (default: here)")
      .option('--json', 'print the result as JSON')
      .option('--verbose', 'give every reason in full, and the time that each step took')
      .addHelpText('after', examplesOf(name));
  const writingCommand = (name: keyof typeof EXAMPLES, description: string): Command =>
    command(name, description)
      .option('--dry-run', 'show the diff and write nothing')
      .option('-y, --yes', 'take the defaults and ask nothing')
      .option('--no-format', "do not run the project's Prettier or Biome");

  writingCommand('init', 'write an ErrorBoundary, fallbacks and an error reporter that you then own')
    .option('--dir <folder>', 'where the kit goes (default: in your components folder)')
    .option('--library', 'build the kit on react-error-boundary')
    .option('--no-library', 'build it on a class of your own (the default)')
    .addOption(new Option('--reporter <service>', 'where errors go (default: detected)').choices(REPORTERS))
    .addOption(new Option('--style <style>', 'how fallbacks are styled (default: detected)').choices(STYLES))
    .option('--no-install', 'add packages to package.json without installing them')
    .option('--force', 'overwrite kit files that you have edited')
    .action(async (flags: InitFlags) => finish(await (await loaded(import('./init.ts'))).runInit(flags)));

  writingCommand('wrap', 'put boundaries around what audit reports as uncovered')
    .argument('[paths...]', 'only the targets in these files and folders')
    .addOption(widgetOption())
    .addOption(thirdPartyOption())
    .option('--no-install', 'add packages to package.json without installing them')
    .option('--only <kinds>', `some of: ${Object.keys(ONLY_KINDS).join(',')}`, parseOnly)
    .option('--per-route', "give each page an edit of its own, not one for all of a layout's pages")
    .action(async (paths: string[], flags: WrapFlags) =>
      finish(await (await loaded(import('./wrap.ts'))).runWrap(paths, flags)),
    );

  writingCommand('migrate', 'convert hand-rolled boundary classes to react-error-boundary')
    .argument('[paths...]', 'only the classes in these files and folders')
    .option('--no-install', 'add the package to package.json without installing it')
    .option('--force', 'also rewrite files that git could not restore')
    .action(async (paths: string[], flags: MigrateFlags) =>
      finish(await (await loaded(import('./migrate.ts'))).runMigrate(paths, flags)),
    );

  command('audit', 'report what catches each crash and what the user would lose')
    .argument('[paths...]', 'only report on these files and folders')
    .addOption(widgetOption())
    .addOption(thirdPartyOption())
    .addOption(formatOption(FORMAT_NAMES))
    .option('--output <file>', OUTPUT_HELP)
    .option('--all', 'list every row of a long report')
    .option(
      '--min-coverage <percent>',
      'gate on the percentage, not on single uncovered targets',
      parsePercent,
    )
    .option(
      '--baseline [file]',
      `fail only on errors that are not in this file (default: ${DEFAULT_BASELINE})`,
    )
    .option('--update-baseline', "accept today's findings into the baseline")
    .action(async (paths: string[], flags: AuditFlags) =>
      finish(await (await loaded(import('./audit.ts'))).runAudit(paths, flags)),
    );

  command('explain', 'show which boundary catches a component or a page, or what a rule means')
    .argument('<subject>', "a component's name, a file, a URL path, or a rule's id")
    .action(async (subject: string, flags: ExplainFlags) =>
      finish((await loaded(import('./explain.ts'))).runExplain(subject, flags)),
    );

  command('drill', 'crash the running app in a browser, and show what survives')
    .argument('[paths...]', 'only crash what is in these files and folders')
    .option('--url <url>', "the address of the app's development server")
    .option('--route <path>', 'also open this address, such as /orders/1 (repeatable)', collect)
    .option('--storage-state <file>', "a Playwright storage state, with a signed-in user's cookies")
    .option('--browser <file>', 'the program of a Chrome, Chromium or Edge (default: detected)')
    .option('--all', 'also crash the components of the frame, such as a sidebar')
    .option('--fresh', 'load the page anew for each crash, for an app that remembers its errors')
    .option('--timeout <seconds>', 'how long a page gets for each step (default: 30)', parseSeconds)
    .addOption(formatOption(DRILL_FORMAT_NAMES))
    .option('--output <file>', OUTPUT_HELP)
    .action(async (paths: string[], flags: DrillFlags) =>
      finish(await (await loaded(import('./drill.ts'))).runDrill(paths, flags)),
    );

  return program;
}

/** commander lists the choices of a flag, and does not say which was most likely meant. */
function withNearestChoice(message: string): string {
  const [, typed = '', choices = ''] =
    /argument '(.*)' is invalid\. Allowed choices are (.*)\./.exec(message) ?? [];
  const guess = typed && nearest(typed, choices.split(', '));
  return guess ? `${message}Did you mean ${guess}?\n` : message;
}

function formatOption(names: readonly string[]): Option {
  return new Option('--format <format>', 'how to print the report').choices(names).conflicts('json');
}

function widgetOption(): Option {
  return new Option(
    '--widget <glob>',
    'treat these files or component names as widgets (repeatable)',
  ).argParser(collect);
}

function thirdPartyOption(): Option {
  return new Option(
    '--third-party <package>',
    "treat this package's components as crash-prone (repeatable)",
  ).argParser(collect);
}

function collect(value: string, earlier: string[] = []): string[] {
  if (value.trim() === '') throw new InvalidArgumentError('It is empty.');
  return [...earlier, value];
}

function parsePercent(text: string): number {
  const percent = /^\d+(?:\.\d+)?%?$/.test(text) ? parseFloat(text) : NaN;
  if (!(percent <= 100)) throw new InvalidArgumentError('Give a number from 0 to 100.');
  return percent;
}

function parseSeconds(text: string): number {
  if (!(Number(text) > 0 && Number(text) <= 3600))
    throw new InvalidArgumentError('Give a number of seconds, up to 3600.');
  return Number(text);
}

function parseOnly(text: string, earlier: string[] = []): string[] {
  const kinds = text.split(',').map((kind) => kind.trim());
  const wrong = kinds.find((kind) => !Object.hasOwn(ONLY_KINDS, kind));
  if (wrong !== undefined) {
    const guess = nearest(wrong, Object.keys(ONLY_KINDS));
    const list = `"${wrong}" is not one of ${Object.keys(ONLY_KINDS).join(', ')}.`;
    throw new InvalidArgumentError(guess ? `${list} Did you mean ${guess}?` : list);
  }
  return [...earlier, ...kinds];
}

/** Once a flag of V8 has changed, Node compiles its own modules afresh, so the tuning waits for the command's code. */
async function loaded<Code>(loading: Promise<Code>): Promise<Code> {
  const code = await loading;
  tuneV8ForShortRun();
  return code;
}
