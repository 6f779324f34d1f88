/** Says what each name in a file refers to, from jscodeshift's scopes. */
import type * as t from '@babel/types';
import type { ASTPath } from 'jscodeshift';
import { parentOf, scopesAround, type Finder, type Scope } from '../../../edits/finder.ts';
import { isLabel } from '../../../source/syntax.ts';

export type NameNode = t.Identifier | t.JSXIdentifier;

export type Callable =
  | t.ClassMethod
  | t.ClassPrivateMethod
  | t.ObjectMethod
  | t.ArrowFunctionExpression
  | t.FunctionExpression
  | t.FunctionDeclaration;

const CALLABLES = [
  'ClassMethod',
  'ClassPrivateMethod',
  'ObjectMethod',
  'ArrowFunctionExpression',
  'FunctionExpression',
  'FunctionDeclaration',
];
const BLOCKS = ['BlockStatement', 'SwitchStatement', 'ForStatement', 'ForInStatement', 'ForOfStatement'];
/** The names directly inside these describe a type or label a loop, and refer to nothing. */
const DESCRIPTIONS = [
  'TSFunctionType',
  'TSConstructorType',
  'TSMethodSignature',
  'TSCallSignatureDeclaration',
  'TSIndexSignature',
  'TSNamedTupleMember',
  'FunctionTypeParam',
  'LabeledStatement',
  'BreakStatement',
  'ContinueStatement',
  'MetaProperty',
  'JSXNamespacedName',
  'PrivateName',
];

export function isCallable(node: t.Node | null | undefined): node is Callable {
  return CALLABLES.includes(node?.type ?? '');
}

export class Bindings {
  private readonly parents = new Map<t.Node, t.Node | undefined>();
  private readonly declarations = new Map<NameNode, t.Identifier | undefined>();
  private readonly references = new Map<t.Node, NameNode[]>();

  constructor({ nodes }: Finder) {
    const paths = nodes.paths() as ASTPath[];
    for (const path of paths) this.parents.set(path.node as t.Node, parentOf(path)?.node as t.Node);
    for (const path of paths) {
      const node = path.node as t.Node;
      if ((node.type !== 'Identifier' && node.type !== 'JSXIdentifier') || !this.namesAVariable(node))
        continue;
      const declaration = this.lookUp(node, scopesAround(path));
      this.declarations.set(node, declaration);
      if (declaration && declaration !== node)
        this.references.set(declaration, [...this.referencesTo(declaration), node]);
    }
  }

  parentOf(node: t.Node): t.Node | undefined {
    return this.parents.get(node);
  }

  /** The list starts with the parent. */
  ancestorsOf(node: t.Node): t.Node[] {
    const parent = this.parentOf(node);
    return parent ? [parent, ...this.ancestorsOf(parent)] : [];
  }

  functionOf(node: t.Node): Callable | undefined {
    return this.ancestorsOf(node).find(isCallable);
  }

  /** Whether the node declares or refers to a variable or a type. */
  isName(node: t.Node): node is NameNode {
    return this.declarations.has(node as NameNode);
  }

  /** Returns the identifier that declares this name, or undefined for a global and for any other node. */
  declarationOf(node: t.Node): t.Identifier | undefined {
    return this.declarations.get(node as NameNode);
  }

  referencesTo(declaration: t.Node): NameNode[] {
    return this.references.get(declaration) ?? [];
  }

  isGlobal(node: t.Node, ...names: string[]): boolean {
    return this.isName(node) && !this.declarationOf(node) && names.includes(node.name);
  }

  globals(): Set<string> {
    return new Set([...this.declarations].flatMap(([{ name }, declaration]) => (declaration ? [] : [name])));
  }

