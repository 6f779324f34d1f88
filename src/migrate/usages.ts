import { basename, dirname } from 'node:path';
import type { ImportDeclaration } from '@babel/types';
import { innermostOf } from '../graph/render/components.ts';
import { member } from '../graph/values/members.ts';
import { importValue } from '../graph/values/modules.ts';
import type { Module, Program } from '../graph/values/program.ts';
import type { Value } from '../graph/values/values.ts';
import { withoutExtension } from '../project/paths.ts';
import { keyName } from '../source/syntax.ts';
import { classOnlyUse } from './class-only-use.ts';
import { editableTree } from './editable-tree.ts';

/** Why the class at `file:line` must stay a class, judging by how other files use it. */
export function useElsewhere(
  program: Program,
  files: string[],
  file: string,
  { name, line }: { name: string; line: number },
): string | undefined {
  const stem = withoutExtension(basename(file));
  const hints = [name, stem === 'index' ? basename(dirname(file)) : stem];
  const isTheClass = (value: Value): boolean => {
    const inner = innermostOf(value);
    return inner.kind === 'class' && inner.fact.at.file === file && inner.fact.at.line === line;
  };
  /** What the importing file calls the class. */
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

  for (const other of files) {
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
