/** The examples at the end of each --help. */
import { runnerIn } from '../project/runner.ts';

type Example = [words: string, does: string];

export const EXAMPLES = {
  boundary: [
    ['audit', 'see what a crash costs today'],
    ['init', 'write the boundaries and fallbacks, as code of your own'],
    ['wrap', 'put them around the root, the pages and risky parts'],
    ['audit --update-baseline', 'accept what is left for now'],
    ['audit --baseline', 'in CI: fail on anything new'],
  ],
  init: [
    ['init', 'ask, with what was detected as the defaults'],
    ['init --yes --reporter sentry', 'ask nothing, and send errors to Sentry'],
    ['init --library --dir src/errors', 'build the kit on react-error-boundary, in that folder'],
  ],
  wrap: [
    ['wrap --dry-run', 'show the diff and write nothing'],
    ['wrap src/routes', 'protect the pages in a folder, and the root'],
    ['wrap --widget Sidebar', 'give that component a boundary too'],
  ],
  migrate: [
    ['migrate --dry-run', 'show each class as it would become'],
    ['migrate src/components', 'convert the classes in a folder'],
  ],
  audit: [
    ['audit', 'fail if anything is uncovered'],
    ['audit --output report.html', 'write a page to open in a browser'],
    ['audit --update-baseline', "accept today's findings"],
    ['audit --baseline --format github', 'in CI: fail on new ones, and mark their lines'],
  ],
  explain: [
    ['explain Cart', 'a component, by its name'],
    ['explain src/routes/Cart.tsx', 'each component in a file'],
    ['explain /products/7', 'the page at an address'],
    ['explain reports-nowhere', 'a rule, with a bad and a good example'],
  ],
  drill: [
    ['drill --url http://localhost:5173', 'crash each page and part of the running app'],
    ['drill --url http://localhost:5173 --output drill.html', 'with a picture of each crash'],
  ],
} satisfies Record<string, Example[]>;

export function examplesOf(command: keyof typeof EXAMPLES): () => string {
  return () => {
    const runner = runnerIn(process.cwd());
    return [
      '',
      'Examples:',
      ...EXAMPLES[command].flatMap(([words, does]) => [`  # ${does}`, `  ${runner} ${words}`]),
    ].join('\n');
  };
}
