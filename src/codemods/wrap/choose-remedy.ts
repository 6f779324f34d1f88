/** Turns each chosen target into edits, or into the reason why it is left alone. */
import { existsSync } from 'node:fs';
import type { Analysis } from '../../analysis/analyse.ts';
import { screenNameOf } from '../../analysis/behaviour.ts';
import { cached, indexBy } from '../../analysis/cached.ts';
import { catcherOf, type Catcher } from '../../analysis/coverage/render-context.ts';
import { withOthers, type Target } from '../../analysis/coverage/targets.ts';
import type { Site } from '../../analysis/facts/facts.ts';
import { callbackOf, listenersIn, type Listener } from '../../analysis/listeners.ts';
import { allOf } from '../../analysis/protections.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { idOf } from '../../analysis/values/props.ts';
import type { ImportRequest } from '../../edits/imports.ts';
import type { KitSupply } from '../../kit/supply.ts';
import { isGenerated } from '../../project/files.ts';
import type { Project } from '../../project/project.ts';
import { isInside } from '../../text/paths.ts';
import { Copier } from './copy-code.ts';
import { editsByFile, importsOfFix, keysOf, type Fix } from './fixes.ts';
import { feedListeners, soleCallback } from './feed-listeners.ts';
import { unsafeWithKit } from './older-kit.ts';
import { OnePlaces } from './one-place.ts';
import { ownTagOf } from './own-boundary.ts';
import { PageGroups } from './page-groups.ts';
import { Aboves, lossTo, type Above } from './takings.ts';
import { hasOwnType, Trees } from './trees.ts';
import { Twins } from './twins.ts';

export type Skip = (target: Target, reason: string) => void;
type Choice = Fix | { reason: string };

/** These parts of the kit only help the app's own boundary, and catch nothing themselves. */
const HELPING_PARTS = ['ClearOnNavigation', 'withOwnBoundary', 'withErrorElement'];
/** These catch inside a route, and can be told to take only plain errors. */
const COMPONENT_PARTS = ['RouteBoundary', 'WidgetBoundary', 'withRouteBoundary', 'screenLayout'];

export class Chooser {
  readonly analysis: Analysis;
  readonly kit: KitSupply;
  readonly listeners: Listener[];
  private readonly callback: Listener | undefined;
  private readonly trees: Trees;
  private readonly copier: Copier;
  private readonly aboves: Aboves;
  private readonly twins: Twins;
  private readonly pageGroups: PageGroups;
  /** Targets in the same situation get the same context, so that what is worked out for one holds for the others. */
  private readonly contexts = new Map<string, RemedyContext>();
  private readonly robbed = new Map<string, Target | undefined>();
  private readonly coveredAt: Map<Site | undefined, Target[]>;
  /** Working out how a file imports a part means reading all of its imports. */
  private readonly requests = new Map<string, ImportRequest>();
  private readonly fedRemedies = new Map<string, Remedy>();

  constructor(analysis: Analysis, kit: KitSupply) {
    this.analysis = analysis;
    this.kit = kit;
    this.listeners = listenersIn(analysis.graph);
    this.callback = soleCallback(analysis, this.listeners);
    this.trees = new Trees(analysis.graph.program);
    this.copier = new Copier(this.trees, kit.specifier);
    this.aboves = new Aboves(analysis, kit);
    this.twins = new Twins(analysis);
    this.pageGroups = new PageGroups(analysis, this.aboves);
    this.coveredAt = indexBy(analysis.targets, ({ covered, visit }) =>
      covered && !visit?.route.sharedAt ? [visit?.route.at] : [],
    );
  }

  /** Returns the fix for each uncovered target that has one, and passes the others to `skip`. */
  fixesFor(targets: Target[], skip: Skip, { perRoute = false } = {}): Map<Target, Fix> {
    const fixes = new Map<Target, Fix>();
    const uncovered = targets.filter(({ covered }) => !covered);
    const chosen = new Set(uncovered.filter(({ ignored }) => ignored === undefined));
    const onePlaces = perRoute ? undefined : new OnePlaces(chosen, this.analysis);
    for (const target of uncovered) {
      const choice =
        target.ignored === undefined
          ? this.choose(target, { onePlaces })
          : { reason: `boundary-ignore: ${target.ignored}` };
      if ('reason' in choice) skip(target, choice.reason);
      else fixes.set(target, choice);
    }
    return fixes;
  }

