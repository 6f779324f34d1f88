/** Astro draws its pages on the server. Each component that it hydrates is a React root of its own. */
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import type { Entry, RouterAdapter } from '../../analysis/adapter.ts';
import { unknownEntry } from '../../analysis/census/stand-ins.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { innermostOf, isLocal } from '../../analysis/render/components.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import type { Module } from '../../analysis/values/program.ts';
import type { Value } from '../../analysis/values/values.ts';
import { fileStemOf } from '../../project/conventions.ts';
import { isInside } from '../../text/paths.ts';
import { islandsIn, type IslandUse } from './islands.ts';
import { isReactFile, OTHER_JSX_INTEGRATIONS } from './renderers.ts';

/** One component, with every tag that hydrates it. */
interface Island {
  name: string;
  /** Undefined for a package's. */
  file: string | undefined;
  component: Value;
  uses: [ImportedUse, ...ImportedUse[]];
}

type ImportedUse = IslandUse & { imported: NonNullable<IslandUse['imported']> };

const OTHER_FRAMEWORKS = ['@astrojs/vue', '@astrojs/svelte', ...OTHER_JSX_INTEGRATIONS];
const OTHER_RUNTIMES = /^(?:vue|svelte|solid-js|preact)(?:\/|$)/;

export const astro: RouterAdapter = {
  name: 'Astro',
  isUsed: ({ dependencies }) => dependencies.has('astro'),
  framework: {
    packages: ['astro'],
    appFiles: ['src/pages'],
    automaticJsx: true,
    devPort: 4321,
    configName: 'astro.config',
  },
  entries(graph) {
    const { program } = graph;
    const uses = globSync('**/*.{astro,mdx}', {
      cwd: program.project.root,
      absolute: true,
      ignore: ['**/node_modules/**', 'dist/**'],
    })
      .sort()
      .flatMap((file) => (program.text(file).includes('client:') ? islandsIn(file, program.text(file)) : []));
    const unread = uses
      .filter(({ imported }) => !imported)
      .map(({ tag, at }) => ({
        ...unknownEntry(
          at,
          `<${tag}> is not a name that its file imports`,
          'Import the component by its own name.',
        ),
        name: tag,
        isIsland: true,
      }));
    return [...islandsOf(uses, graph).map((island) => entryOf(island, graph)), ...unread];
  },
  kit: ({ dependencies }) => ({
    templates: ['routers/astro/withIslandBoundary.tsx', 'routers/guardPage.tsx'],
    // The tsconfig may make another framework's JSX the default.
    features: OTHER_JSX_INTEGRATIONS.some((name) => dependencies.has(name)) ? ['jsxPragma'] : [],
  }),
};

function islandsOf(uses: IslandUse[], graph: GraphBuilder): Island[] {
  const islands = new Map<string, Island>();
  for (const use of uses.filter((candidate): candidate is ImportedUse => candidate.imported !== undefined)) {
    const found = componentOf(use, graph);
    if (!found) {
      graph.census.exclude(use.tag, use.at, 'it is an island of another framework');
      continue;
    }
    const key = `${found.file ?? use.imported.specifier}#${use.imported.name}`;
    const known = islands.get(key);
    // Each gets a file that is named after it, so two that go by one tag need names of their own.
    const namesakes = [...islands.values()].filter(({ uses: [first] }) => first.tag === use.tag).length;
    if (known) known.uses.push(use);
    else
      islands.set(key, {
        ...found,
        name: namesakes > 0 ? `${use.tag}${namesakes + 1}` : use.tag,
        uses: [use],
      });
  }
  return [...islands.values()];
}

/** Returns undefined for a component that is not React's. */
function componentOf(
  { imported, only, at }: ImportedUse,
  { program }: GraphBuilder,
): Pick<Island, 'file' | 'component'> | undefined {
  const { specifier, name } = imported;
  if ((only && only !== 'react') || /\.(?:vue|svelte|astro)$/.test(specifier)) return undefined;
  const mayBeAnothers = (from: string): boolean =>
    !only &&
    !from.includes('react') &&
    OTHER_FRAMEWORKS.some((other) => program.project.dependencies.has(other));
  const found = program.resolve(specifier, at.file);
  if (found.kind === 'package') {
    const component: Value = {
      kind: 'external',
      from: specifier,
      name: name === 'default' ? '' : name,
      calls: [],
    };
    return mayBeAnothers(specifier) ? undefined : { file: undefined, component };
  }
  const module = found.kind === 'source' ? program.module(found.file) : undefined;
  const component = module && exportOf(module, name);
  const file = module?.facts.file;
  if (!component) return { file, component: { kind: 'unknown', reason: `"${specifier}" could not be read` } };

  // A barrel or a guard may stand between the tag and the file whose JSX is rendered.
  const inner = innermostOf(component);
  if (inner.kind === 'object' || (inner.kind === 'external' && inner.from === 'asset')) return undefined;
  if (inner.kind === 'external' && mayBeAnothers(inner.from)) {
    const reason = `${inner.from} may be a package of another framework; if it is React's, render it from a component of your own`;
    return OTHER_RUNTIMES.test(inner.from) ? undefined : { file, component: { kind: 'unknown', reason } };
  }
  const [home, outer] = [inner, component].map((value) => (isLocal(value) ? value.frame.module : module)) as [
    Module,
    Module,
  ];
  if (!only && isReactFile(home) === false) return undefined;
  const doubted = [home, outer].find((one) => (only && one === home ? false : !isReactFile(one)));
  if (!doubted) return { file, component };
  const reason = `another framework may compile the JSX of ${program.shown(doubted.facts.file)}; give each JSX integration include patterns in astro.config, and keep React's files out of the others'`;
  return { file, component: { kind: 'unknown', reason } };
}

function entryOf(island: Island, graph: GraphBuilder): Entry {
  const { name, component, uses } = island;
  const inner = innermostOf(component);
  const at = isLocal(inner) ? inner.fact.at : uses[0].at;
  const unknown = component.kind === 'unknown' ? component.reason : undefined;
  return {
    name,
    at,
    isIsland: true,
    content: graph.renderUnit(graph.elementOf(component, at, name)),
    unknown,
    protect: (context) => (unknown ? { reason: unknown } : guardIsland(island, context)),
  };
}

/**
 * A boundary in the Astro file would make the component static HTML. So a new module exports it guarded, and only the
 * files that hydrate it import that one: React code that renders the component still gets it as it is.
 */
function guardIsland({ name, file: home, uses }: Island, context: RemedyContext): Remedy {
  const { project } = context.graph.program;
  const { conventions } = context;
  const { componentsFolder, extensions } = conventions;
  const stem = fileStemOf(name, conventions);
  const folder =
    home && isInside(project.root, home) && !isInside(join(project.root, 'src/pages'), home)
      ? dirname(home)
      : join(project.root, componentsFolder);
  const file = join(folder, `${stem}.island${extensions.plain}`);
  const { imported } = uses[0];
  const component = { from: home ? context.specifier(home, file) : imported.specifier, name: imported.name };
  return {
    files: [{ file, component, enhancer: context.use('withIslandBoundary', file), label: name }],
    edits: uses.map(({ tag, imported: { at } }) => ({
      file: at.file,
      edit: {
        kind: 'reimport',
        start: at.start,
        end: at.end,
        local: tag,
        name,
        from: context.specifier(file, at.file),
      },
    })),
  };
}
