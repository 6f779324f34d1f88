/** Finds nodes and scopes in a file with jscodeshift. */
import type { Node } from '@babel/types';
import type { ASTNode, ASTPath, Collection, JSCodeshift } from 'jscodeshift';
import type { Editor, Range } from '../source/editor.ts';
import { isLabel } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';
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
  private readonly file: Collection;
  private readonly j: JSCodeshift;
  private readonly parents = new Map<Node, Node | undefined>();
  private readonly byStart = new Map<unknown, Node[]>();
  private all: Collection | undefined;

  constructor({ ast }: Editor, j: JSCodeshift) {
    this.j = j;
    // jscodeshift is given Babel's tree, because the offsets of its own are wrong in files with tabs or CRLF.
    this.file = j(ast as unknown as ASTNode);
    // A search by jscodeshift takes longer than the parse, so it makes paths only to the nodes that are asked about.
    walk<Node>(
      ast.program,
      (node, parent) => {
        this.parents.set(node, parent);
        const known = this.byStart.get(node.start);
        if (known) known.push(node);
        else this.byStart.set(node.start, [node]);
      },
      ast,
    );
  }

  /** This collection holds every node of the file. */
  get nodes(): Collection {
    return (this.all ??= this.file.find(this.j.Node));
  }

  /** Returns every name that the file binds or reads, in any scope. */
  usedNames(): Set<string> {
    const names = new Set<string>();
    for (const [node, parent] of this.parents)
      if ((node.type === 'Identifier' || node.type === 'JSXIdentifier') && !isLabel(node, parent))
        names.add(node.name);
    return names;
  }

  at({ start, end }: Range): Found {
    const candidates = this.byStart.get(start) ?? [];
    // A shorthand property has the same range as its value, and the value is what is meant.
    const exact = candidates.find((node) => node.end === end && !/(?:Property|Statement)$/.test(node.type));
    const node = exact ?? candidates.find((candidate) => 'children' in (this.parents.get(candidate) ?? {}));
    if (!node) throw new EditError('the code to edit was not found');

    const ancestors: Node[] = [];
    for (let above = this.parents.get(node); above; above = this.parents.get(above)) ancestors.push(above);
    const siblings = exact ? [] : (ancestors[0] as { children: Node[] }).children;
    const later = siblings.filter((child) => Number(child.start) > start && Number(child.end) <= end);
    return {
      nodes: [node, ...later],
      ancestors,
      hides: (name) =>
        scopesAround(this.pathTo(node)).some((scope) => !scope.isGlobal && scope.declares(name)),
    };
  }

  private pathTo(node: Node): ASTPath {
    const parent = this.parents.get(node);
    if (!parent) return this.file.paths()[0] as ASTPath;
    const steps = Object.entries(parent).flatMap(([key, value]) => {
      const index = Array.isArray(value) ? value.indexOf(node) : -1;
      return value === node ? [[key]] : index === -1 ? [] : [[key, index]];
    });
    return this.pathTo(parent).get(...steps[0]!) as ASTPath;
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
