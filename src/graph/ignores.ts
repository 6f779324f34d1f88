/** `// boundary-ignore: reason`, and its JSX form. */
import type { Comment, File } from '@babel/types';
import { parseSource } from '../source/parse.ts';
import { walk } from '../source/syntax.ts';
import type { Site } from './facts/facts.ts';
import type { Program } from './values/program.ts';

export interface Ignore {
  at: Site;
  reason: string;
  /** The first and last line that it covers. */
  lines: [number, number];
  isUsed: boolean;
}

const DIRECTIVE = /^[\s*]*boundary-ignore\b(?!-)[:\s-]*([^]*?)[\s*]*$/;

export class Ignores {
  private readonly program: Program;
  private readonly byFile = new Map<string, Ignore[]>();

  constructor(program: Program) {
    this.program = program;
  }

  /** The comment that covers one of these places, which then counts as used. */
  claim(places: (Pick<Site, 'file' | 'line'> | undefined)[]): Ignore | undefined {
    for (const place of places) {
      const ignore =
        place &&
        this.inFile(place.file).findLast(({ lines }) => lines[0] <= place.line && place.line <= lines[1]);
      if (ignore) return Object.assign(ignore, { isUsed: true });
    }
    return undefined;
  }

  unused(): Ignore[] {
    return this.program.project.files.flatMap((file) => this.inFile(file)).filter(({ isUsed }) => !isUsed);
  }

  private inFile(file: string): Ignore[] {
    let ignores = this.byFile.get(file);
    if (!ignores) {
      const mayHold =
        /\.[cm]?[jt]sx?$/.test(file) &&
        this.program.text(file).includes('boundary-ignore') &&
        this.program.module(file);
      this.byFile.set(file, (ignores = mayHold ? ignoresIn(this.program.text(file), file) : []));
    }
    return ignores;
  }
}

function ignoresIn(text: string, file: string): Ignore[] {
  const ast = parseSource(text, file);
  return (ast.comments ?? []).flatMap((comment) => {
    const reason = DIRECTIVE.exec(comment.value)?.[1];
    const at = { file, start: comment.start!, end: comment.end!, line: comment.loc!.start.line };
    return reason === undefined
      ? []
      : [{ at, reason, lines: linesCovered(comment, ast, text), isUsed: false }];
  });
}

/** After code, a comment is about its own line. On a line of its own, it is about all of what starts next. */
function linesCovered({ start, end, loc }: Comment, ast: File, text: string): [number, number] {
  const { line } = loc!.start;
  if (/[^\s{]/.test(text.slice(text.lastIndexOf('\n', start) + 1, start))) return [line, line];
  let next: { start: number; last: number } | undefined;
  walk(ast.program, (node) => {
    const isEmpty =
      node.type === 'JSXText' ||
      (node.type === 'JSXExpressionContainer' && node.expression.type === 'JSXEmptyExpression');
    if (!isEmpty && node.start! >= end! && node.type !== 'Program' && node.start! < (next?.start ?? Infinity))
      next = { start: node.start!, last: node.loc!.end.line };
    return node.start! < end! || node.type === 'Program';
  });
  return [line, next?.last ?? line];
}
