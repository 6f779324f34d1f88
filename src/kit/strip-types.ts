import type { Node } from '@babel/types';
import { Editor } from '../source/editor.ts';
import { walk } from '../source/walk.ts';

/** Returns a template as JavaScript, keeping its layout. It handles only the TypeScript that the templates use. */
export function stripTypes(source: string, file: string): string {
  const editor = new Editor(source, file);
  const { text } = editor;

  walk(editor.ast.program, (node) => {
    if (isTypeOnly(node)) {
      const comment = editor.ast.comments?.find(({ end }) => end === node.start! - 1);
      text.remove(comment?.start ?? node.start!, node.end! + 1);
      return false;
    }
    switch (node.type) {
      case 'ImportDeclaration': {
        const values = node.specifiers.filter(
          (specifier) => !('importKind' in specifier && specifier.importKind === 'type'),
        );
        if (values.length < node.specifiers.length)
          text.update(
            source.indexOf('{', node.start!),
            source.indexOf('}', node.start!) + 1,
            `{ ${values.map((value) => editor.textOf(value)).join(', ')} }`,
          );
        return false;
      }
      case 'TSTypeAnnotation':
      case 'TSTypeParameterDeclaration':
      case 'TSTypeParameterInstantiation':
        text.remove(source[node.start! - 1] === '?' ? node.start! - 1 : node.start!, node.end!);
        return false;
      case 'TSAsExpression':
        text.remove(source.indexOf(' as ', node.expression.end!), node.end!);
        if (node.extra?.parenthesized)
          text.remove(node.start! - 1, node.start!).remove(node.end!, node.end! + 1);
        return true;
      case 'ClassMethod':
      case 'ClassProperty': {
        const modifier = /^(?:private|override) /.exec(source.slice(node.start!));
        if (modifier) text.remove(node.start!, node.start! + modifier[0].length);
        return true;
      }
      default:
        return true;
    }
  });
  return editor.toString().replace(/^\/\/\/ <reference.*\n/, '');
}

function isTypeOnly(node: Node): boolean {
  switch (node.type) {
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return true;
    case 'ImportDeclaration':
      return node.importKind === 'type';
    case 'ExportNamedDeclaration':
      return node.exportKind === 'type';
    default:
      return node.type === 'VariableDeclaration' && node.declare === true;
  }
}
