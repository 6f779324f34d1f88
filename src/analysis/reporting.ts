/** Where a boundary sends the errors that it catches. */
import { allCalls, calledName, type CallExpr, type FunctionExpr } from './facts/facts.ts';
import { componentsIn, type Boundary } from './render/nodes.ts';
import { evaluate, framesInside } from './values/evaluate.ts';
import { ancestryOf, member } from './values/members.ts';
import { opened } from './values/props.ts';
import { optionsOf, type Frame, type Value } from './values/values.ts';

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

export interface Reporting {
  services: Set<string>;
  /** Calls that are handed the error and could not be followed, as written. */
  others: Set<string>;
  logsToConsole: boolean;
}

const MAX_DEPTH = 4;
const ONLY_READS =
  /^(?:is|has|use|get|set|to|format|parse)[A-Z]|^(?:String|Boolean|Error|stringify|includes|test|match|startsWith|t|_|has|add|join|then|catch)$/;

export function reportingOf(boundary: Boundary): Reporting {
  const reporting = noReporting();
  if (boundary.library?.service) reporting.services.add(boundary.library.service);
  const props = boundary.element?.props;
  const callbacks = boundary.library ? ['onError'] : [];
  for (const { fact, frame } of boundary.definition ? ancestryOf(boundary.definition) : []) {
    const methods = fact.members.filter(({ key }) => key === 'componentDidCatch');
    for (const { value } of methods) {
      if (value.kind !== 'function') continue;
      const called = allCalls(value).map(calledName);
      methods.push(
        ...fact.members.filter(
          (helper) => called.includes(helper.key as string) && !methods.includes(helper),
        ),
      );
      const ownNames = new Set(fact.members.map(({ key }) => key));
      const isProp = (call: CallExpr): boolean =>
        /^(?:this\.)?props\.|^on[A-Z]/.test(frame.module.program.textAt(call.at));
      callbacks.push(
        ...allCalls(value)
          .filter(isProp)
          .map((call) => calledName(call)!),
      );
      follow(
        allCalls(value).filter((call) => !isProp(call) && !ownNames.has(calledName(call) ?? '')),
        frame,
        reporting,
        0,
      );
    }
  }
  for (const key of props ? callbacks : []) followValue(member(props!, key), key, reporting, 0);

  // A fallback or error screen often reports from an effect.
  for (const component of componentsIn(boundary.fallback, 2))
    if (component.kind === 'function') followValue(component, boundary.name, reporting, 0);
  return reporting;
}

export function reportingOfFunction(value: Value): Reporting {
  const reporting = noReporting();
  followValue(value, 'reportError', reporting, 0);
  return reporting;
}

function noReporting(): Reporting {
  return { services: new Set(), others: new Set(), logsToConsole: false };
}

function followValue(callee: Value, name: string, reporting: Reporting, depth: number): void {
  for (const value of optionsOf(opened(callee))) {
    if (value.kind === 'function') {
      if (depth < MAX_DEPTH) follow(callsOf(value.fact), value.frame, reporting, depth + 1);
      else reporting.others.add(name);
    } else if (value.kind === 'external') {
      const service = Object.keys(SERVICES).find((key) => SERVICES[key]!.test(value.from));
      if (service) reporting.services.add(service);
      else if (/^(?:window\.)?console\./.test(value.name)) reporting.logsToConsole = true;
      else if (value.from !== 'react') reporting.others.add(name);
    } else if (value.kind === 'unknown') {
      reporting.others.add(name);
    }
  }
}

function callsOf(fn: FunctionExpr): CallExpr[] {
  return allCalls(fn).filter(({ isNew }) => !isNew);
}

function follow(calls: CallExpr[], outer: Frame, reporting: Reporting, depth: number): void {
  const { program } = outer.module;
  for (const call of calls) {
    const text = program.textAt(call.at);
    const name = calledName(call) ?? '';
    const isHandedError =
      text.startsWith('console.') ||
      /\(\s*\.\.\./.test(text) ||
      /\(.*\b(?:e|ex|err\w*|\w*[eE]rror|thrown|exception)\b/s.test(text);
    // A hook of the app's own may report; one of React's only holds the calls that are listed anyway.
    if (
      !isHandedError ||
      name === 'setState' ||
      (ONLY_READS.test(name) && !/^use\w*(?:Report|Capture|Log|Track)/.test(name))
    )
      continue;
    const [frame] = framesInside(call.owner, outer);
    if (frame)
      followValue(
        evaluate(call.callee, frame),
        text.slice(0, text.indexOf('(')).replace(/\s+/g, ''),
        reporting,
        depth,
      );
  }
}
