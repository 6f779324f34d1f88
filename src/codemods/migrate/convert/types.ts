/** Carries a class's TypeScript or Flow types over to the function. */
import type * as t from '@babel/types';
import { keyName } from '../../../source/syntax.ts';
import { declaredBy } from './names.ts';
import type { Conversion } from './rewriter.ts';

/**
 * Returns the members of a type that is written out in this file, or undefined for any other type. `isWhole` is false
 * if the type also inherits members.
 */
function membersOf(
  type: t.Node | undefined,
  program: t.Program,
): { members: t.TSPropertySignature[]; isWhole: boolean } | undefined {
  const signatures = (members: t.Node[]): t.TSPropertySignature[] =>
    members.filter((member) => member.type === 'TSPropertySignature');
  if (type?.type === 'TSTypeLiteral') return { members: signatures(type.members), isWhole: true };
  const name =
    type?.type === 'TSTypeReference' && type.typeName.type === 'Identifier' ? type.typeName.name : undefined;
  const declaration = program.body
    .map((statement) => (statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement))
    .find((statement) => statement?.type.startsWith('TS') && declaredBy(statement)[0] === name);
  if (declaration?.type === 'TSInterfaceDeclaration')
    return { members: signatures(declaration.body.body), isWhole: !declaration.extends?.length };
  return declaration?.type === 'TSTypeAliasDeclaration'
    ? membersOf(declaration.typeAnnotation, program)
    : undefined;
}

/** Returns the type of the function's props. `reactType` names one of React's types, importing it if need be. */
export function propsTypeOf(
  { parts, program, source }: Conversion,
  hasImplicitChildren: boolean,
  reactType: (name: string) => string,
): string {
  const written = parts.propsType && source.flush(source.of(parts.propsType), parts.propsType);
  if (!written || /^(?:\{\s*\}|unknown|object)$/.test(written))
    return `{ children?: ${reactType('ReactNode')} }`;
  const local = membersOf(parts.propsType, program);
  const find = (key: string): t.TSPropertySignature | undefined =>
    local?.members.find((member) => keyName(member.key) === key);

  // defaultProps made these optional for callers, whatever the type said.
  const required = [...parts.defaultProps.keys()].filter((key) => !find(key)?.optional);
  const isElsewhere = (key: string): boolean => !find(key) || parts.propsType!.type === 'TSTypeLiteral';
  for (const key of required.filter((candidate) => !isElsewhere(candidate)))
    source.editor.text.appendLeft(find(key)!.key.end!, '?');
  const { quote } = source.editor.style;
  const keys = required
    .filter(isElsewhere)
    .map((key) => quote + key + quote)
    .join(' | ');
  const type = keys ? `Omit<${written}, ${keys}> & Partial<Pick<${written}, ${keys}>>` : written;
  // Before React 18, the types gave every class a `children` prop.
  return hasImplicitChildren && !find('children') && !/PropsWithChildren|^any$/.test(written)
    ? `${reactType('PropsWithChildren')}<${type}>`
    : type;
}

export function stateTypeOf(key: string, { parts, program, source }: Conversion): string | undefined {
  const member = membersOf(parts.stateType, program)?.members.find(
    (candidate) => keyName(candidate.key) === key,
  );
  const type = member?.typeAnnotation && source.of(member.typeAnnotation.typeAnnotation);
  if (type) return member.optional && !type.includes('undefined') ? `${type} | undefined` : type;
  const whole = parts.stateType && source.of(parts.stateType);
  const { quote } = source.editor.style;
  return whole === 'any' ? whole : whole && `${whole}[${quote}${key}${quote}]`;
}

/** Returns the type that the class declared for the error, if it declared one. */
export function errorTypeOf(
  { parts, source }: Conversion,
  methods = [parts.derive, parts.didCatch],
): string | undefined {
  const annotation = methods
    .flatMap((method) => method?.fn.params[0] ?? [])
    .flatMap((param) => ('typeAnnotation' in param ? (param.typeAnnotation ?? []) : []))[0];
  return annotation && source.of(annotation).replace(/^:\s*/, '');
}
