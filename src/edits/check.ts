import type { ExportSpecifier, File, JSXAttribute, JSXOpeningElement, Node } from '@babel/types';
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
  /** Whether the default export went from a declaration or a list to one of those. */
  movesDefaultExport?: boolean;
  /** Whether a wrapper got a key that its element has only through a spread. */
  hasAddedKey?: boolean;
}

const POSITION_FIELDS = new Set(['start', 'end', 'loc', 'range', 'extra', 'errors', 'shorthand', 'comments']);

/** These stand around each list in a program's comparable form. */
const [OPEN, CLOSE] = [Symbol('('), Symbol(')')];

/** Proves that the result parses, and that with the insertions taken out it is the same program. */
export function checkEdit(original: File, after: string, file: string, insertions: Insertions): void {
  let edited: File;
  try {
    edited = parseSource(after, file);
  } catch (error) {
    throw new EditError(`the edit would not parse (${causeOf(error)})`);
  }
  if (insertions.appended) edited.program.body.splice(-insertions.appended);
  if (
    insertions.movesDefaultExport &&
    edited.program.body.some(({ type }) => type === 'ExportDefaultDeclaration')
  )
    throw new EditError('the edit would leave two default exports');
  const [was, is] = [withoutInsertions(original, insertions), withoutInsertions(edited, insertions)];
  const isSame = was.length === is.length && was.every((token, index) => token === is[index]);
  if (!isSame || !keepsComments(original, edited))
    throw new EditError('the edit would change more than it adds');
}

/** A comment may move with a key, or be repeated in copied code, but none may go. */
function keepsComments(original: File, edited: File): boolean {
  const surplus = new Map<string, number>();
  const count = ({ comments }: File, step: number): void =>
    comments?.forEach(({ value }) => {
      const text = value.replace(/\s+/g, ' ').trim();
      surplus.set(text, (surplus.get(text) ?? 0) + step);
    });
  count(edited, 1);
  count(original, -1);
  return [...surplus.values()].every((left) => left >= 0);
}

/** Returns a program as a flat list of tokens, in which an inserted node gives none and a wrapper gives its children's. */
function withoutInsertions({ program }: File, insertions: Insertions): unknown[] {
  const { imports, wrappers, keys } = insertions;
  const tokens: unknown[] = [];

  function writeItem(item: unknown): void {
    if (isNode(item)) write(item);
    else tokens.push(item && typeof item === 'object' ? JSON.stringify(item) : (item ?? null));
  }

  function writeField(name: string, value: unknown): void {
    tokens.push(name, OPEN);
    if (Array.isArray(value)) value.forEach(writeItem);
    else writeItem(value);
    tokens.push(CLOSE);
  }

  function writeFields(fields: object): void {
    tokens.push(OPEN);
    for (const name of Object.keys(fields))
      if (!POSITION_FIELDS.has(name)) writeField(name, (fields as Record<string, unknown>)[name]);
    tokens.push(CLOSE);
  }

  function write(node: Node, movedKey?: JSXAttribute): void {
    switch (node.type) {
      case 'JSXText': {
        const text = renderedText(node.value);
        return text === '' ? undefined : writeItem(text);
      }
      case 'JSXEmptyExpression':
        return;
      case 'JSXExpressionContainer':
        return write(node.expression);
      case 'ExportDefaultDeclaration':
        if (insertions.movesDefaultExport) return write(node.declaration);
        break;
      case 'ExportNamedDeclaration': {
        if (!insertions.movesDefaultExport) break;
        const specifiers = node.specifiers.filter((specifier) => !isDefaultSpecifier(specifier));
        return specifiers.length === 0 && !node.declaration
          ? undefined
          : writeFields({ ...node, specifiers });
      }
      // The parser adds the decorators to a class at another point where an `export` stands between them.
      case 'ClassDeclaration':
        return writeFields({ decorators: null, ...node });
      case 'JSXElement': {
        const { name, attributes } = unhosted(node.openingElement, insertions);
        const key =
          attributes.find(
            (attribute): attribute is JSXAttribute =>
              attribute.type === 'JSXAttribute' && keyName(attribute.name) === 'key',
          ) ?? movedKey;
        if (wrappers.has(dottedName(name) ?? '')) return node.children.forEach((child) => write(child, key));
        const mayHaveAddedKey =
          insertions.hasAddedKey && attributes.some(({ type }) => type === 'JSXSpreadAttribute');
        return writeFields({
          name: dottedName(name) ?? name,
          key: mayHaveAddedKey ? [] : key?.value,
          attributes: attributes.filter((attribute) => attribute !== key),
          children: node.children,
        });
      }
      case 'CallExpression': {
        const callee = dottedName(node.callee) ?? '';
        if (insertions.takeLast?.has(callee)) return node.arguments.slice(-1).forEach(writeItem);
        if (wrappers.has(callee)) return node.arguments.slice(0, 1).forEach(writeItem);
        break;
      }
      case 'JSXAttribute':
        if (keys.has(keyName(node.name) ?? '')) return;
        break;
      // A method that is passed through a function has to become a property.
      case 'ObjectProperty':
        if (keys.has(keyName(node.key) ?? '')) return;
        return writeFields({ key: node.key, computed: node.computed, value: node.value });
      case 'ObjectMethod': {
        if (node.kind !== 'method') break;
        const value = { ...node, type: 'FunctionExpression', id: null };
        return writeFields({ key: node.key, computed: node.computed, value });
      }
      case 'FunctionExpression': {
        const { type, id, async, generator, typeParameters, params, returnType, body } = node;
        return writeFields({ type, id, async, generator, typeParameters, params, returnType, body });
      }
      case 'ImportDeclaration': {
        const names = node.specifiers.filter(({ local }) => !imports.has(local.name));
        if (names.length === 0 && node.specifiers.length > 0) return;
        return writeFields({ from: node.source.value, names });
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
          return;
      }
    }
    writeFields(node);
  }

  write(program);
  return tokens;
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

export function isDefaultSpecifier(node: Node): node is ExportSpecifier {
  return node.type === 'ExportSpecifier' && keyName(node.exported) === 'default';
}
