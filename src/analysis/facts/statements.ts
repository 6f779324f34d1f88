import type * as t from 'oxc-parser';
import { unwrapped, writtenName, type Tree } from '../../source/tree.ts';
import { noteAssignedProperties, readClass, readExpression, readFunction } from './expressions.ts';
import type { Expr, FileFacts, FunctionExpr } from './facts.ts';
import { bindPattern } from './patterns.ts';
import { literal, objectExpr, Reader, UNKNOWN } from './reader.ts';

type Loop = t.ForOfStatement | t.ForInStatement | t.ForStatement | t.WhileStatement | t.DoWhileStatement;

export function readFacts({ program }: Tree, text: string, file: string): FileFacts {
  const reader = new Reader(file, text);
  readStatements(reader, program.body);
  return reader.finish();
}

/** When statements leave the function: always, never, or under this condition. */
type Leaving = boolean | Expr;

export function readBody(reader: Reader, fn: FunctionExpr, body: t.FunctionBody | t.Expression): void {
  if (body.type !== 'BlockStatement') return readReturn(reader, readExpression(reader, body), body);
  // Falling off the end returns undefined, which matters where the other paths return something.
  if (readStatements(reader, body.body) !== true && fn.returns.length > 0)
    fn.returns.push(reader.outcome(literal(undefined)));
}

function readReturn(reader: Reader, value: Expr, node: t.Span): void {
  reader.returnsTo?.returns.push(reader.outcome(value));
  reader.step('return', value, node);
}

function readStatements(reader: Reader, statements: t.Statement[]): Leaving {
  let leaves: Leaving = false;
  for (const statement of statements) {
    const here = readStatement(reader, statement);
    // After an early return, the rest of the block runs only in the other case.
    if (typeof here !== 'boolean') reader.guard = { test: here, holds: false, outer: reader.guard };
    leaves = leavingOf(leaves, true, here);
  }
  return leaves;
}

function leavingOf(test: Leaving, yes: Leaving, no: Leaving): Leaving {
  if (typeof test === 'boolean') return test ? yes : no;
  if (yes === no) return yes;
  if (yes === true && no === false) return test;
  if (yes === false && no === true) return { kind: 'not', operand: test };
  const exprOf = (leaves: Leaving): Expr => (typeof leaves === 'boolean' ? literal(leaves) : leaves);
  return { kind: 'choice', test, yes: exprOf(yes), no: exprOf(no) };
}

function readBlock(reader: Reader, statements: t.Statement[]): Leaving {
  let leaves: Leaving = false;
  reader.inBlock(() => (leaves = readStatements(reader, statements)));
  return leaves;
}

function readExpressionStatement(reader: Reader, { directive, expression }: t.ExpressionStatement): void {
  if (directive && !reader.owner) reader.facts.directives.push(directive);
  if (directive === 'use server' && reader.owner) reader.owner.isServerAction = true;
  if (directive) return;
  const isVoid = expression.type === 'UnaryExpression' && expression.operator === 'void';
  const written = unwrapped(isVoid ? expression.argument : expression);
  const value = readExpression(reader, written);
  if (value.kind === 'call' && written.type === 'CallExpression') {
    value.isDiscarded = true;
    noteAssignedProperties(reader, value);
  }
  const isStored =
    written.type === 'AssignmentExpression' &&
    (written.left.type === 'MemberExpression' ||
      (written.left.type === 'Identifier' && written.operator === '='));
  if (!isStored) reader.step('run', value, expression);
}

