// Builds the generated part of docs/rules.md. It takes the rules as data, so a test can check the page without a build.
const START =
  '<!-- Generated from src/commands/audit/rules by "npm run docs:rules". Edit the rules, not this part. -->';
const END = '<!-- End of the generated part. -->';

/** Returns the page with all that stands between its two markers written anew. */
export function withRules(page, rules) {
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 || end < start) throw new Error(`docs/rules.md needs these two lines:\n${START}\n${END}`);
  const groups = [...new Set(rules.map(({ group }) => group))].map((name) => ({
    name,
    members: rules.filter(({ group }) => group === name),
  }));
  const blocks = [
    START,
    tableOf(groups),
    ...groups.flatMap(({ name, members }) => [`## ${name}`, ...members.flatMap(sectionOf)]),
  ];
  return `${page.slice(0, start)}${blocks.join('\n\n')}\n\n${page.slice(end)}`;
}

function tableOf(groups) {
  const rows = groups.flatMap(({ name, members }) => [
    `| **${name}** | | |`,
    ...members.map(({ id, severity, finds }) => `| [\`${id}\`](#${id}) | ${severity} | ${finds} |`),
  ]);
  return ['| Rule | Severity | Finds |', '|---|---|---|', ...rows].join('\n');
}

function sectionOf({ id, severity, finds, why, example, fix }) {
  return [
    `### ${id}`,
    `Severity: ${severity}. Finds ${finds}. ${why}`,
    'Bad:',
    fenced(example.bad),
    'Good:',
    fenced(example.good),
    `Fix: ${fix.replace(/"(boundary [^"]+)"/g, '`npx $1`')}`,
  ];
}

function fenced(code) {
  return ['```jsx', code, '```'].join('\n');
}
