/** Rewrites the class's expressions for one situation, and leaves out what cannot run in it. */
import type * as t from '@babel/types';
import { isJsx, keyName, renderedText, withoutCasts } from '../../../source/syntax.ts';
import { forEachChild, walk } from '../../../source/walk.ts';
import { refused, type Code, type Name } from '../code/code.ts';
import { isCallable, isWithin, type NameNode } from '../read/bindings.ts';
import { choiceIn, Conditions, isTruthy, type Known } from '../read/conditions.ts';
import { Refusal } from '../refusal.ts';
import { aliasedProp, isAlias } from './aliases.ts';
import type { Conversion } from './conversion.ts';
import { markOfErrorUse } from './error-type.ts';
import { readOf } from './reads.ts';
import { setStateCalls } from './set-state.ts';
import { translateBlock } from './statements.ts';

/** `catching` is inside componentDidCatch. In `any`, nothing is known of the state. */
export type Situation = 'healthy' | 'failed' | 'catching' | 'any';

const FOLDED = ['BinaryExpression', 'UnaryExpression', 'OptionalMemberExpression', 'OptionalCallExpression'];

export class Translator {
  readonly conversion: Conversion;
  readonly situation: Situation;
  readonly conditions: Conditions;
  /** Inside an updater or a callback of setState, this code stands for keys of the state. */
  readonly standIns = new Map<string, { within: t.Node; code: Code }>();
  /** The caller can put code around some of the nodes. */
  readonly wrappers = new Map<t.Node, (code: Code) => Code>();
  /** This is set once the code holds only in this situation. */
  isBound = false;
  /** This is set for code that runs because the library is resetting already. */
  isResetByLibrary = false;
  /** This is set if the error has been narrowed to an Error. */
  readonly hasError: boolean;

  constructor(conversion: Conversion, situation: Situation, hasError = false) {
    this.conversion = conversion;
    this.situation = situation;
    this.hasError = hasError;
    this.conditions = new Conditions(conversion.boundary, (key, at) => this.factAbout(key, at));
    if (situation === 'failed')
      for (const [test, truth] of conversion.plan.settled) this.conditions.settled.set(test, truth);
  }

  factAbout(key: string, at: t.Node): Known | undefined {
    const standIn = this.standIns.get(key);
    if (standIn && isWithin(at, standIn.within)) return undefined;
    const known =
      this.conversion.boundary.timing.delayOf(at) === 'none' ? this.presentValueOf(key) : undefined;
    this.isBound ||= known !== undefined;
    return known;
  }

  /** Returns the node's code, ready to stand elsewhere. */
  moved(node: t.Node): Code {
    return this.conversion.source.movedFrom(node, this.inPlace(node));
  }

  inPlace(node: t.Node): Code {
    const code = this.replacementFor(node) ?? this.spliced(node, (child) => this.inPlace(child));
    return this.wrappers.get(node)?.(code) ?? code;
  }

  /** Returns the node's own text, with each child replaced. */
  spliced(node: t.Node, replace: (child: t.Node) => Code | undefined): Code {
    const { source } = this.conversion;
    const children: t.Node[] = [];
    forEachChild(node, (child) => children.push(child));
    const code: Code[] = [];
    let at = node.start!;
    for (const child of children.sort((a, b) => a.start! - b.start!)) {
      // The key of a shorthand has the same range as its value.
      if (child.start! < at) continue;
      code.push(source.slice(at, child.start!), replace(child) ?? '');
      at = child.end!;
    }
    return [code, source.slice(at, node.end!)];
  }

  /** Returns the node that gives an expression its value in this situation. */
  taken(node: t.Node): t.Node {
    const choice = node.type === 'IfStatement' ? undefined : choiceIn(node);
    const truth = choice && this.conditions.truthOf(choice.test);
    if (!choice || truth === undefined) return node;
    this.isBound = true;
    return this.taken((truth ? choice.yes : choice.no) ?? choice.test);
  }

  /** Returns the variable that holds what was thrown. */
  error(): Name {
    const { names, boundary } = this.conversion;
    const { didCatch, derive } = boundary.parts;
    if (this.situation !== 'catching') return names.for('error', 'error', 'caughtError');
    const parameter = [didCatch, derive]
      .map((method) => method?.fn.params[0])
      .find((node) => node?.type === 'Identifier' && boundary.bindings.referencesTo(node).length > 0);
    return parameter
      ? names.of(parameter as t.Identifier)
      : names.for('reported error', 'error', 'caughtError');
  }

  errorAt(node: t.Node): Code {
    this.isBound = true;
    return [markOfErrorUse(node, this.conversion), this.error()];
  }

