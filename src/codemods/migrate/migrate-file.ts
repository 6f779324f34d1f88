/** Converts the boundary classes of one file. The CLI and the transform both come through here. */
import type { Class, Node } from '@babel/types';
import type { ASTPath, JSCodeshift } from 'jscodeshift';
import type { Program } from '../../analysis/values/program.ts';
import { Finder, parentOf } from '../../edits/finder.ts';
import { Imports } from '../../edits/imports.ts';
import { conventionsOf } from '../../project/conventions.ts';
import { libraryVersionFor } from '../../project/error-boundary-library.ts';
import { isAtLeast } from '../../project/packages.ts';
import type { Project } from '../../project/project.ts';
import { adaptersFor } from '../../routers/index.ts';
import { Editor } from '../../source/editor.ts';
import { isTypeScriptFile } from '../../source/file-kinds.ts';
import { classOnlyUse } from './class-only-use.ts';
import { convertFile, nameOfClass, type ClassOutcome, type FoundClass } from './convert/convert-file.ts';
import { isBoundary } from './convert/read-class.ts';
import { useElsewhere } from './usages.ts';

/** What the converted code is written for. */
export interface MigrateSettings {
  /** The version of react-error-boundary. */
  library: string | number;
  /** React's major version. */
  react: number;
  /** Whether JSX needs no import of React. */
  automaticJsx: boolean;
  useClient: boolean;
}

export function migrateSettingsFor(project: Project): MigrateSettings {
  const hasReact18 = ['@types/react', 'react'].every((name) => isAtLeast(project, name, '18.0.0'));
  return {
    library: ['6.1.0', '4.0.0'].find(libraryVersionFor(project).isAtLeast) ?? '3.0.0',
    react: hasReact18 ? 18 : 17,
    // One file cannot prove how the project compiles JSX, and an import that is not needed does no harm.
    automaticJsx: !project.isLoneFile && !conventionsOf(project).classicJsx,
    useClient: adaptersFor(project).some((adapter) => adapter.kit(project).features?.includes('useClient')),
  };
}

/** This quick search of the text avoids parsing files that cannot hold a boundary class. */
export function mayHoldBoundaryClass(source: string): boolean {
  return /componentDidCatch|getDerivedStateFromError/.test(source);
}

/** Converts all of a file's boundary classes or none: `text` is the original if any is refused. */
export function migrateFile(
  file: string,
  program: Program,
  j: JSCodeshift,
  settings: MigrateSettings,
): { text: string; outcomes: ClassOutcome[] } {
  const editor = new Editor(program.text(file), file);
  const finder = new Finder(editor, j);
  const classes = finder.nodes
    .filter(({ node }: ASTPath) => j.ClassDeclaration.check(node) || j.ClassExpression.check(node))
    .paths()
    .map((path: ASTPath): FoundClass => ({ node: path.node as Class, parent: parentOf(path)?.node as Node }))
    .filter(({ node }) => isBoundary(node));

  const version = `${settings.library}.0.0`;
  const converted = convertFile(editor, new Imports(editor, finder.usedNames()), classes, {
    typescript: isTypeScriptFile(file),
    libraryHas: (wanted) => version.localeCompare(wanted, 'en', { numeric: true }) >= 0,
    hasImplicitChildren: settings.react < 18,
    classicJsx: !settings.automaticJsx,
    useClient: settings.useClient,
  });
  const outcomes = converted.outcomes.map((outcome, index): ClassOutcome => {
    const reason = useElsewhere(program, file, outcome);
    if (reason !== undefined) return { ...outcome, refusal: { line: outcome.line, reason } };
    const use = classOnlyUse(editor.ast, [nameOfClass(classes[index]!)]);
    return use && !outcome.refusal
      ? { ...outcome, refusal: { line: use.line, reason: `It is ${use.how}. ${use.byHand}.` } }
      : outcome;
  });
  return { text: outcomes.some(({ refusal }) => refusal) ? editor.source : converted.text, outcomes };
}
