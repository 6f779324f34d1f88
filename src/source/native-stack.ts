/**
 * Where Babel throws on code that is nested too deeply, oxc overflows the native stack, which ends the process. With
 * 8 MB of stack that takes over 5,000 tokens in any construct tried, and each level of nesting holds at least one.
 */
const MAX_OPEN_TOKENS = 4000;

const [SYMBOL, SPACE, LETTER, OPENING_BRACKET, CLOSING_BRACKET] = [0, 1, 2, 3, 4];
const KIND_BY_ASCII_CODE = Uint8Array.from(
  { length: 128 },
  (_, code) => [/\s/, /\w/, /[([{]/, /[)\]}]/].findIndex((kind) => kind.test(String.fromCharCode(code))) + 1,
);

export function mayOverflowNativeStack(text: string): boolean {
  // An export starts afresh, so a long list of them is not taken for one deep expression.
  return text.split('\nexport ').some(holdsTooManyOpenTokens);
}

/**
 * Counts each word or symbol as open until the bracket around it closes. That overestimates the depth, which is safe:
 * the file is then only parsed by the slower Babel.
 */
function holdsTooManyOpenTokens(text: string): boolean {
  if (text.length <= MAX_OPEN_TOKENS) return false;
  const countsAtOpenBrackets: number[] = [];
  let open = 0;
  let previous = SPACE;
  for (let index = 0; index < text.length && open <= MAX_OPEN_TOKENS; index++) {
    const code = text.charCodeAt(index);
    const kind = code < KIND_BY_ASCII_CODE.length ? KIND_BY_ASCII_CODE[code]! : LETTER;
    if (kind === OPENING_BRACKET) countsAtOpenBrackets.push(++open);
    else if (kind === CLOSING_BRACKET) open = countsAtOpenBrackets.pop() ?? open;
    else if (kind === SYMBOL || (kind === LETTER && previous !== LETTER)) open++;
    previous = kind;
  }
  return open > MAX_OPEN_TOKENS;
}
