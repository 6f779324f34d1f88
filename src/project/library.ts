import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { dependenciesOf } from './packages.ts';
import type { Project } from './project.ts';

/**
 * Whether a package is shown to be a component library, which other code renders. Finding no way in which it starts
 * does not show that: the way may only be one that boundary does not know.
 */
export function isLibrary({ root, manifest, workspacePackages, isLoneFile }: Project): boolean {
  if (isLoneFile || manifest.peerDependencies?.['react']) return true;
  if (['index.html', 'public/index.html'].some((page) => existsSync(join(root, page)))) return false;
  const { name = '', exports, module, types, main } = manifest;
  // A package that end-to-end tests depend on is still an app if it can be started.
  if (manifest.scripts?.['start'] && !(exports ?? module ?? types)) return false;
  if (workspacePackages.some((other) => other.folder !== root && dependenciesOf(other.manifest).has(name)))
    return true;
  // `npm init` writes a `main` for any package, so that field counts only in one that is published and not started.
  const isStarted =
    manifest.private === true || ['start', 'dev'].some((script) => manifest.scripts?.[script]);
  return Boolean(exports ?? module ?? types) || (main !== undefined && !isStarted);
}
