/** Wraps an app for a runner that hands over one file at a time. The decisions and the edits are those of the CLI. */
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { JSCodeshift } from 'jscodeshift';
import { analyse } from '../../analysis/analyse.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { holdsKit } from '../../kit/settings.ts';
import { KitSupply, type KitLocation } from '../../kit/supply.ts';
import { withTargets, type Project } from '../../project/project.ts';
import { routersFor } from '../../routers/index.ts';
import { findUp } from '../../text/paths.ts';
import { projectOfFile } from './project-of-file.ts';
import { checkedTexts } from '../wrap/check-plan.ts';
import { Chooser } from '../wrap/choose-remedy.ts';
import { editFiles } from '../wrap/edit-files.ts';
import { editsByFile, importsOfFix } from '../wrap/fixes.ts';
import { ONLY_KINDS, type Only } from '../wrap/only.ts';
import { remarksOn } from '../wrap/remarks.ts';

export interface WrapFileOptions {
  only: Only[];
  thirdParty: string[];
  perRoute: boolean;
  kit: KitLocation;
  expand: boolean | undefined;
}

export interface WrappedFile {
  text: string;
  /** Each says what was left alone and why, or what the user still has to do. */
  notes: string[];
}

/** The outcome for a whole project, from which each of its files takes its share. */
interface Outcome {
  project: Project;
  texts: Map<string, string>;
  notes: Map<string, string[]>;
  handedOut: Set<string>;
  madeAt: number;
}

/** Without a project there is no config to name the kit's folder. */
const USUAL_KIT_FOLDER = 'src/components/error-boundary';

/** A project is analysed once for all its files, before the runner has written any of them. */
const outcomes = new Map<string, Outcome>();

export function wrapFile(
  file: string,
  source: string,
  j: JSCodeshift,
  options: WrapFileOptions,
): WrappedFile {
  const key = JSON.stringify([findUp(dirname(file), ['package.json', 'project.json']), options]);
  let outcome = outcomes.get(key);
  if (!outcome || !isCurrent(outcome, file, source)) {
    outcome = wrapProject(withTargets(projectOfFile(file, source), options), j, options);
    if (!outcome.project.isLoneFile) outcomes.set(key, outcome);
  }
  outcome.handedOut.add(file);
  return { text: outcome.texts.get(file) ?? source, notes: outcome.notes.get(file) ?? [] };
}

/**
 * Whether a cached outcome still applies. A runner hands over each file once, so a file that comes again, is new or has
 * other text belongs to another run.
 */
function isCurrent({ project, handedOut, madeAt }: Outcome, file: string, source: string): boolean {
  if (handedOut.has(file) || !existsSync(file)) return false;
  const isKnown = project.files.includes(file) || statSync(file).mtimeMs < madeAt;
  return isKnown && project.sources.textOf(file) === source;
}

function wrapProject(project: Project, j: JSCodeshift, options: WrapFileOptions): Outcome {
  const analysis = analyse(project, routersFor(project));
  const { program } = analysis.graph;
  const kit = new KitSupply(analysis.graph, {
    ...options.kit,
    folder: options.kit.folder ?? (project.isLoneFile ? join(project.cwd, USUAL_KIT_FOLDER) : undefined),
  });
  const notes = new Map<string, string[]>();
  const note = (file: string, text: string): void =>
    void notes.set(file, [...new Set([...(notes.get(file) ?? []), text])]);
  const skip = ({ name, visit, at }: Target, reason: string): void =>
    note(at.file, `line ${at.line}: left ${visit ? `${visit.path} (${name})` : name} alone: ${reason}`);

  const chosen = analysis.targets.filter(({ kind }) =>
    options.only.some((only) => ONLY_KINDS[only] === kind),
  );
  const chooser = new Chooser(analysis, kit);
  const fixes = chooser.fixesFor(chosen, skip, { perRoute: options.perRoute });
  const folder = program.shown(kit.folder);
  const isKitMissing = options.kit.from === undefined && !existsSync(kit.folder);
  // The CLI leaves a workspace's shared packages alone until they have a kit of their own.
  const isShared =
    project.workspaceRoot !== project.root && analysis.targets.every(({ kind }) => kind !== 'root');
  for (const [target, fix] of fixes) {
    const imports = importsOfFix(fix);
    const lacking = kit.lacking(imports);
    const hasNoKit = isKitMissing && isShared && options.kit.folder === undefined && kit.isAmong(imports);
    if (lacking.length === 0 && !hasNoKit) continue;
    fixes.delete(target);
    // A transform can change only the file that it is given, so it cannot write what the kit lacks.
    const cause = hasNoKit ? 'its package has no kit' : `the kit in ${folder} lacks ${lacking.join(' and ')}`;
    skip(target, `${cause}; "boundary wrap" in ${program.shown(project.root) || '.'} adds it`);
  }
  const isKitUnseen = project.isLoneFile || options.kit.from !== undefined;
  const edit = (): Map<string, string> =>
    editFiles(fixes, program, skip, { j, expand: options.expand, isKitUnseen });
  const isOtherFolder = existsSync(kit.folder) && !holdsKit(kit.folder);
  const texts = isKitUnseen || isOtherFolder ? edit() : checkedTexts(fixes, chooser, skip, edit);
  for (const [target, fix] of fixes) {
    for (const file of isKitMissing && kit.isAmong(importsOfFix(fix)) ? editsByFile(fix).keys() : [])
      note(
        file,
        `now imports from ${folder}, which does not exist. Run "boundary init --dir" with that folder, or undo this and name the kit's folder with --kit.`,
      );
    for (const { file } of fix.files ?? [])
      note(
        target.at.file,
        `needs the new file ${program.shown(file)}, which only "boundary wrap" can create.`,
      );
  }
  const [firstEdited] = texts.keys();
  const remarks = remarksOn(fixes, chooser);
  if (firstEdited !== undefined)
    for (const remark of [...remarks.notes, ...remarks.warnings]) note(firstEdited, remark);
  for (const [file, reason] of program.failures) note(file, `was skipped: ${reason}`);
  return { project, texts, notes, handedOut: new Set(), madeAt: Date.now() };
}
