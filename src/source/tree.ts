/**
 * Builds the ESTree that the analysis reads. oxc is several times faster than Babel but cannot parse Flow, so Babel
 * takes every file that oxc cannot, and supplies the message for a syntax error.
 */
import { createRequire } from 'node:module';
import type * as Babel from '@babel/parser';
import { parseSync, rawTransferSupported, type Comment, type Node, type Program } from 'oxc-parser';
import { parseAnyDialect } from './dialects.ts';
import { isTypeScriptFile } from './file-kinds.ts';
import { steerHeap } from './heap.ts';
import { mayOverflowNativeStack } from './native-stack.ts';

export interface Tree {
  program: Program;
  comments: Pick<Comment, 'start' | 'end' | 'value'>[];
}

export function treeOf(text: string, file: string): Tree {
  steerHeap();
  return oxcTreeOf(text, file) ?? babelTreeOf(text, file);
}

export function babelTreeOf(text: string, file: string): Tree {
  const { parse } = createRequire(import.meta.url)('@babel/parser') as typeof Babel;
  return parseAnyDialect(parse, text, file, {
    createImportExpressions: true,
    plugins: [['estree', { classFeatures: true }]],
  }) as unknown as Tree;
}

function oxcTreeOf(text: string, file: string): Tree | undefined {
  if (!rawTransferSupported() || mayOverflowNativeStack(text)) return undefined;
  try {
    const result = parseSync(file, text, {
      lang: file.endsWith('.tsx') ? 'tsx' : isTypeScriptFile(file) ? 'ts' : 'jsx',
      // This leaves out type annotations, which do not affect what renders.
      astType: 'js',
      sourceType: 'module',
      preserveParens: false,
      rawTransfer: true,
    });
    return result.errors.length === 0 ? result : undefined;
  } catch {
    // oxc reserves gigabytes of address space, which a limit on virtual memory can deny. Babel then takes over.
    return undefined;
  }
}

/** Returns the expression inside any casts, `!` and optional chain. */
export function unwrapped(node: Node): Node {
  switch (node.type as Node['type'] | 'TypeCastExpression') {
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'TypeCastExpression':
      return unwrapped((node as { expression: Node }).expression);
    default:
      return node;
  }
}

/** Returns the name of a property, class member, attribute or import, or undefined if it is computed at run time. */
export function writtenName(key: Node, computed = false): string | undefined {
  const { type } = key;
  if (type === 'Literal') return String(key.value);
  if (computed) return undefined;
  if (type === 'Identifier' || type === 'JSXIdentifier') return key.name;
  return type === 'PrivateIdentifier' ? `#${key.name}` : undefined;
}

/** Returns the names in a chain such as `a.b.c`, or undefined for any other kind of expression. */
export function chainOf(expression: Node): string[] | undefined {
  const node = unwrapped(expression);
  const { type } = node;
  if (type === 'Identifier' || type === 'JSXIdentifier') return [node.name];
  if (type === 'ThisExpression') return ['this'];
  if (type !== 'MemberExpression' && type !== 'JSXMemberExpression') return undefined;
  const object = chainOf(node.object);
  const key = writtenName(node.property, 'computed' in node && node.computed);
  return object && key ? [...object, key] : undefined;
}
