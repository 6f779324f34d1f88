import type { TargetKind } from '../../analysis/coverage/targets.ts';

/** The values of `--only`, and the kind of target that each one names. */
export const ONLY_KINDS = {
  root: 'root',
  routes: 'route',
  widgets: 'widget',
  'third-party': 'third-party',
  lazy: 'lazy',
} as const satisfies Record<string, TargetKind>;

export type Only = keyof typeof ONLY_KINDS;
