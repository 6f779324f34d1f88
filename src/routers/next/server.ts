/** What Server Components mean for boundaries. */
import { dirname } from 'node:path';
import type { Signal } from '../../analysis/adapter.ts';
import { isAtLeast } from '../../project/packages.ts';
import type { Catcher } from '../../analysis/coverage/render-context.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import type { Program } from '../../analysis/values/program.ts';
import type { FunctionValue } from '../../analysis/values/values.ts';
import { foldersUp, isInside } from '../../text/paths.ts';
import { calledWhileRendering } from '../declarations.ts';
import { moduleAt } from '../route-files.ts';
import { routerFolder } from './conventions.ts';

const NAVIGATION = /^next\/navigation$/;

const serverSides = new WeakMap<Program, Set<string>>();

export function isClientModule(file: string, program: Program): boolean {
  return program.module(file)?.facts.directives.includes('use client') ?? false;
}

/** Whether a page or layout imports the file with no client module on the way. */
export function runsOnServer(file: string, { program }: GraphBuilder): boolean {
  let reached = serverSides.get(program);
  if (!reached) {
    const app = routerFolder(program.project, 'app')!;
    reached = new Set(
      program.project.files.filter(
        (path) => isInside(app, path) && /[\\/](?:page|layout|template)\.[^\\/]+$/.test(path),
      ),
    );
    serverSides.set(program, reached);
    for (const path of reached)
      if (!isClientModule(path, program))
        for (const imported of program.staticImportsOf(path)) reached.add(imported);
  }
  return reached.has(file) && !isClientModule(file, program);
}

export function signalThrownBy(component: FunctionValue, catcher?: Catcher): Signal | undefined {
  const name = signalCalledBy(component, catcher);
  if (name === undefined) return undefined;
  const hasOldDigest = !isAtLeast(component.frame.module.program.project, 'next', '15.1.0');
  const notFound = hasOldDigest ? 'NEXT_NOT_FOUND' : 'NEXT_HTTP_ERROR_FALLBACK;404';
  const digest = name === 'notFound()' ? notFound : 'NEXT_REDIRECT;replace;/;307;';
  return { name, thrown: { kind: 'thrown', fields: { digest, message: digest.replace(/;replace.*/, '') } } };
}

function signalCalledBy(component: FunctionValue, catcher?: Catcher): string | undefined {
  const { program } = component.frame.module;
  const { file } = component.fact.at;
  // On the server, a redirect is answered before any boundary renders.
  if (!catcher || catcher.inPage)
    return calledWhileRendering(
      component,
      NAVIGATION,
      isClientModule(file, program) ? ['notFound', 'redirect', 'permanentRedirect'] : ['notFound'],
    );

  // Next has a not-found boundary of its own just inside the root layout, and inside any layout with such a file.
  const { visit } = catcher;
  const layoutFolder = visit?.parent ? dirname(visit.route.at.file) : undefined;
  if (
    !layoutFolder ||
    !isInside(layoutFolder, file) ||
    foldersUp(dirname(file), layoutFolder).some((folder) => moduleAt(folder, ['not-found']))
  )
    return undefined;
  return calledWhileRendering(component, NAVIGATION, ['notFound']);
}
