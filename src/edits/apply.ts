import type { Node } from '@babel/types';
import type { JSCodeshift } from 'jscodeshift';
import { Editor } from '../source/editor.ts';
import { dottedName } from '../source/syntax.ts';
import { addExport } from './add-export.ts';
import { addProperty } from './add-property.ts';
import { checkEdit, EditError, type Insertions } from './check.ts';
import type { Edit } from './edit.ts';
import { Finder, type Found } from './finder.ts';
import { Imports, type ImportRequest } from './imports.ts';
import { enhance, wrapElement } from './wrap-element.ts';

export interface EditOptions {
  j: JSCodeshift;
  /** Lays one-line code out over several lines, as a formatter would. */
  expand: boolean;
}

/** Makes the edits in one file, checks the result and returns it. */
export function applyEdits(source: string, file: string, edits: Edit[], { j, expand }: EditOptions): string {
  const editor = new Editor(source, file);
  const finder = new Finder(editor, j);
  const imports = new Imports(editor, finder.usedNames());
  const insertions: Insertions = { imports: new Set(), wrappers: new Set(), keys: new Set() };

  function nameFor(request: ImportRequest, place?: Found): string {
    const name = imports.nameFor(request, place?.hides);
    insertions.imports.add(name);
    return name;
  }

  // Outer edits go first, so that inner ones see the indentation that they add.
  for (const edit of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (edit.kind === 'export') {
      addExport(editor, edit, nameFor, imports);
      insertions.appended = true;
      continue;
    }
    const found = finder.at(edit);
    const { nodes, ancestors } = found;
    const node = edit.kind === 'enhance' && edit.inCall ? componentGivenTo(nodes[0]) : nodes[0];
    if (edit.kind === 'property') {
      if (node.type !== 'ObjectExpression' && node.type !== 'JSXElement')
        throw new EditError('the route is not written as an object or a tag');
      if ('name' in edit.value && found.hides(edit.value.name.replace(/\..*/, '')))
        throw new EditError(`the name ${edit.value.name} means something else where the route is written`);
      const name = 'name' in edit.value ? edit.value.name : nameFor(edit.value.use, found);
      insertions.keys.add(edit.key);
      addProperty(editor, node, edit.key, { name, asElement: edit.asElement }, expand);
      continue;
    }
    const name = nameFor(edit.kind === 'wrap' ? edit.component : edit.enhancer, found);
    if (isWrappedIn(name, node, ancestors[0])) continue;
    insertions.wrappers.add(name);
    if (edit.kind === 'enhance') enhance(editor, node, ancestors[0], name);
    else wrapElement(editor, { nodes, ancestors, tag: name, props: edit.props ?? {}, expand });
  }
  imports.write();
  const result = editor.toString();
  checkEdit(source, result, file, insertions);
  return result;
}

/** Returns the component that a call registers: its last argument, or what that returns in `f(name, () => App)`. */
function componentGivenTo(call: Node): Node {
  const last = call.type === 'CallExpression' ? call.arguments.at(-1) : undefined;
  const component =
    last?.type === 'ArrowFunctionExpression' && call.type === 'CallExpression' && call.arguments.length > 1
      ? last.body
      : last;
  if (!component || component.type === 'BlockStatement')
    throw new EditError('the registered component is not written as an expression');
  return component;
}

function isWrappedIn(name: string, node: Node, parent: Node | undefined): boolean {
  return [node, parent].some(
    (candidate) =>
      (candidate?.type === 'JSXElement' && dottedName(candidate.openingElement.name) === name) ||
      (candidate?.type === 'CallExpression' && dottedName(candidate.callee) === name),
  );
}
