/** The boundaries that packages export. Each entry was checked against its package's source. */
import { isAtLeast } from '../../project/packages.ts';
import type { Project } from '../../project/project.ts';
import { packageOf } from '../../text/paths.ts';
import type { Site } from '../facts/facts.ts';
import { force } from '../values/evaluate.ts';
import { objectOf, type External, type Value } from '../values/values.ts';

/** One prop that can give the fallback. A value that it does not take counts as not given. */
export interface FallbackProp {
  name: string;
  /** A function is either `called` in the boundary's own render, where hooks throw, or `mounted` as a component. */
  functions?: 'called' | 'called with the error first' | 'mounted' | 'blank';
  /** With `mounted`, an element is handed to createElement, which throws. */
  elements?: 'shown' | 'mounted';
  /** Whether it takes a string, and whether it takes null to mean nothing. */
  text?: boolean;
  null?: boolean;
}

export interface LibraryBoundary {
  from: RegExp;
  /** The entry is for the versions below this one. A later entry for the same package is for the rest. */
  before?: string;
  /** Export names of the component, and of the higher-order component, which takes the props as an argument. */
  components: string[];
  wrappers?: string[];
  /** They are listed in the order in which the package tries them. */
  fallbacks: FallbackProp[];
  /** What it does when none of those props is given. */
  withoutFallback: 'passes-up' | 'blank' | 'built-in';
  /** Set where the function that makes the component takes the fallback, which gets the error in its second argument. */
  takesFallbackWhenMade?: boolean;
  /** Set where it is known that the fallback gets `error` and only these props besides. */
  otherProps?: string[];
  /** With this prop, it keeps only some errors. */
  filterProp?: string;
  /** It calls these props with the error. */
  callbacks?: string[];
  /** The prop that clears the error when its values change. */
  resetProp?: string;
  /** Whether the router supplies it, so that it clears on navigation and lets the router's signals through. */
  belongsToRouter?: boolean;
  /** Its built-in screen shows a stack, unless it is given the prop that `unless` names. */
  showsStack?: { unless?: string };
  /** The service that it reports to by itself. */
  service?: string;
  /** Set where only its name says that it is a boundary. */
  isUntested?: boolean;
}

const mounted = (name: string): FallbackProp => ({ name, functions: 'mounted', elements: 'mounted' });
const RENDER_OR_COMPONENT: FallbackProp[] = [
  { name: 'fallbackRender', functions: 'called' },
  mounted('FallbackComponent'),
];

const REACT_ERROR_BOUNDARY: LibraryBoundary = {
  from: /^react-error-boundary$/,
  components: ['ErrorBoundary'],
  wrappers: ['withErrorBoundary'],
  fallbacks: [
    ...RENDER_OR_COMPONENT,
    { name: 'fallback', elements: 'shown', functions: 'blank', text: true, null: true },
  ],
  withoutFallback: 'passes-up',
  callbacks: ['onError'],
  resetProp: 'resetKeys',
  otherProps: ['resetErrorBoundary'],
};

const SENTRY: LibraryBoundary = {
  from: /^@sentry\/(?:react|nextjs|remix|react-router|react-native|gatsby|tanstackstart-react)$/,
  components: ['ErrorBoundary', 'GlobalErrorBoundary'],
  wrappers: ['withErrorBoundary', 'withGlobalErrorBoundary'],
  fallbacks: [{ name: 'fallback', elements: 'shown', functions: 'mounted', null: true }],
  withoutFallback: 'blank',
  callbacks: ['onError'],
  service: 'sentry',
};
const OLD_SENTRY: LibraryBoundary = {
  ...SENTRY,
  fallbacks: [{ name: 'fallback', elements: 'shown', functions: 'called', null: true }],
};

const GRAFANA: LibraryBoundary = {
  from: /^@grafana\/ui$/,
  components: ['ErrorBoundaryAlert'],
  wrappers: ['withErrorBoundary'],
  fallbacks: [],
  withoutFallback: 'built-in',
  resetProp: 'dependencies',
  showsStack: {},
  service: 'faro',
};

