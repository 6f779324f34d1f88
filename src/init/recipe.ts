import type { Project } from '../project/project.ts';
import { adaptersFor } from '../routers/index.ts';
import type { KitSettings } from './settings.ts';

/** Which templates make this project's kit, and how they are adjusted. */
export interface Recipe {
  /** Paths in templates/. A later one replaces an earlier one with the same name. */
  templates: string[];
  /** Switches for the `// if:` marks in the templates. */
  features: Set<string>;
  packages: Record<string, string>;
  replacements: [from: string, to: string][];
}

const BASE = [
  'index.ts',
  'ErrorBoundary.tsx',
  'useErrorBoundary.ts',
  'withErrorBoundary.tsx',
  'ReportingBoundary.tsx',
  'AppBoundary.tsx',
  'RouteBoundary.tsx',
  'WidgetBoundary.tsx',
  'Fallbacks.tsx',
  'Notice.tsx',
  'reportError.ts',
  'environment.ts',
  'CrashTest.tsx',
].map((file) => `kit/${file}`);

export function recipeFor(project: Project, settings: KitSettings): Recipe {
  const router = adaptersFor(project)[0]?.kit(project);
  const templates = [...BASE, ...(router?.templates ?? [])];
  const features = new Set<string>([settings.reporter]);
  const replacements: Recipe['replacements'] = [];
  if (templates.some((path) => path.endsWith('isRouterSignal.ts'))) features.add('signals');
  else replacements.push(['={renderFallback}', '={props.renderFallback}']);
  if (project.dependencies.has('vite')) {
    features.add('viteTypes');
    replacements.push(["process.env.NODE_ENV !== 'production'", 'import.meta.env.DEV']);
  } else {
    features.add('declareProcess');
  }
  return { templates, features, packages: { ...router?.packages }, replacements };
}
