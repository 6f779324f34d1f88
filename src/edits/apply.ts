import type { Node } from '@babel/types';
import type { JSCodeshift } from 'jscodeshift';
import { isGoverned } from '../source/directives.ts';
import { Editor } from '../source/editor.ts';
import { dottedName } from '../source/syntax.ts';
import { addExport } from './add-export.ts';
import { addProperty } from './add-property.ts';
import { checkEdit, EditError, type Insertions } from './check.ts';
import { attributesOf, dataCode, elementCode, flagsCode, keyAttribute } from './code.ts';
import type { CopiedCode, CopiedTag, Edit, Reference } from './edit.ts';
import { enhanceDefaultExport } from './enhance-export.ts';
import { Finder, type Found } from './finder.ts';
import { hostElement } from './host-element.ts';
import { Imports, type ImportRequest } from './imports.ts';
import { reimport } from './reimport.ts';
import { enhance, wrapElement, type Tag } from './wrap-element.ts';

export interface EditOptions {
  j: JSCodeshift;
  /** Lays one-line code out over several lines, as a formatter would. */
  expand: boolean;
  /** The formatter's line width. */
  width?: number;
}

/** Makes the edits in one file, checks the result and returns it. */
export function applyEdits(
  source: string,
  file: string,
  edits: Edit[],
  { j, expand, width = 80 }: EditOptions,
): string {
  const reimports = edits.filter((edit) => edit.kind === 'reimport');
  if (reimports.length > 0) return reimport(source, reimports);

  const editor = new Editor(source, file);
  const finder = new Finder(editor, j);
  const imports = new Imports(editor, finder.usedNames());
  const insertions: Insertions = { imports: new Set(), wrappers: new Set(), keys: new Set() };

  function nameFor(request: ImportRequest, place?: Found): string {
    const name = imports.nameFor(request, place?.hides);
    insertions.imports.add(name);
    return name;
  }

  function referTo(reference: Reference, place: Found): string {
    if ('use' in reference) return nameFor(reference.use, place);
    if (place.hides(reference.name.replace(/\..*/, '')))
      throw new EditError(`the name ${reference.name} means something else where the boundary would go`);
    return reference.name;
  }

  // Outer edits go first, so that inner ones see the indentation that they add.
  for (const edit of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (edit.kind === 'reimport') continue;
    if (edit.kind === 'export') {
      addExport(editor, edit, nameFor, imports);
      insertions.appended = (insertions.appended ?? 0) + 1;
      continue;
    }
    if (edit.kind === 'enhance export') {
      const second = edit.flag && flagsCode(edit.flag, editor.style);
      enhanceDefaultExport(editor, { enhancer: nameFor(edit.enhancer), second }, nameFor, insertions);
      continue;
    }
    const found = finder.at(edit);
    const { nodes, ancestors } = found;
    const node = edit.kind === 'enhance' && edit.inCall ? valueGivenTo(nodes[0]) : nodes[0];
    const textOf = (code: CopiedCode): string =>
      code.map((piece) => (typeof piece === 'string' ? piece : referTo(piece, found))).join('');
    const tagOf = ({ name, attributes }: CopiedTag): Tag => ({
      name: textOf(name),
      attributes: attributes.map(textOf),
    });

    if (edit.kind === 'property') {
      if (node.type !== 'ObjectExpression' && node.type !== 'JSXElement')
        throw new EditError('the route is not written as an object or a tag');
      const { value } = edit;
      const code =
        'data' in value ? dataCode(value.data, editor.style) : textOf('copy' in value ? value.copy : [value]);
      const isBareName = edit.asElement && !('copy' in value);
      insertions.keys.add(edit.key);
      addProperty(
        editor,
        node,
        edit.key,
        isBareName ? elementCode(code) : code,
        expand && !isGoverned(editor, edit.start) ? width : Infinity,
      );
    } else if (edit.kind === 'host') {
      const name = nameFor(edit.component, found);
      (insertions.hosts ??= new Set()).add(name);
      hostElement(editor, node, name, edit.prop);
    } else if (edit.kind === 'enhance') {
      const name = nameFor(edit.enhancer, found);
      if (isWrappedIn(name, node, ancestors[0])) continue;
      const { first, second } = edit;
      const screen = first && ('copy' in first ? textOf(first.copy) : elementCode(textOf([first])));
      (first ? (insertions.takeLast ??= new Set()) : insertions.wrappers).add(name);
      const last = second && ('tag' in second ? tagOf(second.tag) : flagsCode(second.flag, editor.style));
      enhance(editor, node, ancestors[0], name, { first: screen, last });
    } else {
      const outer = edit.kind === 'wrap' ? edit.component : edit.outer;
      const props = edit.kind === 'wrap' ? (edit.props ?? {}) : {};
      const tags = [
        ...(outer ? [{ name: nameFor(outer, found), attributes: attributesOf(props) }] : []),
        ...(edit.kind === 'wrap' ? [] : [tagOf(edit.tag)]),
      ];
      if (edit.kind === 'wrap' && isWrappedIn(tags[0]!.name, node, ancestors[0])) continue;
      for (const { name } of tags) insertions.wrappers.add(name);
      if (edit.keyFrom) {
        tags[0]!.attributes.unshift(keyAttribute(edit.keyFrom));
        insertions.hasAddedKey = true;
      }
      wrapElement(editor, { nodes, ancestors, tags, expand });
    }
  }
  imports.write();
  const result = editor.toString();
  checkEdit(editor.ast, result, file, insertions);
  return result;
}

/** Returns a call's last argument, or what that returns in `f(name, () => App)`. */
function valueGivenTo(call: Node): Node {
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
