/** Converts the boundary classes of one file, and checks the result. */
import type * as t from '@babel/types';
import type { JSCodeshift } from 'jscodeshift';
import { Finder } from '../../edits/finder.ts';
import { Editor } from '../../source/editor.ts';
import { isJsx } from '../../source/syntax.ts';
import { causeOf } from '../../text/errors.ts';
import { convertClass } from './convert-class.ts';
import { namesInUse, withoutDeadCode } from './dead-code.ts';
import { FileWriter } from './file-writer.ts';
import { Bindings, isWithin } from './read/bindings.ts';
import { readBoundary } from './read/boundary.ts';
import { isBoundary } from './read/read-class.ts';
import { Refusal } from './refusal.ts';
import type { Dialect } from './write/conversion.ts';

export interface ClassOutcome {
  name: string;
  line: number;
  /** Each entry says how the function behaves differently from the class. */
  differences: string[];
  /** This is set if the class cannot be converted. The reason also says what to do by hand. */
  refusal?: { line: number; reason: string };
}

export interface FileOptions extends Dialect {
  /** Whether a file with JSX needs `React` in scope. */
  classicJsx: boolean;
  /** Whether the file's kind is known to be compiled with JSX. */
  takesJsx: boolean;
  useClient: boolean;
}

/** New code uses these without declaring them. */
const BUILT_IN = ['undefined', 'Boolean', 'Error', 'Object', 'String', 'Omit', 'Partial', 'Pick', 'require'];

/** Converts every boundary class of a file, or none: `text` is the original if any is refused. */
export function convertFile(
  editor: Editor,
  j: JSCodeshift,
  options: FileOptions,
): { text: string; outcomes: ClassOutcome[] } {
  const finder = new Finder(editor, j);
  const bindings = new Bindings(finder);
  const nodes = finder.nodes.nodes() as t.Node[];
  const classes = nodes
    .filter((node) => node.type === 'ClassDeclaration' || node.type === 'ClassExpression')
    .filter(isBoundary);
  const isModule =
    editor.ast.program.body.some(({ type }) => type.startsWith('Import') || type.startsWith('Export')) ||
    bindings.globals().has('require');
  const file = new FileWriter(editor, finder, bindings);
  const outcomes = classes.map((node): ClassOutcome => {
    const outcome = { name: file.nameOf(node), line: node.loc!.start.line };
    try {
      const outer = classes.find((other) => other !== node && isWithin(node, other));
      if (outer) throw new Refusal(node, 'It is declared inside another boundary', 'Move it out');
      if (!isModule)
        throw new Refusal(
          node,
          'Its file is a plain script, which cannot import the library',
          'Make it a module',
        );
      if (!options.takesJsx && !nodes.some(isJsx))
        throw new Refusal(
          node,
          'The function needs JSX, which may not compile in this kind of file',
          `Rename the file to end in ${options.typescript ? '.tsx' : '.jsx'}`,
        );
      const boundary = readBoundary(node, outcome.name, bindings);
      const converted = convertClass(boundary, file.source, options);
      file.replace(boundary.parts, converted);
      return { ...outcome, differences: converted.differences };
    } catch (error) {
      // A class that trips the converter costs its own file, and not the whole run.
      const { line, message } =
        error instanceof Refusal
          ? error
          : new Refusal(node, `migrate failed on it (${causeOf(error)})`, 'Convert it by hand');
      return { ...outcome, differences: [], refusal: { line, reason: message } };
    }
  });
  if (outcomes.length === 0 || outcomes.some(({ refusal }) => refusal))
    return { text: editor.source, outcomes };

  const candidates = namesInUse(editor.ast.program, bindings);
  const hasReact = file.declaresReact();
  const pragmas = (editor.ast.comments ?? []).map(({ value }) => value).join();
  // A file that has JSX without React in scope is its own proof that it needs none.
  const isClassic =
    pragmas.includes('@jsxRuntime classic') || (options.classicJsx && (hasReact || !nodes.some(isJsx)));
  if (isClassic) candidates.delete('React');
  file.finish({ ...options, importsReact: isClassic && !hasReact });
  const refuseAll = (cause: string): ReturnType<typeof convertFile> => ({
    text: editor.source,
    outcomes: outcomes.map((outcome) => ({
      ...outcome,
      refusal: { line: outcome.line, reason: `${cause}. Convert it by hand.` },
    })),
  });
  try {
    const text = withoutDeadCode(editor.toString(), editor.file, candidates, j);
    const known = new Set([...bindings.globals(), ...BUILT_IN]);
    const unbound = [...new Bindings(new Finder(new Editor(text, editor.file), j)).globals()].find(
      (name) => !known.has(name),
    );
    return unbound === undefined
      ? { text, outcomes }
      : refuseAll(`The converted code would use ${unbound} where it is not declared`);
  } catch (error) {
    return refuseAll(`The converted code would not parse (${causeOf(error)})`);
  }
}
