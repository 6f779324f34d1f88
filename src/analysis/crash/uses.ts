/** Sorts what code does with the error: where it sends it, whether it tells cases apart, and whether it shows the stack. */
import type { CallExpr, Expr, Site } from '../facts/facts.ts';
import { partsOfExpr, readsProperty } from '../facts/search.ts';
import { evaluate } from '../values/evaluate.ts';
import { opened } from '../values/props.ts';
import { ERROR_NAME, ERROR_PROPERTIES, errorIn, errorInThunk, Holds } from '../values/thrown.ts';
import { optionsOf, type External, type Frame, type Thunk, type Value } from '../values/values.ts';
import { isOpenOn, type Reach } from './trial.ts';

export const SERVICES: Record<string, RegExp> = {
  sentry: /^@sentry\/(?!cli|.*-plugin|types)/,
  datadog: /^@datadog\/browser-(?:rum|logs)/,
  logrocket: /^logrocket$/,
  bugsnag: /^@bugsnag\//,
  rollbar: /^(?:rollbar$|@rollbar\/)/,
  honeybadger: /^@honeybadger-io\//,
  appsignal: /^@appsignal\//,
  faro: /^@grafana\/faro/,
  highlight: /^(?:highlight\.run$|@highlight-run\/)/,
  raygun: /^raygun4js$/,
  trackjs: /^trackjs$/,
  airbrake: /^@airbrake\//,
  newrelic: /^@newrelic\/browser/,
  crashlytics: /^@react-native-firebase\/crashlytics$/,
};

/** Stands among the services for whatever listens to the platform's own channel for crashes. */
export const GLOBAL_LISTENERS = 'global listeners';

/** These globals only compute, keep or show what they are given. Any other may send it somewhere. */
const LOCAL_GLOBALS = new Set(
  `String Number Boolean Object Array JSON Math Date RegExp Error TypeError Promise Reflect Intl Map Set WeakMap WeakSet URL
   URLSearchParams Blob encodeURI encodeURIComponent decodeURIComponent btoa parseInt structuredClone alert confirm
   ErrorEvent setTimeout navigator.clipboard localStorage sessionStorage`.split(/\s+/),
);

/** The same for packages. */
const LOCAL_PACKAGE =
  /^(?:react(?:-dom|-error-boundary|-i18next|-intl|-native)?|i18next|next-(?:intl|i18next)|@lingui\/.*|lodash.*|clsx|classnames|serialize-error|copy-to-clipboard|sonner|react-hot-toast|react-toastify|notistack|antd|ts-pattern)$/;

/** These tell an HTTP response from a crash. */
const RESPONSE_PROPERTIES = ['status', 'statusText', 'data'];
const STANDARD_CLASSES = /^(?:(?:Type|Range|Syntax|Reference)?Error|Object)$/;

/** One way in which the code tells this error from others. */
export interface Case {
  /** The name of the class, where the test is `instanceof`. */
  className?: string;
  /** Set where the test is on the message, which a plain `Error` can pass. */
  byWording?: boolean;
  at: Site;
}

export class ErrorUses {
  readonly services = new Set<string>();
  /** The calls, as they are written, that get the error and could not be followed. */
  readonly others = new Set<string>();
  logsToConsole = false;
  /** Set where some of the code could not be read, so that it may do anything with the error. */
  isPartial = false;
  readonly cases: Case[] = [];
  /** Whether it looks at the error as a router's response, such as a 404. */
  readsResponses = false;
  private stackShownAt: Site | undefined;
  private stackReadAt: Site | undefined;
  private isStackReadBehindSetting = false;

  /** Where a stack is shown with no setting in the way. */
  get stackAt(): Site | undefined {
    return this.isStackReadBehindSetting && !this.stackReadAt ? undefined : this.stackShownAt;
  }

  noteShown(value: Value, at: Site, reach: Reach): void {
    if (errorIn(value) & Holds.stack && !isBehindSetting(reach)) this.stackShownAt ??= this.stackReadAt ?? at;
  }

  noteCall(callee: Value, args: Thunk[], call: CallExpr, frame: Frame): void {
    if (!args.some((argument) => errorInThunk(argument) !== Holds.nothing)) return;
    // A modelled test, such as `isRouteErrorResponse`, has a known answer and sends nothing.
    if (callee.kind === 'external' && callee.from !== '' && evaluate(call, frame).kind === 'literal')
      this.readsResponses = true;
    else this.noteReceiver(callee, writtenAs(call.callee));
  }

  /** What is kept outside the boundary may be sent or sorted into cases from there. */
  noteKept(values: Thunk[], place: string, at: Site): void {
    if (values.every((value) => errorInThunk(value) === Holds.nothing)) return;
    this.others.add(place);
    this.cases.push({ at });
  }

