/** Reading routes that are declared in code, shared by the adapters. */
import { apiNameOf, type Entry, type Site, type Spread } from '../analysis/facts/facts.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import type { Page } from '../analysis/render/nodes.ts';
import { evaluate, force } from '../analysis/values/evaluate.ts';
import { stringsOf } from '../analysis/values/members.ts';
import { lookUp } from '../analysis/values/objects.ts';
import { opened, originOf } from '../analysis/values/props.ts';
import {
  optionsOf,
  union,
  UNKNOWN,
  UNKNOWN_TEXT,
  isExternal,
  type ElementValue,
  type FunctionValue,
  type Value,
} from '../analysis/values/values.ts';

/** A property that is really set. One that an unknown spread might hold is left out. */
export function declared(holder: Value, key: string): Value | undefined {
  const written = lookUp(holder, key).found.filter((prop) => prop.value !== UNKNOWN || prop.expr);
  const options = optionsOf(opened(union(written.map(force))));
  const isSet = (value: Value): boolean =>
    value.kind === 'literal'
      ? value.value !== undefined && value.value !== false
      : value !== UNKNOWN || originOf(holder, key)?.at !== undefined;
  return options.some(isSet) ? union(options.filter(isSet)) : undefined;
}

export function pathOf(holder: Value): string | undefined {
  const path = declared(holder, 'path');
  if (!path) return undefined;
  const first = path.kind === 'array' && path.items[0] ? force(path.items[0]) : path;
  // A helper that builds paths has a special case or two first, and the plain one last.
  const options = stringsOf(first);
  return options.findLast((option) => !option.includes(UNKNOWN_TEXT)) ?? options.at(-1) ?? UNKNOWN_TEXT;
}

export function layoutName(content: Value, page: Page | undefined): string | undefined {
  if (content.kind !== 'element') return page?.name ?? 'layout';
  const type = opened(force(content.type));
  return type.kind === 'external' && type.name === 'Outlet'
    ? undefined
    : (page?.name ?? (content.name || 'layout'));
}

/** The JSX element around `element`, if it holds nothing else. */
export function wrapperOf({ at, type }: ElementValue): Site | undefined {
  const isOnlyChild = (entry: Entry | Spread): boolean =>
    entry.kind === 'entry' &&
    entry.key === 'children' &&
    entry.at.start === at.start &&
    entry.at.end === at.end;
  return type.frame?.module.facts.elements.find(({ props }) => props.entries.some(isOnlyChild))?.at;
}

/** Which of a package's functions a component calls while it renders. */
export function calledWhileRendering(
  { fact, frame }: FunctionValue,
  from: RegExp,
  names: string[],
): string | undefined {
  const call = fact.calls.find(
    (candidate) =>
      names.includes(apiNameOf(candidate) ?? '') && isExternal(evaluate(candidate.callee, frame), from),
  );
  return call && `${apiNameOf(call)}()`;
}

export function isSection(path: string | undefined, siblings: number): boolean {
  return siblings > 1 && (path === undefined || !/^\/?\*?$/.test(path));
}

/** The element that a router makes from `component={Page}`. */
export function elementFrom(
  holder: Value,
  key: string,
  graph: GraphBuilder,
  fallbackAt: Site,
): Value | undefined {
  const component = declared(holder, key);
  const at = originOf(holder, key)?.at;
  return (
    component &&
    graph.elementOf(
      component,
      at ?? fallbackAt,
      at && /^[\w$.]+$/.test(graph.program.textAt(at)) ? graph.program.textAt(at) : 'page',
    )
  );
}

/** Returns what could not be followed among the things that a route may render. */
export function opaqueIn(content: Value): Value | undefined {
  return optionsOf(content).find(
    (value) => value.kind === 'unknown' || (value.kind === 'external' && value.calls.length > 0),
  );
}

/** The templates for a router whose pages can be guarded where they are exported. */
export const PAGE_GUARDS = ['routers/guardPage.tsx', 'routers/withRouteBoundary.tsx'];
/** The templates for a router whose routes can take a component. */
export const COMPONENT_GUARDS = [...PAGE_GUARDS, 'routers/withOwnBoundary.tsx'];
