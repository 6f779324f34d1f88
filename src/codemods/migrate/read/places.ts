/** Says which part of the instance an expression reads, through any constants that only rename it. */
import type * as t from '@babel/types';
import { keyName, withoutCasts } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { isCallable, isWithin, type Bindings } from './bindings.ts';
import { methodsOf, type BoundaryClass } from './read-class.ts';

export interface Place {
  root: 'this' | 'props' | 'state' | 'previousProps' | 'previousState';
  path: string[];
  /** The value is taken from the instance here, which for an alias is its declaration. */
  readAt: t.Node;
}

export class Places {
  private readonly parts: BoundaryClass;
  private readonly bindings: Bindings;
  private readonly parameters = new Map<t.Node | undefined, Place['root']>();

  constructor(parts: BoundaryClass, bindings: Bindings) {
    this.parts = parts;
    this.bindings = bindings;
    const [previousProps, previousState] = parts.didUpdate?.fn.params ?? [];
    this.parameters.set(parts.constructorProps, 'props');
    this.parameters.set(previousProps, 'previousProps').set(previousState, 'previousState');
    walk(parts.node, (node) => {
      const [updater] = this.isSetState(node) ? node.arguments : [];
      if (isCallable(updater))
        this.parameters.set(updater.params[0], 'state').set(updater.params[1], 'props');
    });
  }

  of(node: t.Node): Place | undefined {
    if (this.isInstance(withoutCasts(node))) return { root: 'this', path: [], readAt: node };
    switch (node.type) {
      case 'MemberExpression':
      case 'OptionalMemberExpression':
      case 'JSXMemberExpression':
        return below(this.of(node.object), keyName(node.property, 'computed' in node && node.computed), node);
      case 'Identifier':
      case 'JSXIdentifier': {
        const declaration = this.bindings.declarationOf(node);
        return declaration && !this.bindings.isReassigned(declaration)
          ? this.ofPattern(declaration)
          : undefined;
      }
      default:
        return undefined;
    }
  }

  stateKeyOf(node: t.Node): string | undefined {
    const place = this.of(withoutCasts(node));
    return place?.root === 'state' && place.path.length === 1 ? place.path[0] : undefined;
  }

  /** Returns the name of the field or method that an expression stands for. */
  memberOf(node: t.Node): string | undefined {
    const place = this.of(node);
    return place?.root === 'this' && place.path.length === 1 ? place.path[0] : undefined;
  }

  isSetState(node: t.Node): node is t.CallExpression & { setsState: true } {
    return node.type === 'CallExpression' && this.memberOf(node.callee) === 'setState';
  }

  /** Returns what a declared name or pattern is given. */
  ofPattern(pattern: t.Node): Place | undefined {
    const root = this.parameters.get(pattern);
    if (root) return { root, path: [], readAt: pattern };
    const parent = this.bindings.parentOf(pattern);
    if (parent?.type === 'VariableDeclarator') {
      const place = parent.init && !isWithin(pattern, parent.init) ? this.of(parent.init) : undefined;
      // A field may be assigned later, so a constant that holds it is more than another name for it.
      const isField = place?.root === 'this' && this.parts.fields.has(place.path[0] ?? '');
      return isField ? undefined : place;
    }
    const holder = parent?.type === 'ObjectProperty' ? this.bindings.parentOf(parent) : undefined;
    if (parent?.type !== 'ObjectProperty' || holder?.type !== 'ObjectPattern') return undefined;
    const place = below(this.ofPattern(holder), keyName(parent.key, parent.computed), pattern);
    return place?.root === 'this' && this.parts.fields.has(place.path[0]!) ? undefined : place;
  }

  /** Whether this is the class's own `this`, and not that of a function or class inside it. */
  private isInstance(node: t.Node): boolean {
    if (node.type !== 'ThisExpression' && !(node.type === 'JSXIdentifier' && node.name === 'this'))
      return false;
    const above = this.bindings.ancestorsOf(node);
    const owner = above.find(
      (part) => (isCallable(part) && part.type !== 'ArrowFunctionExpression') || part.type === 'ClassBody',
    );
    const member = above[above.indexOf(this.parts.node.body) - 1];
    if (!owner || !member || ('static' in member && member.static)) return false;
    return (
      owner === member ||
      owner === this.parts.node.body ||
      methodsOf(this.parts).some(({ fn }) => fn === owner)
    );
  }
}

function below(place: Place | undefined, key: string | undefined, at: t.Node): Place | undefined {
  if (!place || key === undefined) return undefined;
  if (place.root !== 'this' || place.path.length > 0) return { ...place, path: [...place.path, key] };
  return key === 'props' || key === 'state'
    ? { root: key, path: [], readAt: at }
    : { root: 'this', path: [key], readAt: at };
}
