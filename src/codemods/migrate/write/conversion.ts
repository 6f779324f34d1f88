import type { Code, Piece } from '../code/code.ts';
import type { SourceCode } from '../code/source-code.ts';
import type { Boundary } from '../read/boundary.ts';
import type { StatePlan } from '../state/state-plan.ts';
import type { Names } from './names.ts';

/** What the result is written for. */
export interface Dialect {
  typescript: boolean;
  /** Whether an import may mark one of its names as a type, which came with TypeScript 4.5. */
  hasInlineTypeImports: boolean;
  /** Whether a function component may return more than an element, which came with TypeScript 5.1. */
  returnsAnyNode: boolean;
  /** React's major version. Before 18 its types gave every class `children`, and a timer's updates were not batched. */
  react: number;
  libraryHas(version: string): boolean;
}

/** Writing the function can show that one of these is needed. It is then written again. */
export interface Choices {
  /** The function takes `props` whole. */
  keepsProps: boolean;
  /** It resets the boundary by changing a key, which works outside the fallback too. */
  resetsByKey: boolean;
  /** Nothing reads these keys of the state. */
  unread: Set<string>;
}

export interface Conversion {
  boundary: Boundary;
  plan: StatePlan;
  dialect: Dialect;
  choices: Choices;
  source: SourceCode;
  names: Names;
}

/** These marks stand where code needs the error to have the class's type, or looks at what was really thrown. */
export const NEEDS_ERROR_TYPE: Piece = { kind: 'mark' };
export const NEEDS_THROWN_VALUE: Piece = { kind: 'mark' };

/** Returns `React.useState` if the class extends `React.Component`, and otherwise imports the name. */
export function fromReact(name: string, conversion: Conversion, isType = false): Code {
  const { superClass } = conversion.boundary.parts.node;
  if (superClass?.type === 'MemberExpression' && superClass.object.type === 'Identifier')
    return [conversion.names.of(superClass.object), `.${name}`];
  const from = isType ? undefined : conversion.boundary.bindings.sourceOf(superClass!);
  return imported(from ?? 'react', name, conversion, isType);
}

export function imported(from: string, name: string, { dialect }: Conversion, isType = false): Piece {
  return { kind: 'import', request: { from, name, typeOnly: isType && dialect.hasInlineTypeImports } };
}
