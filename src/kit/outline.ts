/** A kit file as a list of declarations, so that only those which an app uses have to be written. */
import type { File, ImportDeclaration, Node, Statement } from '@babel/types';
import type { ImportRequest } from '../edits/imports.ts';
import { parseSource } from '../source/parse.ts';
import { dottedName, isLabel, keyName } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';

export interface Declaration {
  node: Statement;
  /** Where its text starts, with the comments and the blank line above it. */
  start: number;
  names: string[];
  uses: Set<string>;
}

export class Outline {
  readonly text: string;
  readonly tree: File;
  readonly declarations: Declaration[] = [];
  /** By local name. */
  readonly imports = new Map<string, ImportRequest>();
  /** What it exports from other files, by exported name. */
  readonly passedOn = new Map<string, ImportRequest>();
  readonly exported = new Set<string>();

  constructor(text: string, file: string) {
    this.text = text;
    this.tree = parseSource(text, file);
    let start = this.tree.program.directives.at(-1)?.end ?? 0;
    for (const node of this.tree.program.body) {
      if (node.type === 'ImportDeclaration') this.readImport(node);
      const inner = (node.type === 'ExportNamedDeclaration' && node.declaration) || node;
      const names = namesDeclaredBy(inner);
      if (node.type === 'ExportNamedDeclaration') {
        for (const name of names) this.exported.add(name);
        for (const specifier of node.specifiers) {
          const name = keyName(specifier.exported)!;
          this.exported.add(name);
          if (node.source)
            this.passedOn.set(name, { from: node.source.value, name, typeOnly: node.exportKind === 'type' });
        }
      }
      this.declarations.push({ node, start, names, uses: names.length > 0 ? namesUsedBy(inner) : new Set() });
      start = node.end!;
    }
  }

  declares(name: string): boolean {
    return this.imports.has(name) || this.declarations.some(({ names }) => names.includes(name));
  }

  /** Returns these names with all that they use in this file, short of what `other` has already. */
  closureOf(wanted: Iterable<string>, other?: Outline): Set<string> {
    const needed = new Set(wanted);
    for (const name of needed)
      for (const { uses } of other?.declares(name)
        ? []
        : this.declarations.filter(({ names }) => names.includes(name)))
        for (const used of uses) if (this.declares(used) && !other?.declares(used)) needed.add(used);
    return needed;
  }

  private readImport({ specifiers, source, importKind }: ImportDeclaration): void {
    for (const specifier of specifiers) {
      const isNamed = specifier.type === 'ImportSpecifier';
      const name = isNamed
        ? keyName(specifier.imported)!
        : specifier.type === 'ImportDefaultSpecifier'
          ? 'default'
          : '*';
      const typeOnly = importKind === 'type' || (isNamed && specifier.importKind === 'type');
      this.imports.set(specifier.local.name, {
        from: source.value,
        name,
        as: specifier.local.name,
        typeOnly,
      });
    }
  }
}

function namesDeclaredBy(node: Node): string[] {
  // `Page.getInitialProps = ...` belongs to `Page`.
  if (node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression')
    return dottedName(node.expression.left)?.split('.').slice(0, 1) ?? [];
  const ids =
    node.type === 'VariableDeclaration'
      ? node.declarations.map(({ id }) => id)
      : 'id' in node
        ? [node.id]
        : [];
  return ids.flatMap((id) => (id?.type === 'Identifier' ? [id.name] : []));
}

function namesUsedBy(root: Node): Set<string> {
  const names = new Set<string>();
  walk(root, (node, parent) => {
    // The classic JSX runtime needs React in scope.
    if (node.type === 'JSXElement' || node.type === 'JSXFragment') names.add('React');
    if ((node.type === 'Identifier' || node.type === 'JSXIdentifier') && !isLabel(node, parent))
      names.add(node.name);
  });
  return names;
}
