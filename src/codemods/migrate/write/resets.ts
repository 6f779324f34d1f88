/** Writes the attributes by which the boundary clears itself. */
import { difference, separated, type Code } from '../code/code.ts';
import { visitReached } from '../read/boundary.ts';
import type { Conversion } from './conversion.ts';
import { declared, type Wiring } from './methods.ts';
import type { KeyReset } from './reset-keys.ts';

export function resetsOf(
  keyReset: KeyReset | undefined,
  resetsOtherwise: boolean,
  conversion: Conversion,
): Wiring {
  const { names, source, dialect, choices, plan, boundary } = conversion;
  const { state } = plan;
  // A class that may not set its state after a crash renders its children again when its parent renders.
  const retries =
    !boundary.parts.derive && ![...state.switches].some((key) => state.firstValuesOf(key).some(Boolean));
  const rendersByItself = state.updates.some(
    ({ call, entries }) =>
      boundary.timing.delayOf(call) !== 'none' ||
      (state.whileCatching.has(call) && ![...state.switches].some((key) => entries.has(key))),
  );
  const note = rendersByItself
    ? difference(
        'After an error that gets no fallback, the children come back when the parent renders, and no longer on a change of its own state.',
      )
    : '';
  const keys: Code[] = [
    ...(keyReset?.keys ?? []),
    ...(choices.resetsByKey ? [names.for('resetKey')] : []),
    ...(retries ? [[note, choices.keepsProps ? names.for('props') : names.prop('children')]] : []),
  ];
  const attributes: Code[] = keys.length > 0 ? [['resetKeys={[', separated(keys, ', '), ']}']] : [];
  if (!keyReset || keyReset.effects.length === 0) return { attributes, functions: [] };

  const name = names.for('handleReset', 'handleReset', 'handleKeyReset');
  const onlyForKeys = ['({ reason }) => reason === ', source.literal('keys'), ' && ', name, '()'];
  const attribute = dialect.libraryHas('4.0.0')
    ? ['onReset={', keyReset.areCommon || !resetsOtherwise ? name : onlyForKeys, '}']
    : ['onResetKeysChange={', name, '}'];
  return {
    attributes: [...attributes, attribute],
    functions: [{ code: declared(name, {}, '', keyReset.effects, conversion), spaced: true }],
  };
}

/** A class hears of new props and of the crash that they caused in one update, and a function in two. */
export function differenceInResets({ boundary, plan }: Conversion, isByKeys: boolean): Code {
  const { derive, didUpdate } = boundary.parts;
  let resets = false;
  let waitsForAnEarlierError = false;
  visitReached(boundary, [didUpdate?.fn], (node) => {
    const place = boundary.places.of(node);
    resets ||= plan.state.updates.some((update) => update.call === node && plan.state.isReset(update));
    waitsForAnEarlierError ||=
      place?.root === 'previousState' && plan.state.switches.has(place.path[0] ?? '');
  });
  if (!resets || waitsForAnEarlierError || (!derive && isByKeys)) return '';
  return difference(
    derive
      ? 'If a change of props is itself what throws, the class retried at once and reported the error twice. That may now be once.'
      : 'If a change of props is itself what throws, the children may now be tried once more, and the error reported twice.',
  );
}
