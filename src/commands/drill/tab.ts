/** A tab of the browser. It shows one page after another, because a new one takes twice as long to load the app. */
import { setTimeout as pause } from 'node:timers/promises';
import type { BrowserContext, CDPSession, Page, Request } from 'playwright-core';
import { VIEWPORT } from './browser.ts';
import { Gate } from './gate.ts';
import type { Agent, Sighted } from './in-page/agent.ts';
import type { RawPlace } from './in-page/fibers.ts';
import type { Places, Script, Traced } from './places.ts';

/** A mounted component, with its places traced to the source. */
export interface Mounted extends Pick<
  Sighted,
  'name' | 'parent' | 'owner' | 'code' | 'size' | 'hasChildren' | 'isBoundary' | 'propNames'
> {
  id: number;
  definedAt: Traced;
  writtenAt: Traced;
  madeAt: Traced;
  markupAt: Traced;
}

type Methods = Omit<Agent, 'functions'>;
type StorageState = Awaited<ReturnType<BrowserContext['storageState']>>;

/** A page has settled when it has loaded and mounted nothing for this long. */
const QUIET_MS = 200;
/** React holds back what has loaded for up to half a second after it showed a fallback. */
const SUSPENDED_QUIET_MS = 800;
const POLL_MS = 40;
/** A page that polls or animates never settles, so data is waited for no longer than this. Code always is. */
const MAX_BUSY_MS = 3000;
const MAX_EMPTY_MS = 5000;
const MAX_ANSWER_MS = 1000;
const REPORT_DELAY_MS = 150;
const PICTURE_SCALE = 0.625;

export class Tab {
  readonly gate: Gate;
  /** This is the first error that nothing on the page caught. */
  uncaught: string | undefined;
  private readonly page: Page;
  private readonly session: CDPSession;
  private readonly places: Places;
  private readonly scripts = new Map<string, Script>();
  private readonly loading = new Set<Request>();
  private definitions: Promise<Traced>[] = [];
  private storageBeforeCrash: StorageState | undefined;

  private constructor(page: Page, session: CDPSession, places: Places, origin: string) {
    this.page = page;
    this.session = session;
    this.places = places;
    this.gate = new Gate(session, origin);
    page.on('request', (request) => {
      if (['script', 'fetch', 'xhr', 'document'].includes(request.resourceType())) this.loading.add(request);
    });
    page.on('pageerror', ({ message }) => (this.uncaught ??= message.split('\n')[0]));
    page.on('requestfinished', (request) => this.loading.delete(request));
    page.on('requestfailed', (request) => this.loading.delete(request));
    session.on('Page.frameNavigated', ({ frame }) => {
      if (frame.parentId === undefined) this.definitions = [];
    });
    session.on('Debugger.scriptParsed', (script) =>
      this.scripts.set(script.scriptId, script).set(script.url, script),
    );
  }

  static async create(context: BrowserContext, places: Places, origin: string): Promise<Tab> {
    const page = await context.newPage();
    const tab = new Tab(page, await context.newCDPSession(page), places, origin);
    await tab.gate.watch();
    return tab;
  }

  get url(): URL {
    return new URL(this.page.url());
  }

  /** Returns the status of the server's answer. */
  async open(url: URL): Promise<number | undefined> {
    this.loading.clear();
    this.uncaught = undefined;
    await this.session.send('Debugger.disable');
    await this.gate.expectPage();
    return (await this.page.goto(url.href, { waitUntil: 'commit', timeout: 0 }))?.status();
  }

  /** Returns whether the app has mounted at this address, with nothing that it asked for held back. */
  async remountAt(url: URL): Promise<boolean> {
    const held = async (): Promise<number> => this.gate.held + (await this.ask('held'));
    const before = await held();
    if (!(await this.ask('remountAt', url.href).catch(() => false))) return false;
    await this.settle();
    return (await held()) === before && this.url.href === url.href;
  }

  /** Waits until the page has stopped changing, and says which React it runs. */
  async settle(): Promise<ReturnType<Agent['state']>['build']> {
    let [lastSize, changedAt, codeAt] = [-1, Date.now(), Date.now()];
    for (;;) {
      // The page may be reloading, as a development server makes it do when it finds new packages.
      const { build, size, isBlank, isSuspended, sharedWorkers } = await this.ask('state').catch(
        (error: unknown) => {
          if (this.page.isClosed()) throw error;
          return {
            build: 'none' as const,
            size: -1,
            isBlank: true,
            isSuspended: false,
            sharedWorkers: [] as string[],
          };
        },
      );
      for (const request of this.loading)
        if (sharedWorkers.includes(request.url())) this.loading.delete(request);
      const now = Date.now();
      const isOwnCode = (request: Request): boolean =>
        ['script', 'document'].includes(request.resourceType()) && request.url().startsWith(this.url.origin);
      if ([...this.loading].some(isOwnCode)) codeAt = now;
      if (size !== lastSize || this.loading.size > 0) [lastSize, changedAt] = [size, now];
      // A framework's overlay is a production build, which may render before the app does.
      const isOver =
        build !== 'development' || isBlank
          ? now - codeAt > MAX_EMPTY_MS
          : now - changedAt > (isSuspended ? SUSPENDED_QUIET_MS : QUIET_MS) || now - codeAt > MAX_BUSY_MS;
      if (isOver || (build === 'none' && this.gate.refused)) return build;
      await pause(POLL_MS);
    }
  }

