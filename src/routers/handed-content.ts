/** For a framework that hands its content to a function of the app's, as `withApp(app)` and `wrapPageElement({ element })` get it. */
import { contains, type ElementExpr, type NameExpr, type Site } from '../analysis/facts/facts.ts';
import { flowFrom } from '../analysis/flow/start.ts';
import { wrapAt } from '../analysis/protections.ts';
import type { KitPart, Remedy, RemedyContext } from '../analysis/remedy.ts';
import { evaluate, framesInside, newFrame } from '../analysis/values/evaluate.ts';
import { objectOf, ready, UNKNOWN, type FunctionValue, type Value } from '../analysis/values/values.ts';

/** Wraps the content at each place where `fn` puts it between two tags. `argumentOf` says how the function gets it. */
export function wrapHandedContent(
  fn: FunctionValue,
  argumentOf: (content: Value) => Value,
  part: KitPart,
  context: RemedyContext,
): Remedy {
  const content = objectOf({}, UNKNOWN);
  const frame = newFrame(fn.fact, fn.frame, [ready(argumentOf(content))]);
  const elements = fn.frame.module.facts.elements.filter(({ at }) => contains(fn.fact.at, at));
  const edits: Extract<Remedy, { edits: unknown }>['edits'] = [];
  for (const element of elements) {
    const children = element.props.entries.find(
      (entry) => entry.kind === 'entry' && entry.key === 'children',
    );
    if (children?.kind !== 'entry') continue;
    const items = children.value.kind === 'array' ? children.value.items : [children.value];
    const isContent = (item: NameExpr): boolean =>
      framesInside(element.owner, frame).some((inside) => evaluate(item, inside) === content);
    const name = items.find((item) => item.kind === 'name' && isContent(item));
    const at = name?.kind === 'name' ? placeOfChild(name.name, children.at, elements, context) : undefined;
    if (!at) continue;
    const hazard = flowFrom(children.at, 'element', context.graph)?.hazard;
    const remedy = hazard ? { reason: hazard } : wrapAt(at, part, context);
    if ('reason' in remedy) return remedy;
    edits.push(...remedy.edits);
  }
  return edits.length > 0
    ? { edits }
    : {
        reason: `${fn.fact.name ?? 'a function'} does not put what it is given between two tags; put ${part} around it there`,
      };
}

/** A name has no site of its own, so its braces are looked for among the children, outside their elements. */
function placeOfChild(
  name: string,
  children: Site,
  elements: ElementExpr[],
  { graph }: RemedyContext,
): Site | undefined {
  return [...graph.program.textAt(children).matchAll(/\{\s*([\w$]+)\s*\}/g)]
    .filter(([, written]) => written === name)
    .map(({ index, 0: text }) => ({
      ...children,
      start: children.start + index,
      end: children.start + index + text.length,
    }))
    .find((place) => !elements.some(({ at }) => contains(children, at) && contains(at, place)));
}
