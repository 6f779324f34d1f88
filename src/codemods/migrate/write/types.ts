/** Carries a class's TypeScript or Flow types over to the function. */
import type * as t from '@babel/types';
import { keyName, withoutCasts } from '../../../source/syntax.ts';
import { separated, type Code } from '../code/code.ts';
import { isWithin, type Bindings } from '../read/bindings.ts';
import { constantOf } from '../read/conditions.ts';
import { fromReact, type Conversion } from './conversion.ts';

const INFERRED_FROM_A_LITERAL = ['TSBooleanKeyword', 'TSNumberKeyword', 'TSStringKeyword'];

export function annotationOf(node: t.Node | undefined): t.Node | undefined {
  const annotation = node && 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  return annotation && 'typeAnnotation' in annotation ? (annotation.typeAnnotation ?? undefined) : undefined;
}

/** Returns the types that a union allows, or the one type. */
export function optionsOf(type: t.Node): t.Node[] {
  if (type.type === 'TSParenthesizedType') return optionsOf(type.typeAnnotation);
  return type.type === 'TSUnionType' ? type.types.flatMap(optionsOf) : [type];
}

export function takesAnything(type: t.Node): boolean {
  return optionsOf(type).some(
    (option) => option.type === 'TSAnyKeyword' || option.type === 'TSUnknownKeyword',
  );
}

/** Returns the members of a type that are written out in this file. */
function membersOf(type: t.Node | undefined, bindings: Bindings): t.TSPropertySignature[] {
  switch (type?.type) {
    case 'TSPropertySignature':
      return [type];
    case 'TSTypeLiteral':
      return type.members.flatMap((member) => membersOf(member, bindings));
    case 'TSInterfaceDeclaration':
      return type.body.body.flatMap((member) => membersOf(member, bindings));
    case 'TSTypeAliasDeclaration':
      return membersOf(type.typeAnnotation, bindings);
    case 'TSTypeReference': {
      const [argument] = type.typeParameters?.params ?? [];
      if (argument) return bindings.isGlobal(type.typeName, 'Readonly') ? membersOf(argument, bindings) : [];
      const declaration = bindings.declarationOf(type.typeName);
      return membersOf(declaration && bindings.parentOf(declaration), bindings);
    }
    default:
      return [];
  }
}

function memberOf(
  type: t.Node | undefined,
  key: string,
  { boundary }: Conversion,
): t.TSPropertySignature | undefined {
  return membersOf(type, boundary.bindings).find((member) => keyName(member.key) === key);
}

/** Returns the type of a key of the state, where the file spells it out. */
export function declaredStateType(key: string, conversion: Conversion): t.Node | undefined {
  const { stateType } = conversion.boundary.parts;
  const initial = conversion.plan.state.initial.get(key);
  const cast = initial?.type === 'TSAsExpression' ? initial.typeAnnotation : undefined;
  return stateType?.type === 'TSAnyKeyword'
    ? stateType
    : (annotationOf(memberOf(stateType, key, conversion)) ?? cast);
}

export function stateTakesAnything(key: string, conversion: Conversion): boolean {
  const type = declaredStateType(key, conversion);
  return type !== undefined && takesAnything(type);
}

/** Returns the type argument of a key's `useState`, or undefined where its initial value says it all. */
export function stateTypeOf(key: string, conversion: Conversion): Code | undefined {
  const { boundary, plan, source, dialect } = conversion;
  if (!dialect.typescript) return undefined;
  const { stateType } = boundary.parts;
  const initial = plan.state.initial.get(key);
  const isUndefined =
    initial === undefined || (constantOf(initial) && constantOf(initial)!.value === undefined);
  const type = declaredStateType(key, conversion);
  if (type) {
    const isOptional = Boolean(memberOf(stateType, key, conversion)?.optional) && !isUndefined;
    if (isOptional && !takesAnything(type)) return [source.of(type), ' | undefined'];
    return !isUndefined && INFERRED_FROM_A_LITERAL.includes(type.type) ? undefined : source.of(type);
  }
  if (stateType && stateType.type !== 'TSTypeQuery')
    return [source.of(stateType), `[${source.literal(key)}]`];
  const values = plan.state.updates
    .map(({ entries }) => entries.get(key))
    .concat(plan.state.firstValuesOf(key));
  const orNull = initial && withoutCasts(initial).type === 'NullLiteral' ? ' | null' : '';
  if (values.some((value) => plan.state.isErrorInfo(value)))
    return [fromReact('ErrorInfo', conversion, true), orNull];
  return values.some((value) => plan.state.isError(value)) ? ['Error', orNull] : undefined;
}

