import { doubledBoundary } from './doubled-boundary.ts';
import { errorFileNotClient } from './error-file-not-client.ts';
import { fakeBoundary } from './fake-boundary.ts';
import { functionPropFromServer } from './function-prop-from-server.ts';
import { ignoredErrorElement } from './ignored-error-element.ts';
import { keyRemountsApp } from './key-remounts-app.ts';
import { noFallback } from './no-fallback.ts';
import { noLastResort } from './no-last-resort.ts';
import { noWayOut } from './no-way-out.ts';
import { outdatedKit } from './outdated-kit.ts';
import { reportsNowhere } from './reports-nowhere.ts';
import type { Rule } from './rule.ts';
import { stackInProduction } from './stack-in-production.ts';
import { staleIgnore } from './stale-ignore.ts';
import { stuckAfterNavigation } from './stuck-after-navigation.ts';
import { swallowsRouterSignal } from './swallows-router-signal.ts';
import { throwOutOfReach } from './throw-out-of-reach.ts';
import { tryAroundJsx } from './try-around-jsx.ts';
import { uncoveredLazy } from './uncovered-lazy.ts';
import { uncoveredRoute } from './uncovered-route.ts';
import { uncoveredThirdParty } from './uncovered-third-party.ts';
import { uncoveredWidget } from './uncovered-widget.ts';
import { unusedBoundary } from './unused-boundary.ts';

/** `staleIgnore` comes last: it reports the comments that no rule before it had a use for. */
export const RULES: Rule[] = [
  noLastResort,
  uncoveredRoute,
  uncoveredWidget,
  uncoveredThirdParty,
  uncoveredLazy,
  stuckAfterNavigation,
  keyRemountsApp,
  noWayOut,
  reportsNowhere,
  noFallback,
  swallowsRouterSignal,
  stackInProduction,
  fakeBoundary,
  tryAroundJsx,
  ignoredErrorElement,
  errorFileNotClient,
  functionPropFromServer,
  unusedBoundary,
  doubledBoundary,
  throwOutOfReach,
  outdatedKit,
  staleIgnore,
];
