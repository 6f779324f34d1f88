import type { RouterPackages } from '../adapter.ts';
import type { Site } from '../facts/facts.ts';
import { force } from '../values/evaluate.ts';
import { objectOf, type External, type Value } from '../values/values.ts';

export interface LibraryBoundary {
  from: RegExp;
  /** Export names of the component, and of the higher-order component, which takes the props as an argument. */
  components: string[];
  wrappers?: string[];
  fallbackProps: string[];
  /** What it does when none of those props is given. */
  withoutFallback: 'passes-up' | 'blank' | 'built-in';
  /** The prop that clears the error when its values change. */
  resetProp?: string;
  /** Whether the router supplies it, so that it clears on navigation and lets the router's signals through. */
  belongsToRouter?: boolean;
  showsStack?: boolean;
  /** The service that it reports to by itself. */
  service?: string;
}

const LIBRARY_BOUNDARIES: LibraryBoundary[] = [
  {
    from: /^react-error-boundary$/,
    components: ['ErrorBoundary'],
    wrappers: ['withErrorBoundary'],
    fallbackProps: ['fallback', 'fallbackRender', 'FallbackComponent'],
    withoutFallback: 'passes-up',
    resetProp: 'resetKeys',
  },
  {
    from: /^@sentry\/(?:react|nextjs|remix|react-router|react-native|gatsby|tanstackstart-react)$/,
    components: ['ErrorBoundary', 'GlobalErrorBoundary'],
    wrappers: ['withErrorBoundary', 'withGlobalErrorBoundary'],
    fallbackProps: ['fallback'],
    withoutFallback: 'blank',
    service: 'sentry',
  },
  {
    from: /^@bugsnag\//,
    components: ['getPlugin().createErrorBoundary()', 'start().getPlugin().createErrorBoundary()'],
    fallbackProps: ['FallbackComponent'],
    withoutFallback: 'blank',
    service: 'bugsnag',
  },
  {
    from: /^@datadog\/browser-rum-react$/,
    components: ['ErrorBoundary'],
    fallbackProps: ['fallback'],
    withoutFallback: 'passes-up',
    service: 'datadog',
  },
  {
    from: /^@rollbar\/react$/,
    components: ['ErrorBoundary'],
    fallbackProps: ['fallbackUI'],
    withoutFallback: 'blank',
    service: 'rollbar',
  },
  {
    from: /^@suspensive\/react$/,
    components: ['ErrorBoundary'],
    wrappers: ['ErrorBoundary.with'],
    fallbackProps: ['fallback'],
    withoutFallback: 'passes-up',
    resetProp: 'resetKeys',
  },
  {
    from: /^@highlight-run\/(?:react|next\/client)$/,
    components: ['ErrorBoundary'],
    fallbackProps: ['fallback'],
    withoutFallback: 'built-in',
    service: 'highlight',
  },
  {
    from: /^@honeybadger-io\/react$/,
    components: ['HoneybadgerErrorBoundary'],
    fallbackProps: ['ErrorComponent'],
    withoutFallback: 'built-in',
    service: 'honeybadger',
  },
  {
    from: /^(?:@posthog\/react|posthog-js\/react)$/,
    components: ['PostHogErrorBoundary'],
    fallbackProps: ['fallback'],
    withoutFallback: 'blank',
    service: 'posthog',
  },
  {
    from: /^antd$/,
    components: ['Alert.ErrorBoundary'],
    showsStack: true,
    fallbackProps: [],
    withoutFallback: 'built-in',
  },
  {
    from: /^@grafana\/ui$/,
    components: ['ErrorBoundary', 'ErrorBoundaryAlert'],
    wrappers: ['withErrorBoundary'],
    fallbackProps: [],
    withoutFallback: 'built-in',
    resetProp: 'dependencies',
  },
  {
    from: /^@grafana\/faro-react$/,
    components: ['FaroErrorBoundary'],
    wrappers: ['withFaroErrorBoundary'],
    fallbackProps: ['fallback'],
    withoutFallback: 'blank',
    service: 'faro',
  },
];

export interface LibraryBoundaryUse {
  library: LibraryBoundary;
  /** For the higher-order form: the component inside, and the boundary's props. */
  wrapping?: { component: Value; props: Value; name: string; at: Site };
}

export function libraryBoundaryOf(
  { from, name, calls }: External,
  routers: Pick<RouterPackages, 'boundaries'>[] = [],
): LibraryBoundaryUse | undefined {
  if (!name.includes('Error')) return undefined;
  const known = [...LIBRARY_BOUNDARIES, ...routers.flatMap(({ boundaries }) => boundaries ?? [])];
  const library = known.find((candidate) => candidate.from.test(from));
  if (library?.components.includes(name)) return { library };
  if (!library?.wrappers?.some((wrapper) => name === `${wrapper}()`)) return undefined;

  const args = calls[0]!.args.map(force);
  const [component, props] = name.endsWith('.with()') ? args.toReversed() : args;
  return (
    component && {
      library,
      wrapping: { component, props: props ?? objectOf({}), name: name.slice(0, -2), at: calls[0]!.at },
    }
  );
}
