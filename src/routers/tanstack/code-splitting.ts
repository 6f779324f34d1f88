import { basename } from 'node:path';
import type { Site } from '../../analysis/facts/facts.ts';
import { propertyEdit } from '../../analysis/protections.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { lookUp } from '../../analysis/values/objects.ts';
import type { Value } from '../../analysis/values/values.ts';
import { isAtLeast } from '../../project/packages.ts';
import { declared } from '../declarations.ts';
import { generatorSetting } from './file-tree.ts';

/** The plugin's own groups, less the one for `errorComponent`. */
const GROUPINGS = [['component'], ['notFoundComponent']];
/** Versions below this one may lack `codeSplitGroupings`. */
const GROUPINGS_SINCE = '1.120.0';

/**
 * The router puts a Suspense with no fallback around a route whose errorComponent is split off, which would hide the
 * loading state of a layout above.
 */
export function keepSuspenseAsItIs(
  at: Site,
  options: Value,
  router: Value,
  { graph: { program } }: RemedyContext,
): Remedy {
  const { project } = program;
  const setting = generatorSetting('autoCodeSplitting', program)?.value;
  const splits = setting
    ? setting.kind !== 'literal' || Boolean(setting.value)
    : project.dependencies.has('@tanstack/react-start');
  const isDecided =
    lookUp(options, 'wrapInSuspense').certain ||
    declared(options, 'pendingComponent') ||
    declared(router, 'defaultPendingComponent');
  if (!splits || isDecided || basename(at.file).includes('.lazy.')) return { edits: [] };

  const hasOwnGroups =
    declared(options, 'codeSplitGroupings') ?? generatorSetting('codeSplittingOptions', program);
  return {
    edits: [
      !hasOwnGroups && isAtLeast(project, '@tanstack/react-router', GROUPINGS_SINCE)
        ? propertyEdit(at, 'codeSplitGroupings', { data: GROUPINGS })
        : propertyEdit(at, 'wrapInSuspense', { data: false }),
    ],
  };
}
