/** Turns offsets in a text into line numbers, from 1. Lines end where JavaScript says that they do. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = [0];
  const lineEnd = /\r\n?|[\n\u2028\u2029]/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  starts.push(Infinity);
  // Offsets are asked for nearly in order, so the search goes on from the last answer.
  let line = 1;
  return (offset) => {
    while (offset >= starts[line]!) line++;
    while (offset < starts[line - 1]!) line--;
    return line;
  };
}
