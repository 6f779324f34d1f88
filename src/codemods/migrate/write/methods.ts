/** Turns the class's own methods into functions, each in the outermost place where it means the same. */
import { namesTakenBy, separated, withoutUnused, type Chunk, type Code, type Name } from '../code/code.ts';
import type { Callable } from '../read/bindings.ts';
import type { Method } from '../read/read-class.ts';
import type { Conversion } from './conversion.ts';
import { translateBody } from './statements.ts';
import { Translator, type Situation } from './translator.ts';

export interface WrittenMethod extends Chunk {
  name: Name;
  /** Whether it, or a method that it uses, holds only in the situation that it was written for. */
  isBound: boolean;
}

/** Writes the methods that some code uses, directly or through others, in the order of the class. */
export function methodsUsedBy(
  code: Code,
  conversion: Conversion,
  situation: Situation,
  hasError = false,
): WrittenMethod[] {
  const { boundary, names, source } = conversion;
  const all = new Map([...boundary.parts.methods].map(([key, method]) => [names.member(key), method]));
  const written = new Map<Name, WrittenMethod>();
  const used = new Set(namesTakenBy(code));
  for (const name of used) {
    const method = all.get(name);
    if (!method) continue;
    const translator = new Translator(conversion, situation, hasError);
    const own = functionOf(name, method, translator);
    written.set(name, {
      ...source.around(method.member),
      code: own,
      spaced: true,
      name,
      isBound: translator.isBound,
    });
    for (const other of namesTakenBy(own)) used.add(other);
  }
  for (let round = 0; round < written.size; round++)
    for (const method of written.values())
      method.isBound ||= namesTakenBy(method.code).some((name) => written.get(name)?.isBound);
  return [...all.keys()].flatMap((name) => written.get(name) ?? []);
}

function functionOf(name: Name, { fn, member }: Method, translator: Translator): Code {
  const { source } = translator.conversion;
  if (fn.type === 'ArrowFunctionExpression') {
    const code = source.movedFrom(member, translator.inPlace(fn));
    return ['const ', name, ' = ', { kind: 'scope', own: [], code }, source.semicolon];
  }
  const parameters = separated(
    fn.params.map((parameter) => translator.moved(parameter)),
    ', ',
  );
  return declared(name, fn, parameters, withoutUnused(translateBody(fn, translator)), translator.conversion);
}

/** Writes a function declaration that is async, generic and typed as `like` was. */
export function declared(
  name: Name,
  like: Partial<Pick<Callable, 'async' | 'generator' | 'typeParameters' | 'returnType'>>,
  parameters: Code,
  body: Chunk[],
  { source }: Conversion,
  own: Name[] = [],
): Code {
  const [generics = '', returnType = ''] = [like.typeParameters, like.returnType].map((node) =>
    node ? source.of(node) : '',
  );
  const keyword = `${like.async ? 'async ' : ''}function${like.generator ? '*' : ''} `;
  return [
    keyword,
    name,
    { kind: 'scope', own, code: [generics, '(', parameters, ')', returnType, ' ', source.block(body)] },
  ];
}

/** Sets a group of statements off from what stands above it. */
export function paragraph([first, ...rest]: Chunk[]): Chunk[] {
  return first ? [{ ...first, spaced: true }, ...rest] : [];
}

/** An attribute of the boundary, with the functions that it names. */
export interface Wiring {
  attributes: Code[];
  functions: Chunk[];
}

export const NO_WIRING: Wiring = { attributes: [], functions: [] };
