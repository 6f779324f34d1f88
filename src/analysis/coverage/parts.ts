/** Widgets, third-party components and lazy chunks: the parts that should fail without their page. */
import { importedPackagesOf } from '../../project/packages.ts';
import { packageOf } from '../../text/paths.ts';
import { wrapAt } from '../protections.ts';
import { outermostFunction, type ElementExpr, type Site } from '../facts/facts.ts';
import { CATALOGUE, crashProne, isFromPackage, mayBeWorthAdding } from '../parts/catalogue.ts';
import { placeFor, type Obstacles } from '../parts/placement.ts';
import { FEATURE_WORD, Widgets } from '../parts/widgets.ts';
import type { GraphBuilder } from '../render/builder.ts';
import { innermostOf, isLocal } from '../render/components.ts';
import { childrenOf, elementOfNode, EMPTY, holdsSlot, type RenderNode } from '../render/nodes.ts';
import { Visibility, visibilityOf } from '../render/visibility.ts';
import type { Catcher, RenderContext } from './render-context.ts';
import { isLayout, judgePage } from './routes.ts';
import { UNREACHED, withLeak, worstOf, type Target, type TargetKind, type Verdict } from './targets.ts';
import { renderUnreached } from '../census/unreached.ts';
import type { Observer } from './walk.ts';

interface Part {
  kind: TargetKind;
  element: ElementExpr;
  why: string;
  definedAt: Site | undefined;
  contexts: Set<RenderContext>;
}

type Kind = Omit<Part, 'element' | 'contexts'> | { otherPackage: string };

/** A component counts as a layout if a route or an outlet lies within this many components of it. */
const MAX_LAYOUT_DEPTH = 2;

export class PartCoverage {
  /** Packages that render here and are neither in the catalogue nor everyday ones. */
  readonly otherPackages = new Set<string>();
  private readonly graph: GraphBuilder;
  private readonly widgets: Widgets;
  private readonly parts = new Map<Site, Part>();
  private readonly kinds = new Map<RenderNode, Kind>();
  private readonly obstacles: Obstacles = { confined: new Map(), alone: new Set() };
  private readonly unwrappable = new Map<Site, boolean>();
  /** The elements that were taken for parts until pages were found to render inside them. */
  private readonly layouts = new Set<Site>();
  private readonly aroundRoutes = new Set<Catcher>();

  constructor(graph: GraphBuilder) {
    this.graph = graph;
    this.widgets = new Widgets(graph.program);
  }

  /** Only the outermost part is a target: one boundary for a chart and its shell, not two. */
  readonly observe: Observer = (node, context) => {
    if (node.kind === 'route' || node.kind === 'outlet') {
      if (context.catcher) this.aroundRoutes.add(context.catcher);
      if (typeof context.inPart === 'object') this.layouts.add(context.inPart);
    }
    const element = writtenAs(node);
    if (!element) return undefined;
    if (!context.inFallback && context.confinement)
      this.obstacles.confined.set(element.at, context.confinement);
    if (!context.inFallback && !context.besideInRoute) this.obstacles.alone.add(element.at);
    const found = node.kind === 'host' ? undefined : this.classify(node, element);
    if (!found) return undefined;
    if ('otherPackage' in found) {
      if (!context.inFallback && !context.inPart) this.otherPackages.add(found.otherPackage);
      return undefined;
    }
    const exclusion = whyNoTarget(element, context);
    if (exclusion !== undefined) {
      this.graph.census.exclude(element.name, element.at, exclusion);
      // A library's own pieces never need a boundary, even where the library's element is no target.
      return found.kind === 'third-party' && !context.inFallback ? { inPart: true } : undefined;
    }

    const part = this.parts.get(element.at) ?? { ...found, element, contexts: new Set() };
    this.parts.set(element.at, part);
    part.contexts.add(context);
    return { inPart: holdsSlot(node) ? element.at : true };
  };

  /** Whether `observe` would make anything of this node, at some context. */
  needs(node: RenderNode): boolean {
    const element = writtenAs(node);
    return element !== undefined && this.classify(node, element) !== undefined;
  }

  /** Parts in code that is imported somewhere, but that no entry was seen to reach. */
  unreached(): RenderNode[] {
    const { program } = this.graph;
    const { config } = program.project;
    const listed = [
      ...CATALOGUE.filter(({ imperative }) => !imperative).flatMap(({ packages }) => packages),
      ...(config.thirdParty ?? []),
    ];
    const present = [...importedPackagesOf(program.project)].filter((dependency) =>
      listed.some((name) => isFromPackage(dependency, name)),
    );
    const imports = [...present, ...(config.thirdParty ?? [])].map(
      (name) => `['"]${name.replace(/\W/g, '\\$&')}['"/]`,
    );
    return renderUnreached(this.graph, {
      mentions: new RegExp([FEATURE_WORD.source, ...imports].join('|')),
      onlyFilesInUse: true,
      onlyElements: true,
      isWanted: (used) => {
        const inner = innermostOf(used);
        return inner.kind === 'external'
          ? crashProne(inner.from, inner.name, config.thirdParty) !== undefined
          : isLocal(inner) && this.widgets.mayBe(inner);
      },
    });
  }

  /** Lets go of what only the walking needed, which would keep every body and its props alive. */
  end(): void {
    this.kinds.clear();
    this.widgets.forgetBodies();
  }

