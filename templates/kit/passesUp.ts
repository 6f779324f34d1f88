/** List your error classes that only a screen further up should get. */
const classes: (new (...args: never[]) => unknown)[] = [];

export function passesUp(error: unknown) {
  return classes.some((kind) => error instanceof kind);
}