  /** Reads a value from the ref that each render keeps up to date. */
  latest(key: string, name: Name): Code {
    const { names } = this.conversion;
    return [names.for('latest'), '.current.', names.latest(key, name)];
  }

  /** Whether a field is assigned after construction, and so has to be a ref. */
  isAssigned(key: string): boolean {
    const { parts, places, bindings, timing } = this.conversion.boundary;
    let isAssigned = false;
    walk(parts.node, (node) => {
      isAssigned ||=
        bindings.isWritten(node) && places.memberOf(node) === key && timing.methodAround(node) !== undefined;
    });
    return isAssigned;
  }

  private presentValueOf(key: string): Known | undefined {
    const { plan, boundary } = this.conversion;
    switch (this.situation) {
      case 'healthy':
        return plan.healthy.get(key);
      case 'failed':
        return this.hasError && plan.fromError.get(key) === 'error' ? 'truthy' : plan.failed.get(key);
      case 'catching': {
        const known = boundary.parts.derive
          ? plan.state.knownOf(plan.state.firstValuesOf(key))
          : plan.healthy.get(key);
        return typeof known === 'object' ? known : undefined;
      }
      default:
        return undefined;
    }
  }

  private replacementFor(node: t.Node): Code | undefined {
    const { boundary, source } = this.conversion;
    const { bindings, places } = boundary;
    if (bindings.isName(node)) return this.name(node);
    const place = places.of(node);
    const read = place && readOf(place, node, this);
    if (read !== undefined) return read;
    const folded = this.folded(node);
    if (folded !== undefined) return folded;
    if (isCallable(node) && node.type === 'ArrowFunctionExpression' && places.isSetState(node.body))
      return this.spliced(node, (child) =>
        child === node.body ? this.updateAsBody(node.body as t.CallExpression) : this.inPlace(child),
      );
    switch (node.type) {
      case 'Super':
        return refused(new Refusal(node, 'It uses super', 'Remove that call'));
      case 'CallExpression':
        return places.isSetState(node) ? this.updateAsValue(node) : this.withoutBind(node);
      case 'ObjectProperty': {
        const { key, computed, shorthand } = node;
        // `{ error: this.state.error }` becomes `{ error }`.
        if (!shorthand && !computed && key.type === 'Identifier' && node.value.type === 'MemberExpression')
          return places.of(node.value) && source.editor.source.slice(key.end!, node.value.start!) === ': '
            ? { kind: 'entry', key: key.name, code: this.inPlace(node.value) }
            : undefined;
        if (!shorthand) return undefined;
        const [value, rest] =
          node.value.type === 'AssignmentPattern'
            ? [node.value.left, [' = ', this.inPlace(node.value.right)]]
            : [node.value, ''];
        return [{ kind: 'entry', key: keyName(node.key)!, code: this.inPlace(value) }, rest];
      }
      case 'TSNonNullExpression':
        return this.conditions.truthOf(node.expression) === true ? this.inPlace(node.expression) : undefined;
      case 'OptionalMemberExpression': {
        const isSure = node.optional && !node.computed && this.conditions.truthOf(node.object) === true;
        return isSure && !node.object.extra?.parenthesized
          ? [this.inPlace(node.object), '.', source.of(node.property)]
          : undefined;
      }
      case 'ConditionalExpression':
      case 'LogicalExpression':
        return this.choice(node);
      case 'JSXElement':
      case 'JSXFragment':
        return this.markup(node);
      case 'JSXExpressionContainer':
        return this.container(node);
      case 'BlockStatement':
        return translateBlock(node, this);
      default:
        return undefined;
    }
  }

  /** Writes the result of an operation on a value that is known here, since nobody would write `false === true`. */
  private folded(node: t.Node): Code | undefined {
    const { boundary, source } = this.conversion;
    if (node.type === 'LogicalExpression' && node.operator === '??')
      return this.conditions.isNullish(node.left) &&
        !boundary.bindings.parentOf(node)!.type.endsWith('Expression')
        ? this.moved(node.right)
        : undefined;
    const known = FOLDED.includes(node.type) ? this.conditions.knownOf(node) : undefined;
    return typeof known === 'object' ? source.literal(known.value) : undefined;
  }

