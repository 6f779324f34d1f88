/** Decides which of a tab's requests go out. It keeps the tab on its origin, and a made-up error off the network. */
import { unzipSync } from 'node:zlib';
import type { CDPSession } from 'playwright-core';
import { isOffLimits } from './addresses.ts';

/** Every made-up error has this in its message. It is one word, so that it survives in a URL. */
export const MARK = 'BoundaryDrill';

interface Request {
  url: string;
  method: string;
  hasPostData?: boolean;
  postDataEntries?: { bytes?: string }[];
}

const ASSETS = ['Script', 'Stylesheet', 'Font'];
/** A longer query could hold an encoded error. */
const MAX_PLAIN_QUERY = 40;

export class Gate {
  /** This is where the page tried to go, and was not let: a path of the app's, or another origin. */
  refused: string | undefined;
  /** This counts the requests that were held back. */
  held = 0;
  /** Whether the page knows of a made-up error. */
  isClosed = false;
  private readonly session: CDPSession;
  private readonly origin: string;
  private readonly healthy = new Set<string>();
  private readonly reports = new Set<string>();
  private expectsPage = false;

  constructor(session: CDPSession, origin: string) {
    this.session = session;
    this.origin = origin;
  }

  async watch(): Promise<void> {
    const { session } = this;
    const { frameTree } = await session.send('Page.getFrameTree');
    session.on('Network.requestWillBeSent', ({ request }) => {
      if (!this.isClosed && isReadable(request)) this.healthy.add(keyOf(request));
    });
    session.on('Fetch.requestPaused', ({ requestId, request, resourceType, frameId }) => {
      const isNavigation = resourceType === 'Document' && frameId === frameTree.frame.id;
      const mayGo = isNavigation
        ? this.mayNavigate(new URL(request.url))
        : this.maySend(request, resourceType);
      if (!mayGo) this.held++;
      const answer = mayGo
        ? session.send('Fetch.continueRequest', { requestId })
        : session.send('Fetch.failRequest', { requestId, errorReason: 'Aborted' });
      // The tab may have been closed meanwhile.
      answer.catch(() => undefined);
    });
    // The page that knows of the error lasts until the next one has taken its place.
    session.on('Page.frameNavigated', ({ frame }) => {
      if (frame.parentId === undefined && this.expectsPage) this.open().catch(() => undefined);
    });
    await session.send('Page.enable');
    await session.send('Network.enable');
    await this.open();
  }

  /** The next navigation is the drill's own. */
  async expectPage(): Promise<void> {
    this.refused = undefined;
    this.expectsPage = true;
    await this.session.send('Network.setBypassServiceWorker', { bypass: false });
  }

  /** From here on the page knows of a made-up error, so only what cannot carry it goes out. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.refused = undefined;
    await this.session.send('Network.setBypassServiceWorker', { bypass: true });
    await this.session.send('Fetch.enable', { patterns: [{ urlPattern: '*' }] });
  }

  /** Returns where the page has tried to send an error since this was last asked. */
  takeReports(): string[] {
    const reports = [...this.reports];
    this.reports.clear();
    return reports;
  }

  private async open(): Promise<void> {
    [this.isClosed, this.expectsPage] = [false, false];
    this.healthy.clear();
    this.reports.clear();
    await this.session.send('Fetch.enable', { patterns: [{ resourceType: 'Document' }] });
  }

  private mayNavigate(url: URL): boolean {
    const mayGo =
      (!this.isClosed || this.expectsPage) && url.origin === this.origin && !isOffLimits(url.pathname);
    if (!mayGo) this.refused = url.origin === this.origin ? url.pathname : url.origin;
    return mayGo;
  }

  private maySend(request: Request, type: string): boolean {
    if (!this.isClosed) return true;
    const url = new URL(request.url);
    if (!isReadable(request) || hasMark(keyOf(request))) {
      this.reports.add(url.host + url.pathname);
      return false;
    }
    const isPlainRead =
      request.method === 'GET' &&
      url.origin === this.origin &&
      (ASSETS.includes(type) || url.search.length <= MAX_PLAIN_QUERY);
    return isPlainRead || this.healthy.has(keyOf(request));
  }
}

function hasMark(text: string): boolean {
  const encoded = text.match(/[\w+/-]{16,}/g) ?? [];
  return text.includes(MARK) || encoded.some((run) => Buffer.from(run, 'base64').includes(MARK));
}

function isReadable({ hasPostData, postDataEntries }: Request): boolean {
  return !hasPostData || (postDataEntries?.every(({ bytes }) => bytes !== undefined) ?? false);
}

function keyOf({ method, url, postDataEntries = [] }: Request): string {
  const body = Buffer.concat(postDataEntries.map(({ bytes = '' }) => Buffer.from(bytes, 'base64')));
  return `${method} ${url} ${unpacked(body).toString('latin1')}`;
}

/** Monitoring services compress what they send. */
function unpacked(body: Buffer): Buffer {
  try {
    return body.length > 0 ? unzipSync(body) : body;
  } catch {
    return body;
  }
}
