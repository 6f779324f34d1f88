import { basename, join } from 'node:path';
import type { Conventions } from '../project/conventions.ts';
import { withoutExtension } from '../project/paths.ts';
import type { Project } from '../project/project.ts';
import { relativeSpecifier } from '../project/specifiers.ts';
import { recipeFor, type Recipe } from './recipe.ts';
import { restyle } from './restyle.ts';
import type { KitSettings } from './settings.ts';
import { stripTypes } from './strip-types.ts';
import { readTemplate } from './templates.ts';

export interface KitFile {
  /** The template's name, such as `RouteBoundary`. */
  name: string;
  /** Absolute. */
  file: string;
  text: string;
  /** The names of the kit files that it imports. */
  needs: string[];
}

/** The kit's files as this project would have written them. */
export function renderKit(project: Project, conventions: Conventions, settings: KitSettings): KitFile[] {
  const recipe = recipeFor(project, settings);
  const templates = new Map(recipe.templates.map((path) => [withoutExtension(basename(path)), path]));
  const sources = new Map([...templates].map(([name, path]) => [name, readTemplate(path, recipe.features)]));
  const fileOf = (name: string): string =>
    join(project.root, settings.dir, fileNameOf(name, hasJsx(sources.get(name)!), conventions));

  return [...sources].map(([name, source]) => {
    const file = fileOf(name);
    const needs: string[] = [];
    const present =
      name === 'index'
        ? source.replace(/^.*'\.\/(\w+)';\n/gm, (line, target: string) => (sources.has(target) ? line : ''))
        : source;
    const text = fitToProject(present, file, conventions, recipe, (specifier) => {
      if (!specifier.startsWith('./')) return specifier;
      needs.push(specifier.slice(2));
      return relativeSpecifier(fileOf(specifier.slice(2)), file, conventions);
    });
    return { name, file, text, needs };
  });
}

/** Turns a template's text into the project's language and style. */
export function fitToProject(
  source: string,
  file: string,
  conventions: Conventions,
  recipe: Recipe,
  respecify: (specifier: string) => string,
): string {
  let text = recipe.replacements.reduce((result, [from, to]) => result.replaceAll(from, to), source);
  if (!recipe.features.has('useClient')) text = text.replace("'use client';\n\n", '');
  if (conventions.classicJsx && hasJsx(text)) text = withReactImport(text, conventions.typescript);
  if (!conventions.typescript) text = stripTypes(text, 'template.tsx');
  return restyle(
    text,
    file,
    conventions.style,
    (specifier) => recipe.packages[specifier] ?? respecify(specifier),
  );
}

function hasJsx(source: string): boolean {
  return /<\/\w|<\w[^>]* \/>|^ +\/>/m.test(source.replace(/^ *(?:\/\/|\/?\*).*$/gm, ''));
}

function withReactImport(text: string, typescript: boolean): string {
  // TypeScript has a default import of React only with esModuleInterop.
  if (!typescript && /^import \{.*\} from 'react';/m.test(text))
    return text.replace(/^import (\{.*\} from 'react';)/m, 'import React, $1');
  return text.replace(/^import /m, `import ${typescript ? '* as ' : ''}React from 'react';\nimport `);
}

function fileNameOf(name: string, jsx: boolean, { kebabCaseFiles, extensions }: Conventions): string {
  const stem = kebabCaseFiles ? name.replace(/\B[A-Z]/g, '-$&').toLowerCase() : name;
  // These two keep one extension whether they hold the class or only re-export the library's.
  return (
    stem +
    (jsx || name === 'ErrorBoundary' || name === 'withErrorBoundary' ? extensions.jsx : extensions.plain)
  );
}
