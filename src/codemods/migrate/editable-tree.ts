import type { File } from '@babel/types';
import { causeOf } from '../../text/errors.ts';
import type { Program } from '../../analysis/values/program.ts';
import { parseSource } from '../../source/parse.ts';

/**
 * Returns Babel's tree for a file. If either parser rejects the file, it is recorded in `program.failures` and the
 * result is undefined.
 */
export function editableTree(program: Program, file: string): File | undefined {
  if (!program.module(file)) return undefined;
  try {
    return parseSource(program.text(file), file);
  } catch (error) {
    return void program.failures.set(file, causeOf(error));
  }
}
