import type { Site } from '../../analysis/facts/facts.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { allowsJsx, propertyEdit } from '../../analysis/protections.ts';
import { ownScreenAbove, reuse } from '../screens.ts';

/** Gives a data route its own error screen, without taking cases from one that the app has further up. */
export function addErrorElement(at: Site, context: RemedyContext): Remedy {
  const { file } = at;
  const above = ownScreenAbove(context);
  const screen = above?.isIrreplaceable
    ? reuse(above, file, context)
    : {
        value: { use: context.use(above ? 'NestedRouteError' : 'RouteError', file) },
        asElement: allowsJsx(file, context),
      };
  if ('reason' in screen) return screen;
  if (screen.asElement && !allowsJsx(file, context))
    return { reason: `${context.graph.program.shown(file)} cannot hold the JSX of the app's error screen` };
  return {
    edits: [
      propertyEdit(at, screen.asElement ? 'errorElement' : 'ErrorBoundary', screen.value, screen.asElement),
    ],
    remounts: true,
  };
}
