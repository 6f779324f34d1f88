/** Writes the function's parameter, with the props that its body uses. */
import type * as t from '@babel/types';
import { has, LINE, refused, separated, type Chunk, type Code } from '../code/code.ts';
import { constantOf } from '../read/conditions.ts';
import { isSameEachTime, mayCompareProp } from '../read/identity.ts';
import { entriesOf } from '../read/updates.ts';
import { Refusal } from '../refusal.ts';
import type { Conversion } from './conversion.ts';
import { isIdentifier } from './names.ts';
import { Translator } from './translator.ts';
import { propsTypeOf } from './types.ts';

/** More props than this get a line each. */
const MAX_PROPS_ON_A_LINE = 3;

export interface Signature {
  parameter: Code;
  /** These statements open the body. */
  opening: Chunk[];
  /** This declares, outside the function, the defaults that have to stay the same from render to render. */
  constants: Code[];
  madeOptional: t.Node[];
}

export function signatureFor(body: Code, conversion: Conversion): Signature {
  const { boundary, names, source, choices } = conversion;
  const translator = new Translator(conversion, 'any');
  const all = entriesOf(boundary.parts.defaultProps, boundary, 'defaultProps');
  const defaults = new Map(
    [...all].filter(([, value]) => constantOf(value)?.value !== undefined || !constantOf(value)),
  );
  const { type, madeOptional } = propsTypeOf([...all.keys()], conversion);
  const annotation = type ? [': ', type] : '';
  const props = names.for('props');
  if (choices.keepsProps && defaults.size === 0)
    return { parameter: [props, annotation], opening: [], constants: [], madeOptional };

  const kept: Code[] = [];
  const keptIn = names.for('defaults', 'defaults', 'defaultValues');
  const defaultFor = (key: string, value: t.Node): Code => {
    const hasEffect = !boundary.purity.hasNoEffect(value);
    const isMadeOnce =
      value === defaults.get(key) &&
      (hasEffect || (!isSameEachTime(value) && (choices.keepsProps || mayCompareProp(key, boundary))));
    if (!isIdentifier(`${key}Prop`) || (!isMadeOnce && hasEffect))
      return refused(
        new Refusal(
          value,
          `The default of ${key} would be made on each render`,
          'Make it a constant of the module',
        ),
      );
    if (!isMadeOnce) return translator.moved(value);
    kept.push([`${key}: `, translator.moved(value)]);
    return [keptIn, `.${key}`];
  };
  const withDefault = (key: string, name: Code, value: t.Node | undefined): Code => [
    { kind: 'entry', key, code: name },
    value ? [' = ', defaultFor(key, value)] : '',
  ];
  let bindings: Code[];
  let opening: Chunk[] = [];
  if (choices.keepsProps) {
    const others = names.for('others', 'otherProps');
    const given = (key: string): Code => names.for(`given ${key}`, key, `${key}Prop`);
    bindings = [...[...defaults].map(([key, value]) => withDefault(key, given(key), value)), ['...', others]];
    const whole = source.braced([
      ['...', others],
      ...[...defaults.keys()].map((key): Code => ({ kind: 'entry', key, code: given(key) })),
    ]);
    opening = [{ code: ['const ', props, ' = ', whole, source.semicolon] }];
  } else
    bindings = names.props
      .filter(({ name }) => has(body, name))
      .sort((a, b) => Number(b.key === 'children') - Number(a.key === 'children'))
      .map(({ key, name, fallback }) => withDefault(key, name, defaults.get(key) ?? fallback));
  const constants =
    kept.length > 0 ? [[LINE, LINE, 'const ', keptIn, ' = ', source.braced(kept), source.semicolon]] : [];
  const rest = { opening, constants, madeOptional };
  if (bindings.length === 0) return { parameter: type ? ['_props', annotation] : '', ...rest };

  const pattern =
    bindings.length > MAX_PROPS_ON_A_LINE
      ? source.between('{', [separated(bindings, [',', LINE]), choices.keepsProps ? '' : ','], '}')
      : source.braced(bindings);
  return { parameter: [pattern, annotation], ...rest };
}
