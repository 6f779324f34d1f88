/** The app as nested boxes: whatever is in a boundary's box goes down when something directly in it throws. */
import type { Analysis } from '../../analysis/analyse.ts';
import type { Catcher, RenderContext, RouteVisit } from '../../analysis/coverage/render-context.ts';
import { allVisits, judgePage } from '../../analysis/coverage/routes.ts';
import type { Target, Verdict } from '../../analysis/coverage/targets.ts';
import type { Site } from '../../analysis/facts/facts.ts';
import type { MapBox } from './report.ts';

export function mapOf(analysis: Analysis, targets: Target[], name: string): MapBox {
  const { program } = analysis.graph;
  const root: MapBox = { kind: 'app', name, children: [] };
  const boxes = new Map<MapBox, Map<unknown, MapBox>>();
  const placed = ({ file, line }: Site): Pick<MapBox, 'file' | 'line'> => ({
    file: program.shown(file),
    line,
  });

  function inside(parent: MapBox, key: unknown, box: Omit<MapBox, 'children'>): MapBox {
    const known = boxes.get(parent) ?? new Map<unknown, MapBox>();
    boxes.set(parent, known);
    if (!known.has(key)) parent.children.push(known.set(key, { ...box, children: [] }).get(key)!);
    return known.get(key)!;
  }

  function boxAt({ catcher, visit }: RenderContext): MapBox {
    const catchers: Catcher[] = [];
    for (
      let above = catcher;
      above && !catchers.includes(above);
      above = analysis.outside.get(above)?.catcher
    )
      catchers.unshift(above);
    const visits: (RouteVisit | undefined)[] = [];
    for (let above = visit; above; above = above.parent) visits.unshift(above);

    let box = root;
    for (const level of [undefined, ...visits]) {
      const isDrawn = level && (level.route.page ?? level.route.layout ?? level.route.unknown);
      if (isDrawn) box = inside(box, level, { kind: 'route', name: level.path });
      for (const { boundary, name: label, at } of catchers.filter((candidate) => candidate.visit === level)) {
        box = inside(
          box,
          at,
          boundary.kind === 'boundary'
            ? { kind: 'boundary', name: label, ...placed(at) }
            : { kind: 'router-default', name: label },
        );
      }
    }
    return box;
  }

  const add = (
    context: RenderContext,
    kind: MapBox['kind'],
    label: string,
    at: Site,
    { covered, loses }: Partial<Verdict>,
  ): void => {
    inside(boxAt(context), at, { kind, name: label, ...placed(at), covered, loses });
  };
  const pages = new Map(targets.map((target) => [target.visit, target]));
  const holdsPage = (visit: RouteVisit): boolean => pages.has(visit) || visit.children.some(holdsPage);
  for (const visit of allVisits(analysis.routes).filter(holdsPage)) {
    const page = pages.get(visit);
    const [context] = page?.context ? [page.context] : analysis.contextsOf(visit);
    if (context && page) add(context, 'page', page.name, page.at, page);
    else if (context && visit.route.layout)
      add(context, 'layout', visit.route.layout, visit.route.page?.at ?? visit.route.at, {
        loses: judgePage(context).covered ? 'layout' : 'app',
      });
  }
  for (const target of targets)
    if (target.why && target.context)
      add(target.context, target.kind as MapBox['kind'], target.name, target.at, target);
  return root;
}
