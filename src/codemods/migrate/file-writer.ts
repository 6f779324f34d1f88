/** Splices converted classes into their file, with the imports that they need. */
import type * as t from '@babel/types';
import { stringLiteral } from '../../edits/code.ts';
import type { Finder } from '../../edits/finder.ts';
import { Imports, type ImportRequest } from '../../edits/imports.ts';
import { LIBRARY } from '../../project/error-boundary-library.ts';
import type { Editor } from '../../source/editor.ts';
import { has, LINE, type Code } from './code/code.ts';
import { print } from './code/print.ts';
import { SourceCode } from './code/source-code.ts';
import { spell } from './code/spell.ts';
import type { ConvertedClass } from './convert-class.ts';
import { removeStatement } from './dead-code.ts';
import { isWithin, type Bindings } from './read/bindings.ts';
import type { BoundaryClass } from './read/read-class.ts';
import { Refusal } from './refusal.ts';
import { toErrorFunction } from './write/error-type.ts';

export class FileWriter {
  readonly source: SourceCode;
  private readonly editor: Editor;
  private readonly bindings: Bindings;
  private readonly taken: Set<string>;
  private readonly imports: Imports;
  private toError: string | undefined;

  constructor(editor: Editor, finder: Finder, bindings: Bindings) {
    this.editor = editor;
    this.bindings = bindings;
    this.source = new SourceCode(editor);
    this.taken = finder.usedNames();
    this.imports = new Imports(editor, this.taken);
  }

  nameOf(node: t.Class): string {
    const parent = this.bindings.parentOf(node);
    const id = node.id ?? (parent?.type === 'VariableDeclarator' ? parent.id : undefined);
    return id?.type === 'Identifier' ? id.name : this.imports.freshName('ErrorBoundary');
  }

  declaresReact(): boolean {
    const atTop = this.editor.ast.program.body.filter(
      ({ type }) => type === 'ImportDeclaration' || type === 'VariableDeclaration',
    );
    const names = atTop.flatMap((statement) => this.bindings.declaredIn(statement)).map(({ name }) => name);
    return names.includes('React') || this.bindings.globals().has('React');
  }

  replace(parts: BoundaryClass, { component, statics, madeOptional, names }: ConvertedClass): void {
    const { editor, bindings, source } = this;
    const { node, name } = parts;
    const parent = bindings.parentOf(node)!;
    const hasStatics = statics.length > 0 && node.type === 'ClassExpression';
    const statement = parent.type === 'VariableDeclarator' ? bindings.parentOf(parent)! : parent;
    if (hasStatics && statement.type !== 'ReturnStatement' && statement.type !== 'VariableDeclaration')
      throw new Refusal(
        node,
        'It has statics, and no name to assign them to',
        'Declare the class on a line of its own',
      );

    const code: Code = [component, statics];
    const spellings = spell(code);
    if (has(code, names.for('toError'))) spellings.set(names.for('toError'), this.toErrorAbove(node));
    const printed = (part: Code, at: t.Node): string =>
      print(part, editor.indentAt(at.start!), {
        spellings,
        nameFor: (request) => this.nameFor(request),
        lineEnd: editor.style.lineEnd,
      });
    if (!hasStatics) editor.text.update(node.start!, node.end!, printed(code, node));
    else if (statement.type === 'ReturnStatement')
      editor.text.update(
        statement.start!,
        statement.end!,
        printed([code, LINE, LINE, `return ${name}${source.semicolon}`], statement),
      );
    else
      editor.text
        .update(node.start!, node.end!, printed(component, node))
        .appendRight(statement.end!, printed(statics, statement));
    for (const key of madeOptional) editor.text.appendLeft(key.end!, '?');
    for (const consumed of parts.consumed) removeStatement(editor, consumed, true);
  }

  finish({
    importsReact,
    useClient,
    typescript,
  }: Record<'importsReact' | 'useClient' | 'typescript', boolean>): void {
    const { editor, imports } = this;
    const hasNoDefault =
      typescript || editor.ast.program.body.every(({ type }) => type !== 'ImportDeclaration');
    if (importsReact) imports.nameFor({ from: 'react', name: hasNoDefault ? '*' : 'default', as: 'React' });
    imports.write();
    const { directives, interpreter } = editor.ast.program;
    if (!useClient || directives.some(({ value }) => value.value === 'use client')) return;
    const directive = stringLiteral('use client', editor.style) + editor.style.semicolon;
    editor.text.prependLeft(
      interpreter ? editor.source.indexOf('\n') + 1 : 0,
      directive + editor.newLine(0).repeat(2),
    );
  }

  private nameFor(request: ImportRequest): string {
    const isTaken = request.from === LIBRARY && this.taken.has(request.name);
    return this.imports.nameFor({ ...request, as: isTaken ? `React${request.name}` : undefined });
  }

  /** Declares `toError` once, above the first class that needs it and above that one's comments. */
  private toErrorAbove(node: t.Node): string {
    if (this.toError !== undefined) return this.toError;
    const { editor } = this;
    const { body } = editor.ast.program;
    const index = body.findIndex((statement) => isWithin(node, statement));
    const name = (this.toError = this.imports.freshName('toError'));
    const printing = { spellings: new Map(), nameFor: () => '', lineEnd: editor.style.lineEnd };
    const text = print(
      [LINE, LINE, toErrorFunction(name, this.source)],
      editor.indentAt(body[index]!.start!),
      printing,
    );
    // Appending to the line above leaves the class its own comments.
    editor.text.appendRight(editor.lineEnd((body[index - 1] ?? body[index]!).end!), text);
    return name;
  }
}
