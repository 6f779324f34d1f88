import { join } from 'node:path';
import { NOT_ANALYSED, unknownEntry } from '../analysis/census/stand-ins.ts';
import { startOf } from '../analysis/facts/facts.ts';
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
import { isImported, otherRouter } from './other-router.ts';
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
  return used.length > 1 && !project.config.pages?.length && !isImported(project)
    ? used.filter((adapter) => adapter !== otherRouter)
    : used;
}

function entriesOf(graph: GraphBuilder): Entry[] {
  const manifest = startOf(join(graph.program.project.root, 'package.json'));
  const attempt = (name: string, find: () => Entry[]): Entry[] =>
    graph.attempt(
      name,
      manifest,
      [unknownEntry(manifest, `${name} could not be analysed`, NOT_ANALYSED.advice)],
      find,
    );
  const owned = graph.adapters.flatMap((adapter) =>
    attempt(adapter.name, () => adapter.entries?.(graph) ?? []),
  );
  const started =
    owned.length > 0 ? owned : attempt('The registered component', () => registeredEntries(graph));
  return [...started, ...attempt('The render call', () => renderCallEntries(graph, started.length > 0))];
}
