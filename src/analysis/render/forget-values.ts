/** What was worked out to build a body takes several times the memory of its nodes, and is seldom looked at again. */
import type { Props } from '../values/props.ts';
import type { ElementValue, Frame } from '../values/values.ts';

/**
 * Lets go of the values behind a finished body. One that is asked for later is worked out again, and is then another
 * object, so this is not for a body with a route or a boundary: those find their parts again by identity.
 */
export function forgetValues(props: Props, rendered: ElementValue[]): void {
  props.forgetAnswers();
  let cleared: Frame | undefined;
  for (const element of rendered) {
    const { frame } = element.type;
    if (!frame || (frame !== cleared && bodyAround(frame) !== props)) continue;
    if (frame !== cleared) (cleared = frame).bindings.fill(undefined);
    if (element.fact && element.props.kind === 'object' && element.props.keys)
      element.props.thunks = undefined;
  }
}

/** Returns the props of the body for which this call was made. */
function bodyAround(call: Frame): Props | undefined {
  for (let frame: Frame | undefined = call; frame; frame = frame.caller ?? frame.parent) {
    const props = propsOfBody(frame);
    if (props) return props;
  }
  return undefined;
}

/** Returns undefined for any call but that of a component, as its body is built. */
export function propsOfBody({ caller, args }: Frame): Props | undefined {
  const given = caller ? undefined : args?.[0]?.value;
  return given?.kind === 'props' ? given.props : undefined;
}
