/** Works out what a crash does to the state, and which keys switch the fallback on. */
import type * as t from '@babel/types';
import { dottedName, holds, withoutCasts } from '../../../source/syntax.ts';
import { visitReached, type Boundary } from '../read/boundary.ts';
import { Conditions, constantOf, isTruthy, type Constant, type Known } from '../read/conditions.ts';
import { readDerivation, statesOf, type Outcome, type Rethrow } from '../read/outcomes.ts';
import { bodyOf, entriesOf, expressionOf, updatesIn, type Entries, type Update } from '../read/updates.ts';
import { Refusal } from '../refusal.ts';

export class CrashState {
  readonly boundary: Boundary;
  readonly initial: Entries;
  readonly updates: Update[];
  readonly rethrows: Rethrow[];
  /** This is the state in which the fallback first renders. */
  readonly first: Outcome;
  /** These are the updates that componentDidCatch makes for every error. */
  readonly always: Update[];
  /** `render` shows the children while these keys have their initial values. */
  readonly switches = new Set<string>();
  /** These are the tests by which it tells. */
  readonly tests = new Set<t.Node>();
  /** This code can run while the children show. */
  readonly whileHealthy = new Set<t.Node>();
  /** componentDidCatch runs this code, at once or later. */
  readonly whileCatching = new Set<t.Node>();

  constructor(boundary: Boundary) {
    const { parts } = boundary;
    this.boundary = boundary;
    this.initial = entriesOf(parts.initialState, boundary, 'initial state');
    this.updates = updatesIn(boundary);
    this.always = this.unconditionalUpdates();
    const derivation = readDerivation(boundary);
    this.rethrows = derivation?.rethrows ?? [];
    this.first = derivation?.outcome ?? {
      steps: [],
      then: new Map(this.always.flatMap(({ entries }) => [...entries])),
    };
    visitReached(boundary, [parts.didCatch?.fn], (node) => void this.whileCatching.add(node));
    this.findSwitches();
  }

  keys(): string[] {
    const all = [this.initial, ...statesOf(this.first), ...this.updates.map(({ entries }) => entries)];
    return [...new Set(all.flatMap((entries) => [...entries.keys()]))];
  }

  /** Returns what each way through the crash first gives a key, with undefined where it leaves the key alone. */
  firstValuesOf(key: string): (t.Node | undefined)[] {
    return statesOf(this.first).map((entries) => entries.get(key));
  }

  initialOf(key: string): Constant | undefined {
    return constantOf(this.initial.get(key));
  }

  /** A key that starts from a prop is taken to start empty, and to show the fallback when it does not. */
  healthyValueOf(key: string): Known | undefined {
    const initial = this.initial.get(key);
    return (
      this.initialOf(key) ??
      (initial && this.boundary.places.of(initial)?.root === 'props' ? 'falsy' : undefined)
    );
  }

  /** Any two falsy values count as the same, because either one clears a key. */
  isInitial(key: string, value: t.Node | undefined): boolean {
    const [given, initial] = [value && constantOf(value), this.healthyValueOf(key)];
    if (!given || !initial) return false;
    return (!given.value && !isTruthy(initial)) || given.value === this.initialOf(key)?.value;
  }

  isReset({ entries }: Update): boolean {
    return [...this.switches].some((key) => this.isInitial(key, entries.get(key)));
  }

  isClearedByEveryReset(key: string): boolean {
    return this.updates.every(
      (update) => !this.isReset(update) || this.isInitial(key, update.entries.get(key)),
    );
  }

  /** Whether a crash that gives a key this value can find another there. */
  changes(key: string, value: t.Node | undefined): boolean {
    const isAsBefore = this.isInitial(key, value) && constantOf(value)?.value === this.initialOf(key)?.value;
    return value !== undefined && !(isAsBefore && this.isInitialWhileHealthy(key));
  }

  isInitialWhileHealthy(key: string): boolean {
    const setsIt = (update: Update): boolean =>
      update.entries.has(key) && !this.isReset(update) && this.whileHealthy.has(update.call);
    return this.isClearedByEveryReset(key) && !this.updates.some(setsIt);
  }

  /** Whether a key may be given another value between the render that makes this code and the time that it runs. */
  mayChangeBefore(key: string, at: t.Node): boolean {
    const delay = this.boundary.timing.delayOf(at);
    if (delay !== 'later') return delay === 'lasting';
    // After a reset, another crash can set any key.
    const maySetIt = (update: Update): boolean =>
      this.isReset(update) || (!this.always.includes(update) && update.entries.has(key));
    return this.whileCatching.has(at) || this.whileHealthy.has(at) || this.updates.some(maySetIt);
  }

  /** Whether the expression is what was thrown. */
  isError(value: t.Node | undefined): boolean {
    const { derive, didCatch } = this.boundary.parts;
    return this.isParameter(value, derive?.fn.params[0]) || this.isParameter(value, didCatch?.fn.params[0]);
  }

  isErrorInfo(value: t.Node | undefined): boolean {
    return this.isParameter(value, this.boundary.parts.didCatch?.fn.params[1]);
  }

  /** Returns what holds for all of these values. */
  knownOf(values: (t.Node | undefined)[]): Known | undefined {
    const [first, ...others] = values.map((value) => value && constantOf(value));
    if (first && others.every((other) => other && other.value === first.value)) return first;
    return values.length > 0 && values.every((value) => value && this.isSurelyTruthy(value))
      ? 'truthy'
      : undefined;
  }

