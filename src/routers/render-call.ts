/** The entry of an app that no framework starts: its own `render` call. */
import type { GraphBuilder } from '../analysis/render/builder.ts';
import { findRenderCalls, type RenderCall } from '../analysis/render/entries.ts';
import { force } from '../analysis/values/evaluate.ts';
import { lookUp } from '../analysis/values/objects.ts';
import { isExternal, optionsOf } from '../analysis/values/values.ts';
import type { Entry } from '../analysis/adapter.ts';
import type { Remedy, RemedyContext } from '../analysis/remedy.ts';
import { allOf, wrapAt } from '../analysis/protections.ts';

export function renderCallEntries(graph: GraphBuilder): Entry[] {
  return findRenderCalls(graph.program).map((found) => ({
    name: 'App root',
    at: found.call.at,
    content: graph.render(found.content),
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
