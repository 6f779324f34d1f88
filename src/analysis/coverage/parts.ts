/** Widgets, third-party components and lazy chunks: the parts that should fail without their page. */
import { basename, dirname } from 'node:path';
import { importedPackagesOf } from '../../project/packages.ts';
import { packageOf, withoutExtension } from '../../text/paths.ts';
import { wrapAt } from '../protections.ts';
import { outermostFunction, type ElementExpr, type Site } from '../facts/facts.ts';
import { CATALOGUE, crashProne, isFromPackage, mayBeWorthAdding } from '../parts/catalogue.ts';
import { placeFor, type Obstacles } from '../parts/placement.ts';
import { FEATURE_TAG, Widgets } from '../parts/widgets.ts';
import type { GraphBuilder } from '../render/builder.ts';
import { innermostOf, isLocal } from '../render/components.ts';
import { childrenOf, elementOfNode, EMPTY, type Boundary, type RenderNode } from '../render/nodes.ts';
import { Visibility, visibilityOf } from '../render/visibility.ts';
import type { RenderContext } from './render-context.ts';
import { judgePage } from './routes.ts';
import { UNREACHED, worstOf, type Target, type TargetKind, type Verdict } from './targets.ts';
import { renderUnreached } from './unreached.ts';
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
  private readonly obstacles: Obstacles = { confined: new Map(), alone: new Set() };
  private readonly aroundRoutes = new Set<Boundary>();

  constructor(graph: GraphBuilder) {
    this.graph = graph;
    this.widgets = new Widgets(graph.program);
  }

  /** Only the outermost part is a target: one boundary for a chart and its shell, not two. */
  readonly observe: Observer = (node, context) => {
    if ((node.kind === 'route' || node.kind === 'outlet') && context.catcher)
      this.aroundRoutes.add(context.catcher.boundary);
    const element = elementOfNode(node)?.fact;
    if (!element || context.inFallback) return undefined;
    if (context.confinement) this.obstacles.confined.set(element.at, context.confinement);
    if (!context.besideInRoute) this.obstacles.alone.add(element.at);
    if (context.inPart || node.kind === 'host') return undefined;

    const found = this.classify(node, element);
    if (!found) return undefined;
    if ('otherPackage' in found) return void this.otherPackages.add(found.otherPackage);
    if (context.visit?.route.page?.parts.some((part) => part.element.at === element.at)) return undefined;
    // A part that is its whole page needs only the route's boundary. A library's own pieces never need one.
    if (!context.besideInRoute) return found.kind === 'third-party' ? { inPart: true } : undefined;

    const part = this.parts.get(element.at) ?? { ...found, element, contexts: new Set() };
    this.parts.set(element.at, part);
    part.contexts.add(context);
    return { inPart: true };
  };

  /** Whether `observe` would make anything of this node, at some context. */
  needs(node: RenderNode): boolean {
    const element = elementOfNode(node)?.fact;
    return element !== undefined && this.classify(node, element) !== undefined;
  }

  /** Parts in code that is imported somewhere, but that no entry was seen to reach. */
  unreached(): RenderNode[] {
    const { program } = this.graph;
    const { config, files } = program.project;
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
    let importedNames: Set<string> | undefined;
    const isImported = (file: string): boolean => {
      importedNames ??= new Set(
        files.flatMap((other) =>
          [...program.text(other).matchAll(/\/([\w.$-]+?)(?:\.[jt]sx?)?['"]/g)].map(([, name]) => name!),
        ),
      );
      const name = withoutExtension(basename(file));
      return (
        importedNames.has(name === 'index' ? basename(dirname(file)) : name) ||
        dirname(file) === program.project.root ||
        basename(dirname(file)) === 'src'
      );
    };
    return renderUnreached(this.graph, {
      mentions: new RegExp([FEATURE_TAG.source, ...imports].join('|')),
      isLive: isImported,
      onlyElements: true,
      isWanted: (used) => {
        const inner = innermostOf(used);
        return inner.kind === 'external'
          ? crashProne(inner.from, inner.name, config.thirdParty) !== undefined
          : isLocal(inner) && this.widgets.mayBe(inner);
      },
    });
  }

  targets(): Target[] {
    const order = (a: Part, b: Part): number =>
      a.element.at.file === b.element.at.file
        ? a.element.at.start - b.element.at.start
        : a.element.at.file < b.element.at.file
          ? -1
          : 1;
    return [...this.parts.values()].sort(order).map(({ kind, element, why, definedAt, contexts }) => ({
      ...worstOf([...contexts].map((context) => ({ ...this.judge(context), context }))),
      kind,
      name: element.name,
      at: element.at,
      why,
      definedAt,
      protect: (context) => {
        const place = placeFor(element, this.graph, this.obstacles);
        // The team's own boundary may not take a name.
        const props = this.graph.program.project.config.components?.widget
          ? undefined
          : { name: labelOf(element) };
        return 'reason' in place ? place : wrapAt(place.at, 'WidgetBoundary', context, props);
      },
    }));
  }

  private classify(node: RenderNode, element: ElementExpr): Kind | undefined {
    if (node.kind === 'library' && node.source) {
      const { from, name } = node.source;
      const draws = crashProne(from, name, this.graph.program.project.config.thirdParty);
      if (draws)
        return { kind: 'third-party', why: `it is ${draws} from ${packageOf(from)}`, definedAt: undefined };
      const isRouterPackage = (): boolean =>
        this.graph.routerPackages.some(({ names }) => names.test(packageOf(from)));
      return node.child === EMPTY && mayBeWorthAdding(from, name) && !isRouterPackage()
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
    const goesInside =
      this.graph.hazardAt(element.at) !== undefined && this.widgets.thirdPartyIn(node).length > 0;
    return goesInside ? undefined : { kind: 'widget', why, definedAt: node.component.fact.at };
  }

  /** What is lost if something at this context throws. It is covered if the rest of its page survives. */
  judge(context: RenderContext): Verdict {
    const { catcher, visit, inPage, besideInCatcher, unreached } = context;
    const sparesPage =
      catcher &&
      catcher.visit === visit &&
      catcher.inPage === inPage &&
      catcher.sparesRoute &&
      !this.aroundRoutes.has(catcher.boundary);
    if (sparesPage) return { covered: true, loses: besideInCatcher ? 'section' : 'self', catcher };
    if (!catcher && unreached) return { covered: false, loses: 'unknown', catcher, reason: UNREACHED };
    const { loses } = judgePage(context);
    return { covered: false, loses: loses === 'page' && !inPage ? 'layout' : loses, catcher };
  }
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
