import type { Node } from '@babel/types';

/** A class whose behaviour cannot be kept. The message says why, then what to do by hand. */
export class Refusal extends Error {
  readonly line: number;

  constructor(at: Node, cause: string, byHand: string) {
    super(`${cause}. ${byHand}.`);
    this.line = at.loc!.start.line;
  }
}

export const SPLIT_IT =
  'Move the error handling into a boundary of its own, and put that around this component';
