/** Follows an error through a package's boundary, as its entry describes it, and through a router's error screen. */
import type { Site } from '../facts/facts.ts';
import { isComponent } from '../render/components.ts';
import type { FallbackProp, LibraryBoundary } from '../render/library-boundaries.ts';
import type { Component } from '../render/nodes.ts';
import { force } from '../values/evaluate.ts';
import { member } from '../values/members.ts';
import { hasUnknownKeys, lookUp } from '../values/objects.ts';
import { truthInProbe } from '../values/probe-conditions.ts';
import { opened } from '../values/props.ts';
import { KNOWN_MISSING, STACK } from '../values/thrown.ts';
import { objectOf, optionsOf, ready, UNKNOWN, type Probe, type Value } from '../values/values.ts';
import { Crash, ERROR_INFO, type Handling } from './crash.ts';
import { reachFrom, type Reach } from './trial.ts';
import { withoutUngiven } from './ungiven.ts';

/** One thing that a boundary may show, and how it gets it on the screen. */
export interface Fallback {
  value: Value;
  how: NonNullable<FallbackProp['functions'] | FallbackProp['elements']> | 'mounted with the error second';
}

export interface Fallbacks {
  given: Fallback[];
  /** Whether there is a path on which none is given. */
  mayLack: boolean;
}

export function fallbacksOf({ fallbacks }: LibraryBoundary, props: Value): Fallbacks {
  const given: Fallback[] = [];
  for (const prop of fallbacks) {
    const { found, certain } = lookUp(props, prop.name);
    // What an unknown spread might hold is left out, because it is no evidence that a fallback is there.
    const options = found
      .filter(({ value, expr }) => value !== UNKNOWN || expr)
      .flatMap((thunk) => optionsOf(opened(force(thunk))));
    const taken = options.flatMap((value) => {
      const how = howIsShown(value, prop);
      return how ? [{ value, how }] : [];
    });
    given.push(...taken);
    if (certain && taken.length > 0 && taken.length === options.length) return { given, mayLack: false };
  }
  return { given, mayLack: true };
}

function howIsShown(value: Value, prop: FallbackProp): Fallback['how'] | undefined {
  if (value.kind === 'literal') {
    if (value.value === undefined) return undefined;
    return (value.value === null ? prop.null : prop.text) ? 'shown' : undefined;
  }
  if (value.kind === 'element' || value.kind === 'array') return prop.elements;
  if (value.kind === 'function' || isComponent(value)) return prop.functions;
  return prop.elements === 'shown' ? 'shown' : prop.functions;
}

export function followThroughLibrary(
  library: LibraryBoundary,
  props: Value,
  { given, mayLack }: Fallbacks,
  at: Site,
  probe: Probe,
): Handling {
  const crash = new Crash(probe);
  const { trial, error } = crash;
  const plain = reachFrom('plain');
  if (library.isUntested) crash.doubt('comes from a package whose code is not known', at, plain);
  if (library.service) crash.uses.services.add(library.service);
  if (mayLack && library.withoutFallback === 'passes-up') {
    if (hasUnknownKeys(props) && given.length === 0)
      crash.doubt('gets props that are only known at run time', at, plain);
    else
      trial.fail(
        given.length > 0 ? 'has a fallback only on some paths' : 'has no fallback that it can show',
        at,
        plain,
      );
  }
  if (library.filterProp && lookUp(props, library.filterProp).found.length > 0) {
    const keeps = keepsError(member(props, library.filterProp), crash);
    crash.uses.cases.push({ at });
    if (keeps !== true)
      trial.fail(`keeps only the errors that ${library.filterProp} picks`, at, {
        ...plain,
        isSure: keeps === false,
      });
  }
  const { otherProps } = library;
  for (const fallback of given) {
    const exact =
      otherProps && withoutUngiven(objectOf({ error }, UNKNOWN), fallback.value, ['error', ...otherProps]);
    show(fallback, crash, at, given.length > 1 ? { ...plain, isSure: false } : plain, exact);
  }
  const reportsOnlyByCallback = crash.uses.services.size + crash.uses.others.size === 0;
  for (const name of library.callbacks ?? [])
    crash.notify(member(props, name), name, [error, ERROR_INFO], plain, at);
  return { ...crash.result(), reportsOnlyByCallback };
}

function keepsError(filter: Value, { trial, error }: Crash): boolean | undefined {
  const value = opened(filter);
  if (value.kind === 'literal') return value.value !== false;
  if (value.kind === 'class') return false;
  if (value.kind === 'external') return value.from === '' ? value.name === 'Error' : undefined;
  return value.kind === 'function'
    ? truthInProbe(trial.runAny(value, [error], reachFrom('plain')), trial.probe)
    : undefined;
}

/** How a router puts its error screen on the page. */
export interface ScreenUse extends Fallbacks {
  /** Some routers pass the error as a prop. In the others, only a hook returns it. */
  getsErrorProp: boolean;
  /** A prop that is undefined when the screen first renders. */
  lateProp: string | undefined;
  /** The components in the screen that call that hook. */
  readers: Component[];
}

export function followThroughScreen(
  { given, mayLack, getsErrorProp, lateProp, readers }: ScreenUse,
  at: Site,
  probe: Probe,
): Handling {
  const crash = new Crash({ ...probe, isScreen: true });
  const reach = reachFrom('component');
  if (mayLack) crash.trial.fail('is set only on some paths', at, reach);
  const each = given.length > 1 ? { ...reach, isSure: false } : reach;
  for (const fallback of given)
    show(fallback, crash, at, each, getsErrorProp ? undefined : objectOf({ error: KNOWN_MISSING }));
  const firstProps = lateProp && objectOf({ error: crash.error, [lateProp]: KNOWN_MISSING }, UNKNOWN);
  if (firstProps) for (const fallback of given) show(fallback, crash, at, each, firstProps);
  for (const reader of readers) crash.showReader(reader, { ...reach, isSure: false });
  return crash.result();
}

function show({ value, how }: Fallback, crash: Crash, at: Site, reach: Reach, ownProps?: Value): void {
  const { trial, error } = crash;
  const props =
    ownProps ??
    objectOf(
      {
        error,
        componentStack: STACK,
        info: ERROR_INFO,
        errorInfo: ERROR_INFO,
        message: KNOWN_MISSING,
        stack: KNOWN_MISSING,
      },
      UNKNOWN,
    );
  const call = (args: Value[], phase: Reach['phase']): Value => {
    if (value.kind === 'function') return trial.runAny(value, args, { ...reach, phase });
    // A package's function may do anything with the error, but is there to show it.
    crash.notify(value, 'the fallback', args, reach);
    return value;
  };
  if (how === 'mounted')
    crash.showFallback({ kind: 'element', name: 'fallback', type: ready(value), props, at }, at, reach);
  else if (how === 'called') crash.showFallback(call([props], 'plain'), at, reach);
  else if (how === 'called with the error first')
    crash.showFallback(call([error, UNKNOWN], 'plain'), at, reach);
  else if (how === 'mounted with the error second')
    crash.showFallback(call([UNKNOWN, props], 'component'), at, reach);
  else if (how === 'shown' && value.kind !== 'function') crash.showFallback(value, at, reach);
}
