/** Decides whether code may be left out, or run more often than the class ran it. Without proof it may not. */
import type * as t from '@babel/types';
import { dottedName, keyName, withoutCasts } from '../../../source/syntax.ts';
import { forEachChild } from '../../../source/walk.ts';
import { isCallable, isWithin, type Bindings } from './bindings.ts';

/** These methods of strings, arrays and regular expressions only read. */
export const READING_METHODS = new Set(
  `at charAt concat endsWith every filter find findIndex flatMap includes indexOf join map match padStart reduce
   replace replaceAll slice some split startsWith substr substring test toFixed toISOString toLocaleString toLowerCase
   toString toUpperCase trim`.split(/\s+/),
);
const PURE_GLOBALS = new Set(
  `Array.isArray Boolean Error JSON.stringify Math.floor Math.max Math.min Math.pow Number Object.is Object.keys
   RegExp String TypeError encodeURIComponent`.split(/\s+/),
);
const CLOCKS_AND_DICE = new Set(['Date', 'Date.now', 'Math.random', 'crypto.randomUUID', 'performance.now']);
const CONSTANT_GLOBALS = new Set(['undefined', 'NaN', 'Infinity', 'process', '__DEV__']);
/** These nodes do nothing but what their children do. */
const TRANSPARENT = new Set(
  `ArrayExpression ArrayPattern AssignmentPattern BinaryExpression BlockStatement ConditionalExpression
   ExpressionStatement IfStatement LogicalExpression MemberExpression MetaProperty ObjectExpression ObjectPattern
   ObjectProperty OptionalMemberExpression RestElement ReturnStatement SpreadElement TemplateElement TemplateLiteral
   VariableDeclaration VariableDeclarator`.split(/\s+/),
);

export class Purity {
  private readonly bindings: Bindings;
  private readonly entered = new Set<t.Node>();

  constructor(bindings: Bindings) {
    this.bindings = bindings;
  }

  hasNoEffect(node: t.Node): boolean {
    return this.isPure(node, false);
  }

  /** Whether it also gives the same result each time, for the same error. */
  isRepeatable(node: t.Node): boolean {
    return this.isPure(node, true);
  }

  private isPure(written: t.Node, repeats: boolean): boolean {
    const node = withoutCasts(written);
    if (node.type.endsWith('Literal') && node.type !== 'TemplateLiteral')
      return !(repeats && node.type === 'RegExpLiteral' && /[gy]/.test(node.flags) && this.isShared(node));
    if (node.type.endsWith('TypeAnnotation')) return true;
    if (isCallable(node) || node.type === 'ThisExpression' || node.type.startsWith('JSX')) return !repeats;
    switch (node.type) {
      case 'Identifier':
        return !repeats || !this.bindings.isName(node) || this.isConstant(node);
      case 'UnaryExpression':
        return node.operator !== 'delete' && this.isPure(node.argument, repeats);
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression':
        return this.isPureCall(node, repeats);
      default: {
        let isPure = TRANSPARENT.has(node.type);
        forEachChild(node, (child) => void (isPure &&= this.isPure(child, repeats)));
        return isPure;
      }
    }
  }

  private isPureCall(
    { callee, arguments: given }: t.CallExpression | t.OptionalCallExpression | t.NewExpression,
    repeats: boolean,
  ): boolean {
    const isPureArgument = (argument: t.Node): boolean =>
      isCallable(argument) ? this.isPureFunction(argument, repeats) : this.isPure(argument, repeats);
    if (!given.every(isPureArgument)) return false;
    const name = dottedName(callee) ?? '';
    const isMember = callee.type === 'MemberExpression' || callee.type === 'OptionalMemberExpression';
    const root = isMember ? callee.object : callee;
    if (this.bindings.isName(root) && !this.bindings.declarationOf(root))
      return PURE_GLOBALS.has(name) || (!repeats && CLOCKS_AND_DICE.has(name));
    if (isMember) {
      const key = keyName(callee.property, callee.computed) ?? '';
      // The location and a router's history have a replace of their own, which takes one argument.
      const reads = READING_METHODS.has(key) && (key !== 'replace' || given[0]?.type === 'RegExpLiteral');
      return reads && this.isPure(callee.object, repeats);
    }
    const fn = this.bindings.valueOf(callee);
    return fn !== undefined && this.isPureFunction(withoutCasts(fn), repeats);
  }

  private isPureFunction(fn: t.Node, repeats: boolean): boolean {
    if (!isCallable(fn) || fn.async) return false;
    return this.once(fn, () => [...fn.params, fn.body].every((part) => this.isPure(part, repeats)));
  }

  private isConstant(name: t.Identifier): boolean {
    const { bindings } = this;
    const declaration = bindings.declarationOf(name);
    if (!declaration) {
      const parent = bindings.parentOf(name);
      const isClass =
        parent?.type === 'BinaryExpression' && parent.operator === 'instanceof' && parent.right === name;
      return isClass || CONSTANT_GLOBALS.has(name.name);
    }
    if (bindings.isReassigned(declaration)) return false;
    const declarator = bindings.ancestorsOf(declaration).find((part) => part.type === 'VariableDeclarator');
    const isLocal = declarator && isWithin(declaration, declarator.id) && bindings.functionOf(declarator);
    const init = declarator?.init && withoutCasts(declarator.init);
    // A local is worked out again with the code that uses it. A module's constant was worked out once.
    if (!init || !(isLocal || init.type === 'RegExpLiteral')) return true;
    return this.once(init, () => this.isPure(init, true));
  }

  /** A global or sticky expression that outlives a call remembers where it last matched. */
  private isShared(node: t.Node): boolean {
    return !this.bindings.functionOf(node);
  }

  /** Code that refers to itself is decided by the rest of it. */
  private once(node: t.Node, decide: () => boolean): boolean {
    if (this.entered.has(node)) return true;
    this.entered.add(node);
    const result = decide();
    this.entered.delete(node);
    return result;
  }
}
