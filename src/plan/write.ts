import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { BoundaryError, causeOf } from '../text/errors.ts';
import { isInside } from '../text/paths.ts';
import { decode, encode, PLAIN_UTF8 } from '../source/decode.ts';
import type { Change, Plan } from './plan.ts';

const WRITE_PERMISSION_BITS = 0o222;
/** An Nx app's packages are listed above it. */
const SHARED_MANIFEST = /^(?:\.\.\/)+package\.json$/;

interface Write {
  file: string;
  /** Symbolic links in this path are resolved, so that the write replaces the file and keeps the link. */
  target: string;
  /** The bytes go to this temporary file first, which is then renamed to `target`. */
  staged: string;
  bytes: Buffer;
  original?: { bytes: Buffer; mode: number };
}

/**
 * Writes a plan whole or not at all: every file is checked, then staged beside its target, then renamed into place.
 * It is synchronous so that a signal handler cannot run in the middle.
 */
export function writePlan(plan: Pick<Plan, 'root' | 'changes'>): void {
  const root = fs.realpathSync(plan.root);
  const writes = plan.changes.map((change) => prepare(root, change));
  const newFolders: string[] = [];
  const placed: Write[] = [];
  let current = '';
  try {
    for (const { file, target, staged, bytes, original } of writes) {
      current = file;
      const folder = fs.mkdirSync(dirname(target), { recursive: true });
      if (folder) newFolders.push(folder);
      fs.writeFileSync(staged, bytes, { flag: 'wx' });
      if (original) fs.chmodSync(staged, original.mode);
    }
    for (const write of writes) {
      current = write.file;
      fs.renameSync(write.staged, write.target);
      placed.push(write);
    }
  } catch (error) {
    for (const { staged } of writes) if (fs.existsSync(staged)) fs.rmSync(staged);
    for (const { target, original } of placed) {
      if (original) fs.writeFileSync(target, original.bytes);
      else fs.rmSync(target);
    }
    for (const folder of newFolders) fs.rmSync(folder, { recursive: true, force: true });
    throw refusal(current, causeOf(error), 'Put that right and run the command again.');
  }
}

/** Writes a report or baseline to the path that the user gave, whole or not at all. */
export function writeOutput(path: string, text: string, pathForMessages: string): void {
  const target = realTarget(path);
  // A device such as /dev/stdout is written to, not replaced.
  const isSpecial = fs.existsSync(target) && !fs.statSync(target).isFile();
  const staged = isSpecial ? target : stagingPathFor(target);
  try {
    fs.mkdirSync(dirname(target), { recursive: true });
    fs.writeFileSync(staged, text);
    if (!isSpecial) fs.renameSync(staged, target);
  } catch (error) {
    if (!isSpecial && fs.existsSync(staged)) fs.rmSync(staged);
    throw refusal(pathForMessages, causeOf(error), 'Choose another path.');
  }
}

function stagingPathFor(target: string): string {
  return join(dirname(target), `.${basename(target)}.boundary-${process.pid}`);
}

function prepare(root: string, { file, before, after }: Change): Write {
  const target = realTarget(join(root, file));
  if (!isInside(root, target) && !SHARED_MANIFEST.test(file)) {
    throw refusal(
      file,
      'it lies outside the project',
      'Edit that file by hand, or run the command in the project that holds it.',
    );
  }
  const staged = stagingPathFor(target);
  const stats = fs.existsSync(target) ? fs.statSync(target) : undefined;
  if (stats?.isDirectory())
    throw refusal(file, 'a folder has that name', 'Move the folder and run the command again.');

  const bytes = stats && fs.readFileSync(target);
  const current = bytes && decode(bytes);
  if ((current?.text ?? null) !== before) {
    throw refusal(file, 'it changed after the plan was made', 'Run the command again.');
  }
  if (stats && (stats.mode & WRITE_PERMISSION_BITS) === 0) {
    throw refusal(file, 'it is read-only', 'Make it writable and run the command again.');
  }
  const original = stats && bytes && { bytes, mode: stats.mode };
  return { file, target, staged, bytes: encode(after, current?.encoding ?? PLAIN_UTF8), original };
}

function realTarget(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : join(realTarget(dirname(path)), basename(path));
}

function refusal(file: string, cause: string, nextStep: string): BoundaryError {
  return new BoundaryError(`Cannot write ${file}: ${cause}. Nothing was changed.`, nextStep);
}
