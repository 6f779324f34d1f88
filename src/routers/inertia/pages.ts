/** Lists the names that the server can ask for, and what each resolves to. */
import { basename } from 'node:path';
import { defaultImportersOf } from '../../analysis/census/importers.ts';
import { startOf } from '../../analysis/facts/facts.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { innermostOf, isComponent } from '../../analysis/render/components.ts';
import { callBack } from '../../analysis/values/calls.ts';
import { newFrame } from '../../analysis/values/evaluate.ts';
import { folderOf, returning } from '../../analysis/values/loaders.ts';
import { member, settings, stringsOf } from '../../analysis/values/members.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import type { Module } from '../../analysis/values/program.ts';
import { literal, optionsOf, ready, union, UNKNOWN, type Value } from '../../analysis/values/values.ts';
import { isInside, relativePath, withoutExtension } from '../../text/paths.ts';
import { declared } from '../declarations.ts';
import { resolversOf, type InertiaApp } from './apps.ts';
import { isNamedByServer } from './server.ts';

export interface InertiaPage {
  name: string;
  file: string;
  /** The file's default export. */
  exported: Value;
  /** What Inertia is handed for it, which may be a wrapper. */
  component: Value;
}

/** Where Inertia's Vite plugin looks when it is told nothing. */
const DEFAULT_FOLDERS = ['./pages/', './Pages/'];

export function pagesOf(app: InertiaApp, graph: GraphBuilder): InertiaPage[] {
  const { program, census } = graph;
  const resolve = declared(app.options, 'resolve');
  const folders = foldersOf(app, resolve);
  // An entry may also load its translations or layouts by a glob.
  const holdsPages = (path: string): boolean =>
    /(?:^|\/)(?:pages|views|screens)(?:\/|$)/i.test(relativePath(program.project.root, path));
  const isNamed = folders.some(holdsPages);
  return folders.flatMap((folder) =>
    program.project.files
      .filter((file) => isInside(folder, file) && (!isNamed || holdsPages(file)))
      .filter(
        (file) =>
          !folders.some((inner) => inner !== folder && isInside(folder, inner) && isInside(inner, file)),
      )
      .flatMap((file) => {
        const module = program.module(file);
        const exported = module ? exportOf(module, 'default') : unparsed(program.shown(file));
        if (!exported || (module && !isComponent(exported))) return [];
        const name = withoutExtension(relativePath(folder, file));
        const isPart =
          module?.facts.exports.has('default') &&
          isPartOfAnother(file, folder, graph) &&
          settings(exported, 'layout').length === 0 &&
          !isNamedByServer(name, program);
        if (isPart) {
          census.exclude(
            basename(file),
            startOf(file),
            'another page imports it and the server does not name it, so it is a part of that page',
          );
          return [];
        }
        const isThePage = (value: Value | undefined): boolean =>
          value !== undefined && innermostOf(value) === innermostOf(exported);
        const component = [resolve, module && aroundFile(resolve, module)]
          .map((find) => resolved(find, name))
          .find(isThePage);
        return [{ name, file, exported, component: component ?? exported }];
      }),
  );
}

function unparsed(file: string): Value {
  return { kind: 'unknown', reason: `${file} could not be parsed` };
}

function foldersOf(app: InertiaApp, resolve: Value | undefined): string[] {
  const { module, options } = app;
  const setting = declared(options, 'pages');
  const written = setting && stringsOf(setting.kind === 'object' ? member(setting, 'path') : setting);
  // The glob may be beside the call, or in the file that `resolve` comes from.
  const homes = [module, ...resolversOf(app).map(({ frame }) => frame.module)];
  const folders = resolve
    ? homes.flatMap((home) =>
        home.facts.loadsMany
          .filter(({ start }) => start.endsWith('/'))
          .map(({ start }) => folderOf(start, home)),
      )
    : (written?.length ? written.map((path) => path.replace(/\/?$/, '/')) : DEFAULT_FOLDERS).map((start) =>
        folderOf(start, module),
      );
  return [...new Set(folders)].filter((folder) => folder !== undefined);
}

function isPartOfAnother(file: string, folder: string, { program }: GraphBuilder): boolean {
  return defaultImportersOf(file, program).some(
    ({ facts }) => isInside(folder, facts.file) && facts.elements.length > 0,
  );
}

/** Returns undefined where `resolve` cannot be followed, and the file's own export then stands for its result. */
function resolved(resolve: Value | undefined, name: string): Value | undefined {
  const results = resolve ? optionsOf(callBack(resolve, [literal(name), UNKNOWN])) : [];
  const components = results
    .flatMap((result) =>
      result.kind === 'module' || result.kind === 'object' ? optionsOf(member(result, 'default')) : [result],
    )
    .filter((value) => isComponent(value));
  return components.length > 0 ? union(components) : undefined;
}

/** For `resolve: wrapper(find)` where `find` cannot be followed: the same wrapper, around a function that finds this file. */
function aroundFile(resolve: Value | undefined, module: Module): Value | undefined {
  const { fn, parent, args } = resolve?.kind === 'function' ? resolve.frame : {};
  if (resolve?.kind !== 'function' || !fn || !parent || !args?.[0]) return undefined;
  const { file } = module.facts;
  const fact = returning({ kind: 'import', specifier: `./${basename(file)}`, name: '*' }, startOf(file));
  return {
    ...resolve,
    frame: newFrame(fn, parent, [ready({ kind: 'function', fact, frame: module.frame })]),
  };
}