  /**
   * The app's own boundary or screen comes first, then the kit if nothing is lost to it, and else a reason. A page may
   * share its edit with others at one of `onePlaces`.
   */
  choose(
    target: Target,
    { avoidsOwn = false, onePlaces }: { avoidsOwn?: boolean; onePlaces?: OnePlaces } = {},
  ): Choice {
    const { kit } = this;
    if (target.visit?.route.sharedAt) return this.chooseInGroup(target, avoidsOwn);
    const above = this.aboves.of(target);
    const context = this.contextFor(target, above, avoidsOwn);
    const onePlace = onePlaces?.remedyFor(target, context);
    const shared = onePlace && this.judge(target, onePlace, above, context);
    const hasRoom = (fix: Fix): boolean =>
      !kit.partsIn(importsOfFix(fix)).includes('withErrorElement') || kit.hasRoomFor('withErrorElement');
    if (shared && 'edits' in shared && hasRoom(shared)) return { ...shared, isShared: true };
    return this.judge(
      target,
      target.visit ? this.twins.protect(target.visit, context) : target.protect(context),
      above,
      context,
    );
  }

  /** The one edit comes first. Where it would take errors from a boundary that only some pages have, each gets its own. */
  private chooseInGroup(target: Target, avoidsOwn: boolean): Choice {
    const { route } = target.visit!;
    const open = withOthers(target).filter(({ covered }) => !covered);
    const shared = this.pageGroups.aboveAll(open);
    if (shared) {
      const context = this.contextFor(target, shared, avoidsOwn);
      const choice = this.judge(target, allOf(open.map((one) => one.protect(context))), shared, context);
      if ('edits' in choice || shared.own.length === 0 || shared.only || !route.protectAlone) return choice;
    }
    const above = this.aboves.of(target);
    const context = this.contextFor(target, above, true);
    const remedy = route.protectAlone?.(context) ?? {
      reason: "one boundary for all pages would take errors from a layout's; give this one such a layout too",
    };
    return this.judge(target, remedy, above, context);
  }

  /** Refuses a remedy that would take something from the app, and adds what keeps its listeners fed. */
  private judge(target: Target, remedy: Remedy, above: Above, context: RemedyContext): Choice {
    const { analysis, kit } = this;
    if ('reason' in remedy) return remedy;

    const parts = kit.partsIn(importsOfFix(remedy)).filter((part) => !HELPING_PARTS.includes(part));
    const isInPage = parts.some((part) => COMPONENT_PARTS.includes(part));
    const replaces = parts.length > 0 ? above.own : [];
    const isFed = ({ boundary }: Catcher): boolean =>
      isInPage && this.callback !== undefined && callbackOf(boundary)?.at === this.callback.at;
    const reason =
      this.robbedSibling(target, remedy, context) ??
      replaces
        .map((catcher) =>
          lossTo(
            catcher,
            { leavesCases: isInPage, isFed: isFed(catcher) },
            target,
            kit,
            this.placeOf(catcher),
          ),
        )
        .find(Boolean);
    if (reason) return { reason };

    const listeners =
      this.callback && replaces.some(isFed) ? [...this.listeners, this.callback] : this.listeners;
    const place = isInPage ? 'page' : parts.includes('AppBoundary') ? 'app' : 'screen';
    const whole =
      parts.length > 0
        ? this.withFeeding(remedy, feedListeners(listeners, above, place, kit, analysis.graph.program))
        : remedy;
    if ('reason' in whole) return whole;
    const obstacle = unsafeWithKit(target, whole, kit, analysis.graph) ?? this.obstacleInFiles(whole);
    if (obstacle) return { reason: obstacle };
    const isConfigured = parts.length === 0 && kit.isConfigured(importsOfFix(remedy));
    return {
      ...whole,
      repeats: parts.length === 0 && !isConfigured ? (above.only ?? context.catcher) : undefined,
      replaces,
      plainErrorsOnly: isInPage && context.plainErrorsOnly,
    };
  }

