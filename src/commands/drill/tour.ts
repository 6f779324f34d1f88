/** Goes through the itinerary, crashes what each stop shows, and keeps account of what it could not reach. */
import type { Target } from '../../analysis/coverage/targets.ts';
import { looksLikeSignIn, type Mount } from './addresses.ts';
import { filesOf, isPart, showsOn, type Expectations } from './expectations.ts';
import type { Itinerary, Stop } from './itinerary.ts';
import { pageAmong } from './matching.ts';
import { MAY_DO_HARM, whyNoFiber, whyNotReached } from './not-reached.ts';
import type { Crash, NotReached } from './report.ts';
import { frameSubjects, pageSubject, partSubjects, type Scene, type Subject } from './subjects.ts';
import { topOf, UnknownPages } from './unknown-pages.ts';
import { Obstacle, type Visitor } from './visitor.ts';

export interface TourOptions {
  all: boolean;
  fresh: boolean;
  isSelected(file: string): boolean;
  onStop(done: number, total: number, path: string): void;
}

/** A page that waits for a timer or a slow answer is looked for this many times. */
const MAX_LOOKS = 8;
/** A part may never show, so it gets less time. */
const MAX_LOOKS_FOR_A_PART = 4;

export class Tour {
  readonly crashes = new Map<Crash, Subject>();
  /** These are the paths to which the app sent a visitor who is not signed in. */
  readonly walls = new Set<string>();
  private readonly visitor: Visitor;
  private readonly expectations: Expectations;
  private readonly itinerary: Itinerary;
  private readonly mount: Mount;
  private readonly options: TourOptions;
  private readonly unknownPages = new UnknownPages();
  private readonly tried = new Set<string>();
  /** These parts were waited for once, and did not come. */
  private readonly awaited = new Set<Target>();
  private readonly shown = new Set<Target | undefined>();
  private readonly reasons = new Map<Target, string>();
  private readonly failures: NotReached[] = [];

  constructor(
    visitor: Visitor,
    expectations: Expectations,
    itinerary: Itinerary,
    mount: Mount,
    options: TourOptions,
  ) {
    this.visitor = visitor;
    this.expectations = expectations;
    this.itinerary = itinerary;
    this.mount = mount;
    this.options = options;
  }

  async run(): Promise<void> {
    const { stops } = this.itinerary;
    const withoutPage: Stop[] = [];
    for (const [index, stop] of stops.entries()) {
      this.options.onStop(index, stops.length, stop.path);
      if (this.isWanted(stop) && (await this.attempt(stop, false)) === 'no page yet') withoutPage.push(stop);
    }
    // By now there are other addresses to compare these with, or else the app has only one.
    for (const stop of withoutPage) await this.attempt(stop, true);
  }

  notReached(): NotReached[] {
    const { targets, graph } = this.expectations.analysis;
    const foundPages = [...this.crashes.values()].some(
      ({ kind, verdict }) => kind === 'root' || (kind === 'route' && !verdict),
    );
    const missed = targets
      .filter((target) => this.counts(target) && target.kind !== 'root' && !this.wasCrashed(target))
      .filter((target) => !(target.kind === 'route' && target.isUnlisted && foundPages))
      .map((target) => {
        const { name, kind, visit, at } = target;
        return {
          name,
          kind,
          path: visit?.path,
          file: graph.program.shown(at.file),
          line: at.line,
          reason: whyNotReached(target, this.expectations.analysis, this.reasons, this.shown),
        };
      });
    return [...missed, ...this.failures];
  }

  private wasCrashed(target: Target): boolean {
    return [...this.crashes.values()].some((subject) => subject.target === target);
  }

  private counts(target: Target): boolean {
    return target.ignored === undefined && filesOf(target).some(this.options.isSelected);
  }

  /** A route that is not selected is opened for the parts on it, and for its links while a selected route lacks one. */
  private isWanted({ route }: Stop): boolean {
    if (!route || this.shown.has(route)) return !route;
    const isPlanned = (target: Target): boolean => this.itinerary.stops.some((stop) => stop.route === target);
    return (
      this.options.all ||
      this.expectations.analysis.targets.some(
        (target) =>
          this.counts(target) &&
          (isPart(target)
            ? target.contexts?.some((context) => showsOn(context, route.visit))
            : target === route || (target.visit && !isPlanned(target))),
      )
    );
  }

  private async attempt(stop: Stop, isLastTry: boolean): Promise<'done' | 'no page yet'> {
    let subject: Subject | undefined;
    try {
      if (this.itinerary.isBarred(stop))
        throw new Obstacle('other', `${MAY_DO_HARM}; --route opens it all the same`);
      await this.arriveAt(stop);
      let scene = await this.wholeSceneAt(stop);
      const isRoot = isLastTry && !scene.page && this.itinerary.stops.length === 1;
      const subjectsOf = (seen: Scene): Subject[] =>
        this.subjectsOf(isRoot ? { ...seen, page: topOf(seen.components) } : seen, isRoot);
      const lacksPage = !scene.page && !this.hasKnownPage(stop.route);
      if (lacksPage && !isLastTry) return 'no page yet';
      while (([subject] = subjectsOf(scene)) && subject) {
        const { isFresh } = this.visitor;
        const crash = await this.visitor
          .crash(subject, scene)
          .catch((error: unknown) => this.fail(error, stop, subject));
        // What the app remembers of an earlier crash may be the cause, so only a fresh page is believed.
        const needsRepeat = !isFresh && crash !== undefined && isSurprise(crash);
        if (!needsRepeat) this.tried.add(subject.key);
        if (crash && !needsRepeat) this.crashes.set(crash, subject);
        if (subjectsOf(scene).length === 0) break;
        if (needsRepeat || this.options.fresh) await this.visitor.open(this.mount.urlOf(stop.path));
        else await (crash?.recovers ? this.visitor.settle() : this.arriveAt(stop));
        scene = await this.wholeSceneAt(stop);
      }
    } catch (error) {
      this.fail(error, stop, undefined);
    }
    return 'done';
  }

