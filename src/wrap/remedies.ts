/** Turns each chosen target into edits, or into the reason why it is left alone. */
import { existsSync } from 'node:fs';
import type { Analysis } from '../graph/analyse.ts';
import type { RouteVisit } from '../graph/coverage/position.ts';
import { allVisits } from '../graph/coverage/routes.ts';
import type { Target } from '../graph/coverage/targets.ts';
import { isGenerated } from '../project/files.ts';
import { isInside } from '../project/paths.ts';
import type { Remedy, RemedyContext } from '../routers/adapter.ts';
import { allOf } from '../routers/remedies.ts';
import type { KitSupply } from './kit-supply.ts';

export function remedyFor(target: Target, analysis: Analysis, kit: KitSupply): Remedy {
  const { graph, project } = analysis;
  const context: RemedyContext = {
    graph,
    catcher: target.catcher,
    use: (part, file) => kit.use(part, file),
    specifier: kit.specifier,
    isKit: (file) => kit.holds(file),
  };
  const remedy = withTwins(target, target.protect(context), analysis, context);
  if ('reason' in remedy) return remedy;

  const taken = remedy.files?.find(({ file }) => existsSync(file));
  if (taken) return { reason: `${graph.program.shown(taken.file)} exists, but was not seen to catch errors` };
  for (const { file } of remedy.edits) {
    const shown = graph.program.shown(file);
    const isShared =
      !isInside(project.root, file) ||
      project.workspacePackages.some(
        ({ folder }) => folder !== project.root && isInside(project.root, folder) && isInside(folder, file),
      );
    if (isShared)
      return { reason: `${shown} is outside this app, and shared code must not import the app's kit` };
    if (isGenerated(file, graph.program.text(file)))
      return { reason: `${shown} is generated, so an edit would be overwritten` };
  }
  return remedy;
}

/** Routes that mount the same component keep its state between them only while all are wrapped alike. */
function withTwins({ visit }: Target, remedy: Remedy, analysis: Analysis, context: RemedyContext): Remedy {
  if (!visit?.route.mountKey || 'reason' in remedy || !remedy.remounts) return remedy;
  const twins = allVisits(analysis.routes).filter(
    (other) => other.route !== visit.route && sharesMount(other, visit),
  );
  const remedies = twins.map((twin): Remedy => {
    const catcher = analysis.targets.find((target) => target.visit === twin)?.catcher ?? context.catcher;
    const own = twin.route.protect({ ...context, catcher });
    if ('edits' in own && own.remounts) return own;
    return {
      reason: `it shares its outermost component with ${twin.path}, which cannot be wrapped the same way, so it would remount between the two`,
    };
  });
  return allOf([remedy, ...remedies]);
}

function sharesMount(a: RouteVisit | undefined, b: RouteVisit | undefined): boolean {
  if (!a || !b || a === b) return a === b;
  return a.route.mountKey === b.route.mountKey && sharesMount(a.parent, b.parent);
}
