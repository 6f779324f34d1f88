/** What the analysis says of the app: which elements it has, where each renders, and what a crash there should cost. */
import { analyse, type Analysis } from '../../analysis/analyse.ts';
import type { RenderContext, RouteVisit } from '../../analysis/coverage/render-context.ts';
import { placesOf, worstOf, type Target, type Verdict } from '../../analysis/coverage/targets.ts';
import { siteKey, type Site } from '../../analysis/facts/facts.ts';
import { elementOfNode } from '../../analysis/render/nodes.ts';
import { nameOf } from '../../analysis/render/pages.ts';
import { isBoundaryWrapper } from '../../analysis/render/visibility.ts';
import type { Project } from '../../project/project.ts';
import { routersFor } from '../../routers/index.ts';

export interface Definition {
  name: string;
  at: Site;
  suppliesBoundary: boolean;
}

/** One element in the source, whose type is a component. */
export interface Use {
  name: string;
  at: Site;
  /** It has none if it comes from a package, or could not be followed. */
  definitions: Set<Definition>;
  contexts: Set<RenderContext>;
  suppliesBoundary: boolean;
  /** The props that are written out on it. */
  propNames: string[];
  /** This is set if audit reports on it as a part. */
  target?: Target | undefined;
}

const NOT_PROPS = ['key', 'ref', 'children'];

export class Expectations {
  readonly analysis: Analysis;
  readonly uses = new Map<Site, Use>();
  readonly definitions = new Map<Site, Definition>();

  constructor(project: Project) {
    this.analysis = analyse(project, routersFor(project), {
      needs: () => 'everywhere',
      observe: (node, context) => {
        if (node.kind === 'host' || context.inFallback) return;
        const element = (node.kind === 'boundary' ? node.boundary.element : elementOfNode(node))?.fact;
        const fact = node.kind === 'component' ? node.component.fact : undefined;
        const suppliesBoundary =
          node.kind === 'boundary' ||
          (node.kind === 'component' && (node.boundary !== undefined || isBoundaryWrapper(node.body)));
        if (fact && !this.definitions.has(fact.at))
          this.definitions.set(fact.at, { name: nameOf(fact.name, fact.at), at: fact.at, suppliesBoundary });
        if (!element) return;
        const { name, at } = element;
        const use = this.uses.get(at) ?? {
          name,
          at,
          definitions: new Set(),
          contexts: new Set(),
          suppliesBoundary: false,
          propNames: element.props.entries.flatMap((entry) =>
            entry.kind === 'entry' && typeof entry.key === 'string' && !NOT_PROPS.includes(entry.key)
              ? [entry.key]
              : [],
          ),
        };
        this.uses.set(at, use);
        use.contexts.add(context);
        if (fact) use.definitions.add(this.definitions.get(fact.at)!);
        use.suppliesBoundary ||= suppliesBoundary;
      },
    });
    for (const target of this.analysis.targets.filter(isPart)) {
      const use = this.uses.get(target.at);
      if (use) use.target = target;
    }
  }

  /**
   * Returns audit's verdict on an element while a route shows, or undefined if it was not seen to render there.
   * `catchers` tells one instance of it from another: they are the sites of the boundary above it.
   */
  verdictOn({ contexts }: Use, visit: RouteVisit | undefined, catchers: string[]): Verdict | undefined {
    const shown = [...contexts].filter((context) => showsOn(context, visit));
    const alike = shown.filter(({ catcher }) => catcher && catchers.includes(siteKey(catcher.at)));
    const here = alike.length > 0 ? alike : shown;
    // A layout's elements have the context of their own route, and an element that is shared has the nearest.
    const nearest = here.filter((context) => context.visit === visit);
    const judged = (nearest.length > 0 ? nearest : here).map((context) => this.analysis.judge(context));
    return judged.length > 0 ? worstOf(judged) : undefined;
  }
}

/** Returns the files by which a path on the command line selects a target. */
export function filesOf(target: Target): string[] {
  const pages = target.visit?.route.page?.parts.flatMap(({ component }) => component?.fact.at ?? []) ?? [];
  return [...placesOf(target), ...pages].map(({ file }) => file);
}

export function isPart({ kind, isUnlisted }: Target): boolean {
  return kind !== 'root' && kind !== 'route' && !isUnlisted;
}

export function showsOn(context: RenderContext, visit: RouteVisit | undefined): boolean {
  return context.visit === visit || (visit !== undefined && showsOn(context, visit.parent));
}
