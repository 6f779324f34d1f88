import type { Site } from '../../analysis/facts/facts.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { allowsJsx, propertyEdit } from '../../analysis/protections.ts';
import { ownScreenAbove, ownScreenAt } from '../screens.ts';

/** Gives a data route the app's own error screen, or else the kit's, which leaves thrown responses to the app's. */
export function addErrorElement(at: Site, context: RemedyContext): Remedy {
  const { file } = at;
  const screen = ownScreenAt(at, context) ?? {
    value: { use: context.use(ownScreenAbove(context) ? 'NestedRouteError' : 'RouteError', file) },
    asElement: allowsJsx(file, context),
  };
  return {
    edits: [
      propertyEdit(at, screen.asElement ? 'errorElement' : 'ErrorBoundary', screen.value, screen.asElement),
    ],
    depth: 0,
  };
}
