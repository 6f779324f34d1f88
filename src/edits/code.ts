/** The code that edits insert. recast builds and prints it, and the user's own code never passes through recast. */
import { createRequire } from 'node:module';
import type * as Recast from 'recast';
import type { types } from 'recast';
import type { Style } from '../source/style.ts';
import type { Data } from './edit.ts';

let loaded: typeof Recast | undefined;

/** It is slow to load, and most of the commands that choose edits print none. */
function recast(): typeof Recast {
  return (loaded ??= createRequire(import.meta.url)('recast') as typeof Recast);
}

function build(): Builders {
  return recast().types.builders;
}

type Node = types.ASTNode;
type Builders = typeof types.builders;

/** One name in an import: `name` is what the other module exports, and `local` is what this file calls it. */
export interface Specifier {
  name: string;
  local: string;
  typeOnly?: boolean;
}

export function stringLiteral(value: string, style: Pick<Style, 'quote'>): string {
  return printed(build().stringLiteral(value), style);
}

/** A plan adds the same few imports to many files. */
const printedImports = new Map<string, string>();

export function importDeclaration(from: string, specifiers: Specifier[], style: Style): string {
  const key = JSON.stringify([from, specifiers, style]);
  if (!printedImports.has(key)) printedImports.set(key, printImport(from, specifiers, style));
  return printedImports.get(key)!;
}

function printImport(from: string, specifiers: Specifier[], style: Style): string {
  const allTypes = specifiers.every(({ name, typeOnly }) => typeOnly && name !== 'default');
  const nodes = specifiers
    .toSorted((a, b) => Number(b.name === 'default') - Number(a.name === 'default'))
    .map((specifier) =>
      specifier.name === 'default'
        ? build().importDefaultSpecifier(build().identifier(specifier.local))
        : specifier.name === '*'
          ? build().importNamespaceSpecifier(build().identifier(specifier.local))
          : specifierNode({ ...specifier, typeOnly: specifier.typeOnly && !allTypes }),
    );
  return statement(
    build().importDeclaration(nodes, build().stringLiteral(from), allTypes ? 'type' : 'value'),
    style,
  );
}

export function importSpecifier(specifier: Specifier): string {
  return printed(specifierNode(specifier));
}

export function requireDeclaration(from: string, specifiers: Specifier[], style: Style): string {
  const properties = specifiers.map(({ name, local }) =>
    build().objectProperty.from({
      key: build().identifier(name),
      value: build().identifier(local),
      shorthand: name === local,
    }),
  );
  const call = build().callExpression(build().identifier('require'), [build().stringLiteral(from)]);
  // recast breaks a pattern over several lines unless it is a parameter, so the parts are printed one by one.
  const names = properties.map((property) => printed(property)).join(', ');
  const whole = specifiers.find(({ name }) => name === '*')?.local;
  const pattern = style.spacedBraces ? `{ ${names} }` : `{${names}}`;
  return `const ${whole ?? pattern} = ${printed(call, style)}${style.semicolon}`;
}

/** Prints `export { name as exported } from '...'`. */
export function reExport(from: string, name: string, exported: string, style: Style): string {
  const specifier = build().exportSpecifier.from({
    local: build().identifier(name),
    exported: build().identifier(exported),
  });
  return statement(build().exportNamedDeclaration(null, [specifier], build().stringLiteral(from)), style);
}

/** Prints `module.exports.exported = require('...').name`. */
export function commonJsReExport(from: string, name: string, exported: string, style: Style): string {
  const read = (
    holder: Parameters<Builders['memberExpression']>[0],
    key: string,
  ): types.namedTypes.MemberExpression => build().memberExpression(holder, build().identifier(key));
  const required = build().callExpression(build().identifier('require'), [build().stringLiteral(from)]);
  const target = read(read(build().identifier('module'), 'exports'), exported);
  return statement(
    build().expressionStatement(build().assignmentExpression('=', target, read(required, name))),
    style,
  );
}

/** Prints `export const exported = callee(argument)`, with `text` as a second argument if it is given. */
export function exportedCall(
  exported: string,
  callee: string,
  argument: string,
  style: Style,
  text?: string,
): string {
  const second = text === undefined ? [] : [build().stringLiteral(text)];
  const call = build().callExpression(build().identifier(callee), [build().identifier(argument), ...second]);
  const constant = build().variableDeclaration('const', [
    build().variableDeclarator(build().identifier(exported), call),
  ]);
  return statement(build().exportNamedDeclaration(constant), style);
}

export function attributesOf(props: Record<string, string | true>): string[] {
  return Object.entries(props).map(([key, value]) => {
    const name = build().jsxIdentifier(key);
    if (value === true) return printed(build().jsxAttribute(name));
    const text = build().stringLiteral(value);
    // JSX text has no escapes, so anything but plain words goes in braces.
    const isPlain = /^[\w .:/-]*$/.test(value);
    return asAscii(
      printed(build().jsxAttribute(name, isPlain ? text : build().jsxExpressionContainer(text))),
    );
  });
}

/** Prints `key={holder.key}`. */
export function keyAttribute(holder: string): string {
  const key = build().memberExpression(build().identifier(holder), build().identifier('key'));
  return printed(build().jsxAttribute(build().jsxIdentifier('key'), build().jsxExpressionContainer(key)));
}

/** Prints `prop={Component}`. */
export function componentAttribute(prop: string, component: string): string {
  return printed(
    build().jsxAttribute(
      build().jsxIdentifier(prop),
      build().jsxExpressionContainer(build().identifier(component)),
    ),
  );
}

/** The name may have dots in it, as in `Screens.Error`. */
export function elementCode(name: string): string {
  return printed(build().jsxElement(build().jsxOpeningElement(build().jsxIdentifier(name), [], true)));
}

export function dataCode(data: Data, style: Style): string {
  const nodeOf = (part: Data | string[] | string): Parameters<Builders['spreadElement']>[0] =>
    Array.isArray(part) ? build().arrayExpression(part.map(nodeOf)) : build().literal(part);
  return printed(nodeOf(data), style);
}

/** Prints `{ flag: true }`, which recast would spread over three lines. */
export function flagsCode(flag: string, { spacedBraces }: Style): string {
  const property = printed(build().objectProperty(build().identifier(flag), build().literal(true)));
  return spacedBraces ? `{ ${property} }` : `{${property}}`;
}

function specifierNode({ name, local, typeOnly }: Specifier): types.namedTypes.ImportSpecifier {
  const node = build().importSpecifier(build().identifier(name), build().identifier(local));
  return Object.assign(node, { importKind: typeOnly ? 'type' : 'value' });
}

/** recast always ends a statement with a semicolon, which not every project writes. */
function statement(node: Node, style: Style): string {
  return printed(node, style).replace(/;$/, style.semicolon);
}

function printed(node: Node, { quote = '"', spacedBraces = true }: Partial<Style> = {}): string {
  return recast().print(node, {
    quote: quote === "'" ? 'single' : 'double',
    objectCurlySpacing: spacedBraces,
    wrapColumn: Infinity,
  }).code;
}

/** Escapes all but printable ASCII, so that the text can be saved in whatever encoding the file has. */
function asAscii(code: string): string {
  return code.replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
