/** Removes the imports, types and constants that only the old classes used. */
import type * as t from '@babel/types';
import type { JSCodeshift } from 'jscodeshift';
import { Finder } from '../../edits/finder.ts';
import { Editor } from '../../source/editor.ts';
import { Bindings, isWithin } from './read/bindings.ts';
import { Purity } from './read/purity.ts';

const ONLY_DECLARES = [
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TypeAlias',
  'InterfaceDeclaration',
  'FunctionDeclaration',
];

/** Returns the names at the top of a file that something else in it refers to. */
export function namesInUse({ body }: t.Program, bindings: Bindings): Set<string> {
  return new Set(
    body.flatMap((statement) =>
      declaredBy(statement, bindings)
        .filter((id) => bindings.referencesTo(id).some((reference) => !isWithin(reference, statement)))
        .map(({ name }) => name),
    ),
  );
}

/** Of `candidates`, which were in use before, removes those that no longer are. */
export function withoutDeadCode(
  source: string,
  file: string,
  candidates: Set<string>,
  j: JSCodeshift,
): string {
  const editor = new Editor(source, file);
  const bindings = new Bindings(new Finder(editor, j));
  const purity = new Purity(bindings);
  const inUse = namesInUse(editor.ast.program, bindings);
  const isDead = ({ name }: t.Identifier): boolean => candidates.has(name) && !inUse.has(name);
  // One goes in each pass, because the ranges of two neighbours could overlap.
  editor.ast.program.body.some((statement) => {
    if (statement.type === 'ImportDeclaration') {
      const dead = statement.specifiers.find(({ local }) => isDead(local));
      if (dead) removeSpecifier(editor, statement, dead);
      return dead !== undefined;
    }
    const declared = declaredBy(statement, bindings);
    const isRequire =
      statement.type === 'VariableDeclaration' && declared.every((id) => bindings.sourceOf(id) === 'react');
    const isIdle =
      ONLY_DECLARES.includes(statement.type) ||
      isRequire ||
      (statement.type === 'VariableDeclaration' && purity.hasNoEffect(statement));
    const goes = isIdle && declared.length > 0 && declared.every(isDead);
    if (goes) removeStatement(editor, statement, true);
    return goes || (isRequire && removeDeadProperty(editor, statement, isDead));
  });
  const result = editor.toString();
  return result === source ? source : withoutDeadCode(result, file, candidates, j);
}

/** Takes one name out of `const { a, b } = require()`. */
function removeDeadProperty(
  editor: Editor,
  { declarations: [first] }: t.VariableDeclaration,
  isDead: (id: t.Identifier) => boolean,
): boolean {
  const properties = first?.id.type === 'ObjectPattern' ? first.id.properties : [];
  const index = properties.findIndex(
    (property) =>
      property.type === 'ObjectProperty' && property.value.type === 'Identifier' && isDead(property.value),
  );
  if (index === -1 || properties.length === 1) return false;
  removeItem(editor, properties, index);
  return true;
}

function removeItem({ text }: Editor, items: t.Node[], index: number): void {
  if (index < items.length - 1) text.remove(items[index]!.start!, items[index + 1]!.start!);
  else text.remove(items[index - 1]!.end!, items[index]!.end!);
}

function declaredBy(statement: t.Statement, bindings: Bindings): t.Identifier[] {
  if (statement.type === 'ImportDeclaration') return statement.specifiers.map(({ local }) => local);
  if (statement.type === 'VariableDeclaration')
    return statement.declarations.flatMap(({ id }) => bindings.declaredIn(id));
  return ONLY_DECLARES.includes(statement.type) && 'id' in statement && statement.id?.type === 'Identifier'
    ? [statement.id]
    : [];
}

export function removeStatement(editor: Editor, statement: t.Node, withComments: boolean): void {
  let start = editor.lineStart(statement.start!);
  if (!editor.startsLine(statement.start!)) return void editor.text.remove(statement.start!, statement.end!);
  for (const comment of withComments ? (editor.ast.comments ?? []).toReversed() : []) {
    const touches = comment.end! <= start && /^\r?\n$/.test(editor.source.slice(comment.end, start));
    if (touches && editor.startsLine(comment.start!) && comment.start! > 0)
      start = editor.lineStart(comment.start!);
  }
  const after = /^[ \t]*(?:\/\/.*)?(?:\r?\n|$)/.exec(editor.source.slice(statement.end!))?.[0] ?? '';
  const end = statement.end! + after.length;
  const blankBefore = /(?<=\n)\r?\n$/.exec(editor.source.slice(0, start))?.[0] ?? '';
  const isBlankAfter = /^(?:\r?\n|$)/.test(editor.source.slice(end));
  editor.text.remove(isBlankAfter ? start - blankBefore.length : start, end);
}

function removeSpecifier(editor: Editor, declaration: t.ImportDeclaration, dead: t.Node): void {
  const kept = declaration.specifiers.filter((specifier) => specifier !== dead);
  if (kept.length === 0) return removeStatement(editor, declaration, false);
  const named: t.Node[] = declaration.specifiers.filter(({ type }) => type === 'ImportSpecifier');
  const index = named.indexOf(dead);
  const { source, text } = editor;
  // An import of nothing but types would still load its module.
  if (kept.every((specifier) => specifier.type === 'ImportSpecifier' && specifier.importKind === 'type')) {
    text.appendLeft(declaration.start! + 'import'.length, ' type');
    for (const specifier of kept as t.ImportSpecifier[])
      text.remove(specifier.start!, specifier.imported.start!);
  }
  if (index === -1 && dead.start! > kept[0]!.start!) text.remove(kept[0]!.end!, dead.end!);
  else if (index === -1)
    text.remove(dead.start!, named.length > 0 ? source.indexOf('{', dead.end!) : kept[0]!.start!);
  else if (named.length === 1) text.remove(kept[0]!.end!, source.indexOf('}', dead.end!) + 1);
  else removeItem(editor, named, index);
}