  private name(node: NameNode): Code {
    const { boundary, names, plan } = this.conversion;
    const declaration = boundary.bindings.declarationOf(node);
    if (declaration && declaration !== node) {
      if (plan.state.isError(node)) return this.errorAt(node);
      const place = isAlias(declaration, this.conversion) ? boundary.places.of(node) : undefined;
      const read = place ? readOf(place, node, this) : aliasedProp(declaration, this.conversion);
      if (read !== undefined) return read;
    }
    // The range of a declared name takes in its type.
    const { optional, typeAnnotation } = node as t.Identifier;
    return [names.of(node), optional ? '?' : '', typeAnnotation ? this.inPlace(typeAnnotation) : ''];
  }

  private choice(node: t.ConditionalExpression | t.LogicalExpression): Code | undefined {
    const parent = this.conversion.boundary.bindings.parentOf(node)!;
    let branch = this.taken(node);
    // In a test, a right side that is known not to matter goes too.
    if (
      branch === node &&
      node.type === 'LogicalExpression' &&
      choiceIn(parent)?.test === node &&
      parent.type !== 'LogicalExpression'
    )
      branch =
        this.conditions.truthOf(node.right) === (node.operator === '&&') && node.operator !== '??'
          ? node.left
          : node;
    if (branch === node) return undefined;
    const code = this.moved(branch);
    if (isJsx(branch))
      return parent.type === 'JSXExpressionContainer' || node.extra?.parenthesized
        ? code
        : this.conversion.source.parenthesised(code);
    const mayBindLoosely = parent.type.endsWith('Expression') && parent.type !== 'CallExpression';
    const needsParentheses = branch.extra?.parenthesized
      ? mayBindLoosely
      : branch.type === 'ObjectExpression' && isCallable(parent);
    return needsParentheses && !node.extra?.parenthesized ? ['(', code, ')'] : code;
  }

  /** A child that renders nothing in this situation goes, and takes its line with it. */
  private markup(node: t.JSXElement | t.JSXFragment): Code {
    const { source } = this.conversion;
    const gone = new Set<t.Node>();
    node.children.forEach((child, index) => {
      if (child.type !== 'JSXExpressionContainer' || !this.rendersNothing(child.expression)) return;
      const texts = [node.children[index - 1], node.children[index + 1]].filter(
        (sibling) => sibling?.type === 'JSXText',
      );
      // Without the child between them, two texts would be joined by other rules.
      if (texts.some(({ value }) => renderedText(value) !== '')) return;
      gone.add(child);
      if (node.children[index - 1]?.type === 'JSXText' && texts.length === 2) gone.add(texts[0]!);
    });
    return this.spliced(node, (child) =>
      gone.has(child)
        ? ''
        : child.type === 'JSXText'
          ? source.slice(child.start!, child.end!)
          : this.inPlace(child),
    );
  }

  private rendersNothing(expression: t.Node): boolean {
    const branch = this.taken(expression);
    if (branch === expression) return false;
    const known = branch.type === 'NullLiteral' ? { value: null } : this.conditions.knownOf(branch);
    return known !== undefined && !isTruthy(known) && !(typeof known === 'object' && known.value === 0);
  }

  private container(node: t.JSXExpressionContainer): Code | undefined {
    const branch = this.taken(node.expression);
    if (branch === node.expression) return undefined;
    if (this.conversion.boundary.bindings.parentOf(node)?.type !== 'JSXAttribute')
      return isJsx(branch) ? this.moved(branch) : undefined;
    return branch.type === 'StringLiteral' && /^[\w -]*$/.test(branch.value)
      ? `"${branch.value}"`
      : undefined;
  }

  private withoutBind({ callee, arguments: given }: t.CallExpression): Code | undefined {
    const { places } = this.conversion.boundary;
    if (callee.type !== 'MemberExpression' || keyName(callee.property, callee.computed) !== 'bind')
      return undefined;
    const [self, ...more] = given;
    const isBinding =
      self && places.of(self)?.root === 'this' && places.memberOf(withoutCasts(callee.object));
    if (!isBinding || places.memberOf(self)) return undefined;
    const method = this.inPlace(callee.object);
    return more.length === 0
      ? method
      : [method, '.bind(null', more.map((argument) => [', ', this.inPlace(argument)]), ')'];
  }

  private updateAsBody(call: t.CallExpression): Code {
    const { source } = this.conversion;
    const calls = setStateCalls(call, this);
    return calls.length === 1
      ? calls[0]!
      : source.block(calls.map((code) => ({ code: [code, source.semicolon] })));
  }

  private updateAsValue(call: t.CallExpression): Code {
    const [only, ...more] = setStateCalls(call, this);
    return only !== undefined && more.length === 0
      ? only
      : refused(
          new Refusal(
            call,
            'It calls setState inside an expression',
            'Make that call a statement of its own',
          ),
        );
  }
}
