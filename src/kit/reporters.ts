import type { Reporter } from '../project/choices.ts';
import { isAtLeast } from '../project/packages.ts';
import type { Project } from '../project/project.ts';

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

export interface ReporterSetup {
  /** These turn on the reporter's `// if:feature` lines in templates/kit/reportError.ts. */
  features: string[];
  packages: Record<string, string>;
  install: Record<string, string>;
}

export function detectReporter({ dependencies }: Project): Reporter {
  const found = Object.entries(SDKS).find(([, packages]) => packages.some((name) => dependencies.has(name)));
  return (found?.[0] as Reporter | undefined) ?? 'console';
}

export function reporterSetup(project: Project, reporter: Reporter): ReporterSetup {
  if (reporter === 'console') return { features: ['console', 'listeners'], packages: {}, install: {} };
  const [defaultSdk, range] = SDK_TO_INSTALL[reporter];
  const present = SDKS[reporter].find((name) => project.dependencies.has(name));
  const sdk = present ?? defaultSdk;
  const install = present ? {} : { [defaultSdk]: range };
  if (reporter === 'sentry') {
    // The frameworks' SDKs lack this call in their server builds, and older ones lack it altogether.
    const hasReactCall = sdk === '@sentry/react' && isAtLeast(project, sdk, '9.8.0');
    return {
      features: ['sentry', 'listeners', hasReactCall ? 'sentryReact' : 'sentryPlain'],
      packages: { [defaultSdk]: sdk },
      install,
    };
  }
  if (sdk === '@datadog/browser-rum-react') return { features: ['datadogReact'], packages: {}, install };
  return {
    features: [reporter === 'datadog' ? 'datadogRum' : reporter],
    packages: { [defaultSdk]: sdk },
    install,
  };
}
