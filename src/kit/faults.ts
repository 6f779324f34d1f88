/** Finds the faults that released kits had. It goes by what the code does, so an edited file is judged too. */
import { hooksOf } from '../analysis/crash/hooks.ts';
import { apiNameOf, type Site } from '../analysis/facts/facts.ts';
import { reachOf } from '../analysis/listeners.ts';
import type { KitPart } from '../analysis/remedy.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import { exportOf } from '../analysis/values/modules.ts';
import type { Module } from '../analysis/values/program.ts';
import { UNKNOWN, type FunctionValue } from '../analysis/values/values.ts';

export interface KitFault {
  kind: 'drops statics' | 'tells no one' | 'needs router' | 'breaks server imports';
  part: string;
  at: Site;
  /** This completes a sentence about the part. */
  message: string;
}

const COPIES_STATICS =
  /^(?:Proxy|assign|setPrototypeOf|definePropert(?:y|ies)|default|hoistNonReactStatics)$/;

export function faultsOf(index: Module, graph: GraphBuilder): KitFault[] {
  const { program, adapters } = graph;
  const faults: KitFault[] = [];
  const check = (
    part: KitPart | 'reportError',
    kind: KitFault['kind'],
    message: string,
    isFaulty: (found: FunctionValue) => boolean,
  ): void => {
    const found = exportOf(index, part);
    if (found?.kind === 'function' && isFaulty(found))
      faults.push({ kind, part, at: found.fact.at, message });
  };

  check(
    'withRouteBoundary',
    'drops statics',
    "drops a page's statics, so a guard that reads one, such as Page.role, sees none",
    ({ fact }) =>
      [fact.at.file, ...program.staticImportsOf(fact.at.file)].every(
        (file) =>
          !program.module(file)?.facts.calls.some((call) => COPIES_STATICS.test(apiNameOf(call) ?? '')),
      ),
  );
  check(
    'reportError',
    'tells no one',
    'only logs, so the monitors that listen for uncaught errors no longer hear of a crash',
    (found) => {
      const { services, others } = reachOf(found, 'reportError', (error) => [error, UNKNOWN]);
      return services.size + others.size === 0;
    },
  );
  const unsafeHooks = adapters.flatMap((adapter) => adapter.kit(program.project).unsafeHooks ?? []);
  for (const part of ['RouteBoundary', 'WidgetBoundary'] as const)
    check(
      part,
      'needs router',
      'uses the router while all is well, so it fails wherever there is none',
      (found) =>
        hooksOf(found).some(({ from, name }) => unsafeHooks.some((hooks) => hooks.test(`${from}#${name}`))),
    );
  if (adapters.some(({ runsOnServer }) => runsOnServer))
    check(
      'ErrorPage',
      'breaks server imports',
      "lacks 'use client', so a Server Component that imports the kit fails the build",
      ({ frame }) => !frame.module.facts.directives.includes('use client'),
    );
  return faults;
}