  noteReceiver(receiver: Value, name: string): void {
    if (receiver.kind !== 'external') return void this.others.add(name);
    const service = Object.entries(SERVICES).find(([, packages]) => packages.test(receiver.from))?.[0];
    // Describing a report is not sending it.
    if (service && /(?:^|\.)(?:set[A-Z]\w*|addBreadcrumb)$/.test(receiver.name)) return;
    if (service) this.services.add(service);
    else if (receiver.from === '' && globalPathOf(receiver)[0] === 'console') this.logsToConsole = true;
    else if (receiver.from === '' && /^(?:reportError|ErrorUtils)$/.test(globalPathOf(receiver)[0] ?? ''))
      this.services.add(GLOBAL_LISTENERS);
    else if (!staysLocal(receiver)) this.others.add(name);
  }

  noteExpr(expr: Expr, frame: Frame, reach: Reach, at: Site): void {
    const valuesOf = (part: Expr): Value[] => optionsOf(opened(evaluate(part, frame)));
    const isError = (part: Expr | undefined): boolean =>
      part !== undefined && valuesOf(part).some(({ kind }) => kind === 'thrown');
    const noteTestOn = (parts: Expr[]): void => {
      const values = parts.flatMap(valuesOf);
      const byWording = values.some((value) => value.kind === 'literal' && errorIn(value) & Holds.message);
      if (byWording || values.includes(ERROR_NAME)) this.cases.push({ byWording, at });
    };
    // A parameter that is taken apart reads its property with no statement of its own.
    const declared =
      expr.kind === 'name' && expr.binding?.owner === frame.fn ? expr.binding?.values[0]?.value : undefined;
    const read = declared?.kind === 'default' ? declared.value : declared;
    if (read?.kind === 'member' && !readsProperty(read, 'stack', 'componentStack'))
      this.noteExpr(read, frame, reach, at);

    if (readsProperty(expr, 'stack', 'componentStack')) {
      if (isBehindSetting(reach)) this.isStackReadBehindSetting = true;
      else this.stackReadAt = at;
    }

    if (expr.kind === 'member' && isError(expr.object)) {
      if (readsProperty(expr, ...RESPONSE_PROPERTIES)) this.readsResponses = true;
      if (!readsProperty(expr, ...ERROR_PROPERTIES, 'digest')) this.cases.push({ at });
    } else if (expr.kind === 'member') {
      if (expr.key.kind !== 'literal') noteTestOn([expr.key]);
    } else if (expr.kind === 'operation' && expr.operator === 'instanceof') {
      const [subject, test] = expr.operands;
      if (test && isError(subject)) this.noteClass(valuesOf(test), writtenAs(test), at);
    } else if (expr.kind === 'operation' && expr.operator === 'in') {
      const [key, subject] = expr.operands;
      const name = key?.kind === 'literal' ? String(key.value) : '';
      if (isError(subject) && RESPONSE_PROPERTIES.includes(name)) this.readsResponses = true;
      if (isError(subject) && ![...ERROR_PROPERTIES, 'digest'].includes(name)) this.cases.push({ at });
    } else if (expr.kind === 'equals') {
      const isText = (part: Expr): boolean => !(part.kind === 'literal' && !part.value);
      if (partsOfExpr(expr).every(isText)) noteTestOn(partsOfExpr(expr));
    } else if (expr.kind === 'call' && expr.callee.kind === 'member') {
      const isSearch = readsProperty(
        expr.callee,
        'includes',
        'startsWith',
        'endsWith',
        'indexOf',
        'match',
        'test',
        'exec',
      );
      if (isSearch) noteTestOn([expr.callee.object, ...partsOfExpr(expr).slice(1)]);
    }
  }

  private noteClass(classes: Value[], className: string, at: Site): void {
    const global = classes[0]?.kind === 'external' && classes[0].from === '' ? classes[0].name : '';
    if (global === 'Response') this.readsResponses = true;
    else if (!STANDARD_CLASSES.test(global)) this.cases.push({ className, at });
  }
}

/** A condition on a global, a package's value or a fixed word may be a switch for development. One on state is not. */
function isBehindSetting(reach: Reach): boolean {
  return isOpenOn(
    reach,
    (value) =>
      (value.kind === 'external' && value.from !== 'react') ||
      (value.kind === 'unknown' && value.condition !== undefined) ||
      (value.kind === 'literal' && typeof value.value === 'string' && errorIn(value) === Holds.nothing),
  );
}

function globalPathOf({ name }: External): string[] {
  return name
    .replace(/^(?:window|globalThis|self)\./, '')
    .replaceAll('()', '')
    .split('.');
}

function staysLocal(callee: External): boolean {
  if (callee.from !== '')
    return LOCAL_PACKAGE.test(callee.from) && !/^(?:use|useContext|useReducer|useRef)\(\)/.test(callee.name);
  const [first = '', second] = globalPathOf(callee);
  return LOCAL_GLOBALS.has(first) || LOCAL_GLOBALS.has(`${first}.${second}`);
}

/** Names an expression for the user, as in `logger.error`. */
export function writtenAs(expr: Expr): string {
  if (expr.kind === 'name') return expr.name;
  if (expr.kind === 'call') return `${writtenAs(expr.callee)}()`;
  return expr.kind === 'member' && expr.key.kind === 'literal'
    ? `${writtenAs(expr.object)}.${expr.key.value}`
    : 'a function';
}
