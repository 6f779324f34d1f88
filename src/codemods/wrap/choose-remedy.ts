/** Turns each chosen target into edits, or into the reason why it is left alone. */
import { existsSync } from 'node:fs';
import type { Analysis } from '../../analysis/analyse.ts';
import { catcherOf, type RouteVisit } from '../../analysis/coverage/render-context.ts';
import { allVisits } from '../../analysis/coverage/routes.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { CONFIG_FILE } from '../../project/config.ts';
import { isGenerated } from '../../project/files.ts';
import { isInside } from '../../text/paths.ts';
import type { Project } from '../../project/project.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { allOf } from '../../analysis/protections.ts';
import { keysOf, type Fix } from './edit-files.ts';
import type { KitSupply } from '../../kit/supply.ts';

/** Returns the fix for each uncovered target that has one, and passes the others to `skip`. */
export function fixesFor(
  targets: Target[],
  analysis: Analysis,
  kit: KitSupply,
  skip: (target: Target, reason: string) => void,
): Map<Target, Fix> {
  const fixes = new Map<Target, Fix>();
  for (const target of targets.filter(({ covered }) => !covered)) {
    const remedy =
      target.ignored === undefined
        ? remedyFor(target, analysis, kit)
        : { reason: `boundary-ignore: ${target.ignored}` };
    if ('reason' in remedy) skip(target, remedy.reason);
    else fixes.set(target, remedy);
  }
  return fixes;
}

export function remedyFor(target: Target, analysis: Analysis, kit: KitSupply): Remedy {
  const { graph, project } = analysis;
  const context: RemedyContext = {
    graph,
    // An error screen that is only in doubt most likely works, so a nearer one must respect it too.
    catcher:
      target.leak?.isSure === false && target.leak.boundary.screen
        ? catcherOf(target.leak.boundary)
        : target.catcher,
    use: (part, file) => kit.use(part, file),
    specifier: kit.specifier,
    isKit: (file) => kit.holds(file),
  };
  const cases = casesAbove(target, analysis, kit);
  if (cases) return { reason: cases };
  const remedy = withTwins(target, target.protect(context), analysis, context);
  if ('reason' in remedy) return remedy;

  const robbed = coveredBySameEdit(target, remedy, analysis, context);
  if (robbed)
    return {
      reason: `the code that declares it also declares ${robbed.visit!.path}, whose errors ${robbed.catcher!.name} handles; add the boundary on this route's parent by hand`,
    };

  const taken = remedy.files?.find(({ file }) => existsSync(file));
  if (taken) return { reason: `${graph.program.shown(taken.file)} exists, but was not seen to catch errors` };
  for (const { file } of remedy.edits) {
    const shown = graph.program.shown(file);
    const owner = packageHolding(file, project);
    if (owner !== project.root) {
      const way = owner ? `; run wrap in ${graph.program.shown(owner)} to give it a kit of its own` : '';
      return { reason: `${shown} is outside this app, and shared code must not import the app's kit${way}` };
    }
    if (isGenerated(file, graph.program.text(file)))
      return { reason: `${shown} is generated, so an edit would be overwritten` };
  }
  return remedy;
}

/** The folder of the innermost one. */
function packageHolding(file: string, { root, workspacePackages }: Project): string | undefined {
  return [root, ...workspacePackages.map(({ folder }) => folder)]
    .filter((folder) => isInside(folder, file))
    .sort((a, b) => b.length - a.length)[0];
}

/** A fallback that has a screen for the app's own error classes, such as "please sign in", is part of how the app works. */
function casesAbove(
  { kind, catcher, leak }: Target,
  { graph: { program }, project }: Analysis,
  kit: KitSupply,
): string | undefined {
  const key = kind === 'route' ? 'route' : 'widget';
  if (kind === 'root' || project.config.components?.[key]) return undefined;
  // A boundary that lets a plain Error through may still be there for other errors.
  if (
    leak?.boundary.handling.failure &&
    !leak.boundary.screen &&
    leak.boundary.handling.uses.cases.some(({ at }) => !kit.holds(at.file))
  ) {
    const { name, at } = leak.boundary;
    return `${name} (${program.shown(at.file)}:${at.line}) keeps only some errors, which a nearer boundary would take from it; put a boundary just outside it`;
  }
  const above = leak?.isSure === false ? { ...leak.boundary, boundary: leak.boundary } : catcher;
  if (!above || above.boundary.screen) return undefined;
  const own = above.boundary.handling.uses.cases.find(
    ({ className, at }) => className && !kit.holds(at.file),
  )?.className;
  const place = `${above.name} (${program.shown(above.at.file)}:${above.at.line})`;
  return (
    own &&
    `${place} has its own screen for ${own}, which a nearer boundary would take from it; name a boundary that knows of it as components.${key} in ${CONFIG_FILE}`
  );
}

/** One edit to a route factory reaches every route that it makes, also those that have a handler already. */
function coveredBySameEdit(
  { visit }: Target,
  fix: Fix,
  analysis: Analysis,
  context: RemedyContext,
): Target | undefined {
  const keys = keysOf({ edits: fix.edits });
  return analysis.targets.find((other) => {
    if (!visit || !other.covered || other.visit?.route.at !== visit.route.at) return false;
    const remedy = other.protect({ ...context, catcher: other.catcher });
    return 'edits' in remedy && keysOf(remedy).some((key) => keys.includes(key));
  });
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
