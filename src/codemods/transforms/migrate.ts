import { dirname } from 'node:path';
import type { API, FileInfo } from 'jscodeshift';
import { Program } from '../../analysis/values/program.ts';
import { holdsKit } from '../../kit/settings.ts';
import type { ClassOutcome } from '../migrate/convert-file.ts';
import {
  mayHoldBoundaryClass,
  migrateFile,
  migrateSettingsFor,
  type MigrateSettings,
} from '../migrate/migrate-file.ts';
import { projectOfFile } from './project-of-file.ts';
import { isGenerated } from '../../project/files.ts';
import { changeRunnerFile } from './runner-file.ts';

/** A setting that is left out is taken from the file's project. */
export interface MigrateTransformOptions extends Partial<MigrateSettings> {
  /** Receives the outcome for each class. Without this callback, the outcomes go to jscodeshift's report. */
  onOutcomes?(outcomes: ClassOutcome[]): void;
}

export function migrateTransform(info: FileInfo, api: API, options: MigrateTransformOptions = {}): string {
  return changeRunnerFile(info, api, (file, source) => {
    const { text, outcomes } = converted(file, source, api, options);
    options.onOutcomes?.(outcomes);
    return { text, notes: options.onOutcomes ? [] : outcomes.flatMap(notesOn) };
  });
}

function notesOn({ name, refusal, differences }: ClassOutcome): string[] {
  return (refusal ? [`line ${refusal.line}: ${refusal.reason}`] : differences).map(
    (note) => `${name}: ${note}`,
  );
}

function converted(
  file: string,
  source: string,
  api: API,
  options: MigrateTransformOptions,
): ReturnType<typeof migrateFile> {
  if (!mayHoldBoundaryClass(source) || isGenerated(file, source)) return { text: source, outcomes: [] };
  const project = projectOfFile(file, source);
  if (!project.files.includes(file)) return { text: source, outcomes: [] };
  if (holdsKit(dirname(file))) {
    const refusal = {
      line: 1,
      reason: 'It is part of the kit, which "boundary migrate" converts as a whole.',
    };
    return { text: source, outcomes: [{ name: 'ErrorBoundary', line: 1, differences: [], refusal }] };
  }
  const detected = migrateSettingsFor(project);
  const {
    library = detected.library,
    react = detected.react,
    automaticJsx = detected.automaticJsx,
    useClient = detected.useClient,
  } = options;
  return migrateFile(file, new Program(project), api.jscodeshift, {
    library,
    react,
    automaticJsx,
    useClient,
  });
}
