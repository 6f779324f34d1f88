import type { Editor } from '../../source/editor.ts';
import { stringLiteral, type ImportRequest, type Imports } from '../../source/imports.ts';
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
  let statement: string;
  if (enhancer) {
    if (imports.freshName(name) !== name)
      throw new EditError(`it already uses the name ${name} for something else`);
    statement = `export const ${name} = ${nameFor(enhancer)}(${nameFor(value)})`;
  } else {
    const specifier = value.name === name ? name : `${value.name} as ${name}`;
    statement = `export ${style.spacedBraces ? `{ ${specifier} }` : `{${specifier}}`} from ${stringLiteral(value.from, style)}`;
  }
  const end = source.trimEnd().length;
  editor.text.appendRight(end, editor.newLine(end).repeat(2) + statement + style.semicolon);
}
