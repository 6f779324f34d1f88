import type { Node } from 'oxc-parser';
import { writtenName } from '../../source/tree.ts';
import { readExpression } from './expressions.ts';
import type { Expr } from './facts.ts';
import { literal, UNKNOWN, type Reader } from './reader.ts';
import { keyLiteral } from './words.ts';

/** Calls `bind` for each name in a destructuring pattern, with the part of `value` that it takes. */
export function bindPattern(
  reader: Reader,
  pattern: Node,
  value: Expr,
  bind: (name: string, value: Expr) => void,
): void {
  switch (pattern.type) {
    case 'Identifier':
      return bind(pattern.name, value);
    case 'AssignmentPattern': {
      const otherwise = readExpression(reader, pattern.right);
      return bindPattern(
        reader,
        pattern.left,
        { kind: 'default', value, otherwise, when: 'undefined' },
        bind,
      );
    }
    case 'RestElement':
      return bindPattern(reader, pattern.argument, value, bind);
    case 'TSParameterProperty':
      return bindPattern(reader, pattern.parameter, value, bind);
    case 'ArrayPattern':
      return pattern.elements.forEach((item, index) => {
        if (!item) return;
        bindPattern(
          reader,
          item,
          item.type === 'RestElement'
            ? restOf(value, index, reader, item)
            : { kind: 'member', object: value, key: literal(index) },
          bind,
        );
      });
    case 'ObjectPattern': {
      const keys: string[] = [];
      for (const property of pattern.properties) {
        if (property.type === 'RestElement') {
          bindPattern(reader, property, { kind: 'omit', object: value, keys }, bind);
          continue;
        }
        const key = writtenName(property.key, property.computed);
        if (key !== undefined) keys.push(key);
        bindPattern(
          reader,
          property.value,
          key === undefined ? UNKNOWN : { kind: 'member', object: value, key: keyLiteral(key) },
          bind,
        );
      }
    }
  }
}

function restOf(list: Expr, index: number, reader: Reader, node: Node): Expr {
  const callee: Expr = { kind: 'member', object: list, key: literal('slice') };
  return {
    kind: 'call',
    callee,
    args: [literal(index)],
    isNew: false,
    owner: reader.owner,
    at: reader.site(node),
  };
}
