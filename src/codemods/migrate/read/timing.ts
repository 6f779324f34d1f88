/**
 * Finds the code that runs after the render that made it. A class reads its newest props and state there, where a
 * function's closure would still have the old ones.
 */
import type * as t from '@babel/types';
import { keyName } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { isCallable, isWithin, type Bindings, type Callable } from './bindings.ts';
import type { Places } from './places.ts';
import { READING_METHODS } from './purity.ts';
import { isGetter, methodsOf, type BoundaryClass, type Method } from './read-class.ts';

/** `later` is after a timer or an await. `lasting` is at any time from mounting to unmounting. */
export type Delay = 'none' | 'later' | 'lasting';

/** These call the function that they are given before they return. The last two are Sentry's. */
const CALLS_AT_ONCE = new Set([...READING_METHODS, 'forEach', 'withScope', 'configureScope']);
const DELAYS: Delay[] = ['none', 'later', 'lasting'];

export class Timing {
  private readonly parts: BoundaryClass;
  private readonly bindings: Bindings;
  private readonly references = new Map<Method, t.Node[]>();
  private readonly inRender = new Set<Method>();
  private readonly delays = new Map<Method, Delay>();

  constructor(parts: BoundaryClass, bindings: Bindings, places: Places) {
    this.parts = parts;
    this.bindings = bindings;
    walk(parts.node, (node) => {
      const method = parts.methods.get(places.memberOf(node) ?? '');
      if (method && this.methodAround(node))
        this.references.set(method, [...this.referencesTo(method), node]);
    });
    this.inRender.add(parts.render);
    if (parts.willUnmount) this.delays.set(parts.willUnmount, 'lasting');
    // Each round carries what is known one call further.
    for (let round = 0; round < this.references.size; round++)
      for (const [method, references] of this.references)
        if (references.some((node) => this.isCalled(node, method) && this.runsInRender(node)))
          this.inRender.add(method);
    for (let round = 0; round < this.references.size; round++)
      for (const [method, references] of this.references)
        this.delays.set(method, longest(references.map((node) => this.delayOfUse(node, method))));
  }

  referencesTo(method: Method): t.Node[] {
    return this.references.get(method) ?? [];
  }

  methodAround(node: t.Node): Method | undefined {
    return methodsOf(this.parts).find(({ fn }) => isWithin(node, fn));
  }

  runsInRender(node: t.Node): boolean {
    const method = this.methodAround(node);
    return (
      method !== undefined && this.inRender.has(method) && this.callbacksAround(node, method).length === 0
    );
  }

  delayOf(node: t.Node): Delay {
    const method = this.methodAround(node);
    if (!method) return 'none';
    // Each render makes its handlers anew, so only a function inside one of them can be left behind.
    const callbacks = this.callbacksAround(node, method).slice(0, this.inRender.has(method) ? -1 : undefined);
    const isLater = callbacks.length > 0 || this.followsAwait(node);
    const own = isLater ? this.delayOfCallbackIn(method) : 'none';
    return longest([own, this.delays.get(method) ?? 'none']);
  }

  isCalled(node: t.Node, method: Method): boolean {
    const parent = this.bindings.parentOf(node);
    return isGetter(method) || (parent !== undefined && 'callee' in parent && parent.callee === node);
  }

  private delayOfUse(node: t.Node, method: Method): Delay {
    const user = this.methodAround(node)!;
    const isHandedOn = !this.isCalled(node, method) && !this.runsInRender(node);
    return longest([this.delayOf(node), isHandedOn ? this.delayOfCallbackIn(user) : 'none']);
  }

  private delayOfCallbackIn(method: Method): Delay {
    const { didMount } = this.parts;
    const mounts = didMount && this.referencesTo(method).some((node) => isWithin(node, didMount.fn));
    return method === didMount || mounts ? 'lasting' : 'later';
  }

  /** The innermost comes first. */
  private callbacksAround(node: t.Node, { fn }: Method): Callable[] {
    const above = this.bindings.ancestorsOf(node);
    return above
      .slice(0, Math.max(0, above.indexOf(fn)))
      .filter(isCallable)
      .filter((callback) => !this.isCalledAtOnce(callback));
  }

  private isCalledAtOnce(callback: Callable): boolean {
    const call = this.bindings.parentOf(callback);
    if (call?.type !== 'CallExpression' && call?.type !== 'OptionalCallExpression') return false;
    const { callee } = call;
    const key = 'property' in callee ? keyName(callee.property) : keyName(callee);
    return (
      callee === callback ||
      key === 'setState' ||
      (call.arguments[0] === callback && CALLS_AT_ONCE.has(key ?? ''))
    );
  }

  private followsAwait(node: t.Node): boolean {
    let follows = false;
    for (const fn of this.bindings.ancestorsOf(node).filter(isCallable))
      walk(fn.body, (inner) => {
        follows ||= inner.type === 'AwaitExpression' && inner.end! <= node.start!;
        return !isCallable(inner);
      });
    return follows;
  }
}

function longest(delays: Delay[]): Delay {
  return DELAYS.findLast((delay) => delays.includes(delay)) ?? 'none';
}
