import type * as t from 'oxc-parser';
import { chainOf, writtenName } from '../../source/tree.ts';
import { readExpression } from './expressions.ts';
import { FRAGMENT, type ElementExpr, type Entry, type Expr, type Spread } from './facts.ts';
import { literal, objectExpr, type Reader } from './reader.ts';
import { keyLiteral } from './words.ts';

export function readElement(reader: Reader, node: t.JSXElement | t.JSXFragment): ElementExpr {
  reader.mark('hasJsx');
  reader.descend();
  const opening = node.type === 'JSXElement' ? node.openingElement : undefined;
  const names = opening ? (chainOf(opening.name) ?? ['namespaced']) : [];
  const at = reader.site(node);
  let entries = opening?.attributes.map((attribute) => readAttribute(reader, attribute)) ?? [];

  const children = node.children.filter(isRendered);
  if (children.length > 0) {
    const items = children.map((child) => readValue(reader, child));
    const [only] = items;
    const value: Expr =
      only && items.length === 1 && only.kind !== 'spread' ? only : { kind: 'array', items };
    entries = entries.toSpliced(entries.length, 0, {
      kind: 'entry',
      key: 'children',
      value,
      at: reader.site(children[0]!, children.at(-1)),
    });
  }
  const element: ElementExpr = {
    kind: 'element',
    name: keyLiteral(names.length === 1 ? names[0]! : names.join('.')).value,
    type: typeOf(reader, names),
    props: objectExpr(entries, at, reader.owner),
    owner: reader.owner,
    at,
  };
  reader.ascend();
  reader.facts.elements.push(element);
  return element;
}

function typeOf(reader: Reader, names: string[]): Expr {
  const first = names[0];
  if (first === undefined) return FRAGMENT;
  if (names.length === 1) return /^[a-z]/.test(first) ? keyLiteral(first) : reader.name(first);
  return names
    .slice(1)
    .reduce<Expr>((object, key) => ({ kind: 'member', object, key: keyLiteral(key) }), reader.name(first));
}

function readAttribute(reader: Reader, node: t.JSXAttribute | t.JSXSpreadAttribute): Entry | Spread {
  if (node.type === 'JSXSpreadAttribute')
    return { kind: 'spread', value: readExpression(reader, node.argument) };
  const written = node.value?.type === 'JSXExpressionContainer' ? node.value.expression : node.value;
  const value = written ? readExpression(reader, written) : literal(true);
  return {
    kind: 'entry',
    key: keyLiteral(writtenName(node.name) ?? '').value,
    value,
    at: reader.site(written ?? node),
  };
}

function isRendered(child: t.JSXElement['children'][number]): boolean {
  if (child.type === 'JSXText') return !/^[ \t]*[\r\n][ \t\r\n]*$/.test(child.value);
  return child.type !== 'JSXExpressionContainer' || child.expression.type !== 'JSXEmptyExpression';
}

function readValue(reader: Reader, child: t.JSXElement['children'][number]): Expr | Spread {
  if (child.type === 'JSXText') return literal(child.value);
  if (child.type === 'JSXSpreadChild')
    return { kind: 'spread', value: readExpression(reader, child.expression) };
  return readExpression(reader, child.type === 'JSXExpressionContainer' ? child.expression : child);
}
