/** One class for each way in which a conversion can behave differently, fail to build, or be refused for no reason. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { planMigrate, writePlan } from '../../../src/index.ts';
import { createApp } from '../../support/app.ts';
import { comparable, createHarness } from '../../support/class-harness.js';
import { typeErrors } from '../../support/typecheck.ts';

const TRIPS = 'static getDerivedStateFromError() { return { down: true }; }';
const shows = (fallback) => `render() { return this.state.down ? ${fallback} : this.props.children; }`;
const PLAIN = ['state = { down: false };', TRIPS, shows('<p>Sorry</p>')];
const classOf = (members, types = '') => `import { Component } from 'react';
import { ticket } from './support';

export default class Fence extends Component${types} {
  ${members.join('\n  ')}
}
`;

async function migrated(file, source, options = {}, more = {}) {
  const app = createApp({ [file]: source, ...more }, options);
  const plan = await planMigrate({ cwd: app.root });
  expect(plan.skips).toEqual([]);
  writePlan(plan);
  return { app, text: app.read(file), differences: plan.converts[0].differences };
}

const BEHAVIOURS = {
  'only componentDidCatch sets the state that the fallback reads': [
    'state = { down: false, report: null };',
    'componentDidCatch(error) { console.warn(error); this.setState({ down: true, report: { id: ticket() } }); }',
    shows('<p>{this.state.report.id}</p>'),
  ],
  'componentDidCatch replaces a message for some errors': [
    "state = { down: false, note: '' };",
    'static getDerivedStateFromError(error) { return { down: true, note: error.message }; }',
    "componentDidCatch(error) { if (error.message.endsWith('2')) this.setState({ note: 'Again' }); }",
    shows('<p>{this.state.note}</p>'),
  ],
  'one key guards another that arrives with it': [
    'state = { down: false, error: null, info: null };',
    TRIPS,
    'componentDidCatch(error, info) { this.setState({ error, info }); }',
    shows('<p>{this.state.error && typeof this.state.info.componentStack}</p>'),
  ],
  'a value is made once for each error': [
    "state = { down: false, id: '' };",
    'static getDerivedStateFromError() { const id = ticket(); return { down: true, id }; }',
    shows('<p>{this.state.id}</p>'),
  ],
  'getDerivedStateFromError has two returns': [
    'state = { down: false, isFirst: false };',
    "static getDerivedStateFromError(error) { if (error.message.endsWith('1')) return { down: true, isFirst: true }; return { down: true, isFirst: false }; }",
    shows('<p>{String(this.state.isFirst)}</p>'),
  ],
  'a timer is cleared on unmount': [
    'state = { down: false, copied: false };',
    TRIPS,
    'componentWillUnmount() { clearTimeout(this.timer); }',
    'copy = () => { this.setState({ copied: true }); this.timer = setTimeout(() => this.setState({ copied: false }), 9); };',
    shows('<button onClick={this.copy}>{String(this.state.copied)}</button>'),
  ],
  'componentDidUpdate does more than reset': [
    'state = { down: false };',
    TRIPS,
    "componentDidUpdate(before) { if (before.version !== this.props.version) { console.log('moved'); this.setState({ down: false }); } }",
    shows('<p>Sorry</p>'),
  ],
  'a callback of setState reads what was set': [
    "state = { down: false, note: '' };",
    TRIPS,
    'componentDidCatch(error) { this.setState({ note: error.message }, () => console.warn(this.state.note)); }',
    shows('<p>{this.state.note}</p>'),
  ],
  'the kind of error chooses the fallback': [
    'state = { down: false, error: null };',
    'static getDerivedStateFromError(error) { return { down: true, error }; }',
    'render() { if (this.state.error instanceof TypeError) return <p>Bug</p>; return this.state.down ? <p>Sorry</p> : this.props.children; }',
  ],
  'a function is kept in a field': [
    'constructor(props) { super(props); this.state = { down: false }; this.tell = console.warn; this.own = props.onReset; }',
    TRIPS,
    'componentDidCatch(error) { this.tell(error, typeof this.own); }',
    shows('<p>Sorry</p>'),
  ],
  'a function is kept in the state': [
    'state = { down: false, action: null };',
    TRIPS,
    'componentDidCatch() { this.setState({ action: this.props.onReset }); }',
    shows('<p>{typeof this.state.action}</p>'),
  ],
  'an array in defaultProps is compared with the last one': [
    'static defaultProps = { keys: [] };',
    ...PLAIN,
    'componentDidUpdate(before) { if (before.keys !== this.props.keys) this.setState({ down: false }); }',
  ],
  'a timer resets it': [
    'state = { down: false };',
    TRIPS,
    'componentDidCatch() { setTimeout(() => this.setState({ down: false }), 9); }',
    shows('<p>Sorry</p>'),
  ],
  'a listener trips it': [
    'state = { down: false };',
    TRIPS,
    'fail = () => this.setState({ down: true });',
    "componentDidMount() { window.addEventListener('trouble', this.fail); }",
    "componentWillUnmount() { window.removeEventListener('trouble', this.fail); }",
    shows('<p>Sorry</p>'),
  ],
};

describe.each(['react18', 'react19'])('on %s, a conversion behaves as its class', (stack) => {
  let harness;
  let tickets = 0;
  beforeAll(() => void (harness = createHarness(stack, () => ({ ticket: () => `ticket-${tickets++}` }))));
  afterAll(() => harness.close());

  test.each(Object.entries(BEHAVIOURS))('where %s', async (_, members) => {
    const source = classOf(members);
    const { text, differences } = await migrated('src/Fence.jsx', source, { stack });
    const scenario = { thrown: 'error' };
    const seen = async (code) => comparable(await harness.run(code, scenario), scenario, differences);
    const original = await seen(source);
    expect(original[1]).not.toMatch(/healthy|escaped/);
    expect(await seen(text)).toEqual(original);
    expect(text).not.toMatch(/null instanceof|\{\s*\}/);
  });
});

describe("the result is in the project's dialect", () => {
  const KEEPS_INFO = [
    'state = { down: false, info: null };',
    'static getDerivedStateFromError() { return { down: true, info: null }; }',
    'componentDidCatch(error, info) { this.setState({ info }); }',
    shows('<pre>{this.state.info?.componentStack}</pre>'),
  ];

  test('JavaScript gets no type, no setter that the next overwrites, and no warning without cause', async () => {
    const { text, differences } = await migrated('src/Fence.jsx', classOf(KEEPS_INFO));
    expect(text).not.toMatch(/ErrorInfo|\btype\b|setInfo\(null\)/);
    expect(differences).toEqual([]);
  });

  test('React stays in scope where there is only the classic JSX runtime', async () => {
    const source = classOf(PLAIN, '').replace('{ Component }', 'React, { Component }');
    const dependencies = { react: '^16.13.1', 'react-dom': '^16.13.1' };
    const html = { 'src/mail.js': 'export const mail = (name) => `<b>${name}</b>`;' };
    expect((await migrated('src/Fence.js', source, { dependencies }, html)).text).toMatch(
      /^import React from 'react'/,
    );
  });

  test('TypeScript before 4.5 gets no type modifier inside an import', async () => {
    const members = [
      'state = { down: null };',
      'static getDerivedStateFromError(down: Error) { return { down }; }',
      shows('<p>{this.state.down.message}</p>'),
    ];
    const { text } = await migrated('src/Fence.tsx', classOf(members), {
      dependencies: { typescript: '~4.2.0' },
    });
    expect(text).toContain('FallbackProps');
    expect(text).not.toMatch(/[{,]\s*type \w/);
  });

  test('a narrow type for the info, and a parameter named as an import, leave it compiling', async () => {
    const members = [
      ...PLAIN,
      'componentDidCatch(error: Error, info: { componentStack: string }) { console.warn(error, ticket, info.componentStack.trim()); }',
    ];
    const source = `${classOf(members, '<{ children?: string }>')}export const named = (Component: string) => Component;`;
    const support = { 'src/support.ts': 'export const ticket = 1;' };
    const options = { stack: 'react19', uses: ['react-error-boundary', '@types/react'] };
    const { app, text } = await migrated('src/Fence.tsx', source, options, support);
    expect(typeErrors(app)).toEqual([]);
    expect(text).not.toContain(' as ');
  });
});

// A listener needs an effect, which audit rightly counts as code that runs outside the boundary.
test.each(Object.entries(BEHAVIOURS).filter(([name]) => !name.includes('listener')))(
  'audit counts a conversion as covering, where %s',
  async (_, members) => {
    const main = `import { createRoot } from 'react-dom/client';
    import Fence from './Fence';
    const App = () => <p />;
    createRoot(document.body).render(<Fence><App /></Fence>);`;
    const app = createApp({
      'src/Fence.jsx': classOf(members),
      'src/main.jsx': main,
      'src/support.js': 'export const ticket = () => String(Math.random());',
    });
    const before = app.audit();
    writePlan(await planMigrate({ cwd: app.root }));
    const after = app.audit();
    expect(after.coverage.percent).toBeGreaterThanOrEqual(before.coverage.percent);
    const rules = ({ findings }) => findings.map(({ rule }) => rule);
    expect(rules(before)).toEqual(expect.arrayContaining(rules(after)));
  },
);

test('an app that is held to a React older than the library takes keeps its class', async () => {
  const source = classOf(PLAIN);
  const app = createApp({ 'src/Fence.js': source }, { dependencies: { react: '16.8.6' } });
  expect(await planMigrate({ cwd: app.root })).toMatchObject({
    changes: [],
    skips: [{ reason: expect.stringContaining('Upgrade React') }],
  });
});

describe('it still compiles with', () => {
  const KEEPS = 'static getDerivedStateFromError(error: Error) { return { error }; }';
  const [PROPS, DOWN] = ['{ children?: string }', '{ down: boolean }'];
  const HOLDS = `<${PROPS}, { error: Error | null }>`;
  const STATE = 'state: { error: Error | null } = { error: null };';
  test.each([
    [
      'an error class of its own',
      `<${PROPS}, { down: Refused | null }>`,
      [
        'state: { down: Refused | null } = { down: null };',
        'static getDerivedStateFromError(down: Refused) { return { down }; }',
        shows('<p>{this.state.down.status}</p>'),
      ],
      'class Refused extends Error { status = 403; }',
    ],
    [
      'markup that reads the state on both sides',
      HOLDS,
      [
        STATE,
        KEEPS,
        "render() { const { error } = this.state; return <p title={error?.message ?? 'Fine'} hidden={error === null}>{error ? 'Sorry' : this.props.children}</p>; }",
      ],
      '',
    ],
    [
      'defaultProps for a type that other code uses',
      `<Props, ${DOWN}>`,
      ["static defaultProps = { word: 'Sorry' };", ...PLAIN.slice(0, 2), shows('<p>{this.props.word}</p>')],
      'interface Props { children?: string; word: string }\nexport const loud = (props: Props) => props.word.trim();',
    ],
    [
      'props that are a union',
      `<Props, ${DOWN}>`,
      [...PLAIN.slice(0, 2), shows("<p>{this.props.kind === 'a' ? this.props.a : this.props.b}</p>")],
      `type Props = ${PROPS} & ({ kind: 'a'; a: string } | { kind: 'b'; b: string });`,
    ],
    [
      'a field that is declared to be set',
      `<${PROPS}, ${DOWN}>`,
      [
        ...PLAIN,
        'private place!: HTMLElement;',
        'componentDidCatch() { this.place = document.body; setTimeout(() => this.place.focus()); }',
      ],
      '',
    ],
    [
      'an updater on state of type any',
      '<any, any>',
      [
        'state: any = { down: false, all: [] };',
        TRIPS,
        'componentDidCatch(error: any) { this.setState((old: any) => ({ all: [...old.all, error] })); }',
        shows('<p>{this.state.all.length}</p>'),
      ],
      '',
    ],
    [
      'two variables in one declaration',
      `<${PROPS}, ${DOWN}>`,
      [
        ...PLAIN.slice(0, 2),
        "render() { const role = 'alert', id = 'a'; return this.state.down ? <p role={role} /> : <p id={id}>{this.props.children}</p>; }",
      ],
      '',
    ],
  ])('%s', async (_, types, members, more) => {
    const source = classOf(members, types).replace("import { ticket } from './support';", more);
    const options = { stack: 'react19', uses: ['react-error-boundary', '@types/react'] };
    expect(typeErrors((await migrated('src/Fence.tsx', source, options)).app)).toEqual([]);
  });
});

test.each([
  [
    'render() { return this.state.down ? <p /> : <p title={this.props.user.name}>{this.props.children}</p>; }',
    'also runs while the fallback shows',
  ],
  [`shown = () => ticket(); ${shows('<Details onShow={this.shown} />')}`, 'Details gets a new onShow'],
  [
    `componentDidUpdate(_, was) { if (was.down && !this.state.down) ticket(); } ${shows('<a onClick={() => this.setState({ down: false })} />')}`,
    'When a retry fails again',
  ],
  [
    `componentDidMount() { ticket(() => this.setState({ down: true })); } componentDidCatch() { document.querySelector('p').focus(); } ${PLAIN[2]}`,
    'before the fallback is in the page',
  ],
  [
    `componentDidUpdate() { if (this.state.down) ticket(); } ${PLAIN[2]}`,
    'A crash in the first render now also runs',
  ],
])('a difference that cannot be avoided is printed: %s', async (members, said) => {
  const { differences } = await migrated('src/Fence.jsx', classOf([...PLAIN.slice(0, 2), members]));
  expect(differences.join()).toContain(said);
});

test.each([
  ['Fence.jsx', `focus = (node) => node?.focus(); ${shows('<p ref={this.focus} />')}`, 'as a ref again'],
  ['Fence.jsx', `componentDidMount() { ticket(this.state.down); } ${PLAIN[2]}`, 'would see too early'],
  [
    'Fence.jsx',
    `acts = { retry: () => this.setState({ down: false }) }; ${shows('<p onClick={this.acts.retry} />')}`,
    'needs the instance',
  ],
  ['Fence.ts', shows('null'), 'Rename the file to end in .tsx'],
])('%s is refused with %s', async (file, members, said) => {
  const app = createApp({ [`src/${file}`]: classOf([...PLAIN.slice(0, 2), members]) });
  expect((await planMigrate({ cwd: app.root })).skips).toMatchObject([
    { reason: expect.stringContaining(said) },
  ]);
});

test('a CommonJS file keeps only the names that it still uses', async () => {
  const source = classOf(PLAIN)
    .replace(/^import[^]*export default/, "const { Component, memo } = require('react');\n")
    .concat('module.exports = memo(Fence);');
  expect((await migrated('src/Fence.jsx', source)).text).toContain("const { memo } = require('react');");
});

test('a key that the class read only after a crash cannot throw on a healthy page', async () => {
  const resets =
    'componentDidUpdate(was) { if (this.state.down && was.user.id !== this.props.user.id) this.setState({ down: false }); }';
  const { text } = await migrated('src/Fence.jsx', classOf([...PLAIN, resets]), { stack: 'react19' });
  expect(text).toContain('resetKeys={[user?.id]}');
});

test('a default that is only called stays in the parameters', async () => {
  const members = [
    'static defaultProps = { tell: () => {} };',
    'componentDidCatch(error) { const { tell } = this.props; tell(error); }',
  ];
  expect((await migrated('src/Fence.jsx', classOf([...PLAIN, ...members]))).text).toContain(
    'tell = () => {}',
  );
});
