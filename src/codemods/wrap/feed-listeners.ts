/** Keeps the code that hears of crashes today hearing of those that the kit will catch. */
import type { Analysis } from '../../analysis/analyse.ts';
import { GLOBAL_LISTENERS } from '../../analysis/crash/uses.ts';
import { callbackOf, type Listener } from '../../analysis/listeners.ts';
import { allOf, UPDATE_KIT } from '../../analysis/protections.ts';
import type { Remedy } from '../../analysis/remedy.ts';
import type { Program } from '../../analysis/values/program.ts';
import type { KitSupply } from '../../kit/supply.ts';
import { missedBy, type Above } from './takings.ts';

/** The kit keeps one handler for the crashes in pages, so only an app's single one of these can be handed to it. */
export function soleCallback({ targets }: Analysis, listeners: Listener[]): Listener | undefined {
  const parts = targets.filter(({ kind }) => kind !== 'root');
  const catchers = new Set(
    parts
      .filter(({ covered }) => !covered)
      .flatMap(({ contexts = [] }) => contexts.map(({ catcher }) => catcher)),
  );
  const callbacks = new Map(
    [...catchers]
      .flatMap((catcher) => (catcher && callbackOf(catcher.boundary)) ?? [])
      .map((found) => [found.at, found]),
  );
  // A crash that nothing catches today has to go on to the window, and not to that handler.
  const hasUncaught = parts.some(({ contexts = [] }) =>
    contexts.some(({ catcher, unreached }) => !catcher && !unreached),
  );
  const isSole = callbacks.size === 1 && !hasUncaught && !listeners.some(({ kind }) => kind === 'router');
  return isSole ? [...callbacks.values()][0] : undefined;
}

/** The new boundary is a component in a page, which catches before the router does, or around the app, or else a screen. */
export function feedListeners(
  listeners: Listener[],
  above: Above,
  place: 'page' | 'app' | 'screen',
  kit: KitSupply,
  program: Program,
): Remedy {
  const hasRootOption = listeners.some(({ kind, isSupposed }) => kind === 'root' && !isSupposed);
  const isRobbed = ({ kind, handler }: Listener): boolean => {
    if (kind === 'boundary') return true;
    if (kind === 'router') return place === 'page' && above.isCaughtByRouter;
    if (kind === 'page') return place !== 'screen' && above.isSometimesUncaught;
    if (kind === 'global') return above.isSometimesUncaught && !hasRootOption;
    // React itself tells `onCaughtError`, so one function in both options needs nothing more.
    const isToldByReact = listeners.some(
      (other) => other.kind === 'caught' && other.handler === handler && handler.kind !== 'unknown',
    );
    return kind === 'root' && above.isSometimesUncaught && !isToldByReact;
  };
  return allOf(listeners.filter(isRobbed).map((listener) => feed(listener, kit, program)));
}

function feed(listener: Listener, kit: KitSupply, program: Program): Remedy {
  const { kind, name, at, passedTo, mayLackOptions, uses } = listener;
  const { file, start, end, line } = at;
  const deaf = `${name} (${program.shown(file)}:${line}) would no longer hear of its crashes`;
  if (uses?.isPartial)
    return {
      reason: `${deaf}, and its code could not be read; write it as a component of your own, and report from there as the kit's reportError does`,
    };
  if (uses) {
    const missed = missedBy(kit, uses);
    return missed.length === 0
      ? { edits: [] }
      : {
          reason: `${deaf}, which it passes to ${missed.join(' and ')}; make the same call in the kit's reportError`,
        };
  }
  if (kind === 'global')
    return kit.reach().services.has(GLOBAL_LISTENERS)
      ? { edits: [] }
      : {
          reason: `${deaf}; call the kit's tellListeners in its reportError${kit.faults().length > 0 ? `, after ${UPDATE_KIT}` : ''}`,
        };

  const part = kind === 'root' ? 'withBoundaryErrors' : 'alsoBoundaryErrors';
  // Where the kit has no such part, the app's version of React has no such option.
  if (!kit.offers(part) || (passedTo?.kind === 'function' && kit.holds(passedTo.fact.at.file)))
    return { edits: [] };
  if (!kit.tellsHandlers() || (mayLackOptions && !kit.takesMissingOptions()))
    return { reason: `${deaf}; ${UPDATE_KIT} so that it does` };
  return {
    edits: [
      { file, edit: { kind: 'enhance', start, end, enhancer: kit.use(part, file), inCall: kind === 'root' } },
    ],
  };
}
