/** Says what a plan changes about where errors go and which screen shows. */
import type { Catcher } from '../../analysis/coverage/render-context.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { GLOBAL_LISTENERS, SERVICES } from '../../analysis/crash/uses.ts';
import { count } from '../../text/words.ts';
import type { Chooser } from './choose-remedy.ts';
import { importsOfFix, type Fix } from './fixes.ts';

const MAX_PLACES_NAMED = 2;

export function remarksOn(
  fixes: Map<Target, Fix>,
  chooser: Chooser,
): { notes: string[]; warnings: string[] } {
  const notes: string[] = [];
  const warnings: string[] = [];
  for (const [place, { catcher, uses }] of byPlace(fixes, chooser, ({ repeats }) =>
    repeats ? [repeats] : [],
  )) {
    const targets = count(uses, 'target');
    if (catcher.boundary.screen)
      notes.push(`Your own error screen, ${place}, now also shows in place of ${targets}.`);
    else
      warnings.push(
        `Your own boundary, ${place}, now also stands around ${targets}, so its reports${casesOf([catcher], ' and its screen for ')} come along. Check that its fallback fits the smaller space.`,
      );
  }
  const replaced = [...byPlace(fixes, chooser, ({ replaces }) => replaces ?? [])];
  const taking = [...fixes.values()].filter(({ replaces }) => replaces?.length);
  if (replaced.length > 0) {
    const cases = replaced.map(([, { catcher }]) => catcher);
    const kept = taking.some(({ plainErrorsOnly }) => plainErrorsOnly)
      ? ` Errors that have a class or fields of their own${casesOf(cases, ', such as ')} still reach yours.`
      : '';
    warnings.push(
      `Your own error screen, ${listed(replaced.map(([place]) => place))}, cannot stand at ${count(taking.length, 'target')}, so a crash there shows the kit's fallback.${kept}`,
    );
  }
  return { notes, warnings: [...warnings, ...listenerWarnings(fixes, chooser)] };
}

function byPlace(
  fixes: Map<Target, Fix>,
  chooser: Chooser,
  catchersOf: (fix: Fix) => Catcher[],
): Map<string, { catcher: Catcher; uses: number }> {
  const groups = new Map<string, { catcher: Catcher; uses: number }>();
  for (const fix of fixes.values())
    for (const catcher of catchersOf(fix)) {
      const place = chooser.placeOf(catcher);
      groups.set(place, { catcher, uses: (groups.get(place)?.uses ?? 0) + 1 });
    }
  return groups;
}

function listed(places: string[]): string {
  const more = places.length - MAX_PLACES_NAMED;
  return places.slice(0, MAX_PLACES_NAMED).join(' or ') + (more > 0 ? ` or one of ${more} more` : '');
}

function casesOf(catchers: Catcher[], lead: string): string {
  const cases = catchers.flatMap(({ boundary }) => boundary.handling.uses.cases);
  const names = new Set(cases.flatMap(({ className }) => className ?? []));
  return names.size > 0 ? lead + [...names].join(', ') : '';
}

function listenerWarnings(
  fixes: Map<Target, Fix>,
  { analysis: { graph, project }, kit, listeners }: Chooser,
): string[] {
  const parts = kit.partsIn([...fixes.values()].flatMap(importsOfFix));
  if (parts.length === 0) return [];
  const { services } = kit.reach();
  const ofListeners = listeners.flatMap(({ kind, name, at }) => {
    const place = `${name} (${graph.program.shown(at.file)}:${at.line})`;
    if (kind === 'caught')
      return `${place} hears of every error that the kit catches, and the kit reports each too. If both go to one service, keep one: see reportError in ${kit.settings.dir}.`;
    if (kind === 'root' && parts.includes('withBoundaryErrors'))
      return `${place} now also gets the errors that the kit catches, so it must not assume that the app is down.`;
    return kind === 'router' && parts.includes('alsoBoundaryErrors')
      ? `${place} now also gets the errors that the kit catches in a page, for which it is given no route params.`
      : [];
  });
  const ofSdks = Object.entries(SERVICES).flatMap(([service, packages]) => {
    const sdk = [...project.dependencies.keys()].find((name) => packages.test(name));
    return !sdk || services.has(service) || services.has(GLOBAL_LISTENERS)
      ? []
      : `${sdk} sees only errors that nothing catches, and the kit does not report to it. Call it in the kit's reportError, in ${kit.settings.dir}.`;
  });
  return [...ofListeners, ...ofSdks];
}
