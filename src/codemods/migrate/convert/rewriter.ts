/** Rewrites a class's code for one situation, such as "the fallback is showing", and drops what cannot run in it. */
import type * as t from '@babel/types';
import { stringLiteral } from '../../../edits/code.ts';
import { dottedName, isJsx, isLabel, keyName, withoutCasts } from '../../../source/syntax.ts';
import { forEachChild } from '../../../source/walk.ts';
import { boundBy } from './names.ts';
import type { BoundaryClass } from './read-class.ts';
import { KEEP_IT, Refusal, SPLIT_IT } from './refusal.ts';
import { PropNameTaken, withLocals, type Env, type FunctionScope } from './scope.ts';
import { rewriteSetState } from './set-state.ts';
import type { SourceText } from './source-text.ts';
import { constantOf, isSetState, type Constant, type StateModel } from './state.ts';
import { rewriteStatements } from './statements.ts';

/**
 * The class shows its children when `healthy` and its fallback when `failed`. It is `catching` inside
 * componentDidCatch, and `resetting` when a change of props resets it.
 */
export type Situation = 'healthy' | 'failed' | 'catching' | 'resetting';

export interface Conversion {
  parts: BoundaryClass;
  state: StateModel;
  program: t.Program;
  source: SourceText;
  scope: FunctionScope;
  /** How the result differs from the class. */
  differences: Set<string>;
  /** Fields that are assigned after construction, and so become refs. */
  refs: Set<string>;
}

/** Marks code that cannot work in this situation. It does no harm in a branch that is then left out. */
const REFUSAL_MARKER = /\uE002(\d+)\uE002/;

export class Rewriter {
  readonly conversion: Conversion;
  readonly situation: Situation;
  /** What the rewritten code uses of the fallback's arguments, derived state and the class's methods. */
  readonly uses = {
    error: false,
    reset: false,
    derived: new Set<string>(),
    methods: new Set<string>(),
    state: false,
  };
  private readonly pendingRefusals: Refusal[] = [];

  constructor(conversion: Conversion, situation: Situation) {
    this.conversion = conversion;
    this.situation = situation;
  }

  /** Throws if finished text still holds something that cannot work. */
  checked(text: string): string {
    const index = REFUSAL_MARKER.exec(text)?.[1];
    if (index !== undefined) throw this.pendingRefusals[Number(index)]!;
    return text;
  }

  /**
   * Returns a marker to put in place of code. `checked` throws the refusal if the marker is still in the final text.
   */
  cannot(refusal: Refusal): string {
    return `\uE002${this.pendingRefusals.push(refusal) - 1}\uE002`;
  }

  /** Returns `name`, or a refusal's marker if one of the class's local variables would hide that name here. */
  visible(name: string, env: Env, at: t.Node): string {
    return env.get(name)?.kind === 'local'
      ? this.cannot(
          new Refusal(
            at,
            `Its variable ${name} would hide another of that name`,
            'Rename the variable first',
          ),
        )
      : name;
  }

  text(node: t.Node, env: Env, parent?: t.Node): string {
    return this.replacementFor(node, env, parent) ?? this.withChildrenRewritten(node, env);
  }

  /**
   * Returns whether a condition holds in this situation, or undefined if that is not known. `decisive` is set where the
   * condition chooses what the whole method returns.
   */
  truth(written: t.Node, env: Env, decisive: boolean): boolean | undefined {
    const node = withoutCasts(written);
    if (node.type === 'UnaryExpression' && node.operator === '!')
      return not(this.truth(node.argument, env, decisive));
    if (node.type === 'LogicalExpression' && node.operator !== '??') {
      const [left, right] = [node.left, node.right].map((side) => this.truth(side, env, decisive));
      const shortCircuitValue = node.operator === '||';
      return left === shortCircuitValue || right === shortCircuitValue
        ? shortCircuitValue
        : left === undefined || right === undefined
          ? undefined
          : !shortCircuitValue;
    }
    if (node.type === 'BinaryExpression' && /^[!=]==?$/.test(node.operator)) {
      const equal = this.equals(node.left, constantOf(node.right), node.operator.length === 3, env, decisive);
      return node.operator.startsWith('!') ? not(equal) : equal;
    }
    const meaning = node.type === 'Identifier' ? env.get(node.name) : undefined;
    if (meaning?.kind === 'text') return meaning.truth;
    const known = this.knownValue(node, env, decisive);
    return known === 'truthy' || (known && Boolean(known.value));
  }

  stateKeyOf(written: t.Node, env: Env): string | undefined {
    const node = withoutCasts(written);
    const meaning =
      node.type === 'Identifier' || node.type === 'JSXIdentifier' ? env.get(node.name) : undefined;
    return meaning?.kind === 'state' ? meaning.key : /^this\.state\.(\w+)$/.exec(dottedName(node) ?? '')?.[1];
  }

