import { wrappedByLibrary } from '../../analysis/render/components.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { opened } from '../../analysis/values/props.ts';
import { isExternal, optionsOf, type ElementValue, type Value } from '../../analysis/values/values.ts';

export const REACT_ROUTER = /^(?:react-router(?:\/dom|-dom|-dom-v5-compat|-native)?|@remix-run\/react)$/;

export function isRouterExport(value: Value, ...names: string[]): boolean {
  return optionsOf(opened(value)).some((option) => {
    if (isExternal(option, REACT_ROUTER, ...names)) return true;
    const wrapped = option.kind === 'external' ? wrappedByLibrary(option) : undefined;
    return wrapped !== undefined && isExternal(wrapped, REACT_ROUTER, ...names);
  });
}

export function isRouting(element: ElementValue): boolean {
  return isRouterExport(force(element.type), 'Navigate', 'Redirect', 'Outlet');
}
