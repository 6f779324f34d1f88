/** The team's own components, which the config can name in place of the kit's. */
import { join } from 'node:path';
import { BoundaryError } from '../text/errors.ts';
import { Leaks } from '../analysis/coverage/leaks.ts';
import { TOP } from '../analysis/coverage/render-context.ts';
import { Walk } from '../analysis/coverage/walk.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import { exportOf } from '../analysis/values/modules.ts';
import { literal, objectOf, type Value } from '../analysis/values/values.ts';
import { CONFIG_FILE, type Config } from '../project/config.ts';
import type { KitPart } from '../analysis/remedy.ts';

type ConfigKey = keyof NonNullable<Config['components']>;

const CONFIG_KEY_BY_PART: Partial<Record<KitPart, ConfigKey>> = {
  AppBoundary: 'app',
  RouteBoundary: 'route',
  withRouteBoundary: 'withRoute',
  WidgetBoundary: 'widget',
  RouteError: 'routeError',
  NestedRouteError: 'routeError',
};

export interface OwnComponent {
  from: string;
  name: string;
  /** This is the resolved file when `from` is a relative path, since each importer needs its own path to it. */
  file: string | undefined;
}

export function ownComponentFor(part: KitPart, graph: GraphBuilder): OwnComponent | undefined {
  const { program } = graph;
  const key = CONFIG_KEY_BY_PART[part];
  const own = key && program.project.config.components?.[key];
  if (!own) return undefined;

  const refuse = (cause: string, nextStep: string): BoundaryError =>
    new BoundaryError(`${CONFIG_FILE}: components.${key} ${cause}.`, nextStep);
  const config = join(program.project.root, CONFIG_FILE);
  // An alias resolves only from a file that the tsconfig covers.
  const found = program.resolve(
    own.from,
    own.from.startsWith('.') ? config : (program.project.files.find((file) => file.endsWith('x')) ?? config),
  );
  const module = found.kind === 'source' ? program.module(found.file) : undefined;
  const external: Value = {
    kind: 'external',
    from: own.from,
    name: own.name === 'default' ? '' : own.name,
    calls: [],
  };
  const component = found.kind === 'package' ? external : module && exportOf(module, own.name);
  if (!component) {
    throw refuse(
      `names "${own.from}", which ${module ? `has no export "${own.name}"` : 'was not found'}`,
      'Give "from" as a path from the app root that starts with "./", and "name" as it is exported.',
    );
  }
  if (key !== 'routeError' && key !== 'withRoute' && !catchesItsChildren(component, graph)) {
    throw refuse(
      `names ${own.name} of "${own.from}", which was not seen to catch errors in its children`,
      'Name a boundary that needs no props but children, or remove the setting to use the kit.',
    );
  }
  return { ...own, file: module && own.from.startsWith('.') ? module.facts.file : undefined };
}

function catchesItsChildren(component: Value, graph: GraphBuilder): boolean {
  const nowhere = { file: '', start: 0, end: 0, line: 0 };
  const children = graph.elementOf(literal('div'), nowhere, 'div', objectOf({}));
  const root = graph.render(graph.elementOf(component, nowhere, '', objectOf({ children })));
  graph.finish();
  // What its fallback needs above it cannot be judged here, away from the places where it will stand.
  const caught: boolean[] = [];
  new Walk(new Leaks(graph), [
    (node, { catcher, leak, inFallback }) => {
      if (node.kind === 'host' && node.element === children && !inFallback)
        caught.push(catcher !== undefined || (leak !== undefined && !leak.boundary.handling.failure?.isSure));
    },
  ]).from(root, TOP);
  return caught.length > 0 && caught.every(Boolean);
}
