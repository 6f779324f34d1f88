/** Reads a componentDidUpdate that does nothing but reset the boundary when some props change. */
import type * as t from '@babel/types';
import { dottedName, keyName, withoutCasts } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { boundBy } from './names.ts';
import type { Method } from './read-class.ts';
import { Refusal, SPLIT_IT } from './refusal.ts';
import { Rewriter, type Conversion } from './rewriter.ts';
import type { Chunk } from './source-text.ts';
import { bodyOf } from './state.ts';
import { rewriteStatements } from './statements.ts';

export interface KeyReset {
  /** This is the code for the value of the `resetKeys` prop. */
  keys: string;
  /** These are the statements that run on a reset, apart from clearing the error. */
  effects: Chunk[];
  rewriter: Rewriter;
}

export function readKeyReset({ fn, member }: Method, conversion: Conversion): KeyReset {
  const { parts, scope, state, differences } = conversion;
  const refusal = new Refusal(
    member,
    'Its componentDidUpdate does more than reset it when props change',
    SPLIT_IT,
  );
  const aliases = new Map(
    fn.params
      .slice(0, 2)
      .map((param, index) => [boundBy(param)[0], index === 0 ? 'before.props' : 'before.state']),
  );
  if (fn.params.some(({ type }) => type !== 'Identifier')) throw refusal;
  const pathOf = (node: t.Node): string | undefined =>
    dottedName(node)?.replace(/^[\w$]+/, (root) => aliases.get(root) ?? root);

  const conditions: t.Node[] = [];
  let statements = bodyOf(fn);
  for (let [first] = statements; first; [first] = statements) {
    if (
      first.type === 'VariableDeclaration' &&
      first.declarations.every((declarator) => addAliases(declarator, pathOf, aliases))
    )
      statements = statements.slice(1);
    else if (first.type === 'IfStatement' && statements.length === 1 && !first.alternate) {
      conditions.push(...operandsOf(first.test, '&&'));
      statements = first.consequent.type === 'BlockStatement' ? first.consequent.body : [first.consequent];
    } else break;
  }

  const stateIn = (node: t.Node): string[] =>
    pathsIn(node, pathOf).filter((path) => /^(?:this|before)\.state\./.test(path));
  const isErrorTest = (node: t.Node): boolean =>
    stateIn(node).length === 1 &&
    pathsIn(node, pathOf).length === 1 &&
    ['flag', 'error', 'derived'].includes(state.keys.get(stateIn(node)[0]!.split('.')[2]!)?.role ?? '');
  const tests = conditions.filter((condition) => !isErrorTest(condition));
  const props = [
    ...new Set(tests.flatMap((test) => pathsIn(test, pathOf)).map((path) => path.split('.')[2])),
  ];
  const changed =
    tests.length === 1 ? operandsOf(tests[0]!, '||').map((test) => changedProp(test, pathOf)) : [undefined];
  const isList =
    props.length === 1 && /Keys$|^dependencies$/.test(props[0] ?? '') && changed.includes(undefined);
  if (!isList && changed.includes(undefined)) throw refusal;

  // A reset through one of the class's methods does what that method does.
  const called =
    statements.length === 1 &&
    statements[0]!.type === 'ExpressionStatement' &&
    statements[0].expression.type === 'CallExpression'
      ? statements[0].expression
      : undefined;
  const method =
    called?.arguments.length === 0
      ? parts.methods.get(dottedName(called.callee)?.replace(/^this\./, '') ?? '')
      : undefined;
  const rewriter = new Rewriter(conversion, 'resetting');
  const { chunks: effects } = rewriteStatements(
    rewriter,
    undefined,
    method ? bodyOf(method.fn) : statements,
    new Map(),
  );
  const usesAlias = statements.some(
    (statement) =>
      pathsIn(statement, (node) =>
        node.type === 'Identifier' && aliases.has(node.name) ? 'this.props.alias' : undefined,
      ).length > 0,
  );
  const runsWhileHealthy =
    effects.some(({ text }) => !/^set[A-Z]\w*\(/m.test(text)) && tests.length === conditions.length;
  if (!rewriter.uses.reset || usesAlias || runsWhileHealthy || method?.fn.params.length) throw refusal;

  differences.add(
    'If the change of props is itself what throws, the error is now reported once; the class retried at once and reported it twice.',
  );
  if (isList) differences.add(`${props[0]} is now compared item by item, with Object.is.`);
  const read = (path: string): string =>
    path
      .replace(/^\w+/, (key) => scope.prop(key, new Map()))
      .replace(/(?<!^props)\./g, conversion.source.of(fn).includes('?.') ? '?.' : '.');
  return {
    keys: isList ? read(props[0]!) : `[${changed.map((path) => read(path!)).join(', ')}]`,
    effects,
    rewriter,
  };
}

/** Records the variables that only rename props or state. Returns false for any other declaration. */
function addAliases(
  { id, init }: t.VariableDeclarator,
  pathOf: (node: t.Node) => string | undefined,
  aliases: Map<string | undefined, string>,
): boolean {
  const from = init && pathOf(init);
  if (!from || !/^(?:this|before)\.(?:props|state)\b/.test(from)) return false;
  if (id.type === 'Identifier') return Boolean(aliases.set(id.name, from));
  return (
    id.type === 'ObjectPattern' &&
    id.properties.every(
      (property) =>
        property.type === 'ObjectProperty' &&
        property.value.type === 'Identifier' &&
        aliases.set(property.value.name, `${from}.${keyName(property.key)}`),
    )
  );
}

function operandsOf(written: t.Node, operator: '&&' | '||'): t.Node[] {
  const node = withoutCasts(written);
  return node.type === 'LogicalExpression' && node.operator === operator
    ? [...operandsOf(node.left, operator), ...operandsOf(node.right, operator)]
    : [node];
}

/** Returns the prop that a test compares, such as `a.b` for `previous.a.b !== this.props.a.b`. */
function changedProp(test: t.Node, pathOf: (node: t.Node) => string | undefined): string | undefined {
  if (test.type !== 'BinaryExpression' || !test.operator.startsWith('!=')) return undefined;
  const [before, now] = [pathOf(test.left) ?? '', pathOf(test.right) ?? ''].sort();
  const path = /^before\.props\.(.+)/.exec(before!)?.[1];
  return now === `this.props.${path}` ? path : undefined;
}

function pathsIn(root: t.Node, pathOf: (node: t.Node) => string | undefined): string[] {
  const paths: string[] = [];
  walk(root, (node) => {
    const path = pathOf(node);
    if (path && /^(?:this|before)\.(?:props|state)\./.test(path)) paths.push(path);
    return path === undefined;
  });
  return paths;
}
