/** Declares the context, fields and state that the rest of the function turned out to use. */
import type * as t from '@babel/types';
import { dottedName, withoutCasts } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { has, LINE, namesTakenBy, refused, type Chunk, type Code, type Name } from '../code/code.ts';
import { isCallable } from '../read/bindings.ts';
import { constantOf } from '../read/conditions.ts';
import { mayBeFunction } from '../read/functions.ts';
import type { Field } from '../read/read-class.ts';
import { Refusal } from '../refusal.ts';
import { fromReact, type Conversion } from './conversion.ts';
import { effect } from './effects.ts';
import { paragraph } from './methods.ts';
import { Translator } from './translator.ts';
import { declaredStateType, stateTypeOf } from './types.ts';

export function hooksFor(rest: Code, conversion: Conversion): Chunk[] {
  const { boundary, names, source } = conversion;
  const { parts, bindings, places, timing } = boundary;
  const translator = new Translator(conversion, 'any');
  const latest = latestFor(rest, conversion);
  const used = new Set(namesTakenBy([rest, latest.map(({ code }) => code)]));
  const state = stateFor(used, translator);
  for (const name of namesTakenBy(state.map(({ code }) => code))) used.add(name);

  const fields = new Map(parts.fields);
  walk(parts.node, (node) => {
    const key = bindings.isWritten(node) && timing.methodAround(node) ? places.memberOf(node) : undefined;
    if (key && !fields.has(key)) fields.set(key, { member: node, value: undefined, type: undefined });
  });
  const context = used.has(names.for('context'))
    ? [
        {
          code: [
            'const ',
            names.for('context'),
            ' = ',
            fromReact('useContext', conversion),
            '(',
            translator.moved(parts.contextType!),
            ')',
            source.semicolon,
          ],
        },
      ]
    : [];
  return [
    ...context,
    ...[...fields].flatMap(([key, field]) => fieldOf(key, field, used, translator)),
    ...state,
    ...latest,
  ];
}

function stateFor(used: Set<Name>, translator: Translator): Chunk[] {
  const { conversion } = translator;
  const { plan, names, source, choices, boundary } = conversion;
  const useState = (pair: Code, type: Code | undefined, initial: Code): Code => [
    ['const [', pair, '] = ', fromReact('useState', conversion), type ? ['<', type, '>'] : ''],
    ['(', initial, ')', source.semicolon],
  ];
  const keys = [...new Set([...plan.state.keys(), ...names.stateKeys()])];
  const chunks = keys.flatMap((key): Chunk[] => {
    const [name, setter] = [names.state(key), names.setter(key)];
    if (plan.fromError.has(key) || !used.has(name)) return [];
    const written = plan.state.initial.get(key);
    const value = written && declaredStateType(key, conversion) ? withoutCasts(written) : written;
    const isUndefined = value === undefined || (constantOf(value) && constantOf(value)!.value === undefined);
    const code = useState(
      [name, used.has(setter) ? [', ', setter] : ''],
      stateTypeOf(key, conversion),
      isUndefined ? '' : madeOnce(value, translator),
    );
    const property = written && boundary.bindings.parentOf(written);
    return [{ code, comments: property && source.around(property).comments }];
  });
  return choices.resetsByKey
    ? [...chunks, { code: useState([names.for('resetKey'), ', ', names.for('setResetKey')], undefined, '0') }]
    : chunks;
}

/** Returns the argument by which `useState` works a value out on the first render only. */
function madeOnce(value: t.Node, translator: Translator): Code {
  const { boundary } = translator.conversion;
  const isCheap = boundary.purity.isRepeatable(value) && !mayBeFunction(value, boundary);
  const code = [needsTheInstance(value, translator), translator.moved(value)];
  return isCheap
    ? code
    : ['() => ', withoutCasts(value).type === 'ObjectExpression' ? ['(', code, ')'] : code];
}

/** What is made on the first render would keep that render's functions and props for ever. */
function needsTheInstance(value: t.Node, { conversion: { boundary } }: Translator): Code {
  const { parts, places, bindings } = boundary;
  let found: t.Node | undefined;
  walk(value, (node) => {
    const place = places.of(node);
    const isInCallback = bindings
      .ancestorsOf(node)
      .some((above) => isCallable(above) && above.start! >= value.start!);
    if (place && (isInCallback || place.root === 'state' || parts.methods.has(places.memberOf(node) ?? '')))
      found ??= node;
  });
  return found
    ? refused(
        new Refusal(
          found,
          'This initial value needs the instance',
          'Work it out in a function of the module',
        ),
      )
    : '';
}

function fieldOf(
  key: string,
  { member, value, type }: Field,
  used: Set<Name>,
  translator: Translator,
): Chunk[] {
  const { conversion } = translator;
  const { boundary, names, source, dialect } = conversion;
  const name = names.member(key);
  const call = value && withoutCasts(value);
  const isRef = call?.type === 'CallExpression' && dottedName(call.callee)?.split('.').at(-1) === 'createRef';
  const hasEffect = value !== undefined && !isRef && !boundary.purity.hasNoEffect(value);
  const isAssigned = translator.isAssigned(key);
  if (hasEffect && (isAssigned || !used.has(name)))
    throw new Refusal(
      member,
      `Making the first value of ${key} may have an effect`,
      'Start it as null, and set it where it is first needed',
    );
  if (!used.has(name)) return [];

  const useRef = fromReact('useRef', conversion);
  const typed = (written: Code): Code => (dialect.typescript ? ['<', written, '>'] : '');
  let declaration: Code;
  if (isAssigned) {
    const isDefinite = 'definite' in member && member.definite === true;
    const argument = type ? typed([source.of(type), value || isDefinite ? '' : ' | undefined']) : '';
    const initial = value
      ? [needsTheInstance(value, translator), translator.moved(value)]
      : dialect.typescript
        ? `undefined${isDefinite ? '!' : ''}`
        : '';
    declaration = [name, ' = ', useRef, argument, '(', initial, ')'];
  } else if (isRef) {
    const holder =
      call.typeParameters ?? (type?.type === 'TSTypeReference' ? type.typeParameters : undefined);
    declaration = [name, ' = ', useRef, holder ? source.of(holder) : '', '(null)'];
  } else if (!value || constantOf(value))
    declaration = [name, ' = ', value ? translator.moved(value) : 'undefined'];
  else
    declaration = [
      '[',
      name,
      '] = ',
      fromReact('useState', conversion),
      type ? typed(source.of(type)) : '',
      '(',
      madeOnce(value, translator),
      ')',
    ];
  return [{ code: ['const ', declaration, source.semicolon], comments: source.around(member).comments }];
}

function latestFor(rest: Code, conversion: Conversion): Chunk[] {
  const { names, source } = conversion;
  const fields = names.latestFields.filter(({ mark }) => has(rest, mark));
  if (fields.length === 0) return [];
  const latest = names.for('latest');
  const value = source.braced(fields.map(({ key, name }) => ({ kind: 'entry', key, code: name })));
  const comment = [
    '// Timers and listeners read these, which may have changed since they were set up.',
    LINE,
  ];
  return paragraph([
    {
      code: ['const ', latest, ' = ', fromReact('useRef', conversion), '(', value, ')', source.semicolon],
      comments: [comment, ''],
    },
    { code: effect([{ code: [latest, '.current = ', value, source.semicolon] }], conversion) },
  ]);
}
