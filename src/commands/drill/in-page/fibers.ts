/** Reads React's tree. This runs in the browser as the text of one function, so it can use nothing else of its module. */

export interface Fiber {
  tag: number;
  type: unknown;
  elementType: unknown;
  stateNode: unknown;
  memoizedState: { isDehydrated?: boolean } | null;
  memoizedProps: Record<string, unknown> | null;
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  alternate: Fiber | null;
  _debugOwner?: Fiber | null;
  /** Up to React 18, this says where its element was written. */
  _debugSource?: { fileName: string; lineNumber: number; columnNumber?: number } | null;
  /** From React 19, this is the stack at which its element was made. */
  _debugStack?: { stack?: string } | null;
}

interface Renderer {
  scheduleUpdate?(fiber: Fiber): void;
  scheduleRoot?(root: Root, element: unknown): void;
}

interface Root {
  current: Fiber;
  /** Up to React 17, this is set on a root that the server rendered. */
  hydrate?: boolean;
}

/** A place in a source file, or else in a script that the browser ran. Lines and columns count from 1. */
export interface RawPlace {
  isSource: boolean;
  path: string;
  line: number;
  column: number | undefined;
}

export interface Fibers {
  build(): 'none' | 'production' | 'development';
  /** Returns all that is mounted, or all of it from one fiber down, parents first. */
  all(from?: Fiber): Fiber[];
  /** Returns the copy of a fiber that is mounted now, if either is. */
  current(fiber: Fiber): Fiber | undefined;
  above(fiber: Fiber): Fiber[];
  /** Returns the function or class of a component's fiber. */
  codeOf(fiber: Fiber): { name: string } | undefined;
  isBoundary(fiber: Fiber): boolean;
  isSuspended(fiber: Fiber): boolean;
  writtenAt(fiber: Fiber): RawPlace | undefined;
  breakIt(fiber: Fiber, error: Error): void;
  /** Takes the app down, and returns what mounts it afresh. That is only done for one root, made in the browser. */
  unmount(): (() => void) | undefined;
}

export function watchFibers(): Fibers {
  const [FUNCTION, CLASS, FORWARD_REF, SUSPENSE, MEMO, SIMPLE_MEMO] = [0, 1, 11, 13, 14, 15];
  const renderers = new Map<number, Renderer>();
  const roots = new Map<Root, Renderer>();
  const elements = new Map<Root, unknown>();
  let isHydrated = false;
  const ignore = (): void => undefined;
  Object.assign(window, {
    __REACT_DEVTOOLS_GLOBAL_HOOK__: {
      renderers,
      supportsFiber: true,
      inject: (renderer: Renderer) => renderers.set(renderers.size + 1, renderer).size,
      onCommitFiberRoot(id: number, root: Root): void {
        roots.set(root, renderers.get(id) ?? {});
        isHydrated ||= root.current.alternate?.memoizedState?.isDehydrated === true;
      },
      onScheduleFiberRoot(_: number, root: Root, element: unknown): void {
        isHydrated ||= root.hydrate === true;
        if (element) elements.set(root, element);
      },
      onCommitFiberUnmount: ignore,
    },
  });

  function all(from?: Fiber): Fiber[] {
    // A framework's overlay has a React of its own, in a production build.
    const tops = [...roots].filter(([, renderer]) => renderer.scheduleUpdate).map(([root]) => root.current);
    const found: Fiber[] = [];
    const waiting = from ? [from] : tops.reverse();
    for (let fiber = waiting.pop(); fiber; fiber = waiting.pop()) {
      found.push(fiber);
      if (fiber.sibling && fiber !== from) waiting.push(fiber.sibling);
      if (fiber.child) waiting.push(fiber.child);
    }
    return found;
  }

  function above(fiber: Fiber): Fiber[] {
    const found: Fiber[] = [];
    for (let parent = fiber.return; parent; parent = parent.return) found.push(parent);
    return found;
  }

  function unwrapped(type: unknown): { name: string } | undefined {
    const holder = type as { render?: unknown; type?: unknown } | null | undefined;
    return typeof type === 'function' ? type : holder ? unwrapped(holder.render ?? holder.type) : undefined;
  }

  function breakIt(fiber: Fiber, error: Error): void {
    const fail = (): never => {
      throw error;
    };
    if (fiber.tag === MEMO) return breakIt(fiber.child!, error);
    if (fiber.tag === CLASS) {
      const instance = fiber.stateNode as { forceUpdate(): void };
      Object.defineProperty(instance, 'render', { value: fail, configurable: true });
      return instance.forceUpdate();
    }
    // Only this fiber is broken, so a retry mounts the real component again.
    const type = fiber.tag === FORWARD_REF ? { ...(fiber.type as object), render: fail } : fail;
    for (const copy of [fiber, fiber.alternate]) if (copy) copy.type = type;
    roots.get(above(fiber).at(-1)!.stateNode as Root)!.scheduleUpdate!(fiber);
  }

  return {
    all,
    above,
    breakIt,
    unmount() {
      const [[root, element] = []] = elements;
      const renderer = root && roots.get(root);
      if (!root || !renderer?.scheduleRoot || elements.size > 1 || isHydrated) return undefined;
      renderer.scheduleRoot(root, null);
      return () => renderer.scheduleRoot!(root, element);
    },
    build() {
      const hasDevelopment = (all: Iterable<Renderer>): boolean => [...all].some((one) => one.scheduleUpdate);
      if (hasDevelopment(roots.values())) return 'development';
      return roots.size === 0 || hasDevelopment(renderers.values()) ? 'none' : 'production';
    },
    current: (fiber) => all().find((other) => other === fiber || other === fiber.alternate),
    codeOf: ({ tag, type }) =>
      [FUNCTION, CLASS, FORWARD_REF, MEMO, SIMPLE_MEMO].includes(tag) ? unwrapped(type) : undefined,
    isSuspended: ({ tag, memoizedState }) => tag === SUSPENSE && memoizedState !== null,
    isBoundary: ({ tag, type, stateNode }) =>
      tag === CLASS &&
      ('getDerivedStateFromError' in (type as object) || 'componentDidCatch' in (stateNode as object)),
    writtenAt({ _debugSource: source, _debugStack: made }) {
      if (source)
        return {
          isSource: true,
          path: source.fileName,
          line: source.lineNumber,
          column: source.columnNumber,
        };
      // The stack has its message, then React's own function, then the code that called that.
      const caller = made?.stack?.split('\n')[2] ?? '';
      const [, path, line, column] = /^\s*at (?:[^(]*? \()?(.+):(\d+):(\d+)\)?$/.exec(caller) ?? [];
      return path ? { isSource: false, path, line: Number(line), column: Number(column) } : undefined;
    },
  };
}
