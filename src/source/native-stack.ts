/**
 * Where Babel throws on code that is nested too deeply, oxc overflows the native stack, which ends the process. With
 * 8 MB of stack that takes over 5,000 tokens in any construct tried, and each level of nesting holds at least one.
 */
const MAX_OPEN_TOKENS = 4000;

const [SIGN, SPACE, LETTER, OPENS, CLOSES] = [0, 1, 2, 3, 4];
const CLASSES = Uint8Array.from(
  { length: 128 },
  (_, code) => [/\s/, /\w/, /[([{]/, /[)\]}]/].findIndex((kind) => kind.test(String.fromCharCode(code))) + 1,
);

export function mayOverflowNativeStack(text: string): boolean {
  // An export starts afresh, so a long list of them is not taken for one deep expression.
  return text.split('\nexport ').some(holdsTooManyOpenTokens);
}

/** Errs towards yes: each word or sign is taken to stay open until the bracket around it closes. */
function holdsTooManyOpenTokens(text: string): boolean {
  if (text.length <= MAX_OPEN_TOKENS) return false;
  const outer: number[] = [];
  let open = 0;
  let previous = SPACE;
  for (let index = 0; index < text.length && open <= MAX_OPEN_TOKENS; index++) {
    const code = text.charCodeAt(index);
    const kind = code < CLASSES.length ? CLASSES[code]! : LETTER;
    if (kind === OPENS) outer.push(++open);
    else if (kind === CLOSES) open = outer.pop() ?? open;
    else if (kind === SIGN || (kind === LETTER && previous !== LETTER)) open++;
    previous = kind;
  }
  return open > MAX_OPEN_TOKENS;
}
