import { BoundaryError } from '../text/errors.ts';
import { relativePath } from '../text/paths.ts';
import { LIBRARY, libraryVersionFor } from '../project/error-boundary-library.ts';
import { isAtLeast, isSurelyBefore } from '../project/packages.ts';
import type { Project } from '../project/project.ts';
import { adaptersFor } from '../routers/index.ts';
import { hasColourTokens, runsTestsIn } from '../project/tooling.ts';
import { reporterSetup } from './reporters.ts';
import type { KitSettings } from './settings.ts';

/** Which templates make this project's kit, and how they are adjusted. */
export interface Recipe {
  /** These are paths in templates/. A later one replaces an earlier one with the same name. */
  templates: string[];
  /** These turn on the lines that the templates mark with `// if:feature`. */
  features: Set<string>;
  /** Maps a package that the templates import to the one that this project should import instead. */
  packages: Record<string, string>;
  replacements: [from: string, to: string][];
  /** Maps each package that the kit imports and the project lacks to its version range. */
  install: Record<string, string>;
}

export type Ingredient = Partial<Omit<Recipe, 'features'> & { features: string[] }>;

export const CORE_TEMPLATES = ['ErrorBoundary.tsx', 'useErrorBoundary.ts', 'withErrorBoundary.tsx'];

const BASE_TEMPLATES = [
  ...CORE_TEMPLATES,
  'index.ts',
  'ReportingBoundary.tsx',
  'AppBoundary.tsx',
  'RouteBoundary.tsx',
  'WidgetBoundary.tsx',
  'Fallbacks.tsx',
  'Notice.tsx',
  'reportError.ts',
  'environment.ts',
  'CrashTest.tsx',
  'OnChange.tsx',
  'OnNavigation.tsx',
  'ClearOnNavigation.tsx',
  'tellListeners.ts',
  'handlers.ts',
  'passesUp.ts',
  'signatureOf.ts',
];

const WEB_TEMPLATES = ['useRecovery.ts', 'isMovedNode.ts'];
const NATIVE_TEMPLATES = [
  'Notice.tsx',
  'Fallbacks.tsx',
  'environment.ts',
  'CrashTest.tsx',
  'withAppBoundary.tsx',
  'tellListeners.ts',
  'OnNavigation.tsx',
];

export const TOKEN_COLOURS: Recipe['replacements'] = [
  [
    'border-gray-200 bg-white text-center text-gray-900 dark:border-gray-700 dark:bg-gray-900 dark:text-gray-100',
    'border-border bg-background text-center text-foreground',
  ],
  ['bg-gray-900 text-white dark:bg-gray-100 dark:text-gray-900', 'bg-foreground text-background'],
  ['border-gray-300 dark:border-gray-600', 'border-border'],
];

export function recipeFor(project: Project, settings: KitSettings): Recipe {
  if (isSurelyBefore(project, 'react', '16.8.0'))
    throw new BoundaryError(
      `The kit needs React 16.8 or later, and ${relativePath(project.cwd, project.manifestFile)} has an older one.`,
      'Upgrade react and react-dom, and run the command again.',
    );
  const routers = adaptersFor(project).map((adapter) => adapter.kit(project));
  const ingredients: Ingredient[] = [
    { templates: BASE_TEMPLATES.map((file) => `kit/${file}`) },
    settings.library ? libraryIngredient(project) : {},
    styleIngredient(project, settings),
    reporterSetup(project, settings),
    refetchIngredient(project),
    reactQueryIngredient(project),
    settings.style !== 'native' && isAtLeast(project, 'react', '19.0.0') ? { features: ['rootHandler'] } : {},
    environmentIngredient(project),
    settings.style === 'native' ? {} : testIngredient(project, settings),
    // The first adapter is the app's main router, so its templates win.
    ...routers.toReversed(),
    isAtLeast(project, 'typescript', '4.3.0') ? {} : { replacements: [['  override ', '  ']] },
    isAtLeast(project, 'typescript', '4.5.0') ? { features: ['inlineTypes'] } : {},
  ];
  const templates = ingredients.flatMap((ingredient) => ingredient.templates ?? []);
  if (templates.some((path) => path.endsWith('isRouterSignal.ts')))
    ingredients.push({ features: ['signals'] });
  return {
    templates,
    features: new Set(ingredients.flatMap(({ features }) => features ?? [])),
    packages: Object.fromEntries(ingredients.flatMap(({ packages }) => Object.entries(packages ?? {}))),
    replacements: ingredients.flatMap(({ replacements }) => replacements ?? []),
    install: Object.fromEntries(ingredients.flatMap(({ install }) => Object.entries(install ?? {}))),
  };
}

