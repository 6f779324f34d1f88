/**
 * Where Babel throws on code that is nested too deeply, oxc overflows the native stack, which ends the process. With
 * 8 MB of stack that takes over 5,000 tokens in any construct tried, and each level of nesting holds at least one.
 */
const MAX_OPEN_TOKENS = 4000;
const EXPORT = '\nexport ';

const [SYMBOL, SPACE, LETTER, OPENING_BRACKET, CLOSING_BRACKET] = [0, 1, 2, 3, 4];
const KIND_BY_ASCII_CODE = Uint8Array.from(
  { length: 128 },
  (_, code) => [/\s/, /\w/, /[([{]/, /[)\]}]/].findIndex((kind) => kind.test(String.fromCharCode(code))) + 1,
);

export function mayOverflowNativeStack(text: string): boolean {
  // An export starts afresh, so a long list of them is not taken for one deep expression.
  for (let start = 0, end; text.length - start > MAX_OPEN_TOKENS; start = end + EXPORT.length) {
    end = text.indexOf(EXPORT, start);
    if (end === -1) end = text.length;
    if (holdsTooManyOpenTokens(text, start, end)) return true;
  }
  return false;
}

/**
 * Counts each word or symbol as open until the bracket around it closes. That overestimates the depth, which is safe:
 * the file is then only parsed by the slower Babel. It stops where too little text is left to reach the limit.
 */
function holdsTooManyOpenTokens(text: string, start: number, end: number): boolean {
  const countsAtOpenBrackets: number[] = [];
  let open = 0;
  let previous = SPACE;
  for (let index = start; open + end - index > MAX_OPEN_TOKENS && open <= MAX_OPEN_TOKENS; index++) {
    const code = text.charCodeAt(index);
    const kind = code < KIND_BY_ASCII_CODE.length ? KIND_BY_ASCII_CODE[code]! : LETTER;
    if (kind === OPENING_BRACKET) countsAtOpenBrackets.push(++open);
    else if (kind === CLOSING_BRACKET) open = countsAtOpenBrackets.pop() ?? open;
    else if (kind === SYMBOL || (kind === LETTER && previous !== LETTER)) open++;
    previous = kind;
  }
  return open > MAX_OPEN_TOKENS;
}