  targets(): Target[] {
    const order = (a: Part, b: Part): number =>
      a.element.at.file === b.element.at.file
        ? a.element.at.start - b.element.at.start
        : a.element.at.file < b.element.at.file
          ? -1
          : 1;
    for (const at of this.layouts) {
      const layout = this.parts.get(at);
      if (layout && this.parts.delete(at))
        this.graph.census.exclude(layout.element.name, at, 'it is a layout: its pages are the targets');
    }
    return [...this.parts.values()].sort(order).map(({ kind, element, why, definedAt, contexts }) => ({
      ...worstOf([...contexts].map((context) => ({ ...this.judge(context), context }))),
      kind,
      name: element.name,
      at: element.at,
      why,
      definedAt,
      contexts: [...contexts],
      protect: (context) => {
        if (element.type.kind === 'unknown')
          return { reason: 'it is made by createElement; put WidgetBoundary around it by hand' };
        const place = placeFor(element, this.graph, this.obstacles);
        // The team's own boundary may not take a name.
        const props = this.graph.program.project.config.components?.widget
          ? undefined
          : { name: labelOf(element) };
        return 'reason' in place ? place : wrapAt(place.at, 'WidgetBoundary', context, props);
      },
    }));
  }

  /** The walk comes to a part once for each route, and the pruning before that. */
  private classify(node: RenderNode, element: ElementExpr): Kind | undefined {
    const known = this.kinds.get(node);
    const kind = known ?? this.kindOf(node, element);
    if (kind && !known) this.kinds.set(node, kind);
    return kind;
  }

  private kindOf(node: RenderNode, element: ElementExpr): Kind | undefined {
    if (node.kind === 'library' && node.source) {
      const { from, name } = node.source;
      const draws = crashProne(from, name, this.graph.program.project.config.thirdParty);
      if (draws)
        return { kind: 'third-party', why: `it is ${draws} from ${packageOf(from)}`, definedAt: undefined };
      return node.child === EMPTY && mayBeWorthAdding(from, name) && !this.graph.isFromRouter(node.source)
        ? { otherPackage: packageOf(from) }
        : undefined;
    }
    if (node.kind === 'lazy') {
      const isTool = /devtools/i.test(element.name) || visibilityOf(node.child) === Visibility.none;
      return isTool || holdsPages(node, 0)
        ? undefined
        : { kind: 'lazy', why: 'it loads lazily, and the download can fail', definedAt: undefined };
    }
    const why = node.kind === 'component' ? this.widgets.reasonFor(node) : undefined;
    if (!why || node.kind !== 'component' || holdsPages(node, 0)) return undefined;
    // Where the shell cannot be wrapped, the boundary goes inside it, around what it draws.
    const goesInside = this.widgets.thirdPartyIn(node).length > 0 && this.isUnwrappable(element);
    return goesInside ? undefined : { kind: 'widget', why, definedAt: node.component.fact.at };
  }

  private isUnwrappable({ at }: ElementExpr): boolean {
    if (!this.unwrappable.has(at)) this.unwrappable.set(at, this.graph.hazardAt(at) !== undefined);
    return this.unwrappable.get(at)!;
  }

  /** What is lost if something at this context throws. It is covered if the rest of its page survives. */
  judge(context: RenderContext): Verdict {
    return withLeak(this.judgeCatcher(context), context.leak, this.graph.program);
  }

  private judgeCatcher(context: RenderContext): Verdict {
    const { catcher, visit, inPage, besideInCatcher, unreached } = context;
    const sparesPage =
      catcher &&
      catcher.visit === visit &&
      catcher.inPage === inPage &&
      catcher.sparesRoute &&
      !this.aroundRoutes.has(catcher);
    if (sparesPage) return { covered: true, loses: besideInCatcher ? 'section' : 'self', catcher };
    if (!catcher && unreached) return UNREACHED;
    const { loses } = judgePage(context);
    if (loses === 'page' && catcher?.visit === visit && isLayout(visit))
      return { covered: false, loses: catcher?.sparesApp ? 'layout' : 'app', catcher };
    return { covered: false, loses: loses === 'page' && !inPage ? 'layout' : loses, catcher };
  }
}

/** A call of `createElement` has no JSX, and counts all the same. What a router makes is written nowhere. */
function writtenAs(node: RenderNode): ElementExpr | undefined {
  const element = elementOfNode(node);
  if (!element || element.fact || !element.type.expr) return element?.fact;
  const { name, at, type } = element;
  const owner = type.frame?.fn;
  return {
    kind: 'element',
    name,
    at,
    owner,
    type: { kind: 'unknown' },
    props: { kind: 'object', entries: [], keys: [], owner, at },
  };
}

function whyNoTarget(
  { at }: ElementExpr,
  { inFallback, inPart, visit, besideInRoute }: RenderContext,
): string | undefined {
  if (inFallback) return 'it shows only in a fallback or while something loads';
  if (inPart) return 'it is inside another part, whose boundary it shares';
  const isPage = visit?.route.page?.parts.some(({ element }) => element.at === at);
  return isPage || !besideInRoute
    ? "it is all that its page shows, so the page's boundary is enough"
    : undefined;
}

/** `Chart` says little in a report, so a generic tag is named after the component that holds it. */
function labelOf({ name, owner }: ElementExpr): string {
  const holder = outermostFunction(owner);
  const isGeneric =
    /^(?:React|C)?(?:Chart|ApexChart|Editor|Map|Markdown|Player|Document|Canvas|Line|Bar|Pie|Doughnut|ResponsiveContainer|Component)$/.test(
      name,
    );
  return isGeneric && holder?.name && /^[A-Z]/.test(holder.name) ? `${holder.name} ${name}` : name;
}

function holdsPages(node: RenderNode, depth: number): boolean {
  if (node.kind === 'route' || node.kind === 'outlet') return true;
  return (
    childrenOf(node).some((child) => holdsPages(child, depth)) ||
    (node.kind === 'component' && depth < MAX_LAYOUT_DEPTH && holdsPages(node.body.root, depth + 1))
  );
}
