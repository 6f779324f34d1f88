/** Relates the patterns of an app's routes to the addresses in its browser. */

const SIGNS_OUT =
  /(?:log|sign)[\s_-]?(?:out|off)|d[ée]connexion|abmelden|cerrar[\s_-]sesi[oó]n|退出|ログアウト|로그아웃/i;
const DESTROYS = /\b(?:delete|destroy|remove|revoke|unsubscribe)\b/i;
const SIGNS_IN = /(?:log|sign)[_-]?in|\bauth\b|\bsso\b/i;
/** This fills a route that takes any address, which is most often the page for "not found". */
const NOWHERE = 'boundary-drill-no-such-page';

/** Whether opening this address, or a link with this text, could end the session or change data. */
export function isOffLimits(text: string): boolean {
  return SIGNS_OUT.test(text) || DESTROYS.test(text);
}

/** An address with "cancel" in it is most often a page that says so afterwards, but such a link does it. */
export function isOffLimitsAsLink(text: string): boolean {
  return isOffLimits(text) || /\b(?:cancel|deactivate|disconnect)\b/i.test(text);
}

export function signsOut(name: string): boolean {
  return SIGNS_OUT.test(name);
}

export function looksLikeSignIn(path: string): boolean {
  return SIGNS_IN.test(path);
}

type Segment = { text: string } | { takes: 'one' | 'perhaps one' | 'the rest' };

export class Pattern {
  private readonly segments: Segment[];

  constructor(path: string) {
    this.segments = partsOf(path).map(segmentOf);
  }

  get takesAnything(): boolean {
    return this.segments.every((segment) => 'takes' in segment) && this.segments.length > 0;
  }

  /** Of the patterns that match an address, a router takes the one with the highest rank. */
  get rank(): number {
    const worth = { one: 2, 'perhaps one': -0.5, 'the rest': -1 };
    return this.segments.reduce((sum, segment) => sum + ('text' in segment ? 3 : worth[segment.takes]), 0);
  }

  matches(path: string): boolean {
    const fits = ([segment, ...rest]: Segment[], parts: string[]): boolean => {
      if (!segment) return parts.length === 0;
      if ('takes' in segment && segment.takes === 'the rest') return true;
      if ('takes' in segment && segment.takes === 'perhaps one' && fits(rest, parts)) return true;
      const [part, ...later] = parts;
      const isSame = 'takes' in segment || [segment.text, encodeURI(segment.text)].includes(part ?? '');
      return part !== undefined && isSame && fits(rest, later);
    };
    return fits(this.segments, partsOf(path.split(/[?#]/)[0]!));
  }

  /** Returns an address of the route, if it has one that needs no value. It prefers one that `isFree` of other routes. */
  example(isFree: (path: string) => boolean): string | undefined {
    if (this.segments.some((segment) => 'takes' in segment && segment.takes === 'one')) return undefined;
    const parts = this.segments.flatMap((segment) => ('text' in segment ? [segment.text] : []));
    const path = `/${parts.join('/')}`;
    return isFree(path)
      ? path
      : ([`/${[...parts, NOWHERE].join('/')}`].find((other) => this.matches(other)) ?? path);
  }
}

function partsOf(path: string): string[] {
  return path.split('/').filter(Boolean);
}

/** Routers write a parameter as `:id`, `$id`, `{$id}` or `[id]`. */
function segmentOf(part: string): Segment {
  if (/^(?:\$|\*\w*\??|:\w+[*+]|\[\[?\.\.\..*)$/.test(part)) return { takes: 'the rest' };
  if (/\?$|^\{-\$|^\(\$/.test(part)) return { takes: 'perhaps one' };
  return /[:$[]/.test(part) ? { takes: 'one' } : { text: part };
}

/** The part of an address that stands before the router's own path: a base, or everything up to a `#`. */
export class Mount {
  readonly origin: string;
  private readonly prefix: string;

  /** `seen` has the address at which the app started, then those that it links to. */
  constructor(given: URL, seen: URL[], patterns: Pattern[]) {
    this.origin = given.origin;
    const own = seen.filter(({ origin }) => origin === given.origin);
    const hashed = own.find(({ hash }) => hash.startsWith('#/'));
    const parts = partsOf(own[0]?.pathname ?? '');
    const prefixes = [
      ...parts.map((_, index) =>
        parts
          .slice(0, index)
          .map((part) => `/${part}`)
          .join(''),
      ),
      parts.map((part) => `/${part}`).join(''),
      ...(hashed ? [`${hashed.pathname}#`] : []),
    ];
    const routesUnder = (prefix: string): number => {
      const paths = own.flatMap((url) => pathUnder(prefix, url) ?? []);
      return patterns.filter(
        (pattern) => !pattern.takesAnything && paths.some((path) => pattern.matches(path)),
      ).length;
    };
    // Without routes to go by, a `#/` is the only sign of where the router's path starts.
    const best = prefixes.reduce((one, other) => (routesUnder(other) > routesUnder(one) ? other : one));
    this.prefix = hashed && routesUnder(prefixes.at(-1)!) >= routesUnder(best) ? prefixes.at(-1)! : best;
  }

  urlOf(path: string): URL {
    return new URL(this.origin + this.prefix + path);
  }

  /** Returns the router's path, with its query, or undefined for an address outside the app. */
  pathOf(url: URL): string | undefined {
    return url.origin === this.origin ? pathUnder(this.prefix, url) : undefined;
  }
}

function pathUnder(prefix: string, { pathname, search, hash }: URL): string | undefined {
  if (prefix.endsWith('#'))
    return `${pathname}#` === prefix ? (hash.startsWith('#/') ? hash.slice(1) : '/') : undefined;
  return `${pathname}/`.startsWith(`${prefix}/`)
    ? (pathname.slice(prefix.length) || '/') + search
    : undefined;
}
