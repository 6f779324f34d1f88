/** Finds the declarations that only give the props, the state or a method a shorter name. They are not needed. */
import type * as t from '@babel/types';
import { keyName } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import type { Code } from '../code/code.ts';
import { isWithin } from '../read/bindings.ts';
import type { Conversion } from './conversion.ts';
import { isIdentifier } from './names.ts';

/** Whether a declared name is replaced, at each use, by what it stands for. */
export function isAlias(declaration: t.Node, conversion: Conversion): boolean {
  const { bindings, places } = conversion.boundary;
  const declarator = bindings.ancestorsOf(declaration).find((node) => node.type === 'VariableDeclarator');
  if (declarator && isWithin(declaration, declarator.id)) return onlyRenames(declarator.id, conversion);
  const root = places.ofPattern(declaration)?.root;
  return root === 'props' || root === 'state';
}

export function onlyRenames(pattern: t.Node, conversion: Conversion): boolean {
  const { boundary, choices } = conversion;
  const place = boundary.places.ofPattern(pattern);
  const isTyped = 'typeAnnotation' in pattern && pattern.typeAnnotation != null;
  if (!place || isTyped || place.path.length > 1 || !['this', 'props', 'state'].includes(place.root))
    return false;
  const [key] = place.path;
  if (place.root === 'props' && key !== undefined && (choices.keepsProps || !isIdentifier(`${key}Prop`)))
    return false;
  switch (pattern.type) {
    case 'Identifier':
      return !boundary.bindings.isReassigned(pattern);
    case 'ObjectPattern':
      return pattern.properties.every(
        (part) => part.type === 'ObjectProperty' && onlyRenames(part.value, conversion),
      );
    case 'AssignmentPattern':
      return (
        place.root === 'props' &&
        key !== undefined &&
        pattern.left.type === 'Identifier' &&
        !boundary.bindings.isReassigned(pattern.left) &&
        boundary.parts.defaultProps === undefined &&
        boundary.timing.delayOf(pattern) === 'none' &&
        needsNothingOfTheClass(pattern.right, conversion)
      );
    default:
      return false;
  }
}

/** For a prop that is taken with a default, returns the parameter that has that default. */
export function aliasedProp(declaration: t.Identifier, conversion: Conversion): Code | undefined {
  const [pattern, property] = conversion.boundary.bindings.ancestorsOf(declaration);
  if (pattern?.type !== 'AssignmentPattern' || property?.type !== 'ObjectProperty') return undefined;
  return isAlias(declaration, conversion)
    ? conversion.names.prop(keyName(property.key, property.computed)!, declaration.name, pattern.right)
    : undefined;
}

function needsNothingOfTheClass(value: t.Node, { boundary }: Conversion): boolean {
  let isClosed = boundary.purity.hasNoEffect(value);
  walk(value, (node) => {
    const declaration = boundary.bindings.declarationOf(node);
    const isLocal =
      declaration && isWithin(declaration, boundary.parts.node.body) && !isWithin(declaration, value);
    isClosed &&= !isLocal && boundary.places.of(node) === undefined;
  });
  return isClosed;
}