  /** Twins that share a remedy go on sharing it. */
  private withFeeding(remedy: Remedy, feeding: Remedy): Remedy {
    return cached(this.fedRemedies, idOf(remedy) + JSON.stringify(feeding), () => allOf([remedy, feeding]));
  }

  /** Frees most of what the choices needed. One that is still to be made takes longer. */
  release(): void {
    this.analysis.graph.release();
    this.trees.release();
  }

  placeOf({ name, at, boundary }: Catcher): string {
    const { program } = this.analysis.graph;
    return `${boundary.screen ? screenNameOf(boundary) : name} (${program.shown(at.file)}:${at.line})`;
  }

  private contextFor(target: Target, above: Above, avoidsOwn: boolean): RemedyContext {
    const { graph, project } = this.analysis;
    const { kit, copier } = this;
    const { kind, leak, visit, context } = target;
    // The team's own choice of component stands, whatever is above.
    const isConfigured = project.config.components?.[kind === 'route' ? 'route' : 'widget'] !== undefined;
    const own = avoidsOwn || isConfigured ? undefined : above.only;
    // An error screen that does not count may still be there for a 404, so a nearer one must respect it too.
    const screen = leak?.boundary.screen ? leak.boundary : undefined;
    const ownTag = own && ownTagOf(own, visit ?? context?.visit, this.analysis, copier);
    const choices = {
      avoidsOwnScreen:
        avoidsOwn || screen !== undefined || project.config.components?.routeError !== undefined,
      plainErrorsOnly: above.hasCases && !isConfigured,
      routeName: visit?.parent?.outlets.has(null) && !isConfigured ? visit.path : undefined,
    };
    const catchers = [screen ?? target.catcher, ownTag && own].map((one) => one && idOf(one));
    return cached(this.contexts, JSON.stringify([catchers, choices]), () => ({
      ...choices,
      graph,
      catcher: screen ? catcherOf(screen) : target.catcher,
      use: (part, file) => cached(this.requests, `${part} ${file}`, () => kit.use(part, file)),
      conventions: kit.conventions,
      specifier: kit.specifier,
      isKit: (file) => kit.holds(file),
      hasOwnType: (at) => hasOwnType(at, this.trees),
      copy: (from, to) => copier.expression(from, to),
      ownTag,
      dropsStatics: kit.faults().some(({ kind: fault }) => fault === 'drops statics'),
    }));
  }

  /** One edit to a route factory reaches every route that it makes, also those that have a handler already. */
  private robbedSibling({ visit }: Target, fix: Fix, context: RemedyContext): string | undefined {
    const covered = visit && this.coveredAt.get(visit.route.at);
    if (!covered) return undefined;
    const robbed = cached(this.robbed, [visit.route.at, context, fix.edits].map(idOf).join(), () => {
      const keys = keysOf([{ edits: fix.edits }]);
      return covered.find((other) => {
        const remedy = other.protect({ ...context, catcher: other.catcher });
        return 'edits' in remedy && [...keysOf([remedy])].some((key) => keys.has(key));
      });
    });
    return (
      robbed &&
      `the code that declares it also declares ${robbed.visit!.path}, whose errors ${robbed.catcher!.name} handles; add the boundary on this route's parent by hand`
    );
  }

  private obstacleInFiles(fix: Fix): string | undefined {
    const {
      project,
      graph: { program },
    } = this.analysis;
    const taken = fix.files?.find(({ file }) => existsSync(file));
    if (taken) return `${program.shown(taken.file)} exists, but was not seen to catch errors`;
    for (const file of editsByFile(fix).keys()) {
      const shown = program.shown(file);
      const owner = packageHolding(file, project);
      if (owner !== project.root) {
        const way = owner ? `; "boundary wrap --cwd ${program.shown(owner)}" gives it a kit of its own` : '';
        return `${shown} is outside this app, and shared code must not import the app's kit${way}`;
      }
      if (isGenerated(file, program.text(file)))
        return `${shown} is generated, so an edit would be overwritten`;
    }
    return undefined;
  }
}

/** The folder of the innermost one. */
function packageHolding(file: string, { root, workspacePackages, otherApps }: Project): string | undefined {
  return [root, ...otherApps, ...workspacePackages.map(({ folder }) => folder)]
    .filter((folder) => isInside(folder, file))
    .sort((a, b) => b.length - a.length)[0];
}
