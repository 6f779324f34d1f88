/** Works out which way conditions go, and which code is left, given what is known of the state. */
import type * as t from '@babel/types';
import { withoutCasts } from '../../../source/syntax.ts';
import { forEachChild } from '../../../source/walk.ts';
import type { Boundary } from './boundary.ts';

export interface Constant {
  value: string | number | boolean | null | undefined;
}

export type Known = Constant | 'truthy' | 'falsy';

export function constantOf(written: t.Node | undefined): Constant | undefined {
  const node = written && withoutCasts(written);
  if (!node || (node.type === 'Identifier' && node.name === 'undefined')) return { value: undefined };
  if (node.type === 'UnaryExpression' && node.operator === 'void' && constantOf(node.argument))
    return { value: undefined };
  if (node.type === 'NullLiteral') return { value: null };
  return node.type === 'BooleanLiteral' || node.type === 'StringLiteral' || node.type === 'NumericLiteral'
    ? { value: node.value }
    : undefined;
}

export function isTruthy(known: Known): boolean {
  return typeof known === 'string' ? known === 'truthy' : Boolean(known.value);
}

export class Conditions {
  /** These tests are decided whatever is known of the state. */
  readonly settled = new Map<t.Node, boolean>();
  private readonly boundary: Boundary;
  private readonly factAbout: (key: string, at: t.Node) => Known | undefined;

  constructor(boundary: Boundary, factAbout: (key: string, at: t.Node) => Known | undefined) {
    this.boundary = boundary;
    this.factAbout = factAbout;
  }

  /** Returns undefined if the test could go either way. */
  truthOf(written: t.Node): boolean | undefined {
    const known = this.knownOf(written);
    return known && isTruthy(known);
  }

  /** Only what follows from the state counts: a test such as `false && x` is the user's to keep. */
  knownOf(written: t.Node): Known | undefined {
    const { places, bindings, purity, timing } = this.boundary;
    const node = withoutCasts(written);
    const settled = this.settled.get(node);
    if (settled !== undefined) return settled ? 'truthy' : 'falsy';
    const key = places.stateKeyOf(node);
    if (key !== undefined) return this.factAbout(key, places.of(node)!.readAt);
    switch (node.type) {
      case 'UnaryExpression': {
        const truth = node.operator === '!' ? this.truthOf(node.argument) : undefined;
        return truth === undefined ? undefined : { value: !truth };
      }
      case 'CallExpression': {
        const [given] = bindings.isGlobal(node.callee, 'Boolean') ? node.arguments : [];
        const value = given && this.truthOf(given);
        return value === undefined ? undefined : { value };
      }
      case 'BinaryExpression':
        return this.comparisonOf(node);
      case 'OptionalMemberExpression':
      case 'OptionalCallExpression':
        return this.isNullish('object' in node ? node.object : node.callee)
          ? { value: undefined }
          : undefined;
      case 'LogicalExpression': {
        if (node.operator === '??') return this.isNullish(node.left) ? this.knownOf(node.right) : undefined;
        const stopsAt = node.operator === '||';
        const left = this.knownOf(node.left);
        if (left) return isTruthy(left) === stopsAt ? left : this.knownOf(node.right);
        const mayBeSkipped = timing.runsInRender(node) || purity.hasNoEffect(node.left);
        return mayBeSkipped && this.truthOf(node.right) === stopsAt
          ? stopsAt
            ? 'truthy'
            : 'falsy'
          : undefined;
      }
      case 'Identifier': {
        const value = bindings.valueOf(node);
        return value && value.end! <= node.start! && timing.methodAround(value)
          ? this.knownOf(value)
          : undefined;
      }
      default:
        return undefined;
    }
  }

  isNullish(node: t.Node): boolean {
    const known = this.knownOf(node);
    return typeof known === 'object' && (known.value ?? null) === null;
  }

  /** Whether the statement always returns or throws. */
  ends(statement: t.Node | null | undefined): boolean {
    switch (statement?.type) {
      case 'ReturnStatement':
      case 'ThrowStatement':
        return true;
      case 'BlockStatement':
        return statement.body.some((inner) => this.ends(inner));
      case 'IfStatement': {
        const truth = this.truthOf(statement.test);
        return (
          (truth === false || this.ends(statement.consequent)) && (truth || this.ends(statement.alternate))
        );
      }
      default:
        return false;
    }
  }

  /** Visits the nodes that can still run, and goes on into the methods that they use. */
  visitLive(
    root: t.Node,
    visit: (node: t.Node) => void,
    visitTest: (test: t.Node) => void = () => undefined,
  ): void {
    const { parts, places } = this.boundary;
    const entered = new Set<t.Node>();
    const enter = (node: t.Node | null | undefined): void => {
      if (!node || entered.has(node)) return;
      entered.add(node);
      visit(node);
      const { test, yes, no } = choiceIn(node) ?? {};
      const truth = test && this.truthOf(test);
      if (test && truth !== undefined) {
        visitTest(test);
        return enter(truth ? yes : no);
      }
      if (node.type === 'BlockStatement') {
        const last = node.body.findIndex((statement) => this.ends(statement));
        return node.body.slice(0, last === -1 ? undefined : last + 1).forEach(enter);
      }
      enter(parts.methods.get(places.memberOf(node) ?? '')?.fn);
      forEachChild<t.Node>(node, enter);
    };
    enter(root);
  }

  /** Returns the expressions that `render` may return. Each arm of a `?:` counts by itself. */
  resultsOfRender(): Set<t.Node> {
    const { parts, bindings } = this.boundary;
    const { fn } = parts.render;
    const results = new Set<t.Node>();
    const add = (node: t.Node): void => {
      if (node.type !== 'ConditionalExpression') return void results.add(node);
      const truth = this.truthOf(node.test);
      if (truth !== false) add(node.consequent);
      if (truth !== true) add(node.alternate);
    };
    if (fn.body.type !== 'BlockStatement') add(fn.body);
    this.visitLive(fn, (node) => {
      if (node.type === 'ReturnStatement' && node.argument && bindings.functionOf(node) === fn)
        add(node.argument);
    });
    return results;
  }

  private comparisonOf({ left, right, operator }: t.BinaryExpression): Known | undefined {
    if (operator === 'instanceof') {
      const instance = this.knownOf(left);
      return instance && instance !== 'truthy' ? { value: false } : undefined;
    }
    if (!['===', '!==', '==', '!='].includes(operator)) return undefined;
    const [subject, constant] = constantOf(right) ? [left, constantOf(right)] : [right, constantOf(left)];
    const known = constant && this.knownOf(subject);
    if (!known) return undefined;
    const isStrict = operator.length === 3;
    const nullish = (value: unknown): unknown => (isStrict ? value : (value ?? null));
    if (typeof known !== 'string')
      return { value: (nullish(known.value) === nullish(constant.value)) === operator.startsWith('=') };
    return isTruthy(known) === Boolean(constant.value) ? undefined : { value: operator.startsWith('!') };
  }
}

/** Describes an `if`, a `?:`, an `&&` or an `||` by its test and by what runs after it. */
export function choiceIn(
  node: t.Node,
): { test: t.Node; yes?: t.Node | null; no?: t.Node | null } | undefined {
  if (node.type === 'IfStatement' || node.type === 'ConditionalExpression')
    return { test: node.test, yes: node.consequent, no: node.alternate };
  if (node.type !== 'LogicalExpression' || node.operator === '??') return undefined;
  return node.operator === '&&' ? { test: node.left, yes: node.right } : { test: node.left, no: node.right };
}