  /** Returns the identifiers that a statement, pattern or function declares, apart from those in inner functions. */
  declaredIn(root: t.Node): t.Identifier[] {
    return [...this.declarations].flatMap(([node, declaration]) => {
      if (node !== declaration || !isWithin(node, root)) return [];
      const above = this.ancestorsOf(node);
      const between = node === root ? [] : above.slice(0, above.indexOf(root));
      const isInner = between.some((part) => isCallable(part) && !('id' in part && part.id === node));
      return isInner || (isCallable(root) && 'id' in root && root.id !== node) ? [] : [declaration];
    });
  }

  isReassigned(declaration: t.Node): boolean {
    return this.referencesTo(declaration).some((reference) => this.isWritten(reference));
  }

  isWritten(node: t.Node): boolean {
    const parent = this.parentOf(node);
    switch (parent?.type) {
      case 'UpdateExpression':
        return true;
      case 'UnaryExpression':
        return parent.operator === 'delete';
      case 'AssignmentExpression':
      case 'AssignmentPattern':
      case 'ForInStatement':
      case 'ForOfStatement':
        return parent.left === node;
      case 'ArrayPattern':
      case 'RestElement':
        return true;
      case 'ObjectProperty':
        return parent.value === node && this.parentOf(parent)?.type === 'ObjectPattern';
      default:
        return false;
    }
  }

  /** Returns the one value that this name ever has, if its declaration gives it: an expression or a function. */
  valueOf(name: t.Node): t.Node | undefined {
    const declaration = this.declarationOf(name);
    const holder = declaration && !this.isReassigned(declaration) ? this.parentOf(declaration) : undefined;
    if (holder?.type === 'FunctionDeclaration') return holder.id === declaration ? holder : undefined;
    return holder?.type === 'VariableDeclarator' ? (holder.init ?? undefined) : undefined;
  }

  /** Returns the module that a name is imported or required from. */
  sourceOf(name: t.Node): string | undefined {
    const declaration = this.declarationOf(name);
    for (const holder of declaration ? this.ancestorsOf(declaration) : []) {
      if (holder.type === 'ImportDeclaration') return holder.source.value;
      if (holder.type !== 'VariableDeclarator' || !holder.init) continue;
      const { init } = holder;
      if (init.type !== 'CallExpression')
        return this.sourceOf(init.type === 'MemberExpression' ? init.object : init);
      const [from] = init.arguments;
      return this.isGlobal(init.callee, 'require') && from?.type === 'StringLiteral' ? from.value : undefined;
    }
    return undefined;
  }

  private namesAVariable(node: NameNode): boolean {
    const parent = this.parentOf(node);
    if (node.type === 'JSXIdentifier' && node.name === 'this') return false;
    return !isLabel(node, parent) && !DESCRIPTIONS.includes(parent?.type ?? '');
  }

  /** jscodeshift has one scope for a whole function, so the blocks decide between its declarations of a name. */
  private lookUp(node: NameNode, scopes: Scope[]): t.Identifier | undefined {
    for (const scope of scopes) {
      const [nearest] = [scope.getBindings(), scope.getTypes()]
        .flatMap((table) => (Object.hasOwn(table, node.name) ? (table[node.name] ?? []) : []))
        .map((path) => ({ declaration: path.node as t.Identifier, block: this.blockOf(path.node as t.Node) }))
        .filter(({ block }) => !block || isWithin(node, block))
        .sort((a, b) => (b.block?.start ?? -1) - (a.block?.start ?? -1));
      if (nearest) return nearest.declaration;
    }
    return undefined;
  }

  private blockOf(declaration: t.Node): t.Node | undefined {
    const above = this.ancestorsOf(declaration);
    const holder = above.find((node) => node.type === 'VariableDeclaration' || isCallable(node));
    if (holder?.type !== 'VariableDeclaration' || holder.kind === 'var') return undefined;
    return above.find(({ type }) => BLOCKS.includes(type));
  }
}

export function isWithin(node: t.Node, holder: t.Node): boolean {
  return holder.start! <= node.start! && node.end! <= holder.end!;
}
