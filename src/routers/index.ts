import type { GraphBuilder } from '../analysis/render/builder.ts';
import type { Framework } from '../project/framework.ts';
import type { Project } from '../project/project.ts';
import type { Entry, RouterAdapter, Routers } from '../analysis/adapter.ts';
import { frameworkMode } from './framework/adapter.ts';
import { expoRouter } from './native/expo-router.ts';
import { reactNavigation } from './native/react-navigation.ts';
import { registeredEntries } from './native/registration.ts';
import { nextAppRouter } from './next/app-router.ts';
import { nextPagesRouter } from './next/pages-router.ts';
import { otherRouter } from './other-router.ts';
import { reactRouter } from './react-router/adapter.ts';
import { renderCallEntries } from './render-call.ts';
import { tanstackRouter } from './tanstack/adapter.ts';
import { wouter } from './wouter.ts';

/** Where an app uses several, the kit is written for the earliest. */
const ADAPTERS: RouterAdapter[] = [
  nextAppRouter,
  nextPagesRouter,
  frameworkMode,
  expoRouter,
  tanstackRouter,
  reactRouter,
  reactNavigation,
  wouter,
  otherRouter,
];

export const FRAMEWORKS: Framework[] = ADAPTERS.flatMap(({ framework }) => framework ?? []);

export function routersFor(project: Project): Routers {
  return {
    adapters: adaptersFor(project),
    packages: ADAPTERS.flatMap(({ packages }) => packages ?? []),
    entriesOf,
  };
}

export function adaptersFor(project: Project): RouterAdapter[] {
  const used = ADAPTERS.filter((adapter) => adapter.isUsed(project));
  // Beside a known router, another router's package is most often a leftover.
  return used.length > 1 && !project.config.pages?.length
    ? used.filter((adapter) => adapter !== otherRouter)
    : used;
}

function entriesOf(graph: GraphBuilder): Entry[] {
  const owned = graph.adapters.flatMap((adapter) => adapter.entries?.(graph) ?? []);
  return owned.length > 0 ? owned : [...registeredEntries(graph), ...renderCallEntries(graph)];
}
