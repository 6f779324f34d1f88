/** Guards a page that is a file where it is exported, for when the place that all pages share will not do. */
import { defaultImportersOf } from '../analysis/census/importers.ts';
import { lacksEnhancer, PLAIN_ONLY } from '../analysis/protections.ts';
import type { Remedy, RemedyContext } from '../analysis/remedy.ts';
import { isSourceFile } from '../source/file-kinds.ts';

export function guardExport(file: string, context: RemedyContext): Remedy {
  const { program } = context.graph;
  if (!isSourceFile(file))
    return { reason: 'it is not a JavaScript or TypeScript module; give it a layout that has a boundary' };
  const [importer] = defaultImportersOf(file, program);
  if (importer)
    return {
      reason: `${program.shown(importer.facts.file)} imports it too, and would get its boundary; export the component by name for that file`,
    };
  const flag = context.plainErrorsOnly ? PLAIN_ONLY : undefined;
  return (
    lacksEnhancer(context) ?? {
      edits: [
        {
          file,
          edit: {
            kind: 'enhance export',
            start: 0,
            end: 0,
            enhancer: context.use('withRouteBoundary', file),
            flag,
          },
        },
      ],
    }
  );
}