  private equals(
    subject: t.Node,
    constant: Constant | undefined,
    strictly: boolean,
    env: Env,
    decisive: boolean,
  ): boolean | undefined {
    const known = constant && this.knownValue(subject, env, decisive);
    if (!known) return undefined;
    if (known === 'truthy') return constant.value ? undefined : false;
    return strictly ? known.value === constant.value : (known.value ?? null) === (constant.value ?? null);
  }

  /** Returns the value that a piece of state has in this situation, 'truthy' if no more is known, or undefined. */
  private knownValue(node: t.Node, env: Env, decisive: boolean): Constant | 'truthy' | undefined {
    const { state, parts, differences, source } = this.conversion;
    const name = this.stateKeyOf(node, env);
    const key = name === undefined ? undefined : state.keys.get(name);
    if (!key || key.role === 'dead') return undefined;
    const isSwitch = state.switches.includes(name!);
    if (key.role === 'kept' && !isSwitch) return undefined;
    this.uses.state = true;
    if (this.situation === 'healthy') return key.role === 'kept' ? constantOf(key.initial) : key.healthy;
    if (this.situation === 'catching' && !parts.derive) return undefined;
    if (key.role === 'flag') return key.failed;
    if (key.role === 'kept') return 'truthy';
    if (key.role === 'error' && ((isSwitch && state.switches.length === 1) || decisive)) {
      differences.add(
        'A falsy throw, such as `throw null`, now shows the fallback; the class let it through.',
      );
      return 'truthy';
    }
    const isMessage =
      key.role === 'derived' && /^[\w.?]*(?:message|toString\(\))$|^String\(/.test(source.of(key.value));
    if (!isMessage || state.switches.length > 1 || !isSwitch) return undefined;
    differences.add('An error with an empty message now shows the fallback; the class let it through.');
    return 'truthy';
  }

  /** Returns new text for a node that needs rewriting itself, or undefined if only its children might. */
  private replacementFor(node: t.Node, env: Env, parent: t.Node | undefined): string | undefined {
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier': {
        const meaning = isLabel(node, parent) ? undefined : env.get(node.name);
        return meaning?.kind === 'state'
          ? this.stateRead(meaning.key, node, env)
          : meaning?.kind === 'text'
            ? meaning.text
            : undefined;
      }
      case 'MemberExpression':
      case 'OptionalMemberExpression':
      case 'JSXMemberExpression':
        return this.member(node, env, parent);
      case 'ThisExpression':
      case 'Super':
        return this.cannot(new Refusal(node, 'It hands `this` to other code', KEEP_IT));
      case 'CallExpression':
        if (isSetState(node)) return rewriteSetState(this, node, env, 'expression');
        return /^this\.#?\w+\.bind$/.test(dottedName(node.callee) ?? '') && node.arguments.length === 1
          ? this.text((node.callee as t.MemberExpression).object, env)
          : undefined;
      case 'ObjectProperty': {
        if (!node.shorthand) return undefined;
        const [key, value] = [keyName(node.key), this.text(node.value, env)];
        return node.value.type !== 'Identifier' || value === key ? value : `${key}: ${value}`;
      }
      case 'ConditionalExpression':
      case 'LogicalExpression':
        return this.textOfTakenBranch(node, env, parent);
      case 'JSXExpressionContainer':
        return parent?.type === 'JSXAttribute' ? this.attribute(node, env) : this.child(node, env);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return this.withChildrenRewritten(node, withLocals(env, node.params.flatMap(boundBy)));
      case 'CatchClause':
        return this.withChildrenRewritten(node, withLocals(env, boundBy(node.param)));
      case 'BlockStatement': {
        const { source } = this.conversion;
        const { chunks, changed } = rewriteStatements(this, node, node.body, env);
        return changed ? source.inPlaceOf(node, source.block(chunks)) : undefined;
      }
      default:
        return undefined;
    }
  }

  /** Returns the node's own text, with each child rewritten. */
  private withChildrenRewritten(node: t.Node, env: Env): string {
    const { source } = this.conversion;
    const children: t.Node[] = [];
    forEachChild(node, (child) => children.push(child));
    let text = '';
    let at = node.start!;
    for (const child of children.sort((a, b) => a.start! - b.start!)) {
      const rewritten = this.text(child, env, node);
      text += source.slice(at, child.start!);
      // A child that is gone takes its line with it.
      text =
        rewritten === '' &&
        child.type === 'JSXExpressionContainer' &&
        source.editor.startsLine(child.start!) &&
        /^[ \t]*\n/.test(source.slice(child.end!, node.end!))
          ? text.replace(/\n[ \t]*$/, '')
          : text + rewritten;
      at = child.end!;
    }
    return text + source.slice(at, node.end!);
  }

  /**
   * Returns the branch that is taken in this situation, 'nothing' for an `&&` whose left side is false, or undefined if
   * either branch could be taken.
   */
  branchOf(node: t.Node, env: Env, decisive: boolean): t.Node | 'nothing' | undefined {
    if (node.type === 'ConditionalExpression') {
      const holds = this.truth(node.test, env, decisive);
      return holds === undefined ? undefined : holds ? node.consequent : node.alternate;
    }
    if (node.type !== 'LogicalExpression' || node.operator === '??') return undefined;
    const holds = this.truth(node.left, env, decisive && node.operator === '&&');
    if (holds === undefined) return undefined;
    return node.operator === '&&' ? (holds ? node.right : 'nothing') : holds ? node.left : node.right;
  }

  private textOfTakenBranch(node: t.Node, env: Env, parent: t.Node | undefined): string | undefined {
    const branch = this.branchOf(node, env, false);
    if (branch === undefined) return undefined;
    if (branch === 'nothing') return 'false';
    const { source } = this.conversion;
    const text = source.inPlaceOf(node, source.flush(this.text(branch, env, parent), branch));
    const bindsLoosely =
      branch.extra?.parenthesized && !isJsx(branch) && /Expression$/.test(parent?.type ?? '');
    return bindsLoosely ? `(${text})` : text;
  }

  private attribute({ expression }: t.JSXExpressionContainer, env: Env): string | undefined {
    const branch = this.branchOf(expression, env, false);
    return branch !== 'nothing' && branch?.type === 'StringLiteral' && /^[\w -]*$/.test(branch.value)
      ? `"${branch.value}"`
      : undefined;
  }

  private child({ expression }: t.JSXExpressionContainer, env: Env): string | undefined {
    const branch = this.branchOf(expression, env, false);
    if (branch === 'nothing' || branch?.type === 'NullLiteral') return '';
    return isJsx(branch) ? this.text(expression, env) : undefined;
  }

  private member(node: t.Node, env: Env, parent: t.Node | undefined): string | undefined {
    const { parts, scope, refs } = this.conversion;
    const [self, first, second, ...deeper] = dottedName(node)?.split('.') ?? [];
    if (self !== 'this' || first === undefined || deeper.length > 0) return undefined;
    const isTag = parent?.type === 'JSXOpeningElement' || parent?.type === 'JSXClosingElement';
    if (first === 'state' && second !== undefined) return this.stateRead(second, node, env);
    if (first === 'props') {
      if ((second === undefined || (isTag && /^[a-z]/.test(second))) && !scope.keepsProps)
        throw new PropNameTaken();
      return second === undefined ? this.visible('props', env, node) : scope.prop(second, env);
    }
    if (second !== undefined) return undefined;
    if (first === 'context' && parts.context) {
      scope.usesContext = true;
      return this.visible(scope.name('context', 'context'), env, node);
    }
    if (parts.methods.has(first)) this.uses.methods.add(first);
    else if (!parts.fields.has(first) && !refs.has(first))
      return this.cannot(new Refusal(node, `It uses this.${first}, which a function does not have`, KEEP_IT));
    if (isTag)
      return this.cannot(
        new Refusal(
          node,
          `It renders this.${first} as a component`,
          'Move that component out of the class first',
        ),
      );
    return this.visible(scope.member(first), env, node) + (refs.has(first) ? '.current' : '');
  }

  private stateRead(name: string, node: t.Node, env: Env): string {
    const { state, scope, source, parts } = this.conversion;
    const key = state.keys.get(name)!;
    if (key.role === 'kept' || key.role === 'dead') {
      if (this.situation === 'catching')
        return this.cannot(
          new Refusal(
            node,
            `It reads ${name} while it updates it on an error, where a hook would see the old value`,
            KEEP_IT,
          ),
        );
      return this.visible(scope.state(name), env, node);
    }
    this.uses.state = true;
    if (key.role === 'flag' && (this.situation !== 'catching' || parts.derive)) {
      const { value } = this.situation === 'healthy' ? key.healthy : key.failed;
      return typeof value === 'string' ? stringLiteral(value, source.editor.style) : String(value);
    }
    if (this.situation !== 'failed')
      return this.cannot(
        new Refusal(
          node,
          `It uses ${name} outside its fallback, where react-error-boundary does not give it`,
          SPLIT_IT,
        ),
      );
    if (key.role === 'derived') this.uses.derived.add(name);
    else this.uses.error = true;
    return this.visible(key.role === 'derived' ? scope.derived(name) : scope.error(), env, node);
  }
}

function not(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}
