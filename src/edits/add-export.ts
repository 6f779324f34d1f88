import type { Editor } from '../source/editor.ts';
import { exportedCall, reExport } from './code.ts';
import type { ImportRequest, Imports } from './imports.ts';
import { EditError } from './check.ts';
import type { Edit } from './edit.ts';

export function addExport(
  editor: Editor,
  { name, value, enhancer }: Extract<Edit, { kind: 'export' }>,
  nameFor: (request: ImportRequest) => string,
  imports: Imports,
): void {
  const { source, style } = editor;
  if (!editor.ast.program.body.some(({ type }) => type.startsWith('Export')))
    throw new EditError('it is not an ES module');
  if (enhancer && imports.freshName(name) !== name)
    throw new EditError(`it already uses the name ${name} for something else`);
  const statement = enhancer
    ? exportedCall(name, nameFor(enhancer), nameFor(value), style)
    : reExport(value.from, value.name, name, style);
  const end = source.trimEnd().length;
  editor.text.appendRight(end, editor.newLine(end).repeat(2) + statement);
}
