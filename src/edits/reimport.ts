/** Edits the imports of a file that only starts as a module, such as an Astro page. Each is parsed on its own. */
import type { ImportDeclaration } from '@babel/types';
import { parseSource } from '../source/parse.ts';
import { styleOf } from '../source/style.ts';
import { keyName } from '../source/syntax.ts';
import { EditError } from './check.ts';
import { importDeclaration, type Specifier } from './code.ts';
import type { Edit } from './edit.ts';

export type Reimport = Extract<Edit, { kind: 'reimport' }>;

export function reimport(source: string, edits: Reimport[]): string {
  const ranges = [...new Map(edits.map((edit) => [edit.start, edit])).values()].sort(
    (a, b) => b.start - a.start,
  );
  return ranges.reduce((text, { start, end }) => {
    const written = text.slice(start, end);
    const moved = edits.filter((edit) => edit.start === start);
    const lineEnd = source.includes('\r\n') ? '\r\n' : '\n';
    const indent = /[ \t]*$/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))?.[0] ?? '';
    return text.slice(0, start) + statementsFor(written, moved).join(lineEnd + indent) + text.slice(end);
  }, source);
}

function statementsFor(written: string, moved: Reimport[]): string[] {
  const { program, comments } = parseSource(written, 'import.ts');
  const [declaration] = program.body;
  if (declaration?.type !== 'ImportDeclaration' || comments?.length)
    throw new EditError('its import has a comment inside, which the edit would drop');
  const style = styleOf(written);
  const kept = specifiersOf(declaration).filter(({ local }) => !moved.some((edit) => edit.local === local));
  return [
    ...(kept.length > 0 ? [importDeclaration(declaration.source.value, kept, style)] : []),
    ...moved.map(({ from, name, local }) => importDeclaration(from, [{ name, local }], style)),
  ];
}

function specifiersOf({ specifiers }: ImportDeclaration): Specifier[] {
  return specifiers.map((specifier) =>
    specifier.type === 'ImportSpecifier'
      ? {
          name: keyName(specifier.imported) ?? specifier.local.name,
          local: specifier.local.name,
          typeOnly: specifier.importKind === 'type',
        }
      : { name: specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*', local: specifier.local.name },
  );
}
