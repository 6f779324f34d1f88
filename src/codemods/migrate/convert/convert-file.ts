import type * as t from '@babel/types';
import { causeOf } from '../../../text/errors.ts';
import type { Editor } from '../../../source/editor.ts';
import { stringLiteral } from '../../../edits/code.ts';
import type { Imports } from '../../../edits/imports.ts';
import { parseSource } from '../../../source/parse.ts';
import { dottedName, holds } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { removeStatement, withoutDeadCode } from './dead-code.ts';
import { namesIn } from './names.ts';
import { readClass } from './read-class.ts';
import { KEEP_IT, Refusal } from './refusal.ts';
import type { Conversion } from './rewriter.ts';
import { FunctionScope, PropNameTaken } from './scope.ts';
import { SourceText } from './source-text.ts';
import { readState } from './state.ts';
import { FunctionWriter, type Dialect } from './write-function.ts';

export interface FoundClass {
  node: t.Class;
  parent: t.Node;
}

export interface ClassOutcome {
  name: string;
  line: number;
  /** Each entry says how the function behaves differently from the class. */
  differences: string[];
  /** This is set if the class cannot be converted. The reason also says what to do by hand. */
  refusal?: { line: number; reason: string };
}

export interface FileOptions extends Dialect {
  /** Whether a file with JSX must keep its import of React. */
  classicJsx: boolean;
  useClient: boolean;
}

export function nameOfClass({ node, parent }: FoundClass): string {
  return (
    node.id?.name ??
    (parent.type === 'VariableDeclarator' ? dottedName(parent.id) : undefined) ??
    'ErrorBoundary'
  );
}

/** Converts every boundary class of a file, or none: `text` is the original if any is refused. */
export function convertFile(
  editor: Editor,
  imports: Imports,
  classes: FoundClass[],
  options: FileOptions,
): { text: string; outcomes: ClassOutcome[] } {
  const source = new SourceText(editor);
  const outcomes = classes.map((found): ClassOutcome => {
    const outcome = { name: nameOfClass(found), line: found.node.loc!.start.line };
    try {
      return { ...outcome, differences: convertClass(found, source, imports, options) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { ...outcome, differences: [], refusal: { line: error.line, reason: error.message } };
    }
  });
  if (outcomes.length === 0 || outcomes.some(({ refusal }) => refusal))
    return { text: editor.source, outcomes };

  imports.write();
  const { directives, interpreter } = editor.ast.program;
  if (options.useClient && !directives.some(({ value }) => value.value === 'use client')) {
    const directive = stringLiteral('use client', editor.style) + editor.style.semicolon;
    editor.text.prependLeft(
      interpreter ? editor.source.indexOf('\n') + 1 : 0,
      directive + editor.newLine(0).repeat(2),
    );
  }
  const candidates = new Set(classes.flatMap(({ node }) => namesIn(node)));
  if (options.classicJsx) candidates.delete('React');
  try {
    const text = withoutDeadCode(editor.toString(), editor.file, candidates);
    parseSource(text, editor.file);
    return { text, outcomes };
  } catch (error) {
    const reason = `The converted code would not parse (${causeOf(error)}). ${KEEP_IT}.`;
    return {
      text: editor.source,
      outcomes: outcomes.map((outcome) => ({ ...outcome, refusal: { line: outcome.line, reason } })),
    };
  }
}

function convertClass(
  found: FoundClass,
  source: SourceText,
  imports: Imports,
  options: FileOptions,
): string[] {
  const { node, parent } = found;
  const { editor } = source;
  const { program } = editor.ast;
  const parts = readClass(node, nameOfClass(found), program);
  const state = readState(parts, program);
  const attempt = (keepsProps: boolean): [string, Conversion] => {
    const conversion = {
      parts,
      state,
      program,
      source,
      scope: new FunctionScope(parts, keepsProps),
      differences: new Set<string>(),
      refs: assignedFields(node),
    };
    try {
      return [new FunctionWriter(conversion, options, imports).write(), conversion];
    } catch (error) {
      if (error instanceof PropNameTaken && !keepsProps) return attempt(true);
      throw error;
    }
  };
  const [component, { differences }] = attempt(false);

  const statics = [...parts.statics].map(([key, { member, value }]) => {
    if (node.type === 'ClassExpression' || holds(value, 'ThisExpression'))
      throw new Refusal(
        member,
        `Its static ${key} cannot be carried over`,
        'Assign it after the class first',
      );
    return `${source.commentsAbove(member).comments}${parts.name}.${key} = ${source.flush(source.of(value), member)}${editor.style.semicolon}`;
  });
  const text = [component, ...statics].join('\n\n');
  const anchor = parent.type.startsWith('Export') ? parent : node;
  editor.text.update(node.start!, node.end!, source.restored(source.inPlaceOf(anchor, text)));
  for (const statement of parts.consumed) removeStatement(editor, statement, true);

  const lostComments = (editor.ast.comments ?? []).filter(
    ({ start, end, value }) =>
      start! > node.start! && end! < node.end! && !text.includes(value.trim().split(/\r?\n/).at(-1)!.trim()),
  );
  const lines = lostComments.map(({ loc }) => loc!.start.line);
  if (lines.length > 0)
    differences.add(
      `The comments on ${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')} ` +
        'went with the code that they described.',
    );
  return [...differences];
}

function assignedFields(node: t.Class): Set<string> {
  const fields = new Set<string>();
  walk(node.body, (inner) => {
    const target =
      inner.type === 'AssignmentExpression'
        ? inner.left
        : inner.type === 'UpdateExpression'
          ? inner.argument
          : undefined;
    const key = target && /^this\.(#?\w+)$/.exec(dottedName(target) ?? '')?.[1];
    if (key === 'state')
      throw new Refusal(inner, 'It assigns to this.state outside its constructor', KEEP_IT);
    if (key) fields.add(key);
    return !(inner.type === 'ClassMethod' && inner.kind === 'constructor');
  });
  return fields;
}
