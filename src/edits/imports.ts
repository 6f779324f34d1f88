import type { ImportDeclaration, Node, Statement } from '@babel/types';
import { isGoverned } from '../source/directives.ts';
import type { Editor } from '../source/editor.ts';
import { dottedName, keyName } from '../source/syntax.ts';
import { importDeclaration, importSpecifier, requireDeclaration } from './code.ts';

/** An export of another module. `name` is `default` for its default export, and `*` for all of it. */
export interface ImportRequest {
  from: string;
  name: string;
  /** The import gets this local name, if it is free, in place of `name`. */
  as?: string;
  typeOnly?: boolean;
}

interface Added extends ImportRequest {
  local: string;
}

/** Hands out local names for imports while a file is edited, and writes the missing imports at the end. */
export class Imports {
  private readonly editor: Editor;
  private readonly added: Added[];
  private readonly taken: Set<string>;

  /** `taken` holds every name that the file uses already. */
  constructor(editor: Editor, taken: Set<string>) {
    this.editor = editor;
    this.added = [];
    this.taken = taken;
  }

  /**
   * Returns the local name for an import. An existing import is reused unless an inner scope hides its name at the
   * place that needs it.
   */
  nameFor(request: ImportRequest, isHidden?: (name: string) => boolean): string {
    const existing = this.existingName(request);
    if (existing && !isHidden?.(existing)) return existing;
    const known = this.added.find(({ from, name }) => from === request.from && name === request.name);
    if (known) return known.local;

    const local = this.freshName(request.as ?? request.name);
    this.added.push({ ...request, local });
    return local;
  }

  freshName(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; this.taken.has(name); suffix++) name = `${wanted}${suffix}`;
    this.taken.add(name);
    return name;
  }

  write(): void {
    // A namespace cannot share its declaration with named imports.
    const named = this.added.filter(({ name }) => name !== '*');
    for (const whole of this.added.filter(({ name }) => name === '*'))
      this.insert(whole.from, this.declaration(whole.from, [whole]));
    for (const from of new Set(named.map((added) => added.from))) {
      const group = named.filter((added) => added.from === from).sort((a, b) => (a.name < b.name ? -1 : 1));
      if (!this.extendDeclaration(from, group)) this.insert(from, this.declaration(from, group));
    }
  }

  private declarations(): ImportDeclaration[] {
    return this.editor.ast.program.body.filter((node) => node.type === 'ImportDeclaration');
  }

  private existingName({ from, name, typeOnly }: ImportRequest): string | undefined {
    for (const { source, specifiers, importKind } of this.declarations()) {
      if (source.value !== from || (importKind === 'type' && !typeOnly)) continue;
      const match = specifiers.find((specifier) =>
        specifier.type === 'ImportSpecifier'
          ? keyName(specifier.imported) === name && (typeOnly || specifier.importKind !== 'type')
          : name === (specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'),
      );
      if (match) return match.local.name;
    }
    return this.editor.ast.program.body.map((node) => requiredName(node, from, name)).find(Boolean);
  }

  private extendDeclaration(from: string, group: Added[]): boolean {
    const declaration = this.declarations().find(
      ({ source, importKind }) => source.value === from && importKind !== 'type',
    );
    const last = declaration?.specifiers.at(-1);
    if (!declaration || last?.type !== 'ImportSpecifier' || group.some(({ name }) => name === 'default'))
      return false;

    const { editor } = this;
    const gap = editor.startsLine(last.start!)
      ? editor.newLine(last.start!, editor.indentAt(last.start!))
      : ' ';
    const named = declaration.specifiers.filter(({ type }) => type === 'ImportSpecifier');
    const names = named.map(({ local }) => local.name.toLowerCase());
    const isSorted = names.every((name, index) => index === 0 || names[index - 1]! <= name);
    for (const added of group) {
      const next = isSorted
        ? named.find(({ local }) => local.name.toLowerCase() > added.local.toLowerCase())
        : undefined;
      if (next) editor.text.appendLeft(next.start!, `${importSpecifier(added)},${gap}`);
      else editor.text.appendLeft(last.end!, `,${gap}${importSpecifier(added)}`);
    }
    return true;
  }

  private declaration(from: string, group: Added[]): string {
    const { style, ast } = this.editor;
    const isCommonJs =
      this.declarations().length === 0 &&
      ast.program.body.some((node) => isRequire(node) || assignsExports(node));
    return (isCommonJs ? requireDeclaration : importDeclaration)(from, group, style);
  }

  private insert(from: string, line: string): void {
    const { editor } = this;
    const { body, directives, interpreter } = editor.ast.program;
    const firstOther = body.findIndex((node) => node.type !== 'ImportDeclaration' && !isRequire(node));
    const leading = firstOther === -1 ? body : body.slice(0, firstOther);
    const next = followerOf(from, leading);
    if (next && editor.startsLine(next.start!) && !isGoverned(editor, next.start!)) {
      editor.text.appendLeft(editor.lineStart(next.start!), line + editor.newLine(next.start!));
      return;
    }
    const anchor = neighbourOf(from, leading);
    if (anchor) {
      editor.text.appendLeft(this.endOfStatementLine(anchor), editor.newLine(anchor.end!) + line);
      return;
    }
    const preamble = directives.at(-1) ?? interpreter;
    const blank = editor.newLine(0).repeat(2);
    const header = this.headerEnd(preamble?.end ?? 0, body[0]?.start ?? editor.source.length);
    if (header !== undefined) editor.text.appendLeft(header, blank + line);
    else if (preamble) editor.text.appendLeft(this.endOfStatementLine(preamble), blank + line);
    else editor.text.appendLeft(0, line + blank);
  }

  /** Returns where to insert after a statement: past a trailing comment, but before more code on the same line. */
  private endOfStatementLine(node: Node): number {
    const end = this.editor.lineEnd(node.end!);
    return /^\s*(?:\/\/.*|\/\*.*\*\/\s*)?$/.test(this.editor.source.slice(node.end!, end)) ? end : node.end!;
  }

  /**
   * Returns where a licence or pragma at the top ends, or undefined if there is none. A plain comment that touches the
   * first statement belongs to that statement.
   */
  private headerEnd(from: number, firstStatement: number): number | undefined {
    const { ast, source } = this.editor;
    const comments = (ast.comments ?? []).filter(
      ({ start, end }) => start! >= from && end! <= firstStatement,
    );
    const last = comments.findLast(
      ({ end, value }) =>
        /^[ \t]*\r?\n[ \t]*\r?\n/.test(source.slice(end)) ||
        /copyright|licen[sc]e|@flow|@jsx|@ts-(?:no)?check|<reference|eslint-disable(?!-)/i.test(value),
    );
    if (last?.type !== 'CommentLine') return last?.end;
    const adjacentComments = comments.filter(
      (comment, index) =>
        comment.start! >= last.start! &&
        comment.loc!.start.line - last.loc!.start.line === index - comments.indexOf(last),
    );
    return (
      adjacentComments.findLast(
        ({ type, value }) => type === 'CommentLine' && !/next-line|@ts-(?:ignore|expect)/.test(value),
      )?.end ?? last.end
    );
  }
}

