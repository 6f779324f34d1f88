/** What the drill asks of a page. This runs in the browser as the text of one function. */
import type { Fiber, Fibers, RawPlace } from './fibers.ts';
import type { Outlets } from './outlets.ts';
import type { Screen } from './screen.ts';

/** A mounted component. Others are given by their place in the same list. */
export interface Sighted {
  name: string;
  parent: number | undefined;
  owner: number | undefined;
  /** Its place in the agent's `functions`. */
  code: number;
  writtenAt: RawPlace | undefined;
  /** Where one of the elements that it made was written. */
  madeAt: RawPlace | undefined;
  /** Where the first DOM element below it was written. */
  markupAt: RawPlace | undefined;
  /** How many texts, pictures and controls it shows. */
  size: number;
  hasChildren: boolean;
  isBoundary: boolean;
  propNames: string[];
}

export interface Aim {
  target: number;
  page: number | undefined;
  /** This is the page, with the guards and frames that are its route's own. */
  route: number | undefined;
  message: string;
}

export interface Aftermath {
  /** This is false if the component went on as before. */
  threw: boolean;
  catcher: number | undefined;
  fallback: Sighted[];
  fallbackVisible: boolean;
  /** Whether anything stayed of its own React root. */
  keptAny: boolean;
  keptOfPage: boolean;
  isPageMounted: boolean;
  lostBesideTarget: boolean;
  lostBesideRoute: boolean;
  textKept: number;
}

export interface Agent extends Pick<Outlets, 'takeReports' | 'held' | 'leave'> {
  functions: object[];
  state(): {
    build: ReturnType<Fibers['build']>;
    size: number;
    isBlank: boolean;
    isSuspended: boolean;
    sharedWorkers: string[];
  };
  survey(): {
    components: Sighted[];
    links: { href: string; text: string }[];
    asksForPassword: boolean;
    /** The message of an error that a boundary holds already. */
    ownError: string | undefined;
  };
  /** Mounts the app afresh at another address, without loading its code again. It returns false if it cannot. */
  remountAt(href: string): Promise<boolean>;
  scrollTo(target: number): void;
  crash(aim: Aim): Promise<Aftermath>;
  retry(): Promise<{ hasRetry: boolean; recovers: boolean }>;
}

