/** Returns a function that gives the line of an offset, from 1. It counts every line break that JavaScript does. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = lineStartsOf(text);
  starts.push(Infinity);
  // Offsets are asked for nearly in order, so the search goes on from the last answer.
  let line = 1;
  return (offset) => {
    while (offset >= starts[line]!) line++;
    while (offset < starts[line - 1]!) line--;
    return line;
  };
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  if (text.includes('\r') || text.includes('\u2028') || text.includes('\u2029')) {
    const lineEnd = /\r\n?|[\n\u2028\u2029]/g;
    while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  } else {
    // Most files have line feeds alone, which are found several times faster without a pattern.
    for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
  }
  return starts;
}
