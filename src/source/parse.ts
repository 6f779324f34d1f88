import { parse } from '@babel/parser';
import type { File } from '@babel/types';
import { parseAnyDialect } from './dialects.ts';

/** Parses a file with Babel into the tree that edits are made on. Offsets in it are offsets in `text`. */
export function parseSource(text: string, file: string): File {
  return parseAnyDialect(parse, text, file);
}