/** `madeOptional` lists the members of the user's type that need a `?`, as `defaultProps` made them optional. */
export function propsTypeOf(
  defaulted: string[],
  conversion: Conversion,
): { type?: Code; madeOptional: t.Node[] } {
  const { boundary, source, dialect } = conversion;
  const { propsType } = boundary.parts;
  if (!dialect.typescript) return { type: propsType && source.of(propsType), madeOptional: [] };
  const isEmpty = propsType?.type === 'TSTypeLiteral' && propsType.members.length === 0;
  if (!propsType || isEmpty || ['TSUnknownKeyword', 'TSObjectKeyword'].includes(propsType.type))
    return {
      type: source.braced([['children?: ', fromReact('ReactNode', conversion, true)]]),
      madeOptional: [],
    };

  const written = source.of(propsType);
  if (propsType.type === 'TSAnyKeyword') return { type: written, madeOptional: [] };
  const find = (key: string): t.TSPropertySignature | undefined => memberOf(propsType, key, conversion);
  const required = defaulted.filter((key) => !find(key)?.optional);
  const elsewhere = required.filter((key) => !find(key) || !isOnlyForTheClass(propsType, conversion));
  const keys = separated(
    elsewhere.map((key) => source.literal(key)),
    ' | ',
  );
  const type =
    keys.length > 0
      ? ['Omit<', written, ', ', keys, '> & Partial<Pick<', written, ', ', keys, '>>']
      : written;
  const hasChildren =
    find('children') || (propsType.type === 'TSTypeReference' && isPropsWithChildren(propsType.typeName));
  return {
    type:
      dialect.react < 18 && !hasChildren
        ? [fromReact('PropsWithChildren', conversion, true), '<', type, '>']
        : type,
    madeOptional: required.filter((key) => !elsewhere.includes(key)).map((key) => find(key)!.key),
  };
}

function isPropsWithChildren(name: t.TSEntityName): boolean {
  return (name.type === 'Identifier' ? name : name.right).name === 'PropsWithChildren';
}

/** Whether this names a type that no other code could depend on. */
function isOnlyForTheClass(type: t.Node, { boundary: { bindings, parts } }: Conversion): boolean {
  const name = type.type === 'TSTypeReference' ? bindings.declarationOf(type.typeName) : undefined;
  return (
    name !== undefined &&
    !bindings.ancestorsOf(name).some((above) => above.type === 'ExportNamedDeclaration') &&
    bindings.referencesTo(name).every((reference) => isWithin(reference, parts.node))
  );
}

/** A prop that only some members of a union have cannot be taken out in the parameter. */
export function isUnion(type: t.Node | undefined, bindings: Bindings, seen = new Set<t.Node>()): boolean {
  if (!type || seen.has(type)) return false;
  seen.add(type);
  switch (type.type) {
    case 'TSUnionType':
      return true;
    case 'TSIntersectionType':
      return type.types.some((part) => isUnion(part, bindings, seen));
    case 'TSParenthesizedType':
    case 'TSTypeAliasDeclaration':
      return isUnion(type.typeAnnotation, bindings, seen);
    case 'TSTypeReference': {
      const declaration = bindings.declarationOf(type.typeName);
      const parts = [declaration && bindings.parentOf(declaration), ...(type.typeParameters?.params ?? [])];
      return parts.some((part) => isUnion(part, bindings, seen));
    }
    default:
      return false;
  }
}
