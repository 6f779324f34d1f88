import { spawnSync } from 'node:child_process';

/** Returns the files whose present text git could not bring back. The paths are relative to `root`. */
export function unrestorable(root: string, files: string[]): string[] {
  const list = (...args: string[]): string[] => {
    const { status, stdout } = spawnSync(
      'git',
      ['--literal-pathspecs', 'ls-files', '-z', ...args, '--', ...files],
      { cwd: root, encoding: 'utf8' },
    );
    return status === 0 ? stdout.split('\0') : [];
  };
  if (files.length === 0) return [];
  const [tracked, modified] = [list('--cached'), list('--modified')];
  return files.filter((file) => !tracked.includes(file) || modified.includes(file));
}
