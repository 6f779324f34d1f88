import type { External } from '../values/values.ts';

/** Library components that render their children as given. Under any other, a wrapper may break a healthy page. */
const SAFE_CONTAINERS: [from: RegExp, name: RegExp][] = [
  [/^react$/, /^(?:Suspense|StrictMode|Profiler|Activity|createContext\(\)(?:\.Provider|\.Consumer)?)$/],
  [/^react-dom$/, /^createPortal\(\)$/],
  // These stand around whole trees of any shape, so they cannot depend on what their child is.
  [/./, /(?:Provider|Gate|Guard|AuthLoader|Hydrate|Boundary|Config|Adapter|Context)$/],
  [/^react-router(?:-dom)?$/, /Router$/],
];

export function rendersChildrenUntouched({ from, name }: External): boolean {
  return SAFE_CONTAINERS.some(([packages, names]) => packages.test(from) && names.test(name));
}

/** The DOM tag behind `styled.div` or `motion.div`. */
export function hostTagOf({ from, name }: External): string | undefined {
  if (/styled|^goober$|^@linaria\/react$/.test(from))
    return (
      /^(?:styled\.)?([a-z][a-z0-9]*)(?:\.\w+\(\))*\(\)$/.exec(name)?.[1]?.replace(/^styled$/, '') ||
      undefined
    );
  if (/^(?:framer-motion|motion\/react|@react-spring\/web|@chakra-ui\/react)$/.test(from))
    return /^(?:motion|m|animated|chakra)\.([a-z][a-z0-9]*)$/.exec(name)?.[1];
  return undefined;
}
