/**
 * New code is kept as a tree of pieces until it is printed. So what it uses can be read from it exactly, and a name is
 * spelled only when all the others are known.
 */
import type { Comment, Node } from '@babel/types';
import type { ImportRequest } from '../../../edits/imports.ts';
import type { Refusal } from '../refusal.ts';

/** A variable. Two with the same spelling are still two. */
export interface Name {
  kind: 'name';
  /** The first of these that is free is used. */
  spellings: string[];
  /** This is set for a name that the user wrote. */
  written?: {
    /** The member of the class that it stands in. */
    member: Node | undefined;
    /** `outer` is declared outside the class, and `top` by the member's parameters or own statements. */
    level: 'outer' | 'top' | 'inner';
    /** Whether the block that declared it has been dissolved. */
    isLifted?: boolean;
  };
}

export type Piece =
  | Name
  | { kind: 'import'; request: ImportRequest }
  | { kind: 'line'; indent: string }
  /** Its lines are indented from the line that it starts on, as they were from `margin`. */
  | { kind: 'anchor'; margin: string; code: Code }
  /** This prints `key: value`, or only the value if that is the same word. */
  | { kind: 'entry'; key: string; code: Code }
  /** The code is one function, and `own` lists the made-up names that it declares. */
  | { kind: 'scope'; own: Name[]; code: Code }
  /** These print nothing. Each counts only if the code around it is kept. */
  | { kind: 'comment'; comment: Comment }
  | { kind: 'difference'; text: string }
  | { kind: 'refusal'; refusal: Refusal }
  | { kind: 'mark' };

export type Code = string | Piece | Code[];

/** A statement or a member, with its comments. */
export interface Chunk {
  code: Code;
  /** Whether a blank line stands above it. */
  spaced?: boolean;
  /** Returns what is left of a declaration when some of its names are not used, which may be nothing. */
  pruned?: (isUsed: (name: Name) => boolean) => Code | undefined;
  /** This is the function that it declares. */
  name?: Name;
  /** This is the expression of a `return`. */
  returns?: Node;
  /** These stand above it, and below it on its last line. */
  comments?: [above: Code, behind: Code];
}

export const LINE: Piece = { kind: 'line', indent: '' };

export function piecesOf(code: Code): Piece[] {
  if (typeof code === 'string') return [];
  if (Array.isArray(code)) return code.flatMap(piecesOf);
  return 'code' in code ? [code, ...piecesOf(code.code)] : [code];
}

export function has(code: Code, piece: Piece): boolean {
  return piecesOf(code).includes(piece);
}

/** Returns the names that the code takes from around it. */
export function namesTakenBy(code: Code): Name[] {
  if (typeof code === 'string') return [];
  if (Array.isArray(code)) return code.flatMap(namesTakenBy);
  if (code.kind === 'name') return [code];
  const names = 'code' in code ? namesTakenBy(code.code) : [];
  return code.kind === 'scope' ? names.filter((name) => !code.own.includes(name)) : names;
}

export function refusalIn(code: Code): Refusal | undefined {
  return piecesOf(code).find((piece) => piece.kind === 'refusal')?.refusal;
}

export function spansLines(code: Code): boolean {
  return piecesOf(code).some(({ kind }) => kind === 'line');
}

export function anchored(code: Code, margin = ''): Piece {
  return { kind: 'anchor', margin, code };
}

export function difference(text: string): Piece {
  return { kind: 'difference', text };
}

export function refused(refusal: Refusal): Piece {
  return { kind: 'refusal', refusal };
}

export function separated(items: Code[], separator: Code): Code[] {
  return items.flatMap((item, index) => (index === 0 ? [item] : [separator, item]));
}

export function codeOf({ code, comments: [above, behind] = ['', ''] }: Chunk): Code {
  return anchored([above, code, behind]);
}

/** Returns the statements without their comments, to ask what they use. */
export function codeIn(chunks: Chunk[]): Code {
  return chunks.map(({ code }) => code);
}

export function joined(chunks: Chunk[]): Code {
  return anchored(
    chunks.map((chunk, index) => [index === 0 ? '' : [chunk.spaced ? LINE : '', LINE], codeOf(chunk)]),
  );
}

/** Drops the declarations that nothing uses. `later` is code that follows them in their scope. */
export function withoutUnused(chunks: Chunk[], later: Code = ''): Chunk[] {
  // A name from outside the class is a new piece each time that it is written, and no chunk declares one.
  const namesIn = (code: Code): Piece[] =>
    piecesOf(code).filter((piece) => piece.kind === 'name' && piece.written?.level !== 'outer');
  const used = new Set(namesIn([later, chunks.map(({ code, pruned }) => (pruned ? '' : code))]));
  const leftOf = ({ code, pruned }: Chunk): Code | undefined =>
    pruned ? pruned((name) => used.has(name)) : code;
  // A declaration may be used by one above it, so this goes on until it finds no new use.
  for (let size = -1; size < used.size;) {
    size = used.size;
    for (const name of namesIn(chunks.map((chunk) => leftOf(chunk) ?? ''))) used.add(name);
  }
  const kept: Chunk[] = [];
  for (const chunk of chunks.toReversed()) {
    const code = leftOf(chunk);
    if (code === undefined) {
      if (kept[0] && chunk.spaced) kept[0] = { ...kept[0], spaced: true };
      continue;
    }
    kept.unshift({ ...chunk, code });
  }
  return kept;
}
