import { REPORTERS, type Reporter } from '../project/choices.ts';
import { isAtLeast } from '../project/packages.ts';
import type { Project } from '../project/project.ts';
import { BoundaryError } from '../text/errors.ts';
import type { Ingredient } from './recipe.ts';
import type { KitSettings } from './settings.ts';

/** Lists each service's SDKs in order of preference. The kit uses the first one that the project has. */
const SDKS: Record<Exclude<Reporter, 'console'>, string[]> = {
  sentry: [
    '@sentry/nextjs',
    '@sentry/remix',
    '@sentry/react-router',
    '@sentry/react-native',
    '@sentry/tanstackstart-react',
    '@sentry/gatsby',
    '@sentry/react',
    '@sentry/browser',
  ],
  datadog: ['@datadog/browser-rum-react', '@datadog/browser-rum-slim', '@datadog/browser-rum'],
  logrocket: ['logrocket'],
  bugsnag: ['@bugsnag/expo', '@bugsnag/react-native', '@bugsnag/browser', '@bugsnag/js'],
};

/** This SDK is added to a project that has none. The kit's calls are tested against these ranges. */
const SDK_TO_INSTALL: Record<Exclude<Reporter, 'console'>, [name: string, range: string]> = {
  sentry: ['@sentry/react', '^11.0.0'],
  datadog: ['@datadog/browser-rum', '^7.0.0'],
  logrocket: ['logrocket', '^12.0.0'],
  bugsnag: ['@bugsnag/js', '^9.0.0'],
};

/** A browser's SDK is never started in a native app, so there only these will do. */
const NATIVE_SDK = /^@(?:sentry\/react-native|bugsnag\/(?:expo|react-native))$/;

const WITHOUT_EVENT_ID: [string, string][] = [
  [' + crash.reference', ''],
  [', details, reference }', ', details }'],
];

export function detectReporter({ dependencies }: Project): Reporter {
  const found = Object.entries(SDKS).find(([, packages]) => packages.some((name) => dependencies.has(name)));
  return (found?.[0] as Reporter | undefined) ?? 'console';
}

/** A native app can report only to a service whose SDK it has. */
export function reportersFor({ dependencies }: Project, style: KitSettings['style']): Reporter[] {
  return REPORTERS.filter(
    (reporter) =>
      reporter === 'console' || style !== 'native' || SDKS[reporter].some((name) => dependencies.has(name)),
  );
}

export function reporterSetup(project: Project, { reporter, style }: KitSettings): Ingredient {
  if (reporter === 'console') return { features: ['console', 'listeners'], replacements: WITHOUT_EVENT_ID };
  const [defaultSdk, range] = SDK_TO_INSTALL[reporter];
  const present = SDKS[reporter].find((name) => project.dependencies.has(name));
  const isNative = style === 'native';
  if (isNative && !present)
    throw new BoundaryError(
      `The kit has no call for a React Native SDK of ${reporter} that this app has.`,
      `Install one of ${Object.values(SDKS)
        .flat()
        .filter((name) => NATIVE_SDK.test(name))
        .join(', ')}, or use --reporter console and call your SDK in the kit's reportError.`,
    );
  const sdk = present ?? defaultSdk;
  const install = present ? {} : { [defaultSdk]: range };
  const packages = { [defaultSdk]: sdk };
  if (reporter === 'sentry') {
    // The frameworks' SDKs lack this call in their server builds, and older ones lack it altogether.
    const hasReactCall = sdk === '@sentry/react' && isAtLeast(project, sdk, '9.8.0');
    return {
      templates: ['kit/eventIds.ts', ...(isNative ? [] : ['kit/useEventId.ts'])],
      features: ['sentry', 'listeners', 'eventId', hasReactCall ? 'sentryReact' : 'sentryPlain'],
      packages,
      install,
    };
  }
  const feature =
    sdk === '@datadog/browser-rum-react' ? 'datadogReact' : reporter === 'datadog' ? 'datadogRum' : reporter;
  return { features: [feature], packages, install, replacements: WITHOUT_EVENT_ID };
}
