import type { Node } from '@babel/types';
import type { ASTPath, Collection } from 'jscodeshift';
import type { Editor } from '../../source/editor.ts';
import { Imports, type ImportRequest } from '../../source/imports.ts';
import { dottedName } from '../../source/syntax.ts';
import { addExport } from './add-export.ts';
import { addProperty } from './add-property.ts';
import { checkEdit, EditError, type Insertions } from './check.ts';
import type { Edit } from './edit.ts';
import { enhance, wrapElement } from './wrap-element.ts';

/** Makes the edits and checks the result. `nodes` is every node of the file, as jscodeshift found them. */
export function applyEdits(editor: Editor, nodes: Collection, edits: Edit[], expand: boolean): string {
  const imports = new Imports(editor);
  const insertions: Insertions = { imports: new Set(), wrappers: new Set(), keys: new Set() };
  const starting = new Map<number, ASTPath[]>(edits.map(({ start }) => [start, []]));
  nodes.forEach((path: ASTPath) => starting.get((path.node as Node).start!)?.push(path));

  function nameFor(request: ImportRequest): string {
    const name = imports.nameFor(request);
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
    const { found, ancestors } = locate(starting.get(edit.start)!, edit);
    const node = edit.kind === 'enhance' && edit.inCall ? componentGivenTo(found[0]!) : found[0];
    if (edit.kind === 'property') {
      if (node?.type !== 'ObjectExpression' && node?.type !== 'JSXElement')
        throw new EditError('the route is not written as an object or a tag');
      const name = 'name' in edit.value ? edit.value.name : nameFor(edit.value.use);
      insertions.keys.add(edit.key);
      addProperty(editor, node, edit.key, edit.asElement ? `<${name} />` : name, expand);
      continue;
    }
    const name = nameFor(edit.kind === 'wrap' ? edit.component : edit.enhancer);
    if (isWrappedIn(name, node!, ancestors[0])) continue;
    insertions.wrappers.add(name);
    if (edit.kind === 'enhance') enhance(editor, node!, ancestors[0], name);
    else wrapElement(editor, { nodes: found, ancestors, tag: name, props: edit.props ?? {}, expand });
  }
  imports.write();
  const result = editor.toString();
  checkEdit(editor.source, result, editor.file, insertions);
  return result;
}

function locate(candidates: ASTPath[], { start, end }: Edit): { found: Node[]; ancestors: Node[] } {
  // A shorthand property has the same range as its value, and the value is what is meant.
  const exact = candidates.find(
    ({ node }) => (node as Node).end === end && !/(?:Property|Statement)$/.test(node.type),
  );
  const path = exact ?? candidates.find((candidate) => 'children' in (candidate.parent as ASTPath).node);
  if (!path) throw new EditError('the code to edit was not found');

  const ancestors: Node[] = [];
  for (let above = path.parent as ASTPath | null; above; above = above.parent as ASTPath | null)
    ancestors.push(above.node as Node);
  const siblings = exact ? [] : (ancestors[0] as { children: Node[] }).children;
  return {
    found: exact
      ? [exact.node as Node]
      : siblings.filter((child) => child.start! >= start && child.end! <= end),
    ancestors,
  };
}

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
