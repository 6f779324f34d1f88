import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { JSXAttribute, JSXElement, Node } from '@babel/types';
import type { API, ASTNode, ASTPath, Collection, FileInfo, JSCodeshift } from 'jscodeshift';
import { relativePath } from '../../src/project/paths.ts';
import { Editor } from '../../src/source/editor.ts';
import type { ImportRequest } from '../../src/source/imports.ts';
import { dottedName, keyName } from '../../src/source/syntax.ts';

export interface KitOptions {
  /** The kit's folder, from where jscodeshift is run. */
  kit?: string;
  /** The kit's import specifier, used as given, such as an alias. */
  from?: string;
  /** More packages to treat as crash-prone, separated by commas. */
  'third-party'?: string;
}

const DEFAULT_KIT = 'src/components/error-boundary';

export function warningAboutKit({ from, kit = DEFAULT_KIT }: KitOptions): string | undefined {
  return from === undefined && !existsSync(kit)
    ? `now imports from ${kit}, which does not exist. Run "boundary init --dir" with that folder, or undo this and correct --kit.`
    : undefined;
}

/** One file, with what can be told from it alone. */
export interface OpenFile {
  editor: Editor;
  j: JSCodeshift;
  root: Collection;
  kit(name: string): ImportRequest;
  thirdParty: string[];
  /** The import that `node` names, unless something nearer hides it. */
  originOf(node: Node, at: ASTPath): { from: string; name: string } | undefined;
  /** Its exported name, if it comes from a matching package. */
  importedName(node: Node, at: ASTPath, from: RegExp): string | undefined;
}

export function openFile({ path, source }: FileInfo, { jscodeshift: j }: API, options: KitOptions): OpenFile {
  // jscodeshift is given Babel's tree, because the offsets of its own are wrong in files with tabs or CRLF.
  const editor = new Editor(source, path);
  const steps = relativePath(dirname(resolve(path)), resolve(options.kit ?? DEFAULT_KIT));
  const from = options.from ?? (steps.startsWith('.') ? steps : `./${steps}`);
  const originOf: OpenFile['originOf'] = (node, at) => {
    const [local, ...members] = dottedName(node)?.split('.') ?? [];
    const scope = local
      ? (at.scope as { lookup(name: string): { isGlobal: boolean } | null }).lookup(local)
      : null;
    for (const statement of scope?.isGlobal ? editor.ast.program.body : []) {
      if (statement.type !== 'ImportDeclaration') continue;
      const specifier = statement.specifiers.find((candidate) => candidate.local.name === local);
      if (specifier)
        return {
          from: statement.source.value,
          name: [
            ...(specifier.type === 'ImportSpecifier' ? [keyName(specifier.imported)] : []),
            ...members,
          ].join('.'),
        };
    }
    return undefined;
  };
  return {
    editor,
    j,
    root: j(editor.ast as unknown as ASTNode),
    thirdParty: options['third-party']?.split(',') ?? [],
    kit: (name) => ({ from, name }),
    originOf,
    importedName(node, at, packages) {
      const origin = originOf(node, at);
      return origin && packages.test(origin.from) ? origin.name : undefined;
    },
  };
}

/** The expression of an attribute such as `element={...}`. */
export function attributeValue({ openingElement }: JSXElement, name: string): Node | undefined {
  const attribute = openingElement.attributes.find(
    (item): item is JSXAttribute => item.type === 'JSXAttribute' && keyName(item.name) === name,
  );
  return attribute?.value?.type === 'JSXExpressionContainer'
    ? attribute.value.expression
    : (attribute?.value ?? undefined);
}

export function renderedChildren({ children }: JSXElement): Node[] {
  return children.filter((child) =>
    child.type === 'JSXText'
      ? child.value.trim() !== ''
      : child.type !== 'JSXExpressionContainer' || child.expression.type !== 'JSXEmptyExpression',
  );
}

/** One file cannot tell what a component is, so a tag named like a boundary is left to its owner. */
export function looksLikeBoundary(node: Node | undefined): boolean {
  return node?.type === 'JSXElement' && /Boundary\d*$/.test(dottedName(node.openingElement.name) ?? '');
}
