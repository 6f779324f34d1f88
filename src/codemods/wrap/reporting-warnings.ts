import type { Analysis } from '../../analysis/analyse.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { Crash } from '../../analysis/crash/crash.ts';
import { reachFrom } from '../../analysis/crash/trial.ts';
import { SERVICES } from '../../analysis/crash/uses.ts';
import { UNKNOWN } from '../../analysis/values/values.ts';
import type { KitSupply } from '../../kit/supply.ts';
import { importsOfFix, type Fix } from './edit-files.ts';

/** A new boundary takes errors from whatever saw them before, so the kit has to pass them on to the same place. */
export function reportingWarnings(
  fixes: Map<Target, Fix>,
  { graph, project }: Analysis,
  kit: KitSupply,
): string[] {
  if (!kit.isAmong([...fixes.values()].flatMap(importsOfFix))) return [];
  const reporter = kit.reporter();
  const crash = new Crash({});
  const reached = crash.uses;
  if (reporter) crash.notify(reporter, 'reportError', [crash.error, UNKNOWN], reachFrom('later'));
  else reached.services.add(kit.settings.reporter);
  const advice = `Make the same call in the kit's reportError, in ${kit.settings.dir}.`;
  const warnings = new Map<string, string>();

  for (const catcher of new Set(
    [...fixes.keys()].filter(({ kind }) => kind !== 'root').map((target) => target.catcher),
  )) {
    if (catcher?.boundary.kind !== 'boundary') continue;
    const { services, others } = catcher.boundary.handling.uses;
    // A reporter that goes through the app's own code is taken to be the team's answer to this very warning.
    const unmatched = [...services].filter((service) => !reached.services.has(service));
    const missed =
      services.size > 0 || reached.others.size > 0 ? unmatched : [[...others].join(' and ')].filter(Boolean);
    const place = `${catcher.name} (${graph.program.shown(catcher.at.file)}:${catcher.at.line})`;
    for (const name of missed)
      warnings.set(
        name,
        `${place} passes errors to ${name}, and the new boundaries will catch them first. ${advice}`,
      );
  }
  for (const [service, packages] of Object.entries(SERVICES)) {
    const sdk = [...project.dependencies.keys()].find((name) => packages.test(name));
    if (!sdk || reached.services.has(service) || warnings.has(service)) continue;
    warnings.set(
      service,
      `${sdk} sees only errors that nothing catches, and the kit does not report to it. ${advice.replace('Make the same call', 'Call it')}`,
    );
  }
  return [...warnings.values()];
}
