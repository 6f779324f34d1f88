/** Opens pages and crashes components in them, each step within a time limit. */
import type { BrowserContext } from 'playwright-core';
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { BoundaryError } from '../../text/errors.ts';
import { looksLikeSignIn } from './addresses.ts';
import { firstLineOf } from './browser.ts';
import type { Expectations } from './expectations.ts';
import { MARK } from './gate.ts';
import type { Agent } from './in-page/agent.ts';
import { Matcher, pageAmong, type Matched } from './matching.ts';
import { outcomeOf } from './outcome.ts';
import { Places } from './places.ts';
import type { Crash } from './report.ts';
import { routeAround, type Scene, type Subject } from './subjects.ts';
import { Tab } from './tab.ts';

/** One page could not be tried, and the run goes on. The message completes "It was not reached:". */
export class Obstacle extends Error {
  readonly kind: 'no answer' | 'left' | 'no React' | 'production' | 'other';

  constructor(kind: Obstacle['kind'], message: string) {
    super(message);
    this.kind = kind;
  }
}

export interface Sight extends Omit<ReturnType<Agent['survey']>, 'components'> {
  url: URL;
  components: Matched[];
}

export interface VisitorOptions {
  origin: string;
  timeLimitMs: number;
  takesPictures: boolean;
}

/** An app that has not taken this many remounts in a row is only loaded from then on. */
const MAX_FAILED_REMOUNTS = 3;

export class Visitor {
  /** Whether the page is as it was loaded, with no crash and no other page before it. */
  isFresh = false;
  private readonly context: BrowserContext;
  private readonly expectations: Expectations;
  private readonly options: VisitorOptions;
  private readonly places: Places;
  private readonly matcher: Matcher;
  private tab: Tab | undefined;
  private mayRemount = false;
  private failedRemounts = 0;

  constructor(context: BrowserContext, expectations: Expectations, options: VisitorOptions) {
    this.context = context;
    this.expectations = expectations;
    this.options = options;
    this.matcher = new Matcher(expectations);
    this.places = new Places(expectations.analysis.project, async (url) => {
      if (url.origin !== options.origin) return undefined;
      const response = await context.request.get(url.href, { maxRedirects: 0 });
      return response.ok() ? response.text() : undefined;
    });
  }

  /** Loads an address anew, and waits until it has settled. */
  async open(url: URL): Promise<void> {
    await this.limited(async () => {
      if (!(await this.tab?.leave())) await this.close();
      const tab = (this.tab ??= await Tab.create(this.context, this.places, this.options.origin));
      const status = await tab.open(url).catch((error: unknown) => {
        if (!tab.gate.refused)
          throw new Obstacle('no answer', /net::\w+/.exec(firstLineOf(error))?.[0] ?? firstLineOf(error));
      });
      const build = tab.gate.refused ? 'none' : await tab.settle();
      const { refused } = tab.gate;
      if (refused) throw new Obstacle('left', `it leads to ${refused}, where a drill does not go`);
      if (build === 'production') throw new Obstacle('production', 'it runs a production build of React');
      if (build === 'none' && tab.uncaught !== undefined)
        throw new Obstacle('no React', `it crashes by itself (${tab.uncaught})`);
      if (build === 'none')
        throw new Obstacle(
          'no React',
          `React rendered nothing there${status && status >= 400 ? `, and the server answered ${status}` : ''}`,
        );
      this.isFresh = true;
      // An app may send a visitor to its sign-in as it starts, and a remount would slip past that.
      this.mayRemount = !looksLikeSignIn(tab.url.pathname + tab.url.hash);
    });
  }

  /** Shows a route's page. Loading the app is most of a drill's time, so it first tries to mount it afresh. */
  async show(url: URL, route: Target): Promise<void> {
    this.isFresh = false;
    if (this.mayRemount && this.failedRemounts < MAX_FAILED_REMOUNTS) {
      const sight = (await this.limited(() => this.tab!.remountAt(url))) && (await this.look(route.visit));
      const isShown = sight && sight.ownError === undefined && pageAmong(sight.components, route);
      this.failedRemounts = isShown ? 0 : this.failedRemounts + 1;
      if (isShown) return;
    }
    await this.open(url);
  }

  look(visit: RouteVisit | undefined): Promise<Sight> {
    return this.limited(async () => {
      const tab = this.tab!;
      const { components, ...rest } = await tab.ask('survey');
      return { ...rest, url: tab.url, components: this.matcher.match(await tab.traced(components), visit) };
    });
  }

  settle(): Promise<unknown> {
    return this.limited(() => this.tab!.settle());
  }

  crash(subject: Subject, scene: Scene): Promise<Crash> {
    return this.limited(async () => {
      const tab = this.tab!;
      const { component, name, kind, at } = subject;
      const { page, route, components } = scene;
      const { pathname, search, hash } = tab.url;
      const picture = async (): Promise<string | undefined> =>
        this.options.takesPictures ? tab.picture() : undefined;
      await tab.ask('scrollTo', component.id);
      const healthy = await picture();
      this.isFresh = false;
      await tab.seal();
      await tab.reports(0);
      const aftermath = await tab.ask('crash', {
        target: component.id,
        page: page?.id,
        route: page && routeAround(page, components, route?.visit).id,
        message: `${MARK}: this is a drill. ${name} was made to throw by "boundary drill".`,
      });
      if (!aftermath.threw) throw new Obstacle('other', 'it could not be made to throw');
      const fallback = this.matcher.match(await tab.traced(aftermath.fallback), route?.visit);
      const reportsTo = await tab.reports();
      const crashed = await picture();
      const { refused: leavesTo, held } = tab.gate;
      this.mayRemount &&= leavesTo === undefined;
      const retry = await tab.ask('retry');
      return {
        url: pathname + search + hash,
        name,
        kind,
        file: this.expectations.analysis.graph.program.shown(at.file),
        line: at.line,
        ...outcomeOf(subject, scene, aftermath, fallback, leavesTo !== undefined),
        leavesTo,
        textKept: leavesTo === undefined ? aftermath.textKept : 0,
        fallbackVisible: aftermath.fallbackVisible,
        ...retry,
        retryWasHeld: (retry.hasRetry && !retry.recovers && tab.gate.held > held) || undefined,
        reportsTo,
        pictures: healthy && crashed ? { healthy, crashed } : undefined,
      };
    });
  }

  async close(): Promise<void> {
    const { tab } = this;
    this.tab = undefined;
    await tab?.close();
  }

  private async limited<Result>(work: () => Promise<Result>): Promise<Result> {
    const { timeLimitMs } = this.options;
    let timer: NodeJS.Timeout | undefined;
    const limit = new Promise<never>((_, reject) => {
      const hung = new Obstacle(
        'other',
        `it gave no answer within ${timeLimitMs / 1000} s; --timeout allows more`,
      );
      timer = setTimeout(() => reject(hung), timeLimitMs);
    });
    try {
      return await Promise.race([work(), limit]);
    } catch (error) {
      this.mayRemount = false;
      if (!this.context.browser()?.isConnected())
        throw new BoundaryError('The browser closed during the drill.', 'Run it again.');
      throw error instanceof Obstacle
        ? error
        : new Obstacle('other', `the browser failed on it (${firstLineOf(error)})`);
    } finally {
      clearTimeout(timer);
    }
  }
}
