/** `// boundary-ignore: reason`, and its JSX form. */
import { join } from 'node:path';
import type { Node } from 'oxc-parser';
import picomatch from 'picomatch';
import { CONFIG_FILE } from '../project/config.ts';
import { relativePath } from '../text/paths.ts';
import { lineFinder } from '../source/lines.ts';
import { treeOf, type Tree } from '../source/tree.ts';
import { walk } from '../source/walk.ts';
import { startOf, type Site } from './facts/facts.ts';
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

  /** The entries of the config, which stand in for a comment where none can be written. */
  private readonly configured: (Ignore & { target?: string; matches(file: string): boolean })[];

  constructor(program: Program) {
    const { root, config } = program.project;
    this.program = program;
    this.configured = (config.ignore ?? []).map(({ file, target, reason }) => {
      const glob = file.replace(/^\.\//, '');
      const matches = (path: string): boolean =>
        relativePath(root, path) === glob || picomatch.isMatch(relativePath(root, path), glob);
      return { at: startOf(join(root, CONFIG_FILE)), reason, lines: [1, 1], isUsed: false, target, matches };
    });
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

  /** The config's entry for one of these places, which then counts as used. */
  claimConfigured(places: Site[], name: string, isUnknown: boolean): Ignore | undefined {
    const entry = this.configured.find(
      ({ target, matches }) =>
        (target === undefined ? isUnknown : target === name) && places.some(({ file }) => matches(file)),
    );
    return entry && Object.assign(entry, { isUsed: true });
  }

  unused(): Ignore[] {
    return [...this.configured, ...this.program.project.files.flatMap((file) => this.inFile(file))].filter(
      ({ isUsed }) => !isUsed,
    );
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
  const tree = treeOf(text, file);
  const lineAt = lineFinder(text);
  return tree.comments.flatMap(({ start, end, value }) => {
    const reason = DIRECTIVE.exec(value)?.[1];
    if (reason === undefined) return [];
    const line = lineAt(start);
    // After code, a comment is about its own line. On a line of its own, it is about all of what starts next.
    const trailsCode = /[^\s{]/.test(text.slice(text.lastIndexOf('\n', start) + 1, start));
    const next = trailsCode ? undefined : nodeAfter(end, tree);
    return [
      {
        at: { file, start, end, line },
        reason,
        lines: [line, next ? lineAt(next.end) : line],
        isUsed: false,
      },
    ];
  });
}

function nodeAfter(offset: number, { program }: Tree): Node | undefined {
  let next: Node | undefined;
  walk<Node>(program, (node) => {
    if (node === program || node.start < offset) return true;
    const isEmpty =
      node.type === 'JSXText' ||
      (node.type === 'JSXExpressionContainer' && node.expression.type === 'JSXEmptyExpression');
    if (!isEmpty && node.start < (next?.start ?? Infinity)) next = node;
    return false;
  });
  return next;
}
