import { basename, join } from 'node:path';
import { fileStemOf, type Conventions } from '../project/conventions.ts';
import { withoutExtension } from '../text/paths.ts';
import type { Project } from '../project/project.ts';
import { relativeSpecifier } from '../project/specifiers.ts';
import { parseSource } from '../source/parse.ts';
import { walk } from '../source/walk.ts';
import { recipeFor, TOKEN_COLOURS, type Recipe } from './recipe.ts';
import { restyle } from './restyle.ts';
import type { KitSettings } from './settings.ts';
import { stripTypes } from './strip-types.ts';
import { stamped, templatesOfKit1 } from './stamps.ts';
import { readTemplate, withFeatures } from './templates.ts';

export interface KitFile {
  /** The template's name, such as `RouteBoundary`. */
  name: string;
  /** This path is absolute. */
  file: string;
  text: string;
  /** The names of the kit files that it imports, by the specifiers that it has for them. */
  needs: Map<string, string>;
}

/** Returns the kit's files in this project's language and style. */
export function renderKit(project: Project, conventions: Conventions, settings: KitSettings): KitFile[] {
  const recipe = recipeFor(project, settings);
  const stamp = (text: string): string => stamped(text, conventions.style.lineEnd);
  return render(project, conventions, settings, recipe, (path) => readTemplate(path, recipe.features), stamp);
}

/** Returns the files as the first release wrote them for this project. */
export function renderKit1(project: Project, conventions: Conventions, settings: KitSettings): KitFile[] {
  const texts = templatesOfKit1();
  const today = recipeFor(project, settings);
  const recipe: Recipe = {
    ...today,
    features: new Set([...today.features].filter((feature) => feature !== 'jsxPragma')),
    templates: today.templates.filter((path) => path in texts),
    replacements: [
      ...today.replacements.filter((replacement) => !TOKEN_COLOURS.includes(replacement)),
      ...(today.features.has('signals') ? [] : [['={renderFallback}', '={props.renderFallback}']]),
      ...(today.features.has('web') ? [] : [['[currentUrl(), ...resetKeys]', 'resetKeys']]),
    ] as Recipe['replacements'],
  };
  return render(project, conventions, settings, recipe, (path) =>
    withFeatures(texts[path]!, recipe.features),
  );
}

function render(
  project: Project,
  conventions: Conventions,
  settings: KitSettings,
  recipe: Recipe,
  read: (path: string) => string,
  finish = (text: string): string => text,
): KitFile[] {
  const templates = new Map(recipe.templates.map((path) => [withoutExtension(basename(path)), path]));
  const sources = new Map([...templates].map(([name, path]) => [name, read(path)]));
  const files = new Map(
    [...templates].map(([name, path]) => [
      name,
      join(project.root, settings.dir, fileNameOf(path, conventions)),
    ]),
  );

  return [...sources].map(([name, source]) => {
    const file = files.get(name)!;
    const needs = new Map<string, string>();
    let text: string | undefined;
    const fit = (): string =>
      (text ??= finish(
        fitToProject(
          name === 'index' ? withKnownExports(source, sources) : source,
          file,
          conventions,
          recipe,
          (specifier) => {
            if (!specifier.startsWith('./')) return specifier;
            const fitted = relativeSpecifier(files.get(specifier.slice(2))!, file, conventions);
            needs.set(fitted, specifier.slice(2));
            return fitted;
          },
        ),
      ));
    // Fitting parses the file, and wrap needs only a few of them.
    return {
      name,
      file,
      get text() {
        return fit();
      },
      get needs() {
        fit();
        return needs;
      },
    };
  });
}

/** Turns a template's text into the project's language and style. */
export function fitToProject(
  source: string,
  file: string,
  conventions: Conventions,
  recipe: Recipe,
  rewriteSpecifier: (specifier: string) => string,
): string {
  let text = recipe.replacements.reduce((result, [from, to]) => result.replaceAll(from, to), source);
  if (!recipe.features.has('useClient')) text = text.replace("'use client';\n\n", '');
  if (!conventions.typescript) text = stripTypes(text, 'template.tsx');
  else if (!recipe.features.has('inlineTypes'))
    text = text.replace(/^import \{[^}]*\}/gm, (list) => list.replaceAll('type ', ''));
  if (conventions.classicJsx && hasJsx(text)) text = withReactImport(text, conventions.typescript);
  if (recipe.features.has('jsxPragma') && hasJsx(text)) text = `/** @jsxImportSource react */\n${text}`;
  return restyle(
    text,
    file,
    conventions.style,
    (specifier) => recipe.packages[specifier] ?? rewriteSpecifier(specifier),
  );
}

/** The index template lists all that any kit may export, so this drops the exports that this kit lacks. */
function withKnownExports(index: string, sources: Map<string, string>): string {
  return index.replace(
    /^(export (?:type )?)\{([^}]*)\} from '\.\/(\w+)';\n/gm,
    (_, keyword: string, list: string, target: string) => {
      const isExported = (name: string): boolean =>
        new RegExp(`^export (?:\\w+ |(?:type )?\\{.*)${name}\\b`, 'm').test(sources.get(target) ?? '');
      const names = list.match(/\w+/g)!.filter(isExported);
      return names.length > 0 ? `${keyword}{ ${names.join(', ')} } from './${target}';\n` : '';
    },
  );
}

function hasJsx(source: string): boolean {
  let found = false;
  walk(parseSource(source, 'template.tsx').program, ({ type }) => !(found ||= type === 'JSXElement'));
  return found;
}

function withReactImport(text: string, typescript: boolean): string {
  // TypeScript has a default import of React only with esModuleInterop.
  const named = /^import (\{.*\} from 'react';)/m;
  if (!typescript && named.test(text)) return text.replace(named, 'import React, $1');
  const line = `import ${typescript ? '* as ' : ''}React from 'react';\n`;
  return /^import /m.test(text)
    ? text.replace(/^import /m, `${line}import `)
    : text.replace(/^(?:'use client';\n\n)?/, `$&${line}\n`);
}

function fileNameOf(template: string, conventions: Conventions): string {
  const { extensions } = conventions;
  const stem = fileStemOf(withoutExtension(basename(template)), conventions);
  return stem + (template.endsWith('x') ? extensions.jsx : extensions.plain);
}