/** Where the imports of its sort are in alphabetical order, returns the one that a new import goes above. */
function followerOf(specifier: string, leading: Statement[]): Statement | undefined {
  const imports = leading.filter((node) => node.type === 'ImportDeclaration');
  const alike = imports.filter(
    ({ source, specifiers }) => specifiers.length > 0 && sortOf(source.value) === sortOf(specifier),
  );
  // A path that goes further up comes first in every sorter.
  const keyOf = (from: string): string => from.toLowerCase().replaceAll('../', ' ');
  const keys = alike.map(({ source }) => keyOf(source.value));
  const next = alike.find((_, index) => keys[index]! > keyOf(specifier));
  const isSorted = keys.every((key, index) => index === 0 || keys[index - 1]! <= key);
  const passesSetUp = next && imports.some((node) => isSetUp(node) && node.start! > next.start!);
  return isSorted && alike.length > 1 && !passesSetUp ? next : undefined;
}

function sortOf(from: string): string {
  return /^(?:\.|[@~]\/|#)/.exec(from)?.[0] ?? 'package';
}

function isSetUp(node: Statement): boolean {
  return (
    node.type === 'ImportDeclaration' &&
    node.specifiers.length === 0 &&
    !/\.(?:css|s[ac]ss|less)$/.test(node.source.value)
  );
}

/** Returns the import to write below: the last one of the same sort (package, alias or relative), else the last one. */
function neighbourOf(specifier: string, leading: Statement[]): Statement | undefined {
  const sort = sortOf(specifier);
  const sameSort = leading.findLast(
    (node) =>
      node.type === 'ImportDeclaration' && node.specifiers.length > 0 && sortOf(node.source.value) === sort,
  );
  // Imports run in order, so one of the app's own modules never goes above a polyfill or set-up import.
  const lastSetUpImport = leading.findLast(isSetUp);
  return sameSort && (!lastSetUpImport || lastSetUpImport.start! < sameSort.start!)
    ? sameSort
    : leading.at(-1);
}

/** Returns the local name that `const { name } = require(from)` gives an export. */
function requiredName(node: Statement, from: string, name: string): string | undefined {
  const declarator =
    node.type === 'VariableDeclaration' && isRequire(node) ? node.declarations[0] : undefined;
  const source = declarator?.init?.type === 'CallExpression' ? declarator.init.arguments[0] : undefined;
  if (declarator?.id.type !== 'ObjectPattern' || source?.type !== 'StringLiteral' || source.value !== from)
    return undefined;
  const property = declarator.id.properties.find(
    (item) => item.type === 'ObjectProperty' && keyName(item.key) === name,
  );
  return property?.type === 'ObjectProperty' ? dottedName(property.value) : undefined;
}

function isRequire(node: Statement): boolean {
  const init = node.type === 'VariableDeclaration' ? node.declarations[0]?.init : undefined;
  return (
    init?.type === 'CallExpression' && init.callee.type === 'Identifier' && init.callee.name === 'require'
  );
}

function assignsExports(node: Statement): boolean {
  const assignment = node.type === 'ExpressionStatement' ? node.expression : undefined;
  return (
    assignment?.type === 'AssignmentExpression' &&
    /^(?:module\.)?exports\b/.test(dottedName(assignment.left) ?? '')
  );
}
