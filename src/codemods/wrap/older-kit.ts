/** Finds the edits that are unsafe with the kit that the app has, which may be older than this tool. */
import type { Target } from '../../analysis/coverage/targets.ts';
import { contains } from '../../analysis/facts/facts.ts';
import { UPDATE_KIT } from '../../analysis/protections.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { importsOf } from '../../edits/edit.ts';
import type { KitSupply } from '../../kit/supply.ts';
import type { Fix } from './fixes.ts';

/** With one of these, a component may render with no router around it, or before its address is known. */
const RENDERS_ALONE = /^@testing-library\/|storybook|^enzyme$|^react-test-renderer$/;
const PRERENDERS = /\b(?:cacheComponents|dynamicIO|ppr)\b/;

export function unsafeWithKit(
  { visit }: Target,
  { edits }: Fix,
  kit: KitSupply,
  graph: GraphBuilder,
): string | undefined {
  const { project } = graph.program;
  const rendersWithoutRouter = (): boolean =>
    [...project.dependencies.keys()].some((name) => RENDERS_ALONE.test(name)) ||
    project.files.some(
      (file) =>
        project.frameworks.some(({ configName }) => configName && file.includes(configName)) &&
        PRERENDERS.test(graph.program.text(file)),
    );

  for (const { kind, part, message } of kit.faults())
    for (const { file, edit } of edits) {
      const parts = kit.partsIn(importsOf(edit));
      const isInRoute = visit !== undefined && contains(visit.route.at, { file, line: 0, ...edit });
      const isUnsafe =
        kind === 'breaks server imports'
          ? parts.length > 0 && graph.runsOnServer(file)
          : kind === 'needs router' && parts.includes(part) && (visit ? !isInRoute : rendersWithoutRouter());
      if (isUnsafe) return `the kit's ${part} ${message}; ${UPDATE_KIT}`;
    }
  return undefined;
}