function libraryIngredient(project: Project): Ingredient {
  const version = libraryVersionFor(project);
  if (!version.isAtLeast('4.0.0')) {
    throw new BoundaryError(
      `The kit needs ${LIBRARY} 4 or later, for useErrorBoundary, and this app has an older one.`,
      `Upgrade ${LIBRARY}, or run init with --no-library.`,
    );
  }
  return { templates: CORE_TEMPLATES.map((file) => `library/${file}`), install: version.install };
}

function styleIngredient(project: Project, settings: KitSettings): Ingredient {
  if (settings.style !== 'native') {
    const isTailwind = settings.style === 'tailwind';
    return {
      features: ['web'],
      replacements: isTailwind && hasColourTokens(project) ? TOKEN_COLOURS : [],
      templates: [
        ...WEB_TEMPLATES.map((file) => `kit/${file}`),
        ...(isTailwind ? ['styles/tailwind/Notice.tsx'] : []),
      ],
    };
  }
  return {
    templates: NATIVE_TEMPLATES.map((file) => `styles/native/${file}`),
    replacements: [
      ["name ?? (level === 'route' ? currentPath() : undefined)", 'name'],
      ['level, name, cause]', 'level, name]'],
    ],
  };
}

function refetchIngredient(project: Project): Ingredient {
  const has = (name: string, version: string): boolean =>
    project.dependencies.has(name) && isAtLeast(project, name, version);
  const features = [
    ...(has('swr', '2.0.0') ? ['swr'] : []),
    ...(has('@apollo/client', '3.8.0') ? ['apollo'] : []),
  ];
  if (features.length === 0)
    return {
      replacements: [
        ['useRefetch(reset)', 'reset'],
        ['useRefetch(resetErrorBoundary)', 'resetErrorBoundary'],
      ],
    };
  return {
    templates: ['kit/useRefetch.ts'],
    features: ['refetch', ...features],
    packages: has('@apollo/client', '4.0.0') ? {} : { '@apollo/client/react': '@apollo/client' },
  };
}

function reactQueryIngredient(project: Project): Ingredient {
  const from = ['@tanstack/react-query', 'react-query'].find(
    (name) => project.dependencies.has(name) && isAtLeast(project, name, '3.0.0'),
  );
  return from ? { features: ['query'], packages: { '@tanstack/react-query': from } } : {};
}

/** Chooses how the kit finds out whether it runs in development. */
function environmentIngredient({ dependencies, frameworks }: Project): Ingredient {
  if (dependencies.has('react-scripts') || frameworks.some(({ definesProcess }) => definesProcess)) return {};
  // Jest cannot read import.meta, and Vite replaces process.env.NODE_ENV as well.
  if (dependencies.has('vite') && !dependencies.has('jest')) {
    return {
      features: ['viteTypes'],
      replacements: [["process.env.NODE_ENV !== 'production'", 'import.meta.env.DEV']],
    };
  }
  return { features: ['declareProcess'] };
}

function testIngredient(project: Project, settings: KitSettings): Ingredient {
  const { dependencies } = project;
  if (!dependencies.has('@testing-library/react') || !runsTestsIn(project, settings.dir)) return {};
  const templates = ['kit/WidgetBoundary.test.tsx'];
  if (dependencies.has('vitest')) {
    const dom = ['jsdom', 'happy-dom'].find((name) => dependencies.has(name));
    return dom
      ? { templates, features: ['vitest'], replacements: [['environment jsdom', `environment ${dom}`]] }
      : {};
  }
  if (!dependencies.has('jest') && !dependencies.has('react-scripts')) return {};
  return {
    templates,
    features: dependencies.has('jest-environment-jsdom') ? ['jestDocblock'] : [],
    replacements: [['  vi.', '  jest.']],
  };
}
