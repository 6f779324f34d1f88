/** Finds the widgets and packages that were asked for and that the app does not have, so that a gate cannot pass without them in silence. */
import type { Analysis } from '../analysis/analyse.ts';
import { isFromPackage } from '../analysis/parts/catalogue.ts';
import { widgetMatcher } from '../analysis/parts/widgets.ts';
import { importedPackagesOf } from '../project/packages.ts';
import { knownPaths } from '../project/selection.ts';
import { nearest } from '../text/nearest.ts';
import { packageOf, relativePath } from '../text/paths.ts';

/** For each thing that was asked for: the warning, or undefined where this app has it. */
export type Unmatched = Map<string, string | undefined>;

export function unmatchedIn({ project, graph }: Analysis): Unmatched {
  const { config, root, askedWidgets = [] } = project;
  const warning = (text: string, typed: string, known: string[]): string => {
    const guess = nearest(typed, known);
    return guess ? `${text} Did you mean ${guess}?` : text;
  };
  const packages = (config.thirdParty ?? []).map((name): [string, string | undefined] => {
    const imported = [...importedPackagesOf(project)];
    const isImported =
      imported.some((other) => isFromPackage(other, name) || other === packageOf(name)) ||
      graph.program.loaded().some(({ facts }) => facts.loads.some((from) => isFromPackage(from, name)));
    return [
      `package ${name}`,
      isImported ? undefined : warning(`No file imports the third-party package ${name}.`, name, imported),
    ];
  });
  const modules = askedWidgets.length > 0 ? graph.program.loaded().map(({ facts }) => facts) : [];
  const names = modules
    .flatMap(({ bindings, elements }) => [...bindings.keys(), ...elements.map(({ name }) => name)])
    .filter((name) => /^[A-Z]/.test(name));
  const files = [...project.files, ...modules.map(({ file }) => file)];
  const widgets = askedWidgets.map(({ typed, globs }): [string, string | undefined] => {
    const matches = widgetMatcher(globs);
    if (names.some((name) => matches(name)) || files.some((file) => matches(relativePath(root, file))))
      return [`widget ${typed}`, undefined];
    const known = [...new Set(names), ...knownPaths(project)];
    return [`widget ${typed}`, warning(`No file or component matches the widget ${typed}.`, typed, known)];
  });
  return new Map([...packages, ...widgets]);
}

/** In a workspace a flag is for whichever app has it. */
export function unmatchedInAll(apps: Unmatched[]): string[] {
  const missing = apps
    .flatMap((app) => [...app])
    .filter(([key]) => apps.every((app) => !app.has(key) || app.get(key) !== undefined));
  // A later entry wins, and the longer warning is the one with a suggestion.
  const byLength = missing.toSorted(([, a = ''], [, b = '']) => a.length - b.length);
  return [...new Map(byLength).values()].filter((warning) => warning !== undefined);
}