function readStatement(reader: Reader, node: t.Statement): Leaving {
  switch (node.type) {
    case 'ExpressionStatement':
      readExpressionStatement(reader, node);
      return false;
    case 'VariableDeclaration':
      // A constant with no value is a `declare const`, which only describes a global.
      if (node.kind !== 'const' || node.declarations[0]?.init) readVariables(reader, node);
      return false;
    case 'FunctionDeclaration':
      if (node.id) reader.declare(node.id.name, readFunction(reader, node, node.id.name));
      return false;
    case 'ClassDeclaration':
      if (node.id) reader.declare(node.id.name, readClass(reader, node, node.id.name));
      return false;
    case 'TSEnumDeclaration':
      reader.declare(node.id.name, readEnum(reader, node));
      return false;
    case 'ReturnStatement':
    case 'ThrowStatement': {
      const value = node.argument ? readExpression(reader, node.argument) : literal(undefined);
      if (node.type === 'ReturnStatement') readReturn(reader, value, node);
      else readThrow(reader, value, node);
      return true;
    }
    case 'BlockStatement':
      return readBlock(reader, node.body);
    case 'IfStatement':
      return readIf(reader, node);
    case 'SwitchStatement':
      return readSwitch(reader, node);
    case 'TryStatement':
      return readTry(reader, node);
    case 'ForOfStatement':
      return readLoop(reader, node, readExpression(reader, node.right));
    case 'ForInStatement':
    case 'ForStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return readLoop(reader, node, UNKNOWN);
    case 'LabeledStatement':
      return readStatement(reader, node.body);
    case 'ImportDeclaration':
      if (!reader.isAboutTypes(node)) readImport(reader, node);
      return false;
    case 'ExportNamedDeclaration':
      if (!reader.isAboutTypes(node)) readNamedExport(reader, node);
      return false;
    case 'ExportDefaultDeclaration':
      readDefaultExport(reader, node);
      return false;
    case 'ExportAllDeclaration':
      if (!reader.isAboutTypes(node)) readExportOfAll(reader, node);
      return false;
    default:
      return false;
  }
}

function readVariables(
  reader: Reader,
  node: t.VariableDeclaration,
  onName?: (name: string, at: t.Node) => void,
): void {
  for (const declarator of node.declarations) {
    const { id, init } = declarator;
    const value = init
      ? readExpression(reader, init, id.type === 'Identifier' ? id.name : undefined)
      : undefined;
    if (value) reader.step(id.type === 'Identifier' ? 'run' : 'unpack', value, declarator);
    bindPattern(reader, id, value ?? UNKNOWN, (name, part) => {
      reader.declare(name, value && part, node.kind === 'var');
      onName?.(name, declarator);
    });
  }
}

function readThrow(reader: Reader, value: Expr, node: t.Span): void {
  if (reader.catchesIn !== reader.returnsTo)
    reader.returnsTo?.throws.push({ ...reader.outcome(value), at: reader.site(node) });
  reader.step('throw', value, node);
}

function readIf(reader: Reader, { test, consequent, alternate }: t.IfStatement): Leaving {
  const condition = readExpression(reader, test);
  reader.step('test', condition, test);
  const yes = reader.when(condition, true, () => readStatement(reader, consequent));
  const no = alternate ? reader.when(condition, false, () => readStatement(reader, alternate)) : false;
  return leavingOf(condition, yes, no);
}

function readSwitch(reader: Reader, { discriminant, cases }: t.SwitchStatement): Leaving {
  const left = readExpression(reader, discriminant);
  const tests = cases.map(({ test }): Expr | undefined => {
    const equals: Expr | undefined = test
      ? { kind: 'equals', left, right: readExpression(reader, test) }
      : undefined;
    if (test && equals) reader.step('test', equals, test);
    return equals;
  });
  const either = (a: Leaving, b: Leaving): Leaving => leavingOf(a, true, b);
  const matchesSome = tests.reduceRight<Leaving>((rest, test) => either(test ?? false, rest), false);
  let leaves: Leaving = false;
  let alwaysLeaves = tests.includes(undefined);
  reader.inBlock(() => {
    let fallsIn: Leaving = false;
    cases.forEach(({ consequent }, index) => {
      const runs = either(tests[index] ?? leavingOf(matchesSome, false, true), fallsIn);
      const test = typeof runs === 'boolean' ? literal(runs) : runs;
      const own = reader.when(test, true, () => readStatements(reader, consequent));
      const breaks = breaksOut(consequent);
      // A `break` before the end of a case is not followed, so such a case may or may not leave.
      leaves = either(
        leaves,
        leavingOf(runs, breaks === 'sometimes' && own !== false ? UNKNOWN : own, false),
      );
      fallsIn =
        own === true || breaks === 'always'
          ? false
          : leavingOf(runs, breaks || own !== false ? UNKNOWN : true, false);
      alwaysLeaves &&= !breaks && (own === true || index < cases.length - 1);
    });
  });
  return alwaysLeaves || leaves;
}

function breaksOut(statements: t.Statement[]): 'always' | 'sometimes' | undefined {
  const last = statements.at(-1);
  if (last?.type === 'BreakStatement' || last?.type === 'ContinueStatement') return 'always';
  if (last?.type === 'BlockStatement' && statements.length === 1) return breaksOut(last.body);
  const inner = statements.flatMap((node) =>
    node.type === 'IfStatement'
      ? [node.consequent, node.alternate ?? []].flat()
      : node.type === 'BlockStatement'
        ? node
        : [],
  );
  return inner.some((node) => breaksOut([node])) ? 'sometimes' : undefined;
}

