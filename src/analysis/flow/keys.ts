/** React reads a key from the outermost element, so a wrapper needs the one that its element gets in a spread. */
import { expressionAt } from '../facts/by-site.ts';
import type { Expr, Site } from '../facts/facts.ts';
import type { GraphBuilder } from '../render/builder.ts';
import { evaluate, framesInside } from '../values/evaluate.ts';
import { lookUp } from '../values/objects.ts';
import { opened } from '../values/props.ts';
import { optionsOf, UNKNOWN, type Value } from '../values/values.ts';
import { flowFrom } from './start.ts';

export function keyInSpread(site: Site, graph: GraphBuilder): { keyFrom?: string } | { reason: string } {
  const module = graph.program.module(site.file);
  const element = module && expressionAt(site, module.facts);
  if (!module || element?.kind !== 'element') return {};
  const { entries } = element.props;
  const written = entries.findLastIndex((entry) => entry.kind === 'entry' && entry.key === 'key');
  const spreads = entries.filter((entry, index) => entry.kind === 'spread' && index > written);
  if (spreads.length === 0) return {};

  const frames = framesInside(element.owner, module.frame);
  const valuesOf = (expr: Expr): Value[] =>
    frames.flatMap((frame) => optionsOf(opened(evaluate(expr, frame))));
  const hasKey = (value: Value): boolean =>
    value.kind === 'object' && lookUp(value, 'key').found.some((key) => key.value !== UNKNOWN || key.expr);
  // A key that cannot be seen matters only in a list, and a written one shows that the spread brings none.
  const mustHaveKey = written === -1 && flowFrom(site, 'element', graph)?.isListed;
  const keyed = spreads.filter(({ value }) => valuesOf(value).some(hasKey));
  const [source, other] = keyed.length > 0 ? keyed : mustHaveKey ? spreads : [];
  if (!source) return {};

  const isTyped = /\.[cm]?tsx?$/.test(site.file) && keyed.length === 0;
  const holder = !other && written === -1 && !isTyped ? pathOf(source.value) : undefined;
  return holder
    ? { keyFrom: holder }
    : {
        reason:
          'its key may arrive in a spread, where a wrapper cannot get at it; write the key out as an attribute',
      };
}

function pathOf(expr: Expr): string | undefined {
  if (expr.kind === 'name') return expr.name;
  const holder = expr.kind === 'member' && !expr.isOptional ? pathOf(expr.object) : undefined;
  const key = expr.kind === 'member' && expr.key.kind === 'literal' ? String(expr.key.value) : '';
  return holder && /^[A-Za-z_$][\w$]*$/.test(key) ? `${holder}.${key}` : undefined;
}
