/** What a drill found. schema/drill.json describes the same. */
import type { Loses, TargetKind } from '../../analysis/coverage/targets.ts';

/** A `frame` component stands outside the page, as a sidebar does. Only `all` crashes those. */
export type CrashKind = TargetKind | 'frame';

export interface Crash {
  /** The address within the app, without its origin. */
  url: string;
  name: string;
  kind: CrashKind;
  file: string;
  line?: number;
  /** It is null when nothing caught it. `builtIn` marks a router's own error screen. */
  caughtBy: { name: string; builtIn?: true } | null;
  /** This is measured, from what stayed mounted. */
  loses: Exclude<Loses, 'unknown'>;
  contained: boolean;
  /** Where the app tried to send the browser after the crash, which would have cost all of it. */
  leavesTo?: string | undefined;
  /** The percentage of the text on the page that stayed. */
  textKept: number;
  fallbackVisible: boolean;
  hasRetry: boolean;
  /** Whether the fallback's own retry brought the content back. */
  recovers: boolean;
  /** This is set if the retry failed after a request of its own was held back. It may work for a user. */
  retryWasHeld?: true | undefined;
  /** Where the app tried to send the error. Those requests were held back. */
  reportsTo: string[];
  /** What audit said would be lost. */
  predicted: Loses;
  agrees: boolean;
  /** For a crash that was not contained: the arguments of the command that would contain it, or why there is none. */
  fix?: { command: string[] } | { reason: string };
  /** These are JPEG data URLs. */
  pictures?: { healthy: string; crashed: string };
}

export interface NotReached {
  name: string;
  kind: CrashKind;
  /** A route's pattern. */
  path?: string;
  file: string;
  line?: number;
  reason: string;
}

export interface DrillReport {
  version: 1;
  /** Whether a crash could be tried, and each one was contained. */
  passed: boolean;
  /** The worst comes first. */
  crashes: Crash[];
  notReached: NotReached[];
  notes: string[];
}
