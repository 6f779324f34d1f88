/** Routes that are files, shared by the adapters. */
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import type { Site } from '../analysis/facts/facts.ts';
import { screenBoundary } from '../analysis/render/boundaries.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import { innermostOf, isLocal } from '../analysis/render/components.ts';
import { EMPTY, type Boundary, type Page, type RenderNode } from '../analysis/render/nodes.ts';
import { nameOf } from '../analysis/render/pages.ts';
import { exportOf } from '../analysis/values/modules.ts';
import type { Program } from '../analysis/values/program.ts';
import { UNKNOWN, type Value } from '../analysis/values/values.ts';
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

/** Paths below `folder` with forward slashes, sorted. */
export function filesIn(folder: string, ignore: string[] = []): string[] {
  return globSync('**/*', {
    cwd: folder,
    ignore: ['**/*.{test,spec,stories,d}.*', '**/__tests__/**', '**/node_modules/**', ...ignore],
  }).sort();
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

/** A string setting in a config file, wherever the plugins around it have put it. */
export function settingIn(program: Program, configs: string[], key: string): string | undefined {
  const file = moduleAt(program.project.root, configs);
  return (
    file && new RegExp(`^[^/\\n]*\\b${key}['"]?\\s*:\\s*['"\`]([^'"\`]+)`, 'm').exec(program.text(file))?.[1]
  );
}

export function startOf(file: string): Site {
  return { file, start: 0, end: 0, line: 1 };
}

/** Returns undefined for a module with no default export, which is no page. */
export function renderRouteFile(
  graph: GraphBuilder,
  path: string,
  props: Value = UNKNOWN,
): RouteFile | undefined {
  const file = realpathSync(path);
  const { program } = graph;
  const module = isSourceFile(file) ? program.module(file) : undefined;
  const markdown: Value = { kind: 'external', from: 'asset', name: '', calls: [] };
  const component = module
    ? exportOf(module, 'default')
    : isSourceFile(file)
      ? { kind: 'unknown' as const, reason: `${program.shown(file)} could not be parsed` }
      : markdown;
  if (!component) return undefined;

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
  const page = onlyRedirects(content, program.text(file))
    ? undefined
    : { name, at, parts: [{ element, component: local }], unknown };
  return { file, at, component, content, page, name };
}

/** The error screen that a module exports under `key`. */
export function exportedScreen(graph: GraphBuilder, file: string, key: string): Boundary | undefined {
  const module = isSourceFile(file) ? graph.program.module(file) : undefined;
  if (!module || !(module.facts.exports.has(key) || exportOf(module, key))) return undefined;
  return screenBoundary(
    graph,
    { kind: 'module', module },
    key,
    module.facts.exports.get(key)?.at ?? startOf(file),
  );
}

function onlyRedirects(content: RenderNode, source: string): boolean {
  if (content.kind !== 'component' || content.component.kind !== 'function') return false;
  const { fact } = content.component;
  const callsRedirect = /redirect(?:\(|: \{)|\bres\.end\(/i.test(source);
  return (
    content.body.root.kind === 'redirect' ||
    (callsRedirect &&
      !fact.hasJsx &&
      (content.body.root === EMPTY || (content.body.root.kind === 'text' && /return redirect/.test(source))))
  );
}
