import type { Editor } from '../source/editor.ts';
import { commonJsReExport, exportedCall, reExport } from './code.ts';
import type { ImportRequest, Imports } from './imports.ts';
import { EditError } from './check.ts';
import type { Edit } from './edit.ts';

export function addExport(
  editor: Editor,
  { name, value, enhancer, mayBeCommonJs }: Extract<Edit, { kind: 'export' }>,
  nameFor: (request: ImportRequest) => string,
  imports: Imports,
): void {
  const { source, style } = editor;
  const { body } = editor.ast.program;
  const isModule = body.length === 0 || body.some(({ type }) => /^(?:Export|Import)/.test(type));
  if (!isModule && !mayBeCommonJs) throw new EditError('it is not an ES module');
  if (enhancer && imports.freshName(name) !== name)
    throw new EditError(`it already uses the name ${name} for something else`);
  const statement = enhancer
    ? exportedCall(name, nameFor(enhancer), nameFor(value), style)
    : (isModule ? reExport : commonJsReExport)(value.from, value.name, name, style);
  const end = source.trimEnd().length;
  editor.text.appendRight(end, editor.newLine(end).repeat(end > 0 ? 2 : 0) + statement);
}
