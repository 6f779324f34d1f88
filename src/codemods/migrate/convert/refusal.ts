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
export const KEEP_IT = 'Keep the class, or rewrite that part first';

export function hasAnotherJob(at: Node): Refusal {
  return new Refusal(
    at,
    'It renders content of its own, not children, so it is a component with another job too',
    SPLIT_IT,
  );
}
