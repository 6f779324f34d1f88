import { LOSSES } from '../../analysis/coverage/targets.ts';
import { loadProject } from '../../project/apps.ts';
import { selectionOf } from '../../project/selection.ts';
import { FRAMEWORKS } from '../../routers/index.ts';
import { BoundaryError } from '../../text/errors.ts';
import { isOffLimits, Mount } from './addresses.ts';
import { launchBrowser, newContext } from './browser.ts';
import { addressOf, howToStart } from './dev-server.ts';
import { Expectations } from './expectations.ts';
import { addFixes } from './fixes.ts';
import { Itinerary, MAX_UNKNOWN_STOPS, patternsOf } from './itinerary.ts';
import type { Crash, DrillReport } from './report.ts';
import { Tour } from './tour.ts';
import { Obstacle, Visitor, type Sight } from './visitor.ts';

export interface DrillOptions {
  cwd?: string;
  /** The address of the app's development server. */
  url?: string;
  /** Crash only what is written in these files and folders. */
  paths?: string[];
  /** Addresses to open besides those that it finds, such as `/orders/1`. */
  routes?: string[];
  /** A Playwright storage state, with a signed-in user's cookies. */
  storageState?: string;
  /** The program of a Chrome, Chromium or Edge. */
  browser?: string;
  /** Also crash the components of the frame. */
  all?: boolean;
  /** Load the page anew for each crash. */
  fresh?: boolean;
  /** The seconds that a page gets for each step. */
  timeout?: number;
  /** Add each crash's `pictures`, which the HTML report shows. */
  pictures?: boolean;
  onProgress?(done: number, total: number, path: string): void;
}

const DEFAULT_TIMEOUT = 30;

/** Crashes each page and part of the running app in a browser, and says what survived. It changes no file. */
export async function drill(options: DrillOptions = {}): Promise<DrillReport> {
  const { paths, timeout = DEFAULT_TIMEOUT } = options;
  if (!(timeout > 0)) throw new BoundaryError(`timeout cannot be ${timeout}.`, 'Give a number of seconds.');
  const project = loadProject(FRAMEWORKS, options.cwd, { paths });
  const isSelected = selectionOf(project, paths);
  const url = await addressOf(options.url, project);
  const given = (options.routes ?? []).map((route) => routeOf(route, url));
  const browser = await launchBrowser(options.browser, project.cwd);
  try {
    const context = await newContext(browser, options.storageState, project.cwd);
    const expectations = new Expectations(project);
    const visitor = new Visitor(context, expectations, {
      origin: url.origin,
      timeLimitMs: timeout * 1000,
      takesPictures: options.pictures ?? false,
    });
    const start = await firstSight(visitor, url, await howToStart(project));

    const { targets } = expectations.analysis;
    const patterns = patternsOf(targets);
    const links = start.links.flatMap(({ href }) => (URL.canParse(href) ? [new URL(href)] : []));
    const mount = new Mount(url, [start.url, ...links], [...patterns.values()]);
    const hasUnknownRoutes =
      patterns.size === 0 || targets.some(({ kind, isUnlisted }) => kind === 'route' && isUnlisted);
    const itinerary = new Itinerary(patterns, mount, hasUnknownRoutes);
    for (const route of given) itinerary.addGiven(mount.pathOf(new URL(route, url)) ?? route);
    if (hasUnknownRoutes) itinerary.addGiven(mount.pathOf(url) ?? '/');
    itinerary.addRoutes();
    itinerary.addLinks(start.links);

    const onStop = options.onProgress ?? ((): void => undefined);
    const tour = new Tour(visitor, expectations, itinerary, mount, {
      all: options.all ?? false,
      fresh: options.fresh ?? false,
      isSelected,
      onStop,
    });
    await tour.run();
    await visitor.close();
    await addFixes(tour.crashes, expectations);
    return reportOf(tour, itinerary);
  } finally {
    await browser.close();
  }
}

function routeOf(route: string, url: URL): string {
  const isHere = route.startsWith('/')
    ? new URL(route, url).origin === url.origin
    : route.startsWith(`${url.origin}/`);
  if (!isHere)
    throw new BoundaryError(
      `${route} is not an address of the app at ${url.origin}.`,
      'Give a path, such as --route /orders/1.',
    );
  if (isOffLimits(route))
    throw new BoundaryError(
      `Opening ${route} may sign the user out or change data.`,
      'Leave that --route out.',
    );
  return route;
}

/** What stops one page later on stops the whole drill here. */
async function firstSight(visitor: Visitor, url: URL, start: string): Promise<Sight> {
  try {
    await visitor.open(url);
    const sight = await visitor.look(undefined);
    if (sight.links.length > 0) return sight;
    // A server that has just started may fail the first load while it bundles the packages.
    await visitor.open(url);
    return await visitor.look(undefined);
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    if (error.kind === 'no answer')
      throw new BoundaryError(`No server answers at ${url.origin} (${error.message}).`, start);
    const nextSteps = {
      left: "If that is a sign-in, give a signed-in user's session with --storage-state.",
      production: `Only a development build can be made to throw. ${start}`,
      'no React':
        'Open it in a browser and check that the app shows, then give --url the address of a page that does.',
      other: 'Open it in a browser and check that the app shows.',
    };
    throw new BoundaryError(`${url.href} cannot be drilled: ${error.message}.`, nextSteps[error.kind]);
  }
}

function reportOf(tour: Tour, itinerary: Itinerary): DrillReport {
  const badness = ({ contained, loses, textKept }: Crash): number =>
    (contained ? 0 : 10_000) + LOSSES.indexOf(loses) * 1000 - textKept;
  const crashes = [...tour.crashes.keys()].sort((a, b) => badness(b) - badness(a));
  const walls = [...tour.walls];
  // A drill that saw only the sign-in page has shown nothing about the app behind it.
  const sawTheApp = crashes.some(({ url }) => !walls.some((wall) => url.split('?')[0]!.endsWith(wall)));
  return {
    version: 1,
    passed: sawTheApp && crashes.every(({ contained }) => contained),
    crashes,
    notReached: tour.notReached(),
    notes: [
      ...walls.map(
        (wall) =>
          `Some pages are behind the sign-in at ${wall}. Give a signed-in user's session with --storage-state.`,
      ),
      ...(itinerary.isCutShort
        ? [`Only ${MAX_UNKNOWN_STOPS} of the app's links were followed. Name other addresses with --route.`]
        : []),
    ],
  };
}
