/** The entry of an app that no framework starts: its own `render` call. */
import type { GraphBuilder } from '../analysis/render/builder.ts';
import { findRenderCalls, type RenderCall } from '../analysis/census/render-calls.ts';
import { force } from '../analysis/values/evaluate.ts';
import { lookUp } from '../analysis/values/objects.ts';
import { isExternal, optionsOf } from '../analysis/values/values.ts';
import { isLibrary } from '../project/library.ts';
import type { Entry } from '../analysis/adapter.ts';
import type { Remedy, RemedyContext } from '../analysis/remedy.ts';
import { allOf, wrapAt } from '../analysis/protections.ts';

/** `hasOtherEntry` says that a framework or a native registration starts the app. */
export function renderCallEntries(graph: GraphBuilder, hasOtherEntry: boolean): Entry[] {
  const calls = findRenderCalls(graph.program);
  const isStarted =
    hasOtherEntry ||
    isLibrary(graph.program.project) ||
    calls.some(({ atStartUp, container }) => atStartUp || container === 'page');
  const roots = calls.filter(({ at, container, atStartUp }) => {
    if (hasOtherEntry && container === 'document')
      return void graph.census.exclude('render call', at, "it starts the framework, whose root is the app's");
    if (atStartUp || container === 'page' || !isStarted) return true;
    const node = container === 'created' ? 'a node that it creates' : 'a node that it is handed';
    graph.census.exclude(
      'render call',
      at,
      `it renders after start-up into ${node}, so a crash there empties only that node`,
    );
    return false;
  });
  return roots.map((found) => ({
    name: 'App root',
    at: found.at,
    content: graph.render(found.content),
    unknown: optionsOf(found.content).some(({ kind }) => kind === 'unknown')
      ? 'what it renders is only known at run time'
      : undefined,
    protect: (context, { needsBoundary, unhandledRoutes }) =>
      allOf([
        ...(needsBoundary ? [wrapContent(found, context)] : []),
        ...unhandledRoutes.map((route) => route.protect({ ...context, catcher: undefined })),
      ]),
  }));
}

function wrapContent({ content }: RenderCall, context: RemedyContext): Remedy {
  return allOf(
    optionsOf(content).map((value) => {
      if (value.kind !== 'element') return { reason: 'what it renders is not written as JSX' };
      // Inside StrictMode, where people put it, so that the boundary is checked too.
      const children = isExternal(force(value.type), 'react', 'StrictMode')
        ? lookUp(value.props, 'children').found[0]?.at
        : undefined;
      return wrapAt(children ?? value.at, 'AppBoundary', context);
    }),
  );
}
