/** Closes the ways out of a page that the gate cannot see. This runs in the browser as the text of one function. */

export interface Outlets {
  /** The browser never reports that it has finished loading these scripts. */
  sharedWorkers: string[];
  /** From here on no socket sends, and no worker is told of a made-up error. */
  hold(): void;
  /** Returns where the page has tried to send a made-up error since it was last asked. */
  takeReports(): string[];
  /** Counts the messages that were held back. */
  held(): number;
  /** Stops the page from doing anything more, also as it unloads. */
  leave(): void;
}

export function watchOutlets(mark: string): Outlets {
  const sharedWorkers: string[] = [];
  const reports: string[] = [];
  let held = 0;
  let [isHeld, hasLeft] = [false, false];

  window.open = () => null;
  if (typeof SharedWorker === 'function')
    window.SharedWorker = new Proxy(SharedWorker, {
      construct(original, args: [string | URL]) {
        sharedWorkers.push(new URL(args[0], document.baseURI).href);
        return new original(...args);
      },
    });
  // These listeners are the page's first, so they can keep the events from all the others.
  for (const type of ['beforeunload', 'pagehide', 'unload', 'visibilitychange', 'freeze'])
    window.addEventListener(type, (event) => hasLeft && event.stopImmediatePropagation(), true);

  // A beacon outlives its page, and so may outlast the gate. One that plainly holds the error never starts.
  const sendBeacon = navigator.sendBeacon.bind(navigator);
  Navigator.prototype.sendBeacon = (url, data): boolean => {
    if (hasLeft) return true;
    if (!hasMark([String(url), data])) return sendBeacon(url, data);
    const { host, pathname } = new URL(url, document.baseURI);
    reports.push(host + pathname);
    held++;
    return true;
  };

  function hasMark(value: unknown, seen = new Set<unknown>()): boolean {
    if (typeof value === 'string' || value instanceof Error) return String(value).includes(mark);
    if (!(value instanceof Object) || ArrayBuffer.isView(value) || seen.has(value)) return false;
    seen.add(value);
    return Object.values(value).some((inner) => hasMark(inner, seen));
  }

  function hold(): void {
    if (isHeld) return;
    isHeld = true;
    WebSocket.prototype.send = function (this: WebSocket, data: unknown): void {
      held++;
      // A development server is sent the browser's log over its own socket.
      const { host } = new URL(this.url);
      if (host !== location.host && hasMark(data)) reports.push(host);
    };
    for (const sender of [Worker, MessagePort, BroadcastChannel, window.ServiceWorker].filter(Boolean)) {
      const prototype = sender.prototype as { postMessage: (...args: unknown[]) => void };
      const post = prototype.postMessage;
      prototype.postMessage = function (this: unknown, ...args: unknown[]): void {
        if (hasMark(args[0])) reports.push('a worker');
        else post.apply(this, args);
      };
    }
  }

  return {
    sharedWorkers,
    hold,
    held: () => held,
    takeReports: () => reports.splice(0),
    leave() {
      hasLeft = true;
      for (let id = window.setTimeout(() => undefined); id > 0; id--) clearTimeout(id);
      sessionStorage.clear();
      // An address that differs only after its # would not load anew.
      History.prototype.replaceState.call(history, null, '', '/boundary-drill');
    },
  };
}
