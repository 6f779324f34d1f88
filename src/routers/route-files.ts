/** Routes that are files, shared by the adapters. */
import { existsSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { apiNameOf, startOf, type CallExpr, type Site } from '../analysis/facts/facts.ts';
import { screenBoundary, type ScreenOptions } from '../analysis/render/boundaries.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import { innermostOf, isLocal } from '../analysis/render/components.ts';
import { EMPTY, type Boundary, type Page, type RenderNode } from '../analysis/render/nodes.ts';
import { nameOf } from '../analysis/render/pages.ts';
import { evaluate, newFrame } from '../analysis/values/evaluate.ts';
import { exportOf } from '../analysis/values/modules.ts';
import { UNKNOWN, type Value } from '../analysis/values/values.ts';
import type { Planned } from '../project/project.ts';
import { isInside, relativePath } from '../text/paths.ts';
import { isSourceFile, SOURCE_EXTENSIONS } from '../source/file-kinds.ts';

/** A route module's default export, rendered. */
export interface RouteFile {
  file: string;
  at: Site;
  component: Value;
  content: RenderNode;
  /** Undefined where it only redirects, or answers from the server. */
  page: Page | undefined;
  name: string;
}

/** Lists the paths below `folder` with forward slashes. No router passes over a file for being named like a test. */
export function filesIn(
  folder: string,
  { dot = false, planned }: { dot?: boolean; planned?: Planned } = {},
): string[] {
  const added = [...(planned?.newFiles ?? [])].filter((file) => isInside(folder, file));
  return [
    ...globSync('**/*', { cwd: folder, dot, ignore: ['**/*.d.ts', '**/node_modules/**'] }),
    ...added.map((file) => relativePath(folder, file)),
  ].sort();
}

export function firstExisting(root: string, paths: string[]): string | undefined {
  return paths.map((path) => join(root, path)).find((path) => existsSync(path));
}

export function moduleAt(root: string, stems: string[]): string | undefined {
  return firstExisting(
    root,
    stems.flatMap((stem) => SOURCE_EXTENSIONS.map((extension) => stem + extension)),
  );
}

/** Returns undefined for a module with no default export, which is no page. */
export function renderRouteFile(
  graph: GraphBuilder,
  path: string,
  props: Value = UNKNOWN,
): RouteFile | undefined {
  const file = existsSync(path) ? realpathSync(path) : path;
  const { program } = graph;
  const module = isSourceFile(file) ? program.module(file) : undefined;
  const markdown: Value = { kind: 'external', from: 'asset', name: '', calls: [] };
  const component = module
    ? exportOf(module, 'default')
    : isSourceFile(file)
      ? { kind: 'unknown' as const, reason: `${program.shown(file)} could not be parsed` }
      : markdown;
  // A story's default export is an object that describes it.
  if (!component || component.kind === 'object') {
    graph.census.exclude(basename(file), startOf(file), 'it has no component as its default export');
    return undefined;
  }

  const inner = innermostOf(component);
  const local = isLocal(inner) ? inner : undefined;
  const at =
    local?.fact.at.file === file
      ? local.fact.at
      : (module?.facts.exports.get('default')?.at ?? startOf(file));
  const name = nameOf(local?.fact.name, at);
  const element = graph.elementOf(component, at, name, props);
  const content = graph.render(element);
  const unknown = inner.kind === 'unknown' ? inner.reason : undefined;
  const page = onlyRedirects(content)
    ? undefined
    : { name, at, parts: [{ element, component: local }], unknown };
  if (!page) graph.census.exclude(name, at, 'it only redirects, or answers from the server');
  return { file, at, component, content, page, name };
}

/** The error screen that a module exports under `key`. */
export function exportedScreen(
  graph: GraphBuilder,
  file: string,
  key: string,
  options?: ScreenOptions,
): Boundary | undefined {
  const module = isSourceFile(file) ? graph.program.module(file) : undefined;
  if (!module || !(module.facts.exports.has(key) || exportOf(module, key))) return undefined;
  return screenBoundary(
    graph,
    { kind: 'module', module },
    key,
    module.facts.exports.get(key)?.at ?? startOf(file),
    options,
  );
}

function onlyRedirects(content: RenderNode): boolean {
  if (content.kind !== 'component' || content.component.kind !== 'function') return false;
  const { fact, frame } = content.component;
  if (content.body.root.kind === 'redirect') return true;
  const returnsRedirect =
    fact.returns.length > 0 && fact.returns.every(({ value }) => value.kind === 'call' && isRedirect(value));
  if (fact.hasJsx || !(content.body.root === EMPTY || returnsRedirect)) return false;
  // The component renders nothing, and the module redirects or writes the response itself.
  const { calls, objects } = frame.module.facts;
  return (
    calls.some((call) => isRedirect(call) || apiNameOf(call) === 'end') ||
    fact.calls.some(({ callee }) => endsInRedirect(evaluate(callee, newFrame(fact, frame, undefined)))) ||
    objects.some(({ keys }) => keys?.includes('redirect'))
  );
}

function isRedirect(call: CallExpr): boolean {
  return /^(?:redirect|permanentRedirect)$/.test(apiNameOf(call) ?? '');
}

function endsInRedirect(callee: Value): boolean {
  const last = callee.kind === 'function' ? callee.fact.steps.at(-1)?.value : undefined;
  return last?.kind === 'call' && isRedirect(last);
}
