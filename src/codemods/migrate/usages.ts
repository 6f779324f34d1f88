import { basename, dirname } from 'node:path';
import type { ImportDeclaration } from '@babel/types';
import { innermostOf } from '../../analysis/render/components.ts';
import { member } from '../../analysis/values/members.ts';
import { importValue } from '../../analysis/values/modules.ts';
import type { Module, Program } from '../../analysis/values/program.ts';
import type { Value } from '../../analysis/values/values.ts';
import { listSourceFiles } from '../../project/files.ts';
import type { Project } from '../../project/project.ts';
import { withoutExtension } from '../../text/paths.ts';
import { keyName } from '../../source/syntax.ts';
import { classOnlyUse } from './class-only-use.ts';
import { editableTree } from './editable-tree.ts';

/** Returns why another file needs the class at `file:line` to stay a class, or undefined if none does. */
export function useElsewhere(
  program: Program,
  file: string,
  { name, line }: { name: string; line: number },
): string | undefined {
  const stem = withoutExtension(basename(file));
  const hints = [name, stem === 'index' ? basename(dirname(file)) : stem];
  const isTheClass = (value: Value): boolean => {
    const inner = innermostOf(value);
    return inner.kind === 'class' && inner.fact.at.file === file && inner.fact.at.line === line;
  };
  /** Returns the names by which an import makes the class available in the importing file. */
  const namesGivenBy = ({ source, specifiers }: ImportDeclaration, importer: Module): string[] =>
    specifiers.flatMap((specifier) => {
      const local = specifier.local.name;
      const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
      const imported = specifier.type === 'ImportSpecifier' ? keyName(specifier.imported)! : whole;
      const isRelevant =
        hints.some((hint) => `${source.value} ${imported} ${local}`.includes(hint)) ||
        /Boundary/.test(imported + local) ||
        imported === '*';
      const value = isRelevant ? importValue(importer, source.value, imported) : undefined;
      if (value?.kind === 'module')
        return [name, 'default']
          .filter((key) => isTheClass(member(value, key)))
          .map((key) => `${local}.${key}`);
      return value && isTheClass(value) ? [local] : [];
    });

  for (const other of filesThatMayImport(program.project)) {
    const text = other === file ? '' : program.text(other);
    const mayUseIt = hints.some((hint) => text.includes(hint)) || /Boundary/.test(text);
    const ast = mayUseIt ? editableTree(program, other) : undefined;
    if (!ast) continue;
    const names = ast.program.body.flatMap((statement) =>
      statement.type === 'ImportDeclaration' ? namesGivenBy(statement, program.module(other)!) : [],
    );
    const use = classOnlyUse(ast, names);
    if (use) return `It is ${use.how}, at ${program.shown(other)}:${use.line}. ${use.byHand}.`;
  }
  return undefined;
}

function filesThatMayImport({ files, root, workspacePackages }: Project): string[] {
  const folders = workspacePackages.map(({ folder }) => folder);
  return [
    ...files,
    ...folders
      .filter((folder) => folder !== root)
      .flatMap((folder) => listSourceFiles(folder, folders).files),
  ];
}
