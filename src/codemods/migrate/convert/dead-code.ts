import type * as t from '@babel/types';
import { Editor } from '../../../source/editor.ts';
import { declaredBy, namesIn } from './names.ts';

const HAS_NO_EFFECT =
  /^(?:TSInterfaceDeclaration|TSTypeAliasDeclaration|TypeAlias|InterfaceDeclaration|FunctionDeclaration)$/;

/**
 * Removes the imports, types and constants that only the old classes used. `candidates` holds the names that those
 * classes mentioned.
 */
export function withoutDeadCode(source: string, file: string, candidates: Set<string>): string {
  const editor = new Editor(source, file);
  const { body } = editor.ast.program;
  const uses = new Map<string, number>();
  for (const name of namesIn(editor.ast.program)) uses.set(name, (uses.get(name) ?? 0) + 1);
  const isDead = (name: string, declaration: t.Node): boolean =>
    candidates.has(name) && uses.get(name) === namesIn(declaration).filter((other) => other === name).length;

  for (const statement of body) {
    if (statement.type === 'ImportDeclaration') {
      removeSpecifiers(
        editor,
        statement,
        statement.specifiers.filter((specifier) => isDead(specifier.local.name, specifier)),
      );
    } else if (isRemovable(statement) && declaredBy(statement).every((name) => isDead(name, statement))) {
      removeStatement(editor, statement, true);
      for (const name of namesIn(statement)) candidates.add(name);
    }
  }
  const result = editor.toString();
  return result === source ? source : withoutDeadCode(result, file, candidates);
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

function isRemovable(statement: t.Statement): boolean {
  if (statement.type !== 'VariableDeclaration') return HAS_NO_EFFECT.test(statement.type);
  return statement.declarations.every(
    ({ init }) =>
      init && /^(?:ObjectExpression|ArrowFunctionExpression|TSAsExpression|\w+Literal)$/.test(init.type),
  );
}

function removeSpecifiers(editor: Editor, declaration: t.ImportDeclaration, dead: t.Node[]): void {
  const { specifiers } = declaration;
  const kept = specifiers.filter((specifier) => !dead.includes(specifier));
  if (dead.length === 0) return;
  if (kept.length === 0) return removeStatement(editor, declaration, false);

  const named = specifiers.filter(({ type }) => type === 'ImportSpecifier');
  const offsetOfBrace = (brace: string): number =>
    editor.source.indexOf(brace, brace === '{' ? declaration.start! : named.at(-1)!.end!);
  if (named.length > 0 && named.every((specifier) => dead.includes(specifier)))
    return void editor.text.remove(kept[0]!.end!, offsetOfBrace('}') + 1);
  // Only one specifier goes in each pass, because the ranges of two neighbours could overlap.
  const [specifier] = dead as [t.ImportSpecifier];
  const index = named.indexOf(specifier);
  if (index === -1)
    editor.text.remove(specifier.start!, named.length > 0 ? offsetOfBrace('{') : kept[0]!.start!);
  else if (index < named.length - 1) editor.text.remove(specifier.start!, named[index + 1]!.start!);
  else editor.text.remove(named[index - 1]!.end!, specifier.end!);
}
