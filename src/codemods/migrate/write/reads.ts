/** Writes what stands for `this.props`, `this.state` and the other members in the function. */
import type * as t from '@babel/types';
import { difference, refused, type Code } from '../code/code.ts';
import { isWithin } from '../read/bindings.ts';
import type { Place } from '../read/places.ts';
import { isGetter } from '../read/read-class.ts';
import { Refusal, SPLIT_IT } from '../refusal.ts';
import { differenceInIdentity } from './differences.ts';
import { capitalised, isIdentifier } from './names.ts';
import { onlyResets } from './set-state.ts';
import type { Translator } from './translator.ts';

/** Returns undefined for a place that is written as it stands, such as a member of a prop. */
export function readOf(place: Place, node: t.Node, translator: Translator): Code | undefined {
  const [key, ...deeper] = place.path;
  if (deeper.length > 0) return undefined;
  switch (place.root) {
    case 'props':
      return propRead(key, place, node, translator);
    case 'state':
      return key === undefined
        ? wholeState(place, node, translator)
        : stateRead(key, place, node, translator);
    case 'this':
      return memberRead(key, node, translator);
    default:
      return undefined;
  }
}

function propRead(
  key: string | undefined,
  { readAt }: Place,
  node: t.Node,
  translator: Translator,
): Code | undefined {
  const { boundary, names, choices } = translator.conversion;
  const delay = boundary.timing.delayOf(readAt);
  const { constructorProps } = boundary.parts;
  const late =
    constructorProps && isWithin(readAt, constructorProps) && boundary.timing.methodAround(node)
      ? difference('A function made in the constructor now sees the present props, not the first ones.')
      : delay === 'later'
        ? difference('Code that runs after a timer or an await now sees the props from before it.')
        : '';
  if (key === undefined || choices.keepsProps || !isIdentifier(`${key}Prop`)) {
    if (key !== undefined) return undefined;
    return delay === 'lasting' ? translator.latest('props', names.for('props')) : [late, names.for('props')];
  }
  const isAlias = boundary.bindings.isName(node);
  const spelling = isAlias ? node.name : isTag(node, translator) ? capitalised(key) : key;
  const name = names.prop(key, spelling);
  return delay === 'lasting' ? translator.latest(key, name) : [late, name];
}

function wholeState(place: Place, node: t.Node, translator: Translator): Code {
  const { plan, source, boundary } = translator.conversion;
  if (boundary.bindings.isWritten(node))
    return refused(
      new Refusal(node, 'It assigns to this.state outside its constructor', 'Use setState there'),
    );
  return source.braced(
    plan.state.keys().map((key) => ({ kind: 'entry', key, code: stateRead(key, place, node, translator) })),
  );
}

function stateRead(key: string, { readAt }: Place, node: t.Node, translator: Translator): Code {
  const { boundary, plan, names, source } = translator.conversion;
  const parent = boundary.bindings.parentOf(node);
  if (boundary.bindings.isWritten(node))
    return refused(new Refusal(node, `It assigns to this.state.${key}`, 'Use setState there'));
  if (isTag(node, translator) || (parent && 'callee' in parent && parent.callee === node))
    return refused(
      new Refusal(node, `It keeps a function in its state, as ${key}`, 'Keep it in an object there'),
    );
  const standIn = translator.standIns.get(key);
  if (standIn && isWithin(readAt, standIn.within)) return standIn.code;

  const isLate = plan.state.mayChangeBefore(key, readAt);
  const origin = plan.fromError.get(key);
  const known = translator.factAbout(key, readAt);
  if (typeof known === 'object') {
    const isLookedInto =
      (parent && 'object' in parent && parent.object === node && typeof known.value !== 'string') ||
      (parent?.type === 'UnaryExpression' && parent.operator === 'typeof');
    return isLookedInto
      ? refused(
          new Refusal(
            node,
            `It looks into ${key} while there is no error`,
            'Do that after testing for the error',
          ),
        )
      : source.literal(known.value);
  }
  if (translator.situation === 'catching' && (origin ? origin !== 'constant' : !isLate)) {
    const caught = caughtRead(key, node, translator);
    if (caught) return caught;
  }
  if (!origin) {
    if (isLate && boundary.timing.runsInRender(readAt))
      return refused(
        new Refusal(
          node,
          `This reads ${key} both while it renders and later`,
          `Pass ${key} in as an argument`,
        ),
      );
    return isLate ? translator.latest(key, names.state(key)) : names.state(key);
  }
  translator.isBound = true;
  if (translator.situation !== 'failed' || origin === 'constant')
    return refused(new Refusal(node, `It uses ${key} outside its fallback`, SPLIT_IT));
  if (origin === 'error') return translator.errorAt(node);
  const [only, ...others] = plan.state.firstValuesOf(key);
  return only?.type === 'Identifier' && others.length === 0 ? translator.moved(only) : names.state(key);
}

/** Inside componentDidCatch, the state already holds what getDerivedStateFromError returned. */
function caughtRead(key: string, node: t.Node, translator: Translator): Code | undefined {
  const { boundary, plan, names } = translator.conversion;
  const values = plan.state.firstValuesOf(key);
  if (!boundary.parts.derive || !values.some(Boolean)) return undefined;
  translator.isBound = true;
  if (values.every((value) => plan.state.isError(value))) return translator.errorAt(node);
  const [only, ...others] = values;
  if (others.length > 0)
    return refused(
      new Refusal(
        node,
        `It reads ${key} here, which depends on the return that getDerivedStateFromError took`,
        'Work it out from the error here',
      ),
    );
  return only!.type === 'Identifier' ? translator.moved(only) : names.caught(key);
}

function memberRead(key: string | undefined, node: t.Node, translator: Translator): Code {
  const { boundary, names } = translator.conversion;
  const { parts, bindings } = boundary;
  if (key === undefined)
    return refused(
      new Refusal(node, 'It hands `this` to other code', 'Pass only the values or methods that are needed'),
    );
  if (key === 'context' && parts.contextType) return names.for('context');
  const method = parts.methods.get(key);
  if (method && (isTag(node, translator) || bindings.isWritten(node)))
    return refused(
      new Refusal(node, `It uses this.${key} as a component, or assigns to it`, 'Move it out of the class'),
    );
  if (method && onlyResets(method, translator)) return names.for('resetErrorBoundary');
  if (method)
    return [
      names.member(key),
      isGetter(method) ? '()' : differenceInIdentity(key, node, translator.conversion),
    ];
  if (translator.isAssigned(key)) return [names.member(key), '.current'];
  if (parts.fields.has(key) && !isTag(node, translator)) return names.member(key);
  return refused(
    new Refusal(
      node,
      `It uses this.${key}, which a function does not have`,
      key === 'forceUpdate' ? 'Keep what has changed in its state' : 'Pass that in as a prop, or remove it',
    ),
  );
}

function isTag(node: t.Node, { conversion }: Translator): boolean {
  const parent = conversion.boundary.bindings.parentOf(node);
  return parent?.type === 'JSXOpeningElement' || parent?.type === 'JSXClosingElement';
}