  ask<Name extends keyof Methods>(
    name: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<Awaited<ReturnType<Methods[Name]>>> {
    return this.page.evaluate(`window.boundaryDrill.${name}(...${JSON.stringify(args)})`);
  }

  async traced(components: Sighted[]): Promise<Mounted[]> {
    await this.traceNewFunctions();
    const trace = async (place: RawPlace | undefined): Promise<Traced> =>
      place ? this.places.trace(place, this.scripts.get(place.path)) : 'untraced';
    return Promise.all(
      components.map(async (component, id) => ({
        ...component,
        id,
        definedAt: (await this.definitions[component.code]) ?? 'untraced',
        writtenAt: await trace(component.writtenAt),
        madeAt: await trace(component.madeAt),
        markupAt: await trace(component.markupAt),
      })),
    );
  }

  /** This comes before a crash. */
  async seal(): Promise<void> {
    if (this.storageBeforeCrash) return;
    this.storageBeforeCrash = await this.storage();
    await this.gate.close();
  }

  /** Returns where the page has tried to send the last error. */
  async reports(waitMs = REPORT_DELAY_MS): Promise<string[]> {
    await pause(waitMs);
    return [...new Set([...this.gate.takeReports(), ...(await this.ask('takeReports'))])];
  }

  async picture(): Promise<string> {
    const { pageX: x, pageY: y } = (await this.session.send('Page.getLayoutMetrics')).cssVisualViewport;
    const clip = { x, y, ...VIEWPORT, scale: PICTURE_SCALE };
    const { data } = await this.session.send('Page.captureScreenshot', { format: 'jpeg', quality: 70, clip });
    return `data:image/jpeg;base64,${data}`;
  }

  /** Returns whether the tab can show another page: this one still answers, and has stored nothing since a crash. */
  async leave(): Promise<boolean> {
    const isClean = async (): Promise<boolean> => {
      await this.ask('leave');
      const before = this.storageBeforeCrash;
      return !before || JSON.stringify(await this.storage()) === JSON.stringify(before);
    };
    if (!(await promptly(isClean()))) return false;
    this.storageBeforeCrash = undefined;
    return true;
  }

  /** A page can send a report as it unloads, or store one for the next page to send. Neither is let happen. */
  async close(): Promise<void> {
    const before = this.storageBeforeCrash;
    const context = this.page.context();
    const silenced = async (): Promise<StorageState> => {
      await this.session.send('Emulation.setScriptExecutionDisabled', { value: true });
      return this.storage();
    };
    const after = before && (await promptly(silenced()));
    // Closing lifts the gate and lets scripts run again a moment before the page ends, so it has to be gone by then.
    if (this.gate.isClosed) await promptly(this.page.goto('about:blank'));
    await this.page.close();
    if (before && JSON.stringify(after) !== JSON.stringify(before)) await context.setStorageState(before);
  }

  private storage(): Promise<StorageState> {
    return this.page.context().storageState({ indexedDB: true });
  }

  /** Only the debugger knows where a function was defined. */
  private async traceNewFunctions(): Promise<void> {
    const { session } = this;
    await session.send('Debugger.enable');
    await session.send('Debugger.setSkipAllPauses', { skip: true });
    const known = this.definitions.length;
    const list = await session.send('Runtime.evaluate', {
      expression: `window.boundaryDrill.functions.slice(${known})`,
    });
    const { result } = await session.send('Runtime.getProperties', {
      objectId: list.result.objectId!,
      ownProperties: true,
    });
    for (const { name, value } of result)
      if (value?.type === 'function')
        this.definitions[known + Number(name)] = this.definitionOf(value.objectId!);
    await Promise.all(this.definitions);
  }

  private async definitionOf(objectId: string): Promise<Traced> {
    const { internalProperties = [] } = await this.session.send('Runtime.getProperties', {
      objectId,
      ownProperties: true,
    });
    const at = internalProperties.find(({ name }) => name === '[[FunctionLocation]]')?.value?.value as
      { scriptId: string; lineNumber: number; columnNumber: number } | undefined;
    const script = at && this.scripts.get(at.scriptId);
    if (!at || !script) return 'elsewhere';
    return this.places.trace(
      { isSource: false, path: script.url, line: at.lineNumber + 1, column: at.columnNumber + 1 },
      script,
    );
  }
}

/** A page that hangs gives no answer. */
function promptly<Result>(answer: Promise<Result>): Promise<Result | undefined> {
  return Promise.race([answer.catch(() => undefined), pause(MAX_ANSWER_MS, undefined, { ref: false })]);
}