export function createAgent(fibers: Fibers, screen: Screen, outlets: Outlets): Agent {
  const RETRY =
    /^\W*(?:(?:please )?try again|retry|erneut versuchen|réessayer|reintentar|riprova|tentar novamente|重试|再試行|다시 시도)\W*$/i;
  const [POLL_MS, MAX_CRASH_MS, MAX_RETRY_MS] = [20, 1500, 2500];
  const functions: object[] = [];
  let surveyed: Fiber[] = [];
  let last: { type: unknown; catcher: Fiber | undefined; fallback: Node[] } | undefined;

  const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
  async function until(holds: () => boolean, limitMs: number): Promise<boolean> {
    for (let waited = 0; waited < limitMs && !holds(); waited += POLL_MS) await pause(POLL_MS);
    return holds();
  }

  function announceAddress(): Promise<void> {
    dispatchEvent(new PopStateEvent('popstate', { state: history.state as unknown }));
    return pause(0);
  }

  function componentsOf(all: Fiber[]): [Fiber[], Sighted[]] {
    const components: Fiber[] = [];
    const ids = new Map<Fiber | null | undefined, number>();
    for (const fiber of all.filter((one) => fibers.codeOf(one))) {
      // A memo with a comparison has a second fiber inside it, for the same element.
      const isInner =
        fiber.return && (fiber.return.type as { type?: unknown } | null)?.type === fiber.elementType;
      const id = (isInner ? ids.get(fiber.return) : undefined) ?? components.push(fiber) - 1;
      for (const copy of [fiber, fiber.alternate]) if (copy) ids.set(copy, id);
    }
    const parentOf = (fiber: Fiber): number | undefined =>
      ids.get(fibers.above(fiber).find((parent) => ids.has(parent)));
    const content = new Set([...screen.nodesOf()].filter(screen.isContent));
    const sighted = components.map((fiber): Sighted => {
      const code = fibers.codeOf(fiber)!;
      return {
        name: (fiber.type as { displayName?: string }).displayName ?? String(code.name),
        parent: parentOf(fiber),
        owner: ids.get(fiber._debugOwner),
        code: functions.includes(code) ? functions.indexOf(code) : functions.push(code) - 1,
        writtenAt: fibers.writtenAt(fiber),
        madeAt: undefined,
        markupAt: undefined,
        size: 0,
        hasChildren: fiber.memoizedProps?.['children'] != null,
        isBoundary: fibers.isBoundary(fiber),
        propNames: Object.keys(fiber.memoizedProps ?? {}),
      };
    });
    const holders = new Map<unknown, Fiber>(all.map((fiber) => [fiber.stateNode, fiber]));
    for (const fiber of all) {
      const owner = sighted[ids.get(fiber._debugOwner) ?? -1];
      if (owner) owner.madeAt ??= fibers.writtenAt(fiber);
      const holder = sighted[parentOf(fiber) ?? -1];
      if (holder && fiber.stateNode instanceof Element) holder.markupAt ??= fibers.writtenAt(fiber);
    }
    for (const shown of content) {
      let node: Node | null = shown;
      while (node && !holders.has(node)) node = node.parentNode;
      const around = node ? fibers.above(holders.get(node)!).flatMap((fiber) => ids.get(fiber) ?? []) : [];
      for (const id of new Set(around)) sighted[id]!.size++;
    }
    return [components, sighted];
  }

  async function crash({ target, page, route, message }: Aim): Promise<Aftermath> {
    const mounted = (id: number | undefined): Fiber | undefined =>
      id === undefined ? undefined : fibers.current(surveyed[id]!);
    const nodesIn = (fiber: Fiber | undefined): Set<Node> => (fiber ? screen.nodesOf(fiber) : new Set());
    const fiber = mounted(target);
    const before = screen.nodesOf();
    const content = [...before].filter(screen.isContent);
    const [inTarget, inPage, inRoute] = [nodesIn(fiber), nodesIn(mounted(page)), nodesIn(mounted(route))];
    const inRoot = nodesIn(fiber && fibers.above(fiber).at(-1));
    const boundaries = fiber ? fibers.above(fiber).filter(fibers.isBoundary) : [];
    const inBoundaries = boundaries.map(nodesIn);

    outlets.hold();
    screen.hideOverlays();
    const type = fiber?.elementType;
    try {
      if (fiber) fibers.breakIt(fiber, new Error(message));
    } catch (error) {
      // A legacy root renders at once, and throws what nothing caught. In an event, that would reach the window.
      reportError(error);
    }
    const threw = fiber !== undefined && (await until(() => !fibers.current(fiber), MAX_CRASH_MS));
    const catcherNow = (): Fiber | undefined => boundaries.map(fibers.current).find(Boolean);
    const fallbackNow = (): Node[] => [...nodesIn(catcherNow())].filter((node) => !before.has(node));
    // A fallback may need a second render, a chunk or an animation before it shows.
    const fallbackVisible = await until(() => !catcherNow() || screen.canBeSeen(fallbackNow()), MAX_CRASH_MS);

    const catcher = catcherNow();
    last = { type, catcher, fallback: fallbackNow() };
    const kept = content.filter((node) => node.isConnected);
    // What goes meanwhile from outside the boundary, such as a progress bar, was not taken by the crash.
    const atStake = inBoundaries[boundaries.findIndex((boundary) => fibers.current(boundary))] ?? before;
    const lost = new Set([...atStake].filter((node) => !node.isConnected));
    const isAroundTarget = (node: Node): boolean =>
      [...inTarget].slice(0, 1).some((own) => node.contains(own));
    const id = surveyed.findIndex((other) => catcher && [catcher, catcher.alternate].includes(other));
    const allText = screen.lengthOfText(content);
    return {
      threw,
      catcher: id === -1 ? undefined : id,
      fallback: catcher ? componentsOf(fibers.all(catcher))[1] : [],
      fallbackVisible: fallbackVisible && catcher !== undefined,
      keptAny: kept.some((node) => inRoot.has(node)),
      keptOfPage: kept.some((node) => inPage.has(node)),
      isPageMounted: mounted(page) !== undefined,
      lostBesideTarget: [...lost].some((node) => !inTarget.has(node) && !isAroundTarget(node)),
      lostBesideRoute: content.some((node) => lost.has(node) && !inRoute.has(node) && !inTarget.has(node)),
      textKept: allText === 0 ? 0 : Math.floor((100 * screen.lengthOfText(kept)) / allText),
    };
  }

  async function retry(): Promise<{ hasRetry: boolean; recovers: boolean }> {
    const { type, catcher, fallback } = last!;
    const mounted = catcher && fibers.current(catcher);
    const ownReset = (mounted?.stateNode as { resetErrorBoundary?: unknown } | undefined)?.resetErrorBoundary;
    const button = (mounted ? fibers.all(mounted) : []).find(({ stateNode: node, memoizedProps: props }) => {
      const isButton =
        node instanceof HTMLElement && fallback.includes(node) && node.matches('button, [role=button]');
      const label = isButton ? node.innerText || (node.ariaLabel ?? '') : '';
      return isButton && (RETRY.test(label) || (ownReset !== undefined && props?.['onClick'] === ownReset));
    })?.stateNode as HTMLElement | undefined;
    if (!button) return { hasRetry: false, recovers: false };
    if (!screen.canBePressed(button)) return { hasRetry: true, recovers: false };
    button.click();
    // A router may key its boundary, so the component is looked for in the whole tree.
    const isBack = (): boolean =>
      !button.isConnected && fibers.all().some((fiber) => fiber.elementType === type);
    return { hasRetry: true, recovers: await until(isBack, MAX_RETRY_MS) };
  }

  return {
    functions,
    async remountAt(href) {
      const mount = fibers.unmount();
      if (!mount) return false;
      await pause(0);
      History.prototype.replaceState.call(history, history.state, '', href);
      window.scrollTo({ top: 0, left: 0, behavior: 'instant' });
      // A router that lives outside the tree has to hear of it, and some listen only while they are mounted.
      await announceAddress();
      mount();
      await pause(POLL_MS);
      await announceAddress();
      return true;
    },
    held: () => outlets.held(),
    leave: () => outlets.leave(),
    crash,
    retry,
    state() {
      const all = fibers.all();
      const isBlank = !all.some(({ stateNode }) => stateNode instanceof Node);
      return {
        build: fibers.build(),
        size: all.length,
        isBlank,
        isSuspended: all.some(fibers.isSuspended),
        sharedWorkers: outlets.sharedWorkers,
      };
    },
    takeReports: () => outlets.takeReports(),
    scrollTo(target) {
      const fiber = fibers.current(surveyed[target]!);
      const [first] = fiber ? screen.nodesOf(fiber) : [];
      if (first instanceof Element && first.getBoundingClientRect().top > innerHeight / 2)
        first.scrollIntoView({ block: 'center', behavior: 'instant' });
    },
    survey() {
      const [components, sighted] = componentsOf(fibers.all());
      surveyed = components;
      // These attributes make a link do something other than open a page.
      const links = document.querySelectorAll<HTMLAnchorElement>(
        'a[href]:not([download], [data-method], svg a)',
      );
      return {
        components: sighted,
        links: Array.from(links, (link) => ({
          href: link.href,
          text: [link, ...Array.from(link.querySelectorAll('*'))]
            .flatMap((part) => ['aria-label', 'title', 'alt'].map((name) => part.getAttribute(name)))
            .concat(link.textContent)
            .join(' '),
        })),
        ownError: components
          .filter(fibers.isBoundary)
          .flatMap(
            ({ stateNode }) =>
              Object.values((stateNode as { state?: object }).state ?? {}).flat() as unknown[],
          )
          .find((value) => value instanceof Error)?.message,
        asksForPassword: document.querySelector('input[type=password]') !== null,
      };
    },
  };
}
