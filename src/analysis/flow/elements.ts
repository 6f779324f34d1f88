/** Where an element takes what a flow follows: into the component that it names. */
import type { CallExpr, ElementExpr, Expr } from '../facts/facts.ts';
import { instanceOf } from '../render/classes.ts';
import { loadedBy, wrappedByLibrary } from '../render/components.ts';
import { evaluate, newFrame } from '../values/evaluate.ts';
import { ancestryOf } from '../values/members.ts';
import { opened } from '../values/props.ts';
import { optionsOf, ready, UNKNOWN, type ClassValue, type External, type Value } from '../values/values.ts';
import type { Flow, Holder } from './flow.ts';
import { isDirect } from './paths.ts';

/** Code that reads `child.props.children` is looked for this many elements above the subject. */
const MAX_ANCESTORS = 8;
const MAX_WRAPPERS = 12;

export function intoElement(flow: Flow, element: ElementExpr, holder: Holder): void {
  if (element.props === holder.expr) return intoComponent(flow, element, element.type, holder);
  const hasRef = element.props.entries.some((entry) => entry.kind === 'entry' && entry.key === 'ref');
  if (hasRef && holder.path.length === 0) flow.refuse(holder, 'takes a ref to it');
}

/** The holder's path starts at the props. */
export function intoComponent(flow: Flow, made: ElementExpr | CallExpr, written: Expr, holder: Holder): void {
  const { graph } = flow;
  const { path, near } = holder;
  if (path.filter((step) => step === 'props').length < MAX_ANCESTORS)
    flow.hold(made, ['props', ...path], near);
  if (written.kind === 'literal') return;

  const element = evaluate(made, flow.frameOf(made, near));
  if (element.kind !== 'element' || graph.program.project.config.safeParents?.includes(element.name)) return;
  const [prop = '', ...inProp] = path;
  // Each adapter says for itself where its router reads an element.
  const isRouters = (type: External): boolean => graph.isFromRouter(type);
  const enter = (type: Value, depth: number): void => {
    const inner =
      type.kind === 'lazy' ? loadedBy(type) : type.kind === 'external' ? wrappedByLibrary(type) : undefined;
    if (inner && depth < MAX_WRAPPERS)
      for (const option of optionsOf(opened(inner))) enter(option, depth + 1);
    else if (type.kind === 'function')
      flow.enter(type, [ready(element.props)], 0, { expr: made, path, near });
    else if (type.kind === 'class') enterClass(flow, type, element.props, { expr: made, path, near });
    else if (type.kind === 'external' && isDirect(inProp) && !flow.passesPropsOn && !isRouters(type))
      flow.hazard ??= graph.hazardUnder(type, element, prop);
  };
  // A component that arrives in a prop is known only from the places where the graph rendered it.
  for (const type of [...flow.valuesOf(written, near), ...(graph.componentsAt.get(made.at) ?? [])])
    enter(type, 0);
}

function enterClass(flow: Flow, component: ClassValue, props: Value, holder: Holder): void {
  const self = [ready(instanceOf(component, props, UNKNOWN))];
  for (const { fact, frame } of ancestryOf(component)) {
    flow.enter({ kind: 'function', fact: fact.instance, frame }, self, 0, {
      ...holder,
      path: ['props', ...holder.path],
    });
    const instance = newFrame(fact.instance, frame, self);
    for (const { key, value } of [...fact.members, ...fact.statics])
      if (value.kind === 'function' && typeof key === 'string' && /^constructor$|Props$|Update$/.test(key))
        flow.enter(
          { kind: 'function', fact: value, frame: value.parent === fact.instance ? instance : frame },
          undefined,
          0,
          holder,
        );
  }
}
