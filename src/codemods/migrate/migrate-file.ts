/** Converts the boundary classes of one file. The CLI and the transform both come through here. */
import type { JSCodeshift } from 'jscodeshift';
import type { Program } from '../../analysis/values/program.ts';
import { conventionsOf } from '../../project/conventions.ts';
import {
  hasTooOldReact,
  LIBRARY,
  libraryVersionFor,
  OLDEST_REACT,
} from '../../project/error-boundary-library.ts';
import { isAtLeast } from '../../project/packages.ts';
import type { Project } from '../../project/project.ts';
import { adaptersFor } from '../../routers/index.ts';
import { Editor } from '../../source/editor.ts';
import { isTypeScriptFile } from '../../source/file-kinds.ts';
import { classOnlyUse } from './class-only-use.ts';
import { convertFile, type ClassOutcome } from './convert-file.ts';
import { newTypeError } from './type-check.ts';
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
  const { project } = program;
  const editor = new Editor(program.text(file), file);
  const version = `${settings.library}.0.0`;
  const libraryHas = (wanted: string): boolean => version.localeCompare(wanted, 'en', { numeric: true }) >= 0;
  const converted = convertFile(editor, j, {
    typescript: isTypeScriptFile(file),
    hasInlineTypeImports: isAtLeast(project, 'typescript', '4.5.0'),
    returnsAnyNode:
      isAtLeast(project, 'typescript', '5.1.0') &&
      isAtLeast(project, '@types/react', '18.2.8') &&
      settings.react >= 18,
    react: settings.react,
    libraryHas,
    classicJsx: !settings.automaticJsx,
    takesJsx: file.endsWith('x') || file.endsWith(conventionsOf(project).extensions.jsx),
    useClient: settings.useClient,
  });
  let outcomes = converted.outcomes.map((outcome): ClassOutcome => {
    const reason = hasTooOldReact(project)
      ? `${LIBRARY} needs React ${OLDEST_REACT} or later. Upgrade React, then run migrate again.`
      : useElsewhere(program, file, outcome);
    if (reason !== undefined) return { ...outcome, refusal: { line: outcome.line, reason } };
    const use = classOnlyUse(editor.ast, [outcome.name]);
    return use && !outcome.refusal
      ? { ...outcome, refusal: { line: use.line, reason: `It is ${use.how}. ${use.byHand}.` } }
      : outcome;
  });
  const isRefused = (): boolean => outcomes.some(({ refusal }) => refusal);
  const error =
    outcomes.length > 0 && !isRefused()
      ? newTypeError(file, converted.text, program, libraryHas('6.1.0'))
      : undefined;
  if (error !== undefined) {
    const reason = `The result would gain a type error: ${error} Spell out the types of its props and state, or convert it by hand.`;
    outcomes = outcomes.map((outcome) => ({ ...outcome, refusal: { line: outcome.line, reason } }));
  }
  return { text: isRefused() ? editor.source : converted.text, outcomes };
}
