import type { ExportDefaultDeclaration, ExportNamedDeclaration, Node } from '@babel/types';
import type { Editor } from '../source/editor.ts';
import { keyName } from '../source/syntax.ts';
import { EditError, isDefaultSpecifier, type Insertions } from './check.ts';
import type { ImportRequest } from './imports.ts';
import { enhance } from './wrap-element.ts';

type NameFor = (request: ImportRequest) => string;

/** Passes a module's default export through `enhancer`, with `second` as its other argument. */
export function enhanceDefaultExport(
  editor: Editor,
  { enhancer, second }: { enhancer: string; second: string | undefined },
  nameFor: NameFor,
  insertions: Insertions,
): void {
  const { source, style, text } = editor;
  const { body } = editor.ast.program;
  // Each overload of a function is exported.
  const statements = body.filter((node) => node.type === 'ExportDefaultDeclaration');
  const statement = statements.at(-1);
  const page = statement?.declaration;
  let name: string;
  if (!statement || !page) {
    name = takeFromList(editor, nameFor);
  } else if (page.type === 'FunctionDeclaration' || page.type === 'ClassDeclaration') {
    if (!page.id) throw new EditError('its page has no name to export it by; give it one');
    // The file may use the name, as in `Page.getLayout = ...`, so the declaration stays one.
    for (const each of statements) removeKeywords(editor, each);
    name = page.id.name;
  } else {
    insertions.wrappers.add(enhancer);
    return enhance(editor, page, statement, enhancer, { last: second });
  }
  const end = source.trimEnd().length;
  const call = `${enhancer}(${name}${second ? `, ${second}` : ''})`;
  const isEmptied = !statement && body.length === 1 && listsOnlyDefault(body[0]!);
  const gap = isEmptied ? '' : editor.newLine(end, '').repeat(2);
  text.appendRight(end, `${gap}export default ${call}${style.semicolon}`);
  insertions.appended = (insertions.appended ?? 0) + 1;
  insertions.movesDefaultExport = true;
}

/** A class's decorators may stand before the two words. */
function removeKeywords({ source, text }: Editor, { start, declaration }: ExportDefaultDeclaration): void {
  const decorators = (declaration.type === 'ClassDeclaration' && declaration.decorators) || [];
  const from = source.startsWith('export', start!) ? start! : (decorators.at(-1)?.end ?? start!);
  const found = /^(\s*)export\s+default\s+/.exec(source.slice(from));
  if (!found) throw new EditError('a comment stands in its "export default"; move the comment');
  text.remove(from + found[1]!.length, from + found[0].length);
}

/** Takes `Page as default` out of an `export { ... }`, and returns the name by which the file then has the page. */
function takeFromList(editor: Editor, nameFor: NameFor): string {
  const list = editor.ast.program.body.find(
    (node): node is ExportNamedDeclaration =>
      node.type === 'ExportNamedDeclaration' && node.specifiers.some(isDefaultSpecifier),
  );
  if (!list)
    throw new EditError('its page is not exported with "export"; export it as withRouteBoundary(Page)');
  const { specifiers, source } = list;
  const specifier = specifiers.find(isDefaultSpecifier)!;
  const index = specifiers.indexOf(specifier);
  const [before, after] = [specifiers[index - 1], specifiers[index + 1]];
  if (after) editor.text.remove(specifier.start!, after.start!);
  else if (before) editor.text.remove(before.end!, specifier.end!);
  else editor.text.remove(editor.source.slice(0, list.start!).trimEnd().length, list.end!);

  const name = keyName(specifier.local)!;
  return source ? nameFor({ from: source.value, name, as: 'Page' }) : name;
}

function listsOnlyDefault(node: Node): boolean {
  return node.type === 'ExportNamedDeclaration' && node.specifiers.length === 1;
}