const LIBRARY_BOUNDARIES: LibraryBoundary[] = [
  {
    ...REACT_ERROR_BOUNDARY,
    before: '4.0.0',
    // Up to version 2 it gave the component stack too.
    otherProps: undefined,
    fallbacks: [{ name: 'fallback', elements: 'shown' }, ...RENDER_OR_COMPONENT],
  },
  {
    ...REACT_ERROR_BOUNDARY,
    before: '4.1.2',
    fallbacks: [...RENDER_OR_COMPONENT, { name: 'fallback', elements: 'shown', null: true }],
  },
  REACT_ERROR_BOUNDARY,
  // The React Native SDK numbers its versions apart, and took up Sentry 8 in its version 6.
  { ...OLD_SENTRY, from: /^@sentry\/react-native$/, before: '6.0.0' },
  { ...OLD_SENTRY, from: /^@sentry\/(?:react|nextjs|remix|gatsby)$/, before: '8.0.0' },
  SENTRY,
  {
    from: /^@bugsnag\//,
    components: ['getPlugin().createErrorBoundary()', 'start().getPlugin().createErrorBoundary()'],
    fallbacks: [mounted('FallbackComponent')],
    withoutFallback: 'blank',
    service: 'bugsnag',
  },
  {
    from: /^@datadog\/browser-rum-react$/,
    components: ['ErrorBoundary'],
    fallbacks: [mounted('fallback')],
    withoutFallback: 'passes-up',
    service: 'datadog',
  },
  {
    from: /^@rollbar\/react$/,
    components: ['ErrorBoundary'],
    fallbacks: [mounted('fallbackUI')],
    withoutFallback: 'blank',
    service: 'rollbar',
  },
  {
    from: /^@suspensive\/react$/,
    components: ['ErrorBoundary'],
    wrappers: ['ErrorBoundary.with', 'withErrorBoundary'],
    fallbacks: [{ name: 'fallback', elements: 'shown', functions: 'mounted', text: true, null: true }],
    withoutFallback: 'passes-up',
    filterProp: 'shouldCatch',
    callbacks: ['onError'],
    resetProp: 'resetKeys',
  },
  {
    from: /^@highlight-run\/(?:react|next\/client)$/,
    components: ['ErrorBoundary'],
    fallbacks: [{ name: 'fallback', elements: 'shown', functions: 'called' }],
    withoutFallback: 'built-in',
    callbacks: ['onError'],
    service: 'highlight',
  },
  {
    from: /^@honeybadger-io\/react$/,
    components: ['HoneybadgerErrorBoundary'],
    fallbacks: [mounted('ErrorComponent')],
    withoutFallback: 'built-in',
    showsStack: { unless: 'ErrorComponent' },
    service: 'honeybadger',
  },
  {
    from: /^(?:@posthog\/react|posthog-js\/react)$/,
    components: ['PostHogErrorBoundary'],
    fallbacks: [{ name: 'fallback', elements: 'shown', functions: 'mounted', null: true }],
    withoutFallback: 'blank',
    service: 'posthog',
  },
  {
    from: /^antd$/,
    components: ['Alert.ErrorBoundary'],
    showsStack: { unless: 'description' },
    fallbacks: [],
    withoutFallback: 'built-in',
  },
  GRAFANA,
  {
    ...GRAFANA,
    components: ['ErrorBoundary'],
    wrappers: [],
    fallbacks: [{ name: 'children', functions: 'called' }],
    withoutFallback: 'passes-up',
    callbacks: ['onError'],
    showsStack: undefined,
  },
  {
    from: /^@grafana\/faro-react$/,
    components: ['FaroErrorBoundary'],
    wrappers: ['withFaroErrorBoundary'],
    fallbacks: [
      { name: 'fallback', elements: 'shown', functions: 'called with the error first', null: true },
    ],
    withoutFallback: 'blank',
    callbacks: ['onError'],
    service: 'faro',
  },
];

/** A name proves nothing, so this one never covers. It only keeps a new boundary from taking its errors. */
const UNTESTED: LibraryBoundary = {
  from: /./,
  components: [],
  fallbacks: [],
  withoutFallback: 'built-in',
  isUntested: true,
};

export interface LibraryBoundaryUse {
  library: LibraryBoundary;
  /** For the higher-order form: the component inside, and the boundary's props. */
  wrapping?: { component: Value; props: Value; name: string; at: Site };
  /** The fallback that it was made with. */
  madeWith?: Value;
}

export function libraryBoundaryOf(
  { from, name, calls }: External,
  project: Project,
  added: LibraryBoundary[] = [],
): LibraryBoundaryUse | undefined {
  if (name === '') return /error-?boundary$/i.test(from) ? { library: UNTESTED } : undefined;
  if (!/Error|Boundary/.test(name)) return undefined;
  const library = [...LIBRARY_BOUNDARIES, ...added].find(
    ({ components, wrappers = [], before, ...entry }) =>
      entry.from.test(from) &&
      (components.includes(name) || wrappers.some((wrapper) => name === `${wrapper}()`)) &&
      !(before && isAtLeast(project, packageOf(from), before)),
  );
  if (!library) return from !== '' && name.endsWith('ErrorBoundary') ? { library: UNTESTED } : undefined;
  const [call] = calls;
  const args = call?.args.map(force) ?? [];
  if (!call || library.components.includes(name))
    return { library, madeWith: library.takesFallbackWhenMade ? args[0] : undefined };

  const [component, props = objectOf({})] = name.endsWith('.with()') ? args.toReversed() : args;
  return (
    component && { library, wrapping: { component, props, name: name.slice(0, -'()'.length), at: call.at } }
  );
}
