/** Boundary classes, put together from the ways that people write each part. React decides what each one does. */
import fc from 'fast-check';

/** `failed` is the test by which `render` knows of a crash, and `clear` is the state that undoes it. */
const CATCHES = {
  flag: { derive: 'return { broken: true };', failed: 'broken', clear: 'broken: false' },
  flagAndError: {
    derive: 'return { broken: true, problem: cause };',
    failed: 'broken',
    clear: 'broken: false, problem: null',
  },
  bothTested: {
    derive: 'return { broken: true, problem: cause };',
    failed: 'broken && problem',
    clear: 'broken: false',
  },
  error: { derive: 'return { problem: cause };', failed: 'problem', clear: 'problem: null' },
  message: { derive: 'return { text: String(cause) };', failed: "text !== ''", clear: "text: ''" },
  status: { derive: "return { status: 'down' };", failed: "status === 'down'", clear: "status: 'up'" },
  twoReturns: {
    derive: `const first = String(cause).endsWith('1');
    if (first) return { broken: true, text: 'the first' };
    return { broken: true, text: String(cause).toUpperCase() };`,
    failed: 'broken',
    clear: 'broken: false',
  },
  ticket: {
    derive: 'const id = ticket();\n    return { broken: true, id };',
    failed: 'broken',
    clear: 'broken: false',
  },
  clearedTicket: {
    derive: 'return { broken: true, id: `no. ${ticket()}` };',
    failed: 'broken',
    clear: "broken: false, id: ''",
  },
  rethrows: {
    derive: "if (String(cause).endsWith('2')) throw cause;\n    return { broken: true };",
    failed: 'broken',
    clear: 'broken: false',
  },
  passesOver: {
    derive: "return String(cause).endsWith('2') ? null : { broken: true };",
    failed: 'broken',
    clear: 'broken: false',
  },
  logs: { derive: "log('derive');\n    return { broken: true };", failed: 'broken', clear: 'broken: false' },
  lateFlag: {
    sets: 'this.setState({ broken: true, problem: error });',
    failed: 'broken',
    clear: 'broken: false',
  },
  lateInfo: {
    sets: 'this.setState({ problem: error, info });',
    failed: 'info',
    clear: 'problem: null, info: null',
  },
  lateTicket: {
    sets: 'this.setState({ broken: true, id: ticket() });',
    failed: 'broken',
    clear: 'broken: false',
  },
  sometimes: {
    sets: "if (!String(error).endsWith('1')) this.setState({ broken: true });",
    failed: 'broken',
    clear: 'broken: false',
  },
};

const WHILE_CATCHING = [
  "log('caught', error, info);",
  'this.props.onError(error);',
  'this.setState({ info });',
  "if (String(error).endsWith('2')) this.setState({ text: 'the second' });",
  'this.setState((before) => ({ count: before.count + 1 }));',
  "log('with', this.state.id, this.state.count);",
  "log('so far', ++this.caught);",
  'this.timer = setTimeout(this.retry, 100);',
  "this.timer = setTimeout(() => log('later', this.state.count, this.state.open), 100);",
];

const UPDATES = [
  (failed, clear) => `if (${failed} && before.version !== this.props.version) this.setState({ ${clear} });`,
  (_, clear) => `if (before.version !== this.props.version) this.setState({ ${clear} });`,
  (failed) => `if (!(${failed})) return;\n    if (this.props.version !== before.version) this.retry();`,
  (_, clear) => `if (before.version !== this.props.version) {
      log('moved from', before.version);
      this.setState({ ${clear} });
    }`,
  () => "if (earlier.open !== this.state.open) log('open', this.state.open);",
];

const RENDERS = [
  (failed, fallback) => `if (${failed}) {\n      return ${fallback};\n    }\n    return this.props.children;`,
  (failed, fallback) => `return ${failed} ? ${fallback} : <main>{this.props.children}</main>;`,
  (failed, fallback) => `const { children } = this.props;
    if (!(${failed})) return <>{children}</>;
    return ${fallback};`,
  (failed, fallback) => `let content = this.props.children;
    if (${failed}) content = ${fallback};
    return <section title={String(this.props.version)}>{content}</section>;`,
];

const SHOWN = [
  '{String(this.state.problem)}',
  '{this.state.problem && this.state.info && this.state.info.componentStack!.length > 0 && "with a stack"}',
  '{this.state.text}',
  '<Kept value={this.state.id} />',
  '{this.state.count}',
  '{this.props.version}',
  '<button onClick={() => this.setState({ open: !this.state.open })}>{String(this.state.open)}</button>',
  '<button onClick={this.thank}>Thank</button>',
];

