/** Puts together the function component that stands in for a boundary class. */
import type * as t from '@babel/types';
import { holds } from '../../../source/syntax.ts';
import { codeIn, has, LINE, type Code } from '../code/code.ts';
import { isWithin } from '../read/bindings.ts';
import { Refusal } from '../refusal.ts';
import { strayComments } from './comments.ts';
import { contentOf } from './content.ts';
import type { Conversion } from './conversion.ts';
import { differenceInCatching } from './differences.ts';
import { mountEffectOf, updateEffectOf } from './effects.ts';
import { fallbackOf } from './fallback.ts';
import { hooksFor } from './hooks.ts';
import { methodsUsedBy } from './methods.ts';
import { onErrorOf } from './on-error.ts';
import { keyResetOf } from './reset-keys.ts';
import { differenceInResets, resetsOf } from './resets.ts';
import { signatureFor } from './signature.ts';

export interface Written {
  component: Code;
  /** These statements follow it: its constants, and the assignments of its statics. */
  statics: Code[];
  madeOptional: t.Node[];
}

export function writeFunction(conversion: Conversion): Written {
  const { boundary, names, source, dialect } = conversion;
  const { parts } = boundary;
  refuseIfIdentityMatters(conversion);
  const [fallback, onError] = [fallbackOf(conversion), onErrorOf(conversion)];
  const keyReset = keyResetOf(conversion);
  const resets = resetsOf(
    keyReset,
    has(codeIn(fallback.functions), names.for('resetErrorBoundary')),
    conversion,
  );
  const effects = [...mountEffectOf(conversion), ...(keyReset ? [] : updateEffectOf(conversion))];
  const handlers = [...onError.functions, ...resets.functions, ...fallback.functions];
  const attributes = [fallback, onError, resets].flatMap((wiring) => wiring.attributes);
  const content = contentOf(attributes, conversion);

  const shared = methodsUsedBy(codeIn([...effects, ...handlers]), conversion, 'any');
  const forContent = methodsUsedBy(codeIn(content), conversion, conversion.plan.guarded ? 'any' : 'healthy');
  const order = [...parts.methods.keys()].map((key) => names.member(key));
  const methods = order.flatMap(
    (name) => [...shared, ...forContent].find((method) => method.name === name) ?? [],
  );
  const rest = [...methods, ...effects, ...handlers, ...content];
  const hooks = hooksFor(codeIn(rest), conversion);
  const { parameter, opening, constants, madeOptional } = signatureFor(
    codeIn([...hooks, ...rest]),
    conversion,
  );
  const body = [...opening, ...hooks, ...rest];

  const statics = [...constants, ...staticsOf(conversion)];
  const stray = strayComments(
    [parameter, statics, body.map(({ code, comments = '' }) => [code, comments])],
    conversion,
  );
  const last = body.at(-1)!;
  const [above = '', behind = ''] = last.comments ?? [];
  body[body.length - 1] = { ...last, comments: [[stray, above], behind] };

  const { typeParameters } = parts.node;
  const { returnType } = parts.render.fn;
  const component = [
    differenceInResets(conversion, keyReset !== undefined),
    differenceInCatching(conversion),
    ['function ', parts.name, typeParameters ? source.of(typeParameters) : '', '(', parameter, ')'],
    returnType && (dialect.returnsAnyNode || !dialect.typescript) ? source.of(returnType) : '',
    ' ',
    source.block(body),
  ];
  return { component, statics, madeOptional };
}

function staticsOf({ boundary: { parts }, source }: Conversion): Code[] {
  return [...parts.statics].map(([key, { member, value }]) => {
    if (holds(value!, 'ThisExpression'))
      throw new Refusal(member, `Its static ${key} uses \`this\``, `Write ${parts.name} in place of it`);
    const code =
      value?.type === 'ClassMethod'
        ? [
            value.async ? 'async function ' : 'function ',
            source.movedFrom(member, source.slice(value.key.end!, value.end!)),
          ]
        : source.movedFrom(member, source.slice(value!.start!, value!.end!));
    const [above, behind] = source.around(member).comments;
    return [LINE, LINE, above, `${parts.name}.${key} = `, code, source.semicolon, behind];
  });
}

/** A method is one function for the life of the instance, where the component makes a new one on each render. */
function refuseIfIdentityMatters({ boundary }: Conversion): void {
  const { parts, timing, bindings } = boundary;
  for (const [key, method] of parts.methods) {
    const handedOn = timing.referencesTo(method).filter((node) => {
      const call = bindings.parentOf(node);
      const isArgument = call?.type === 'CallExpression' && !timing.isCalled(node, method);
      return isArgument && !timing.runsInRender(node) && !bindings.isGlobal(call.callee, 'setTimeout');
    });
    const elsewhere = handedOn.find(
      (node) =>
        ![parts.didMount, parts.willUnmount].some((mounting) => mounting && isWithin(node, mounting.fn)),
    );
    if (elsewhere && handedOn.length > 1)
      throw new Refusal(
        elsewhere,
        `It hands on ${key} in several places, which may need it to be the same function each time`,
        'Add that listener in componentDidMount, and remove it in componentWillUnmount',
      );
  }
}
