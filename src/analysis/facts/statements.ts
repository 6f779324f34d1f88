import type * as t from 'oxc-parser';
import { writtenName, type Tree } from '../../source/tree.ts';
import { readClass, readExpression, readFunction } from './expressions.ts';
import type { Expr, FileFacts } from './facts.ts';
import { bindPattern } from './patterns.ts';
import { literal, objectExpr, Reader, UNKNOWN } from './reader.ts';

type Loop = t.ForOfStatement | t.ForInStatement | t.ForStatement | t.WhileStatement | t.DoWhileStatement;

export function readFacts({ program }: Tree, text: string, file: string): FileFacts {
  const reader = new Reader(file, text);
  readStatements(reader, program.body);
  return reader.finish();
}

/** Returns whether the statements always leave by `return` or `throw`. */
export function readStatements(reader: Reader, statements: t.Statement[]): boolean {
  let leaves = false;
  for (const statement of statements) leaves = readStatement(reader, statement) || leaves;
  return leaves;
}

function readBlock(reader: Reader, statements: t.Statement[]): boolean {
  let leaves = false;
  reader.inBlock(() => (leaves = readStatements(reader, statements)));
  return leaves;
}

function readStatement(reader: Reader, node: t.Statement): boolean {
  switch (node.type) {
    case 'ExpressionStatement':
      if (node.directive && !reader.owner) reader.facts.directives.push(node.directive);
      else readExpression(reader, node.expression);
      return false;
    case 'VariableDeclaration':
      readVariables(reader, node);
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
      const outcome = reader.outcome(
        node.argument ? readExpression(reader, node.argument) : literal(undefined),
      );
      if (node.type === 'ReturnStatement') reader.returnsTo?.returns.push(outcome);
      else if (reader.catchesIn !== reader.returnsTo)
        reader.returnsTo?.throws.push({ ...outcome, at: reader.site(node) });
      return true;
    }
    case 'BlockStatement':
      return readBlock(reader, node.body);
    case 'IfStatement':
      return readIf(reader, node);
    case 'SwitchStatement':
      readSwitch(reader, node);
      return false;
    case 'TryStatement':
      readTry(reader, node);
      return false;
    case 'ForOfStatement':
      readLoop(reader, node, readExpression(reader, node.right));
      return false;
    case 'ForInStatement':
    case 'ForStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      readLoop(reader, node, UNKNOWN);
      return false;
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
    bindPattern(reader, id, value ?? UNKNOWN, (name, part) => {
      reader.declare(name, value && part, node.kind === 'var');
      onName?.(name, declarator);
    });
  }
}

function readIf(reader: Reader, { test, consequent, alternate }: t.IfStatement): boolean {
  const condition = readExpression(reader, test);
  const yesLeaves = reader.when(condition, true, () => readStatement(reader, consequent));
  const noLeaves = alternate ? reader.when(condition, false, () => readStatement(reader, alternate)) : false;
  // After an early return, the rest of the block runs only in the other case.
  if (yesLeaves !== noLeaves) reader.guard = { test: condition, holds: noLeaves, outer: reader.guard };
  return yesLeaves && noLeaves;
}

function readSwitch(reader: Reader, node: t.SwitchStatement): void {
  readExpression(reader, node.discriminant);
  reader.inBlock(() => {
    for (const { consequent } of node.cases)
      reader.when(UNKNOWN, true, () => readStatements(reader, consequent));
  });
}

function readTry(reader: Reader, { block, handler, finalizer }: t.TryStatement): void {
  reader.when(UNKNOWN, true, () => {
    const { catchesIn } = reader;
    if (handler) reader.catchesIn = reader.returnsTo;
    readBlock(reader, block.body);
    reader.catchesIn = catchesIn;
    reader.inBlock(() => {
      if (handler?.param)
        bindPattern(reader, handler.param, UNKNOWN, (name, value) => reader.declare(name, value));
      readStatements(reader, handler?.body.body ?? []);
    });
  });
  readBlock(reader, finalizer?.body ?? []);
}

function readLoop(reader: Reader, node: Loop, list: Expr): void {
  const head = 'left' in node ? node.left : 'init' in node ? node.init : undefined;
  const readBody = (): void => {
    for (const { id } of head?.type === 'VariableDeclaration' ? head.declarations : []) {
      bindPattern(reader, id, { kind: 'argument', index: 0 }, (name, value) => reader.declare(name, value));
    }
    reader.when(UNKNOWN, true, () => readStatement(reader, node.body));
  };
  reader.inFunction(node, undefined, readBody, list);
}

function readEnum(reader: Reader, node: t.TSEnumDeclaration): Expr {
  // Babel 7 has no node for an enum's body.
  const { members } = 'members' in node ? (node as unknown as t.TSEnumBody) : node.body;
  const entries = members.map((member) => ({
    kind: 'entry' as const,
    key: writtenName(member.id)!,
    value: member.initializer ? readExpression(reader, member.initializer) : UNKNOWN,
    at: reader.site(member),
  }));
  return objectExpr(entries, reader.site(node));
}

function readImport(reader: Reader, { source, specifiers }: t.ImportDeclaration): void {
  reader.facts.imports.push(source.value);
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