const STATE =
  "{ broken: false, problem: null, info: null, text: '', status: 'up', id: '', count: 0, open: false }";
const TYPES = `interface Props {
  children: React.ReactNode;
  version: number;
  onError(error: Error): void;
  onReset(): void;
}
interface State {
  broken: boolean;
  problem: Error | null;
  info: React.ErrorInfo | null;
  text: string;
  status: 'up' | 'down';
  id: string;
  count: number;
  open: boolean;
}
`;

export const SUPPORT = {
  types: `export declare function log(...parts: unknown[]): void;
export declare function ticket(): string;
export declare function Kept(props: { value: string }): null;`,
  /** `Kept` shows the value that it was mounted with, so a value that comes a render late is seen. */
  create(React, record) {
    let tickets = 0;
    return {
      log: record,
      ticket: () => `ticket-${tickets++}`,
      Kept: ({ value }) => `${React.useState(value)[0]} ${value}`,
    };
  },
};

export const classShape = fc.record({
  catches: fc.constantFrom(...Object.keys(CATCHES)),
  whileCatching: fc.subarray(WHILE_CATCHING, { maxLength: 3 }),
  shown: fc.subarray(SHOWN, { maxLength: 4 }),
  update: fc.option(fc.nat(UPDATES.length - 1), { freq: 2 }),
  render: fc.nat(RENDERS.length - 1),
  onRetry: fc.constantFrom('', '', ', info: null', ', open: false', ', count: this.state.count + 10'),
  tellsOfRetry: fc.boolean(),
  listens: fc.constantFrom(false, false, false, false, true),
  hasConstructor: fc.boolean(),
  typescript: fc.boolean(),
});

export function sourceOf(shape) {
  const { derive, sets = '', clear, ...rest } = CATCHES[shape.catches];
  const failed = rest.failed.replace(/\b(broken|problem|info|text|status)\b/g, 'this.state.$1');
  const typed = (annotation) => (shape.typescript ? annotation : '');
  const method = (head, body) => `  ${head} {\n    ${body}\n  }\n`;
  const catching = [sets, ...shape.whileCatching].filter(Boolean).join('\n    ');
  const shown = shape.shown.join('').replace('Stack!', `Stack${typed('!')}`);
  const fallback = `<div>${shown}<button onClick={this.retry}>Retry</button></div>`;
  const onRetry = clear.includes(shape.onRetry.slice(2)) ? '' : shape.onRetry;
  const hasTimer = `${catching}${shown}`.includes('this.timer') || shown.includes('thank');
  const unmounting = [
    hasTimer && 'clearTimeout(this.timer);',
    shape.listens && "window.removeEventListener('trouble', this.hear);",
  ].filter(Boolean);
  const members = [
    shape.hasConstructor
      ? method(`constructor(props${typed(': Props')})`, `super(props);\n    this.state = ${STATE};`)
      : `  state${typed(': State')} = ${STATE};\n`,
    `  caught = 0;\n  timer${typed('?: number')};\n`,
    derive && method(`static getDerivedStateFromError(cause${typed(': Error')})`, derive),
    catching &&
      method(`componentDidCatch(error${typed(': Error')}, info${typed(': React.ErrorInfo')})`, catching),
    shape.listens && method('componentDidMount()', "window.addEventListener('trouble', this.hear);"),
    shape.update !== null &&
      method(
        `componentDidUpdate(before${typed(': Props')}, earlier${typed(': State')})`,
        UPDATES[shape.update](failed, clear),
      ),
    unmounting.length > 0 && method('componentWillUnmount()', unmounting.join('\n    ')),
    shape.listens &&
      method('hear = () =>', "log('heard', this.props.version);\n    this.setState({ open: true });"),
    shown.includes('thank') &&
      method(
        'thank = () =>',
        "this.setState({ text: 'thanks' });\n    this.timer = setTimeout(() => this.setState({ text: `bye ${this.state.count}` }), 100);",
      ),
    method(
      'retry = () =>',
      `${shape.tellsOfRetry ? 'this.props.onReset();\n    ' : ''}this.setState({ ${clear}${onRetry} });`,
    ),
    method('render()', RENDERS[shape.render](failed, fallback)),
  ];
  return `import React from 'react';
import { Kept, log, ticket } from './support';

${typed(TYPES)}
export default class Shield extends React.Component${typed('<Props, State>')} {
${members.filter(Boolean).join('\n')}}
`;
}