  private arriveAt({ path, route }: Stop): Promise<void> {
    const url = this.mount.urlOf(path);
    return this.expectsPage(route) && !this.options.fresh
      ? this.visitor.show(url, route!)
      : this.visitor.open(url);
  }

  private expectsPage(route: Target | undefined): boolean {
    return this.hasKnownPage(route) && whyNoFiber(route!, this.expectations.analysis) === undefined;
  }

  /** The page comes last, because a tab whose part has recovered can be used again. */
  private subjectsOf(scene: Scene, isRoot: boolean): Subject[] {
    const { expectations, options } = this;
    return [
      ...partSubjects(scene, expectations),
      ...(options.all && !isRoot ? frameSubjects(scene, expectations) : []),
      ...pageSubject(scene, expectations, isRoot),
    ].filter(
      ({ key, files, target }) =>
        !this.tried.has(key) && target?.ignored === undefined && files.some(options.isSelected),
    );
  }

  /** A part that the page lacks may be late, or hidden by what an earlier page left behind. */
  private async wholeSceneAt(stop: Stop): Promise<Scene> {
    const visit = stop.route?.visit;
    const isExpected = (target: Target): boolean =>
      isPart(target) &&
      this.counts(target) &&
      !this.awaited.has(target) &&
      visit !== undefined &&
      (target.contexts?.some((context) => context.visit === visit) ?? false);
    const missingFrom = ({ components }: Scene): Target[] =>
      this.expectations.analysis.targets.filter(
        (target) =>
          isExpected(target) &&
          !this.wasCrashed(target) &&
          !components.some(({ use }) => use?.target === target),
      );
    let scene = await this.sceneAt(stop);
    for (let looks = 0; looks < MAX_LOOKS_FOR_A_PART && missingFrom(scene).length > 0; looks++) {
      await (this.visitor.isFresh ? this.visitor.settle() : this.visitor.open(this.mount.urlOf(stop.path)));
      scene = await this.sceneAt(stop);
    }
    for (const target of missingFrom(scene)) this.awaited.add(target);
    return scene;
  }

  private async sceneAt({ path, route }: Stop): Promise<Scene> {
    for (let looks = 1; ; looks++) {
      const { url, components, links, asksForPassword, ownError } = await this.visitor.look(route?.visit);
      this.itinerary.addLinks(links);
      const landed = this.mount.pathOf(url) ?? url.pathname;
      const others = this.itinerary.routesAt(landed);
      const hasMoved = withoutQuery(landed) !== withoutQuery(path);
      if (hasMoved && (asksForPassword || looksLikeSignIn(landed)) && !looksLikeSignIn(path)) {
        this.walls.add(withoutQuery(landed));
        throw new Obstacle(
          'left',
          `it leads to the sign-in page ${withoutQuery(landed)}; give a signed-in user's session with --storage-state`,
        );
      }
      if (hasMoved && others.length > 0 && !others.includes(route!)) {
        if (route) throw new Obstacle('left', `${path} leads to ${landed}`);
        this.itinerary.addGiven(landed);
        return { components: [], route, page: undefined };
      }
      const page = this.hasKnownPage(route)
        ? pageAmong(components, route!)
        : this.unknownPages.pageAt(path, components);
      if (page || !this.expectsPage(route)) {
        this.shown.add(route);
        return { components, route, page };
      }
      if (ownError !== undefined)
        throw new Obstacle('other', `it crashes by itself at ${path} (${ownError.split('\n')[0]})`);
      if (looks === MAX_LOOKS) throw new Obstacle('other', `its page did not show at ${path}`);
      await this.visitor.settle();
    }
  }

  private hasKnownPage(route: Target | undefined): boolean {
    return route !== undefined && route.visit?.route.page?.unknown === undefined;
  }

  private fail(error: unknown, { path, route }: Stop, subject: Subject | undefined): undefined {
    if (!(error instanceof Obstacle)) throw error;
    const reason =
      error.kind === 'no answer' ? `the server gave no answer (${error.message})` : error.message;
    const target = subject ? subject.target : route;
    const file = subject ? this.expectations.analysis.graph.program.shown(subject.at.file) : '';
    if (target && target.kind !== 'root') this.reasons.set(target, reason);
    else
      this.failures.push({ name: subject?.name ?? path, kind: subject?.kind ?? 'route', path, file, reason });
    return undefined;
  }
}

function isSurprise({ agrees, predicted, hasRetry, recovers }: Crash): boolean {
  return (!agrees && predicted !== 'unknown') || (hasRetry && !recovers);
}

function withoutQuery(path: string): string {
  return path.split('?')[0]!.replace(/(.)\/$/, '$1');
}
