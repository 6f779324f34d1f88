import type { Site } from '../../graph/facts/facts.ts';
import type { Remedy, RemedyContext } from '../adapter.ts';
import { allowsJsx } from '../remedies.ts';
import { screenFor } from '../screens.ts';

/** Gives a data route its own error screen, without taking cases from one that the app has further up. */
export function addErrorElement({ file, start, end }: Site, context: RemedyContext): Remedy {
  const screen = screenFor(file, context);
  if ('reason' in screen) return screen;
  const asElement = screen.form ? screen.form === 'element' : allowsJsx(file, context);
  if (asElement && !allowsJsx(file, context))
    return { reason: `${context.graph.program.shown(file)} cannot hold the JSX of the app's error screen` };
  const edit = {
    kind: 'property',
    start,
    end,
    key: asElement ? 'errorElement' : 'ErrorBoundary',
    value: screen.value,
    asElement,
  } as const;
  return { edits: [{ file, edit }], remounts: true };
}
