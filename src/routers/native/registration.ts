/** The entry of a React Native app: the component that it registers. */
import { apiNameOf } from '../../analysis/facts/facts.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { innermostOf } from '../../analysis/render/components.ts';
import { callBack } from '../../analysis/values/calls.ts';
import { evaluate, force, framesInside } from '../../analysis/values/evaluate.ts';
import { isExternal } from '../../analysis/values/values.ts';
import type { Entry } from '../../analysis/adapter.ts';
import { wrapReturns } from '../../analysis/protections.ts';
import { moduleAt, renderRouteFile } from '../route-files.ts';

export function registeredEntries(graph: GraphBuilder): Entry[] {
  const { program } = graph;
  if (!program.project.dependencies.has('react-native')) return [];
  const entries = program.modulesMatching(/\bregister(?:Root)?Component\b/).flatMap(({ facts, frame }) =>
    facts.calls.flatMap((call): Entry[] => {
      const [inside] = /^register(?:Root)?Component$/.test(apiNameOf(call) ?? '')
        ? framesInside(call.owner, frame)
        : [];
      const result = inside && evaluate(call, inside);
      const given =
        result && isExternal(result, /^(?:expo|react-native)(?:\/|$)/)
          ? result.calls[0]?.args.map(force)
          : undefined;
      if (!given?.[0]) return [];
      const { file, start, end } = call.at;
      const content = graph.render(
        graph.elementOf(given[1] ? callBack(given[1], []) : given[0], call.at, 'App'),
      );
      return [
        {
          name: 'App root',
          at: call.at,
          content,
          protect: (context) => ({
            edits: [
              {
                file,
                edit: {
                  kind: 'enhance',
                  start,
                  end,
                  inCall: true,
                  enhancer: context.use('withAppBoundary', file),
                },
              },
            ],
          }),
        },
      ];
    }),
  );
  // With no entry of its own, Expo registers the default export of App.
  const appFile = entries.length === 0 ? moduleAt(program.project.root, ['App']) : undefined;
  const app = appFile === undefined ? undefined : renderRouteFile(graph, appFile);
  return app
    ? [
        {
          name: 'App root',
          at: app.at,
          content: app.content,
          protect: (context) => wrapReturns(innermostOf(app.component), context),
        },
      ]
    : entries;
}