function readTry(reader: Reader, { block, handler, finalizer }: t.TryStatement): Leaving {
  const { catchesIn } = reader;
  if (handler) reader.catchesIn = reader.returnsTo;
  const tried = reader.when(UNKNOWN, true, () => readBlock(reader, block.body));
  reader.catchesIn = catchesIn;
  let handled = tried;
  if (handler)
    reader.inBlock(() => {
      if (handler.param)
        bindPattern(reader, handler.param, UNKNOWN, (name, value) => reader.declare(name, value));
      handled = reader.when(UNKNOWN, true, () => readStatements(reader, handler.body.body));
    });
  return leavingOf(readBlock(reader, finalizer?.body ?? []), true, leavingOf(UNKNOWN, tried, handled));
}

function readLoop(reader: Reader, node: Loop, list: Expr): Leaving {
  const head = 'left' in node ? node.left : 'init' in node ? node.init : undefined;
  let leaves: Leaving = false;
  const readRound = (): void => {
    for (const { id } of head?.type === 'VariableDeclaration' ? head.declarations : []) {
      bindPattern(reader, id, { kind: 'argument', index: 0 }, (name, value) => reader.declare(name, value));
    }
    leaves = reader.when(UNKNOWN, true, () => readStatement(reader, node.body));
  };
  reader.step('loop', reader.inFunction(node, undefined, readRound, list), node);
  return leaves === false ? false : UNKNOWN;
}

function readEnum(reader: Reader, node: t.TSEnumDeclaration): Expr {
  // Babel 7 has no node for an enum's body.
  const { members } = 'members' in node ? (node as unknown as t.TSEnumBody) : node.body;
  const isCounted = members.every(({ initializer }) => !initializer);
  const entries = members.map((member, index) => ({
    kind: 'entry' as const,
    key: writtenName(member.id)!,
    value: member.initializer
      ? readExpression(reader, member.initializer)
      : isCounted
        ? literal(index)
        : UNKNOWN,
    at: reader.site(member),
  }));
  return objectExpr(entries, reader.site(node), reader.owner);
}

function readImport(reader: Reader, { source, specifiers }: t.ImportDeclaration): void {
  reader.facts.imports.push(source.value);
  reader.facts.loads.push(source.value);
  for (const specifier of specifiers) {
    const whole = specifier.type === 'ImportNamespaceSpecifier' ? '*' : 'default';
    const name = specifier.type === 'ImportSpecifier' ? writtenName(specifier.imported)! : whole;
    reader.declare(specifier.local.name, { kind: 'import', specifier: source.value, name });
  }
}

function readNamedExport(
  reader: Reader,
  { declaration, specifiers, source }: t.ExportNamedDeclaration,
): void {
  if (source) reader.facts.loads.push(source.value);
  const exportAs = (name: string, at: t.Node, value: Expr = reader.name(name)): void => {
    reader.facts.exports.set(name, { value, at: reader.site(at) });
  };
  if (declaration?.type === 'VariableDeclaration') {
    readVariables(reader, declaration, exportAs);
  } else if (declaration) {
    readStatement(reader, declaration);
    if ('id' in declaration && declaration.id?.type === 'Identifier')
      exportAs(declaration.id.name, declaration);
  }
  for (const specifier of specifiers) {
    // The other sort is the proposed `export name from`.
    const name = specifier.type === 'ExportSpecifier' ? writtenName(specifier.local)! : 'default';
    exportAs(
      writtenName(specifier.exported)!,
      specifier,
      source ? { kind: 'import', specifier: source.value, name } : reader.name(name),
    );
  }
}

function readExportOfAll(reader: Reader, { exported, source }: t.ExportAllDeclaration): void {
  reader.facts.loads.push(source.value);
  const value: Expr = { kind: 'import', specifier: source.value, name: '*' };
  if (exported) reader.facts.exports.set(writtenName(exported)!, { value, at: reader.site(exported) });
  else reader.facts.exportsAllOf.push(source.value);
}

function readDefaultExport(reader: Reader, node: t.ExportDefaultDeclaration): void {
  const { declaration } = node;
  const isDeclared =
    (declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration') && declaration.id;
  if (isDeclared) readStatement(reader, declaration);
  const value = isDeclared ? reader.name(declaration.id!.name) : readExpression(reader, declaration);
  reader.facts.exports.set('default', { value, at: reader.site(node) });
}
