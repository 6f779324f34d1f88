import { NOT_ANALYSED, unknownEntry } from '../analysis/census/stand-ins.ts';
import { startOf } from '../analysis/facts/facts.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import type { Framework } from '../project/framework.ts';
import { importedPackagesOf } from '../project/packages.ts';
import type { Project } from '../project/project.ts';
import type { Entry, RouterAdapter, Routers } from '../analysis/adapter.ts';
import { astro } from './astro/adapter.ts';
import { gatsby } from './gatsby.ts';
import { inertia } from './inertia/adapter.ts';
import { ionic } from './ionic.ts';
import { reactAdmin } from './react-admin/adapter.ts';
import { umi } from './umi.ts';
import { frameworkMode } from './framework/adapter.ts';
import { expoRouter } from './native/expo-router.ts';
import { reactNavigation } from './native/react-navigation.ts';
import { registeredEntries } from './native/registration.ts';
import { nextAppRouter } from './next/app-router.ts';
import { nextPagesRouter } from './next/pages-router.ts';
import { isImported, otherRouter } from './other-router.ts';
import { reactRouter } from './react-router/adapter.ts';
import { reactRouter3 } from './react-router/version-3.ts';
import { renderCallEntries } from './render-call.ts';
import { tanstackRouter } from './tanstack/adapter.ts';
import { wouter } from './wouter.ts';

/** Where an app uses several, the kit is written for the earliest. */
const ADAPTERS: RouterAdapter[] = [
  nextAppRouter,
  nextPagesRouter,
  frameworkMode,
  expoRouter,
  astro,
  gatsby,
  umi,
  inertia,
  ionic,
  tanstackRouter,
  reactRouter,
  reactRouter3,
  reactAdmin,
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
  const listed = ADAPTERS.filter((adapter) => adapter.isUsed(project));
  const leftOver = listed.length > 1 ? listed.filter((adapter) => isOnlyListed(adapter, project)) : [];
  const used = [...listed.filter((adapter) => !leftOver.includes(adapter)), ...leftOver];
  return used.length > 1 && !project.config.pages?.length && !isImported(project)
    ? used.filter((adapter) => adapter !== otherRouter)
    : used;
}

/** A router that package.json lists and no file imports must not decide the kit. */
function isOnlyListed({ packages, framework }: RouterAdapter, project: Project): boolean {
  if (!packages || (framework && project.frameworks.includes(framework))) return false;
  return ![...importedPackagesOf(project)].some((name) => packages.names.test(name));
}

function entriesOf(graph: GraphBuilder): Entry[] {
  const manifest = startOf(graph.program.project.manifestFile);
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
