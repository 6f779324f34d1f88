/** Turns the other lifecycle methods into effects. */
import type * as t from '@babel/types';
import { holds } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { difference, refused, withoutUnused, type Chunk, type Code, type Name } from '../code/code.ts';
import { isCallable, isWithin } from '../read/bindings.ts';
import { visitReached, type Boundary } from '../read/boundary.ts';
import type { Method } from '../read/read-class.ts';
import { bodyOf } from '../read/updates.ts';
import { Refusal, SPLIT_IT } from '../refusal.ts';
import { fromReact, type Conversion } from './conversion.ts';
import { differenceInRetries } from './differences.ts';
import { methodsUsedBy, paragraph } from './methods.ts';
import { isIdentifier } from './names.ts';
import { alternativesOf, changedBy, conditionOf, partsOf, type Requirement } from './reset-keys.ts';
import { translateBody } from './statements.ts';
import { Translator } from './translator.ts';

export function effect(
  body: Chunk[],
  conversion: Conversion,
  { once = false, own = [] as Name[] } = {},
): Code {
  const { source } = conversion;
  const code = ['() => ', source.block(body)];
  return [
    fromReact('useEffect', conversion),
    '(',
    { kind: 'scope', own, code },
    once ? ', [])' : ')',
    source.semicolon,
  ];
}

/** Mounting and unmounting share one effect, so that what one adds as a listener is what the other removes. */
export function mountEffectOf(conversion: Conversion): Chunk[] {
  const { boundary, source } = conversion;
  const { didMount, willUnmount } = boundary.parts;
  refuseUnlessEffect(didMount, boundary, willUnmount === undefined);
  refuseUnlessEffect(willUnmount, boundary, true);
  refuseIfCatchingNeedsTheMount(boundary);
  refuseIfTheMountNeedsTheCrash(conversion);
  const translator = new Translator(conversion, 'any');
  const [start = [], stop = []] = [didMount, willUnmount].map((method) =>
    method && bodyOf(method.fn).length > 0 ? withoutUnused(translateBody(method.fn, translator)) : [],
  );
  if (start.length + stop.length === 0) return [];

  const later = difference(
    "componentDidMount's code now runs after the paint, and after onError if the first render crashes.",
  );
  const [first, second] = [didMount, willUnmount].flatMap((method) =>
    method ? [source.around(method.member).comments] : [],
  );
  const cleanup = { code: ['return () => ', source.block(stop), source.semicolon], comments: second };
  const body = [...start, ...(stop.length > 0 ? [cleanup] : [])];
  const methods = methodsUsedBy(
    body.map(({ code }) => code),
    conversion,
    'any',
  );
  const own = methods.map(({ name }) => name);
  const code = effect([...methods, ...paragraph(body)], conversion, { once: true, own });
  return [{ code: [start.length > 0 ? later : '', code], comments: first, spaced: true }];
}

export function updateEffectOf(conversion: Conversion): Chunk[] {
  const { boundary, source, names } = conversion;
  const { didUpdate } = boundary.parts;
  refuseUnlessEffect(didUpdate, boundary, true);
  const translator = new Translator(conversion, 'any');
  const body =
    didUpdate && bodyOf(didUpdate.fn).length > 0
      ? withoutUnused(translateBody(didUpdate.fn, translator))
      : [];
  if (!didUpdate || body.length === 0) return [];

  const refs: Chunk[] = [];
  const opening: Chunk[] = [];
  const line = (...code: Code[]): Chunk => ({ code: [code, source.semicolon] });
  didUpdate.fn.params.slice(0, 2).forEach((parameter, index) => {
    const present = presentFor(parameter, index === 0 ? 'previousProps' : 'previousState', conversion);
    if (!present) return;
    const ref = names.for(index === 0 ? 'lastProps' : 'lastState');
    const pattern = translator.spliced(parameter, (child) =>
      child.type.endsWith('TypeAnnotation') ? '' : translator.inPlace(child),
    );
    refs.push(line('const ', ref, ' = ', fromReact('useRef', conversion), '(', present, ')'));
    opening.push(
      line('const ', parameter.type === 'Identifier' ? names.of(parameter) : pattern, ' = ', ref, '.current'),
    );
    opening.push(line(ref, '.current = ', present));
  });
  if (!waitsForAChange(bodyOf(didUpdate.fn), boundary)) {
    const hasMounted = names.for('hasMounted');
    const note = difference(
      "componentDidUpdate's code now runs after each render of the function, which is not always as often.",
    );
    refs.push(line(note, 'const ', hasMounted, ' = ', fromReact('useRef', conversion), '(false)'));
    opening.push({
      code: [
        'if (!',
        hasMounted,
        '.current) ',
        source.block([line(hasMounted, '.current = true'), line('return')]),
      ],
    });
  }
  const code = effect([...opening, ...paragraph(body)], conversion);
  return [
    ...paragraph(refs),
    { code: [differenceInRetries(conversion), code], comments: source.around(didUpdate.member).comments },
  ];
}

