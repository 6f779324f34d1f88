import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import spawn from 'cross-spawn';
import { detect, LOCKS, resolveCommand, type Agent } from 'package-manager-detector';
import { causeOf } from '../text/errors.ts';
import { foldersUp, relativePath } from '../text/paths.ts';
import { readJsonIfValid } from './json.ts';
import type { Manifest } from './packages.ts';
import { findWorkspace } from './workspaces.ts';

/** The command, as its words, that installs packages which a plan lists in package.json, with the project's own manager. */
export async function installCommand(root: string, packages: string[]): Promise<string[]> {
  const workspace = findWorkspace(root);
  // A workspace that only Nx knows is one package to the package manager.
  const workspaceRoot = workspace?.isOnlyNx ? undefined : workspace?.root;
  const agent = await agentFor(workspace?.root ?? root);
  // In a workspace's member, Yarn 1's `add` of a package that is listed already succeeds and installs nothing. It leaves
  // out a member with no version altogether, and there only `add` fails and says why.
  const member = workspace?.packages.find(({ folder }) => folder === root);
  if (agent === 'yarn' && workspaceRoot && member?.manifest.version) {
    // Only from the root does it find the local tarballs that its lock file names.
    return ['yarn', '--cwd', relativePath(root, workspaceRoot) || '.', 'install'];
  }
  const atWorkspaceRoot =
    workspaceRoot === root ? { pnpm: ['-w'], yarn: ['-W'] }[agent as string] : undefined;
  const { command, args } = resolveCommand(agent, 'add', [...(atWorkspaceRoot ?? []), ...packages])!;
  return [command, ...args];
}

export async function runCommandFor({ root }: { root: string }, script: string): Promise<string> {
  const { command, args } = resolveCommand(await agentFor(findWorkspace(root)?.root ?? root), 'run', [
    script,
  ])!;
  return [command, ...args].join(' ');
}

/** Returns what the command printed if it failed. */
export function runInstall(root: string, [command, ...args]: string[]): string | undefined {
  const { status, error, stdout, stderr } = spawn.sync(command!, args, {
    cwd: root,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
  });
  if (error)
    return (error as NodeJS.ErrnoException).code === 'ENOENT' ? `${command} was not found.` : causeOf(error);
  return status === 0 ? undefined : `${stdout}${stderr}`.trim();
}

async function agentFor(root: string): Promise<Agent> {
  const declared = await detect({
    cwd: root,
    strategies: ['packageManager-field', 'devEngines-field'],
    stopDir: root,
    packageJsonParser: (_, file) => readJsonIfValid<Manifest>(file) ?? {},
  });
  if (declared) return declared.agent;
  const locksIn = (folder: string): Agent[] =>
    Object.entries(LOCKS).flatMap(([file, name]) => (existsSync(join(folder, file)) ? [name] : []));
  const folder = foldersUp(root).find((above) => locksIn(above).length > 0);
  // A project may keep no lock file. What is installed then tells, and npm would tear down another manager's tree.
  if (!folder)
    return (await detect({ cwd: root, strategies: ['install-metadata'], stopDir: root }))?.agent ?? 'npm';
  const locked = locksIn(folder);
  // Of two lock files one is a stray, most likely that of a manager which is not even installed.
  const agent =
    (new Set(locked).size > 1
      ? locked.find((name) => spawn.sync(name, ['--version']).status === 0)
      : undefined) ?? locked[0]!;
  return agent === 'yarn' && isBerry(folder) ? 'yarn@berry' : agent;
}

/** Yarn 2 and later need no config file, but always start their lock file with this key. */
function isBerry(folder: string): boolean {
  return (
    existsSync(join(folder, '.yarnrc.yml')) ||
    /^__metadata:/m.test(readFileSync(join(folder, 'yarn.lock'), 'utf8'))
  );
}
