/** Finds the page where every row of a route table is shown by one host, as in `<Host row={row} />`. */
import { isMadeFrom } from '../facts/search.ts';
import { callBack } from '../values/calls.ts';
import { force } from '../values/evaluate.ts';
import { flatItems, member } from '../values/members.ts';
import { keysOf, lookUp } from '../values/objects.ts';
import { opened } from '../values/props.ts';
import { optionsOf, type ElementValue, type Thunk, type Value } from '../values/values.ts';
import { innermostOf, isComponent, isLocal } from './components.ts';
import { mayHoldContent, mayRender } from './may-render.ts';
import type { Component } from './nodes.ts';

/** The page is looked for this many objects deep in a prop, and this many elements deep in the host. */
const MAX_PROP_DEPTH = 2;
const MAX_ELEMENT_DEPTH = 8;

export function hostedPageOf({ props, fact }: ElementValue, host: Component): Component | undefined {
  if (!fact?.owner || host.kind !== 'function') return undefined;
  // Only what comes from the row differs between the routes, so only that can be their page.
  const fromRow = keysOf(props)
    .filter((key) => key !== 'children' && mayHoldContent(key))
    .flatMap((key) => lookUp(props, key).found)
    .filter(({ expr }) => expr && isMadeFrom(expr, ({ kind }) => kind === 'argument'));
  const given = new Set(fromRow.flatMap((prop) => componentsGiven(prop, 0)));
  if (given.size === 0) return undefined;
  const shown = new Set(componentsShown(callBack(host, [props]), given, 0));
  return shown.size === 1 ? [...shown][0] : undefined;
}

function componentsGiven(prop: Thunk, depth: number): Component[] {
  return (mayRender(prop) ? optionsOf(opened(force(prop))) : []).flatMap((value) => {
    if (value.kind === 'object')
      return depth < MAX_PROP_DEPTH
        ? keysOf(value)
            .flatMap((key) => lookUp(value, key).found)
            .flatMap((inner) => componentsGiven(inner, depth + 1))
        : [];
    const type = value.kind === 'element' ? force(value.type) : value;
    const component = isComponent(type) ? innermostOf(type) : undefined;
    return component && isLocal(component) ? [component] : [];
  });
}

function componentsShown(output: Value, given: Set<Component>, depth: number): Component[] {
  return (depth > MAX_ELEMENT_DEPTH ? [] : flatItems(output)).flatMap((item) => {
    if (item.kind !== 'element') return [];
    const type = innermostOf(force(item.type));
    return isLocal(type) && given.has(type)
      ? [type]
      : componentsShown(member(item.props, 'children'), given, depth + 1);
  });
}