/** Returns the value to remember for the next update, with only the keys that the parameter is asked for. */
function presentFor(
  parameter: t.Node,
  root: 'previousProps' | 'previousState',
  conversion: Conversion,
): Code | undefined {
  const { boundary, names, source, plan, choices } = conversion;
  const { bindings, places, parts } = boundary;
  const keys = new Set<string | undefined>();
  if (parameter.type !== 'Identifier') keys.add(undefined);
  for (const reference of bindings.referencesTo(parameter)) {
    const place = places.of(bindings.parentOf(reference)!);
    keys.add(place?.root === root ? place.path[0] : undefined);
  }
  if (keys.size === 0) return undefined;
  const named = [...keys].filter((key) => key !== undefined && isIdentifier(`${key}Prop`)) as string[];
  if (root === 'previousProps' && (named.length < keys.size || choices.keepsProps)) return names.for('props');
  const valueOf = (key: string): Code => {
    if (root === 'previousProps') return names.prop(key);
    const refusal = new Refusal(parts.didUpdate!.member, `It uses ${key} outside its fallback`, SPLIT_IT);
    return plan.fromError.has(key) ? refused(refusal) : names.state(key);
  };
  return source.braced(
    (named.length < keys.size ? plan.state.keys() : named).map((key) => ({
      kind: 'entry',
      key,
      code: valueOf(key),
    })),
  );
}

/** Whether the code does nothing unless a prop or a key of the state differs from before. */
function waitsForAChange(all: t.Statement[], boundary: Boundary): boolean {
  const { places, purity } = boundary;
  const isIdle = (statement: t.Statement): boolean =>
    statement.type === 'VariableDeclaration' && purity.hasNoEffect(statement);
  const asksForAChange = (requirements: Requirement[]): boolean =>
    requirements.some((requirement) =>
      alternativesOf(requirement).every((one) => changedBy(one, boundary)),
    ) ||
    requirements.some(([before, held]) =>
      requirements.some(([now, holds]) => {
        const [previous, key] = [places.of(before), places.stateKeyOf(now)];
        return previous?.root === 'previousState' && previous.path.join() === key && held !== holds;
      }),
    );
  const { requirements, statements } = conditionOf(all, isIdle);
  if (asksForAChange(requirements)) return true;
  return statements.every(
    (statement) =>
      isIdle(statement) ||
      (statement.type === 'IfStatement' &&
        (asksForAChange(partsOf([statement.test, true], '&&')) ||
          (statements.length > 1 && waitsForAChange([statement], boundary))) &&
        (!statement.alternate || waitsForAChange([statement.alternate], boundary))),
  );
}

/** An effect returns nothing but its cleanup. */
function refuseUnlessEffect(method: Method | undefined, { places }: Boundary, mayReturn: boolean): void {
  if (!method) return;
  if (method.fn.async)
    throw new Refusal(
      method.member,
      'This lifecycle method is async',
      'Move its code to an async method, and call that',
    );
  if (method.fn.body.type !== 'BlockStatement')
    throw new Refusal(method.member, 'This lifecycle method returns a value', 'Give it a body in braces');
  walk(method.fn.body, (node) => {
    if (
      node.type === 'ReturnStatement' &&
      (!mayReturn || (node.argument && !places.isSetState(node.argument)))
    )
      throw new Refusal(node, 'An effect cannot return here', 'Put the rest of the method in an else');
    return !isCallable(node) && holds(node, 'ReturnStatement');
  });
}

/** If the first render crashes, onError runs before any effect. */
function refuseIfCatchingNeedsTheMount(boundary: Boundary): void {
  const { parts, places, bindings, timing } = boundary;
  const set = new Set<string | undefined>();
  visitReached(boundary, [parts.didMount?.fn], (node) => {
    if (bindings.isWritten(node) && timing.delayOf(node) === 'none') set.add(places.memberOf(node) ?? '');
  });
  visitReached(boundary, [parts.didCatch?.fn], (node) => {
    if (
      set.has(places.memberOf(node)) &&
      timing.delayOf(node) === 'none' &&
      !isWithin(node, parts.didMount!.fn)
    )
      throw new Refusal(
        node,
        'Its componentDidCatch needs what componentDidMount sets, which an effect would set too late',
        'Give that field its value where it is declared',
      );
  });
}

/** If the first render crashes, the class mounts with the error in its state, and an effect would not see it. */
function refuseIfTheMountNeedsTheCrash({ boundary, plan }: Conversion): void {
  const { parts, places, timing } = boundary;
  visitReached(boundary, [parts.derive && parts.didMount?.fn], (node) => {
    const key = places.stateKeyOf(node);
    if (key !== undefined && plan.state.firstValuesOf(key).some(Boolean) && timing.delayOf(node) === 'none')
      throw new Refusal(
        node,
        `Its componentDidMount reads ${key}, which an effect would see too early`,
        'Move what it does for an error to componentDidCatch',
      );
  });
}
