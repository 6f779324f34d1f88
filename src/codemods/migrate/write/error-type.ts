/** From version 6.1 the library types an error as `unknown`, where a class could declare any type that it liked. */
import type * as t from '@babel/types';
import { dottedName } from '../../../source/syntax.ts';
import { difference, has, LINE, separated, type Chunk, type Code, type Name } from '../code/code.ts';
import type { SourceCode } from '../code/source-code.ts';
import { choiceIn } from '../read/conditions.ts';
import { NEEDS_ERROR_TYPE, NEEDS_THROWN_VALUE, type Conversion } from './conversion.ts';
import { optionsOf, takesAnything } from './types.ts';

/** `narrowed` goes through `toError`. `cast` is left for code that looks at values which that would change. */
export type Typing = 'as it comes' | 'narrowed' | 'cast';

export function markOfErrorUse(node: t.Node, { boundary: { bindings } }: Conversion): Code {
  const parent = bindings.parentOf(node);
  switch (parent?.type) {
    case 'CallExpression': {
      const { callee } = parent;
      const root = callee.type === 'MemberExpression' ? callee.object : callee;
      const isSentrys =
        bindings.sourceOf(root)?.startsWith('@sentry/') && dottedName(callee)?.endsWith('captureException');
      const takesUnknown =
        bindings.isGlobal(root, 'console', 'String', 'Boolean') ||
        (isSentrys && parent.arguments[0] === node);
      return takesUnknown ? '' : NEEDS_ERROR_TYPE;
    }
    case 'BinaryExpression':
      if (parent.operator === 'instanceof') return isErrorClass(parent.right) ? '' : NEEDS_THROWN_VALUE;
      return parent.operator.endsWith('==') || parent.operator === '!='
        ? NEEDS_THROWN_VALUE
        : NEEDS_ERROR_TYPE;
    case 'UnaryExpression':
      return parent.operator === 'typeof' ? NEEDS_THROWN_VALUE : '';
    case 'ThrowStatement':
      return NEEDS_THROWN_VALUE;
    case 'TSAsExpression':
      return '';
    default:
      return parent && parent.type !== 'LogicalExpression' && choiceIn(parent)?.test === node
        ? ''
        : NEEDS_ERROR_TYPE;
  }

  function isErrorClass(name: t.Node): boolean {
    const declaration = bindings.declarationOf(name);
    const holder = declaration && bindings.parentOf(declaration);
    if (holder?.type === 'ClassDeclaration')
      return holder.superClass != null && isErrorClass(holder.superClass);
    return bindings.isGlobal(name, 'Error', 'TypeError', 'RangeError', 'SyntaxError', 'ReferenceError');
  }
}

export function typingFor(
  declared: t.Node | undefined,
  code: Code,
  { dialect, boundary }: Conversion,
): Typing {
  if (!dialect.typescript || !declared || takesAnything(declared) || !has(code, NEEDS_ERROR_TYPE))
    return 'as it comes';
  const isError = (type: t.Node): boolean =>
    type.type === 'TSIntersectionType'
      ? type.types.every(
          (part) =>
            isError(part) ||
            (part.type === 'TSTypeLiteral' &&
              part.members.every((member) => 'optional' in member && member.optional)),
        )
      : type.type === 'TSTypeReference' && boundary.bindings.isGlobal(type.typeName, 'Error');
  const [only, ...more] = presentOptionsOf(declared);
  if (!only || more.length > 0 || !isError(only)) return 'cast';
  if (!dialect.libraryHas('6.1.0') && only.type === 'TSTypeReference') return 'as it comes';
  return has(code, NEEDS_THROWN_VALUE) || only.type !== 'TSTypeReference' ? 'cast' : 'narrowed';
}

/** The class's test for a missing error may be gone, so the type does not allow one. */
function presentOptionsOf(type: t.Node): t.Node[] {
  const present = optionsOf(type).filter(
    (option) => option.type !== 'TSNullKeyword' && option.type !== 'TSUndefinedKeyword',
  );
  return present.length > 0 ? present : [type];
}

/** Declares the error from the parameter `thrown`. */
export function typedError(
  error: Name,
  typing: Typing,
  declared: t.Node,
  { names, source }: Conversion,
): Chunk {
  const thrown = names.for('thrown');
  const value =
    typing === 'cast'
      ? [
          thrown,
          ' as ',
          separated(
            presentOptionsOf(declared).map((option) => source.of(option)),
            ' | ',
          ),
        ]
      : [
          difference(
            'A thrown value that is not an Error now arrives as one, with the same fields, as its types expect.',
          ),
          names.for('toError'),
          '(',
          thrown,
          ')',
        ];
  return { code: ['const ', error, ' = ', value, source.semicolon] };
}

export function toErrorFunction(name: string, source: SourceCode): Code {
  const { semicolon } = source;
  const fields = `typeof thrown === ${source.literal('object')} ? thrown : {}`;
  return [
    '/** Anything can be thrown, not only an Error. */',
    LINE,
    `function ${name}(thrown: unknown): Error `,
    source.block([
      { code: `if (thrown instanceof Error) return thrown${semicolon}` },
      { code: `const fields = ${fields}${semicolon}` },
      { code: `return Object.assign(new Error(String(thrown)), fields)${semicolon}` },
    ]),
  ];
}
