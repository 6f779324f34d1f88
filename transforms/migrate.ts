import type { Class, Node } from '@babel/types';
import type { API, ASTNode, ASTPath, FileInfo } from 'jscodeshift';
import {
  convertFile,
  nameOfClass,
  type ClassOutcome,
  type FoundClass,
} from '../src/migrate/convert/convert-file.ts';
import { isBoundary } from '../src/migrate/convert/read-class.ts';
import { classOnlyUse } from '../src/migrate/class-only-use.ts';
import { Editor } from '../src/source/editor.ts';
import { isTypeScriptFile } from '../src/source/file-kinds.ts';

export interface MigrateTransformOptions {
  /** The version of react-error-boundary to write for. */
  library?: string | number;
  /** React's major version. */
  react?: number;
  /** Whether JSX needs no import of React. If unsure, the import stays. */
  automaticJsx?: boolean;
  useClient?: boolean;
  /** Gets what became of each class. Without it, that goes to jscodeshift's report. */
  onOutcomes?(outcomes: ClassOutcome[]): void;
}

export default function transform(
  { path, source }: FileInfo,
  { jscodeshift: j, report }: API,
  options: MigrateTransformOptions = {},
): string {
  const editor = new Editor(source, path);
  const root = j(editor.ast as unknown as ASTNode);
  const classes = [...root.find(j.ClassDeclaration).paths(), ...root.find(j.ClassExpression).paths()]
    .map((found: ASTPath): FoundClass => ({
      node: found.node as Class,
      parent: (found.parent as ASTPath).node as Node,
    }))
    .filter(({ node }) => isBoundary(node));

  const version = `${options.library ?? '6.1.7'}.0.0`;
  const converted = convertFile(editor, classes, {
    typescript: isTypeScriptFile(path),
    libraryHas: (wanted) => version.localeCompare(wanted, 'en', { numeric: true }) >= 0,
    hasImplicitChildren: (options.react ?? 19) < 18,
    classicJsx: !options.automaticJsx,
    useClient: Boolean(options.useClient),
  });
  const outcomes = converted.outcomes.map((outcome, index): ClassOutcome => {
    const use = classOnlyUse(editor.ast, [nameOfClass(classes[index]!)]);
    return use && !outcome.refusal
      ? { ...outcome, refusal: { line: use.line, reason: `It is ${use.how}. ${use.byHand}.` } }
      : outcome;
  });

  if (options.onOutcomes) options.onOutcomes(outcomes);
  else
    for (const { name, refusal, differences } of outcomes)
      for (const note of refusal ? [`line ${refusal.line}: ${refusal.reason}`] : differences)
        report(`${name}: ${note}`);
  return outcomes.some(({ refusal }) => refusal) ? source : converted.text;
}
