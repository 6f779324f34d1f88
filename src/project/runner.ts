/** How the user runs this CLI in a project. */
import { join } from 'node:path';
import { LOCKS } from 'package-manager-detector/constants';
import { ANYWHERE } from '../text/hints.ts';
import { findUp, foldersUp } from '../text/paths.ts';
import { readJsonIfValid } from './json.ts';
import { dependenciesOf, installedFolder, type Manifest } from './packages.ts';

const PACKAGE = 'react-boundary-cli';
/** None of these fetches a package that is missing, but `npx`, which is why it must be there. */
const INSTALLED: Record<string, string> = {
  pnpm: 'pnpm exec boundary',
  yarn: 'yarn boundary',
  bun: 'bun run boundary',
};
const FETCHED: Record<string, string> = { pnpm: `pnpm dlx ${PACKAGE}`, bun: `bunx ${PACKAGE}` };

/** `folder` is where the user's shell is. */
export function runnerIn(folder: string): string {
  const manifests = foldersUp(folder).flatMap(
    (above) => readJsonIfValid<Manifest & { packageManager?: string }>(join(above, 'package.json')) ?? [],
  );
  const lockFile = findUp(folder, Object.keys(LOCKS));
  const lock = Object.keys(LOCKS).find((name) => lockFile?.endsWith(name));
  const declared = manifests
    .map(({ packageManager }) => packageManager)
    .find((field) => typeof field === 'string');
  const manager = declared?.split('@')[0] ?? (lock && LOCKS[lock]) ?? 'npm';
  const isListed = manifests[0] !== undefined && dependenciesOf(manifests[0]).has(PACKAGE);
  const isInstalled =
    installedFolder(folder, PACKAGE) !== undefined ||
    (isListed && findUp(folder, ['.pnp.cjs']) !== undefined);
  if (manager === 'yarn' && findUp(folder, ['.yarnrc.yml']))
    // Since Yarn 2, a package sees only the programs that it lists itself.
    return !isInstalled
      ? `yarn dlx ${PACKAGE}`
      : isListed
        ? 'yarn boundary'
        : 'yarn run --top-level boundary';
  return isInstalled ? (INSTALLED[manager] ?? 'npx boundary') : (FETCHED[manager] ?? ANYWHERE.runner);
}
