/** The user's input or surroundings are at fault, so the CLI shows a message and a next step, not a stack trace. */
export class BoundaryError extends Error {
  readonly nextStep: string;

  constructor(message: string, nextStep: string) {
    super(message);
    this.name = 'BoundaryError';
    this.nextStep = nextStep;
  }
}

/** A file that could not be read or parsed. The command goes on without it and exits 1. */
export interface SkippedFile {
  file: string;
  reason: string;
}

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EEXIST: 'a file is in the way',
  ELOOP: 'its symbolic links form a loop',
};

export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return SYSTEM_CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? error.message;
}
