/** Describes how a file is formatted, so that new code looks like its neighbours. */
export interface Style {
  quote: "'" | '"';
  /** This is empty in a file that leaves semicolons out. */
  semicolon: ';' | '';
  indent: string;
  lineEnd: '\n' | '\r\n';
  /** Whether the file writes `{ a }` rather than `{a}`. */
  spacedBraces: boolean;
}

export function styleOf(text: string): Style {
  const specifiers = [...text.matchAll(/(?:\bfrom\s*|^import\s*|\brequire\()(['"])[^'"\n]+\1\)?(;?)/gm)];
  const mostly = (test: (match: RegExpExecArray) => boolean): boolean =>
    specifiers.filter(test).length * 2 >= specifiers.length;
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const hasSemicolons =
    specifiers.length > 0 ? mostly((match) => match[2] === ';') : text === '' || /;\s*$/m.test(text);
  return {
    quote: mostly((match) => match[1] === "'") ? "'" : '"',
    semicolon: hasSemicolons ? ';' : '',
    indent: indentUnit(text),
    lineEnd: count(/\r\n/g) * 2 > count(/\n/g) ? '\r\n' : '\n',
    spacedBraces: count(/^import .*\{ /gm) >= count(/^import .*\{\w/gm),
  };
}

/** Returns the most common step by which a line is indented further than the line before it. */
function indentUnit(text: string): string {
  const steps = new Map<string, number>();
  let previous = '';
  for (const [, indent = ''] of text.matchAll(/^([ \t]*)[^\s*]/gm)) {
    if (indent.length > previous.length && indent.startsWith(previous)) {
      const step = indent.endsWith('\t') ? '\t' : indent.slice(previous.length);
      steps.set(step, (steps.get(step) ?? 0) + 1);
    }
    previous = indent;
  }
  return [...steps].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '  ';
}
