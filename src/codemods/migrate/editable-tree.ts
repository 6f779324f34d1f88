import type { File } from '@babel/types';
import { causeOf } from '../../text/errors.ts';
import type { Program } from '../../analysis/values/program.ts';
import { parseSource } from '../../source/parse.ts';

/** Undefined for a file that either parser rejects, which is then among the program's failures. */
export function editableTree(program: Program, file: string): File | undefined {
  if (!program.module(file)) return undefined;
  try {
    return parseSource(program.text(file), file);
  } catch (error) {
    return void program.failures.set(file, causeOf(error));
  }
}