  /** Returns what a key holds after a crash, if what was thrown is an Error with a message. */
  usualValueOf(key: string): Known | undefined {
    const values = this.caughtValuesOf(key);
    const isUsuallyTruthy = (value: t.Node | undefined): boolean =>
      value !== undefined && (this.isError(value) || this.isMessage(value) || this.isSurelyTruthy(value));
    return (
      this.knownOf(values) ?? (values.length > 0 && values.every(isUsuallyTruthy) ? 'truthy' : undefined)
    );
  }

  /** Without getDerivedStateFromError, an update that is made only for some errors can switch the fallback on too. */
  caughtValuesOf(key: string): (t.Node | undefined)[] {
    const first = this.firstValuesOf(key);
    if (this.boundary.parts.derive || first.some(Boolean)) return first;
    return this.updates
      .filter(({ call }) => this.whileCatching.has(call))
      .flatMap(({ entries }) => entries.get(key) ?? [])
      .filter((value) => !this.isInitial(key, value));
  }

  private findSwitches(): void {
    const { boundary } = this;
    let consulted: string[] = [];
    const healthy = new Conditions(boundary, (key, at) => {
      const changes = this.caughtValuesOf(key).some((value) => value && !this.isInitial(key, value));
      const known = changes && boundary.timing.runsInRender(at) ? this.healthyValueOf(key) : undefined;
      if (known) consulted.push(key);
      return known;
    });
    const note = (node: t.Node): void => void this.whileHealthy.add(node);
    visitReached(boundary, [boundary.parts.didMount?.fn, boundary.parts.didUpdate?.fn], note);
    healthy.visitLive(boundary.parts.render.fn, note, (test) => {
      consulted = [];
      healthy.truthOf(test);
      for (const key of consulted) this.switches.add(key);
      this.tests.add(withoutCasts(test));
    });
    if (this.switches.size === 0)
      throw new Refusal(
        (boundary.parts.didCatch ?? boundary.parts.derive)!.member,
        'It keeps no state that shows a fallback: it only logs, or it tells another component',
        'Decide what users should see, and give that to ErrorBoundary as its fallback',
      );
  }

  private unconditionalUpdates(): Update[] {
    const { didCatch } = this.boundary.parts;
    const found: Update[] = [];
    for (const statement of didCatch ? bodyOf(didCatch.fn).flatMap((one) => this.withScopeOpened(one)) : []) {
      const update = this.updates.find(({ call }) => call === expressionOf(statement));
      if (update) found.push(update);
      if (
        (['ReturnStatement', 'ThrowStatement', 'AwaitExpression'] as const).some((type) =>
          holds(statement, type),
        )
      )
        break;
    }
    return found;
  }

  /** Sentry's `withScope` runs its callback at once, so what is in there happens for every error. */
  private withScopeOpened(statement: t.Statement): t.Statement[] {
    const call = expressionOf(statement);
    if (call?.type !== 'CallExpression' || dottedName(call.callee)?.split('.').at(-1) !== 'withScope')
      return [statement];
    const [callback] = call.arguments;
    const from = this.boundary.bindings.sourceOf(
      call.callee.type === 'MemberExpression' ? call.callee.object : call.callee,
    );
    return from?.startsWith('@sentry/') && callback?.type === 'ArrowFunctionExpression'
      ? bodyOf(callback)
      : [statement];
  }

  private isParameter(value: t.Node | undefined, parameter: t.Node | undefined): boolean {
    const { bindings } = this.boundary;
    if (!value || !parameter) return false;
    return bindings.declarationOf(withoutCasts(value)) === parameter && !bindings.isReassigned(parameter);
  }

  private isMessage(written: t.Node): boolean {
    const node = withoutCasts(written);
    const isCall = node.type === 'CallExpression' || node.type === 'OptionalCallExpression';
    if (isCall && this.boundary.bindings.isGlobal(node.callee, 'String'))
      return this.isError(node.arguments[0]);
    const member = isCall ? node.callee : node;
    const key = dottedName(member)?.split('.').at(-1);
    return 'object' in member && this.isError(member.object) && key === (isCall ? 'toString' : 'message');
  }

  private isSurelyTruthy(written: t.Node): boolean {
    const node = withoutCasts(written);
    const constant = constantOf(node);
    if (constant) return isTruthy(constant);
    switch (node.type) {
      case 'ObjectExpression':
      case 'ArrayExpression':
      case 'NewExpression':
        return true;
      case 'TemplateLiteral':
        return node.quasis.some(({ value }) => value.raw !== '');
      case 'LogicalExpression':
        return node.operator === '||' && this.isSurelyTruthy(node.right);
      case 'ConditionalExpression': {
        const { test, consequent, alternate } = node;
        const isInstance = test.type === 'BinaryExpression' && test.operator === 'instanceof';
        const isTheInstance = isInstance && this.isError(test.left) && this.isError(consequent);
        return (isTheInstance || this.isSurelyTruthy(consequent)) && this.isSurelyTruthy(alternate);
      }
      default: {
        const value = this.boundary.bindings.valueOf(node);
        return (
          this.isErrorInfo(node) ||
          (value !== undefined && value.end! <= node.start! && this.isSurelyTruthy(value))
        );
      }
    }
  }
}
