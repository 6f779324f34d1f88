/** Finds nodes and scopes in a file with jscodeshift. */
import type { Node } from '@babel/types';
import type { ASTNode, ASTPath, Collection, JSCodeshift } from 'jscodeshift';
import type { Editor, Range } from '../source/editor.ts';
import { isLabel } from '../source/syntax.ts';
import { EditError } from './check.ts';

/** The code that an edit is about. */
export interface Found {
  /** This is one node, or a run of JSX children. */
  nodes: [Node, ...Node[]];
  /** The list starts with the parent and goes outwards. */
  ancestors: Node[];
  /** Whether a name that the file declares at its top level means something else here. */
  hides(name: string): boolean;
}

export interface Scope {
  node: Node;
  parent: Scope | null;
  isGlobal: boolean;
  declares(name: string): boolean;
  getBindings(): Record<string, ASTPath[] | undefined>;
  getTypes(): Record<string, ASTPath[] | undefined>;
}

export class Finder {
  /** This collection holds every node of the file. */
  readonly nodes: Collection;
  private byStart: Map<unknown, ASTPath[]> | undefined;

  constructor(editor: Editor, j: JSCodeshift) {
    // jscodeshift is given Babel's tree, because the offsets of its own are wrong in files with tabs or CRLF.
    this.nodes = j(editor.ast as unknown as ASTNode).find(j.Node);
  }

  /** Returns every name that the file binds or reads, in any scope. */
  usedNames(): Set<string> {
    const names = new Set<string>();
    this.nodes.forEach((path: ASTPath) => {
      const node = path.node as Node;
      const isName = node.type === 'Identifier' || node.type === 'JSXIdentifier';
      if (isName && !isLabel(node, parentOf(path)?.node as Node | undefined)) names.add(node.name);
    });
    return names;
  }

  at({ start, end }: Range): Found {
    const candidates = this.startingAt(start);
    // A shorthand property has the same range as its value, and the value is what is meant.
    const exact = candidates.find(
      ({ node }) => (node as Node).end === end && !/(?:Property|Statement)$/.test(node.type),
    );
    const path = exact ?? candidates.find((candidate) => 'children' in (parentOf(candidate)?.node ?? {}));
    if (!path) throw new EditError('the code to edit was not found');

    const ancestors: Node[] = [];
    for (let above = parentOf(path); above; above = parentOf(above)) ancestors.push(above.node as Node);
    const siblings = exact ? [] : (ancestors[0] as { children: Node[] }).children;
    const later = siblings.filter((child) => Number(child.start) > start && Number(child.end) <= end);
    return {
      nodes: [path.node as Node, ...later],
      ancestors,
      hides: (name) => scopesAround(path).some((scope) => !scope.isGlobal && scope.declares(name)),
    };
  }

  private startingAt(offset: number): ASTPath[] {
    if (!this.byStart) {
      const byStart = (this.byStart = new Map<unknown, ASTPath[]>());
      this.nodes.forEach((path: ASTPath) => {
        const { start } = path.node as Node;
        byStart.set(start, [...(byStart.get(start) ?? []), path]);
      });
    }
    return this.byStart.get(offset) ?? [];
  }
}

export function parentOf(path: ASTPath): ASTPath | undefined {
  return (path.parent as ASTPath | null) ?? undefined;
}

/** The innermost comes first. A `catch` with no parameter is left out, because jscodeshift throws on its scope. */
export function scopesAround(path: ASTPath): Scope[] {
  const scopes: Scope[] = [];
  for (let scope = path.scope as Scope | null; scope; scope = scope.parent)
    if (scope.node.type !== 'CatchClause' || scope.node.param) scopes.push(scope);
  return scopes;
}
