/** Reads from a file's syntax tree what its facts leave out: its types, and where each name is written. */
import type { File, Node } from '@babel/types';
import { cached } from '../../analysis/cached.ts';
import type { Site } from '../../analysis/facts/facts.ts';
import type { Program } from '../../analysis/values/program.ts';
import { ParseError } from '../../source/dialects.ts';
import { parseSource } from '../../source/parse.ts';
import { isLabel } from '../../source/syntax.ts';
import { walk } from '../../source/walk.ts';

/** Whether an object is declared to have one of the app's own types, which need not allow another property. */
export function hasOwnType(at: Site, trees: Trees): boolean {
  const { program } = trees;
  const holder = trees
    .nodesDownTo(at)
    .findLast((node) => node.type === 'CallExpression' || annotationOf(node));
  const annotation = holder && annotationOf(holder);
  const names = new Set<string>();
  if (annotation)
    walk(
      annotation,
      (node, parent) =>
        void (node.type === 'Identifier' && parent?.type === 'TSTypeReference' && names.add(node.name)),
    );
  const isClosed = (type: Node): boolean => {
    let isOpen = false;
    // A type that takes in one of a package's, as `RouteObject & { title: string }` does, has that one's properties too.
    walk(type, (node, parent) => {
      const isBase =
        parent?.type === 'TSIntersectionType' ||
        node.type === 'TSExpressionWithTypeArguments' ||
        node.type === 'TSIndexSignature';
      isOpen ||=
        isBase ||
        (node.type === 'Identifier' && node.name === 'errorElement') ||
        (parent?.type === 'TSTypeAliasDeclaration' && node.type === 'TSTypeReference');
    });
    return !isOpen;
  };
  const declarations = [...names].flatMap((name) => {
    const local = trees.declarationOf(name, at.file);
    if (local?.type !== 'ImportDeclaration') return local ?? [];
    const found = program.resolve(local.source.value, at.file);
    return (found.kind === 'source' && trees.declarationOf(name, found.file)) || [];
  });
  let isWrittenOut = false;
  if (annotation) walk(annotation, (node) => void (isWrittenOut ||= node.type === 'TSTypeLiteral'));
  return [...declarations, ...(annotation && isWrittenOut ? [annotation] : [])].some(isClosed);
}

function annotationOf(node: Node): Node | null | undefined {
  if (node.type === 'TSSatisfiesExpression') return node.typeAnnotation;
  if (node.type === 'VariableDeclarator')
    return 'typeAnnotation' in node.id ? node.id.typeAnnotation : undefined;
  return 'returnType' in node ? node.returnType : undefined;
}

/** By name, the first statement at the top of the file that declares it. */
function declarationsIn(tree: File | undefined): Map<string, Node> {
  const declarations = new Map<string, Node>();
  for (const statement of tree?.program.body ?? []) {
    const node = 'declaration' in statement && statement.declaration ? statement.declaration : statement;
    for (const name of namesDeclaredBy(node)) if (!declarations.has(name)) declarations.set(name, node);
  }
  return declarations;
}

function namesDeclaredBy(node: Node): string[] {
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name);
  const ids =
    node.type === 'VariableDeclaration'
      ? node.declarations.map(({ id }) => id)
      : 'id' in node && node.id
        ? [node.id]
        : [];
  const names: string[] = [];
  for (const id of ids)
    walk(id, (part, parent) => {
      if (part.type === 'Identifier' && !isLabel(part, parent)) names.push(part.name);
      return part.type !== 'TSTypeAnnotation';
    });
  return names;
}

export class Trees {
  readonly program: Program;
  private readonly trees = new Map<string, File | undefined>();
  private readonly declarations = new Map<string, Map<string, Node>>();
  private readonly nodes = new Map<Site, Node | undefined>();

  constructor(program: Program) {
    this.program = program;
  }

  /** Returns the statement at the top of the file that declares a value or a type of this name. */
  declarationOf(name: string, file: string): Node | undefined {
    return cached(this.declarations, file, () => declarationsIn(this.treeOf(file))).get(name);
  }

  nodeAt(site: Site): Node | undefined {
    return cached(this.nodes, site, () =>
      this.nodesDownTo(site).find(
        ({ start, end, type }) =>
          start === site.start && end === site.end && !/Property$|Method$|Statement$|Attribute$/.test(type),
      ),
    );
  }

  /** Returns the nodes that hold the site, from the outermost in. */
  nodesDownTo({ file, start, end }: Site): Node[] {
    const tree = this.treeOf(file);
    const nodes: Node[] = [];
    if (tree) walk(tree.program, (node) => node.start! <= start && end <= node.end! && nodes.push(node) > 0);
    return nodes;
  }

  /** Lets go of the trees. A file that is asked about again is parsed again. */
  release(): void {
    for (const known of [this.trees, this.declarations, this.nodes]) known.clear();
  }

  private treeOf(file: string): File | undefined {
    if (!this.trees.has(file)) {
      try {
        this.trees.set(file, parseSource(this.program.text(file), file));
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        this.trees.set(file, undefined);
      }
    }
    return this.trees.get(file);
  }
}
