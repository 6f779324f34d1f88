/** Finds the differences that follow from a function's being a function, however it is written. */
import type * as t from '@babel/types';
import { dottedName, keyName } from '../../../source/syntax.ts';
import { difference, refused, type Code } from '../code/code.ts';
import { visitReached, type Boundary } from '../read/boundary.ts';
import { Refusal } from '../refusal.ts';
import type { Conversion } from './conversion.ts';
import { Translator } from './translator.ts';

/** No component subscribes to these. */
const PRESSES = ['onClick', 'onPress'];

/** The function makes the boundary's children on each render, where the class skipped that after a crash. */
export function differenceInContent(conversion: Conversion): Code {
  const { parts, places, timing, purity } = conversion.boundary;
  const liveIn = (situation: 'healthy' | 'failed'): Set<t.Node> => {
    const nodes = new Set<t.Node>();
    new Translator(conversion, situation).conditions.visitLive(
      parts.render.fn,
      (node) => void nodes.add(node),
    );
    return nodes;
  };
  const mayThrowOrAct = (node: t.Node): boolean =>
    node.type === 'CallExpression'
      ? !purity.hasNoEffect(node) && !parts.methods.has(places.memberOf(node.callee) ?? '')
      : node.type === 'MemberExpression' && (places.of(node)?.path.length ?? 0) > 1;
  const afterCrash = liveIn('failed');
  const skipped = [...liveIn('healthy')].find(
    (node) => !afterCrash.has(node) && timing.runsInRender(node) && mayThrowOrAct(node),
  );
  return skipped
    ? difference(
        `Line ${skipped.loc!.start.line} now also runs while the fallback shows, outside the boundary.`,
      )
    : '';
}

/** `node` names a method. That was one function for the life of the instance, and is now made on each render. */
export function differenceInIdentity(key: string, node: t.Node, { boundary }: Conversion): Code {
  const [container, attribute, element] = boundary.bindings.ancestorsOf(node);
  if (container?.type !== 'JSXExpressionContainer' || attribute?.type !== 'JSXAttribute') return '';
  const prop = keyName(attribute.name) ?? '';
  if (prop === 'ref')
    return refused(
      new Refusal(
        node,
        `React would call ${key} as a ref again on each render`,
        'Make it a function of the module, or move that element to a component of its own',
      ),
    );
  const tag = element?.type === 'JSXOpeningElement' ? (dottedName(element.name) ?? '') : '';
  return /^[a-z][^.]*$/.test(tag) || PRESSES.includes(prop)
    ? ''
    : difference(
        `${tag} gets a new ${prop} on each render, which matters if it has an effect that depends on it.`,
      );
}

/** A class commits a retry and the crash that follows it as one update, and a function with its own state as two. */
export function differenceInRetries({ boundary, plan }: Conversion): Code {
  const { parts, places } = boundary;
  const { state } = plan;
  let comparesError = false;
  visitReached(boundary, [parts.didUpdate?.fn], (node) => {
    const place = places.of(node);
    comparesError ||= place?.root === 'previousState' && state.switches.has(place.path[0] ?? '');
  });
  return comparesError && actsOnUpdate(boundary) && state.updates.some((update) => state.isReset(update))
    ? difference("When a retry fails again, componentDidUpdate's code now sees one update without the error.")
    : '';
}

/** With its own state, the function shows the fallback one render after `onError`, and that render is an update. */
export function differenceInCatching({ boundary, plan }: Conversion): Code {
  const { parts, bindings, timing } = boundary;
  if (plan.holder !== 'function' || !parts.derive) return '';
  let looksAtThePage = false;
  visitReached(boundary, [parts.didCatch?.fn], (node) => {
    const isRef = node.type === 'MemberExpression' && keyName(node.property) === 'current';
    looksAtThePage ||= (isRef || bindings.isGlobal(node, 'document')) && timing.delayOf(node) === 'none';
  });
  return [
    looksAtThePage ? difference("componentDidCatch's code now runs before the fallback is in the page.") : '',
    actsOnUpdate(boundary)
      ? difference("A crash in the first render now also runs componentDidUpdate's code.")
      : '',
  ];
}

/** Whether componentDidUpdate calls something that has an effect, other than setState. */
function actsOnUpdate(boundary: Boundary): boolean {
  const { parts, places, purity } = boundary;
  let acts = false;
  visitReached(boundary, [parts.didUpdate?.fn], (node) => {
    acts ||= node.type.endsWith('CallExpression') && !places.isSetState(node) && !purity.hasNoEffect(node);
  });
  return acts;
}
