import type { File, JSXAttribute, JSXOpeningElement, Node } from '@babel/types';
import { causeOf } from '../text/errors.ts';
import { parseSource } from '../source/parse.ts';
import { dottedName, keyName, renderedText } from '../source/syntax.ts';
import { isNode } from '../source/walk.ts';

/** An edit that could not be made safely. The file is left as it was. */
export class EditError extends Error {}

/** The local names and the property keys that the edits inserted. */
export interface Insertions {
  imports: Set<string>;
  wrappers: Set<string>;
  keys: Set<string>;
  /** The functions that were put around a value as their last argument, and not their first. */
  takeLast?: Set<string>;
  /** The components that took an element's place, and got its type as their last attribute. */
  hosts?: Set<string>;
  /** How many statements were added at the end. */
  appended?: number;
  /** Whether a wrapper got a key that its element has only through a spread. */
  hasAddedKey?: boolean;
}

const POSITION_FIELDS = new Set(['start', 'end', 'loc', 'range', 'extra', 'errors', 'shorthand', 'comments']);

/** Proves that the result parses, and that with the insertions taken out it is the same program. */
export function checkEdit(before: string, after: string, file: string, insertions: Insertions): void {
  let edited: File;
  try {
    edited = parseSource(after, file);
  } catch (error) {
    throw new EditError(`the edit would not parse (${causeOf(error)})`);
  }
  if (insertions.appended) edited.program.body.splice(-insertions.appended);
  const original = parseSource(before, file);
  const textsOf = ({ comments }: File): string[] =>
    (comments ?? []).map(({ value }) => value.replace(/\s+/g, ' ').trim());
  // A comment may move with a key, or be repeated in copied code, but none may go.
  const kept = textsOf(edited);
  const keepsComments = textsOf(original).every(
    (text) => kept.includes(text) && kept.splice(kept.indexOf(text), 1),
  );
  const comparableForm = ({ program }: File): string =>
    JSON.stringify(withoutInsertions(program, insertions));
  // The editor's tree will not do: jscodeshift fills in default fields on each node that it visits.
  if (!keepsComments || comparableForm(original) !== comparableForm(edited))
    throw new EditError('the edit would change more than it adds');
}

/**
 * Returns a node as plain data, with the insertions taken out. The result is a list because an inserted node gives
 * nothing and a wrapper gives its children.
 */
function withoutInsertions(node: Node, insertions: Insertions, movedKey?: JSXAttribute): unknown[] {
  const { imports, wrappers, keys } = insertions;
  const stripAll = (nodes: unknown[]): unknown[] =>
    nodes.flatMap((item) => (isNode(item) ? withoutInsertions(item, insertions) : [item]));
  switch (node.type) {
    case 'JSXText':
      return renderedText(node.value) === '' ? [] : [renderedText(node.value)];
    case 'JSXEmptyExpression':
      return [];
    case 'JSXExpressionContainer':
      return withoutInsertions(node.expression, insertions);
    case 'JSXElement': {
      const { name, attributes } = unhosted(node.openingElement, insertions);
      const key =
        attributes.find(
          (attribute): attribute is JSXAttribute =>
            attribute.type === 'JSXAttribute' && keyName(attribute.name) === 'key',
        ) ?? movedKey;
      if (wrappers.has(dottedName(name) ?? ''))
        return node.children.flatMap((child) => withoutInsertions(child, insertions, key));
      return [
        {
          name: dottedName(name) ?? stripAll([name]),
          key:
            insertions.hasAddedKey && attributes.some(({ type }) => type === 'JSXSpreadAttribute')
              ? []
              : stripAll([key?.value]),
          attributes: stripAll(attributes.filter((attribute) => attribute !== key)),
          children: stripAll(node.children),
        },
      ];
    }
    case 'CallExpression':
      if (insertions.takeLast?.has(dottedName(node.callee) ?? '')) return stripAll(node.arguments.slice(-1));
      if (wrappers.has(dottedName(node.callee) ?? '')) return stripAll(node.arguments.slice(0, 1));
      break;
    case 'JSXAttribute':
    case 'ObjectProperty':
      if (keys.has(keyName(node.type === 'JSXAttribute' ? node.name : node.key) ?? '')) return [];
      break;
    case 'ImportDeclaration': {
      const kept = node.specifiers.filter(({ local }) => !imports.has(local.name));
      return kept.length === 0 && node.specifiers.length > 0
        ? []
        : [{ from: node.source.value, names: stripAll(kept) }];
    }
    case 'VariableDeclaration': {
      const pattern = node.declarations[0]?.id;
      const isImport = (property: Node): boolean =>
        property.type === 'ObjectProperty' && imports.has(dottedName(property.value) ?? '');
      if (
        pattern?.type === 'ObjectPattern' &&
        pattern.properties.length > 0 &&
        pattern.properties.every(isImport)
      )
        return [];
    }
  }
  const fields = Object.entries(node).filter(([name]) => !POSITION_FIELDS.has(name));
  return [fields.map(([name, value]) => [name, stripAll(Array.isArray(value) ? value : [value])])];
}

function unhosted(
  tag: JSXOpeningElement,
  { hosts }: Insertions,
): { name: Node; attributes: JSXOpeningElement['attributes'] } {
  const last = hosts?.has(dottedName(tag.name) ?? '') ? tag.attributes.at(-1) : undefined;
  return last?.type === 'JSXAttribute' && last.value?.type === 'JSXExpressionContainer'
    ? { name: last.value.expression, attributes: tag.attributes.slice(0, -1) }
    : tag;
}
