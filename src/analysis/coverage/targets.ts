import type { Remedy, RemedyContext } from '../remedy.ts';
import type { Site } from '../facts/facts.ts';
import type { Program } from '../values/program.ts';
import type { Leak } from './leaks.ts';
import type { Catcher, RenderContext, RouteVisit } from './render-context.ts';

export type TargetKind = 'root' | 'route' | 'widget' | 'third-party' | 'lazy';

/** From the least to the worst. What is not known counts as the worst. */
export const LOSSES = ['self', 'section', 'page', 'layout', 'app', 'unknown'] as const;
export type Loses = (typeof LOSSES)[number];

export interface Verdict {
  covered: boolean;
  loses: Loses;
  catcher: Catcher | undefined;
  /** The place that it was judged at. */
  context?: RenderContext;
  /** Why the loss is unknown, or why a boundary that is there does not count. */
  reason?: string;
  /** A boundary on the way that does not count. */
  leak?: Leak;
  /** For an unknown loss: what the user can change so that it can be worked out. */
  advice?: string;
}

export interface Target extends Verdict {
  kind: TargetKind;
  name: string;
  at: Site;
  /** Why a widget, third-party or lazy component was chosen. */
  why?: string;
  /** A widget's own code. */
  definedAt?: Site;
  /** The reason in the comment that opts it out. */
  ignored?: string;
  /** Set where it stands for routes or parts that could not be listed. */
  isUnlisted?: boolean;
  /** Every place where a route's page or a part renders. */
  contexts?: RenderContext[];
  /** For a route. */
  visit?: RouteVisit;
  /** For a route that renders at several places and is judged by its worst: the verdicts at the others. */
  others?: Target[];
  protect(context: RemedyContext): Remedy;
}

/** Where a target is written and declared: the places that a path or a comment can point to. */
export function placesOf({ at, visit, definedAt }: Target): Site[] {
  return [at, visit?.route.at, definedAt].filter((place) => place !== undefined);
}

export function withOthers(target: Target): Target[] {
  return [target, ...(target.others ?? [])];
}

/** A component rendered in several places is judged by its worst one. */
export function worstOf(verdicts: Verdict[]): Verdict {
  const rank = ({ covered, loses, catcher }: Verdict): number =>
    (covered ? 0 : 100) + LOSSES.indexOf(loses) * 2 + (catcher ? 0 : 1);
  return verdicts.reduce((worst, verdict) => (rank(verdict) > rank(worst) ? verdict : worst));
}

export const UNREACHED: Verdict = {
  covered: false,
  loses: 'unknown',
  catcher: undefined,
  reason: 'no way from an app entry to this code was found, so what catches it is not known',
  advice: 'Give it a boundary of its own.',
};

/** Says why a boundary that is there does not count. If that is only a doubt, the loss is not known. */
export function withLeak(
  verdict: Verdict,
  leak: Leak | undefined,
  program: Program,
  isRoot = false,
): Verdict {
  if (!leak || verdict.covered || (leak.holdsWholeApp && !isRoot))
    return leak ? { ...verdict, leak } : verdict;
  const { boundary, cause, at, isSure } = leak;
  const place = `${program.shown(at.file)}:${at.line}`;
  if (isSure)
    return {
      ...verdict,
      leak,
      reason:
        verdict.loses === 'unknown'
          ? verdict.reason
          : `${boundary.name} does not contain a crash: it ${cause} (${place})`,
    };
  return {
    ...verdict,
    leak,
    loses: 'unknown',
    reason: `${boundary.name} is not shown to contain a crash: on some path it ${cause} (${place})`,
    advice: 'Make its fallback render for a plain Error on every path.',
  };
}

/** Returns the places that make a target unknown, where a comment can settle it. */
export function causesOf({ leak, loses }: Target): Site[] {
  return loses === 'unknown' && leak?.isSure === false ? [leak.boundary.at, leak.at] : [];
}
