/** Tells which framework compiles a file's JSX, where an Astro app has several. */
import { isAbsolute, posix } from 'node:path';
import picomatch from 'picomatch';
import { cached } from '../../analysis/cached.ts';
import { importedAs } from '../../analysis/facts/facts.ts';
import { evaluate, force, framesInside } from '../../analysis/values/evaluate.ts';
import { hasUnknownKeys, lookUp } from '../../analysis/values/objects.ts';
import type { Module, Program } from '../../analysis/values/program.ts';
import { UNKNOWN, type Value } from '../../analysis/values/values.ts';
import { moduleAt } from '../route-files.ts';
import { textOf } from '../settings.ts';

type Truth = boolean | undefined;
type Filter = (file: string) => Truth;

const REACT = '@astrojs/react';
export const OTHER_JSX_INTEGRATIONS = ['@astrojs/solid-js', '@astrojs/preact', '@qwikdev/astro'];
const OTHER_JSX = /^(?:solid-js|preact|@builder\.io\/qwik|@qwik\.dev\/core)(?:\/|$)/;
const PRAGMA = /@jsxImportSource\s+([\w@./-]+)/;

const filters = new WeakMap<Program, Map<string, Filter>>();

/** Returns undefined where neither the file nor the config says whose JSX it holds. */
export function isReactFile({ facts, program }: Module): Truth {
  const { file, imports } = facts;
  const source = PRAGMA.exec(program.text(file))?.[1];
  if ([source ?? '', ...imports].some((from) => OTHER_JSX.test(from))) return false;
  const others = OTHER_JSX_INTEGRATIONS.filter((name) => program.project.dependencies.has(name)).map((name) =>
    takes(name, file, program),
  );
  if (others.every((isTaken) => isTaken === false)) return true;
  const isReacts = takes(REACT, file, program);
  if (others.includes(true)) return isReacts ? undefined : false;
  // Preact can stand in for React, so there an import of React proves nothing.
  const isNamed =
    source === 'react' || (imports.includes('react') && !program.project.dependencies.has('@astrojs/preact'));
  return isReacts || isNamed || undefined;
}

/** Returns undefined for an integration that has no patterns, or none that can be read. */
function takes(integration: string, file: string, program: Program): Truth {
  const known = cached(filters, program, () => new Map<string, Filter>());
  return cached(known, integration, () => filterOf(integration, program))(file.replaceAll('\\', '/'));
}

function filterOf(integration: string, program: Program): Filter {
  const { root } = program.project;
  const options = optionsOf(integration, program);
  // A package can be listed and not used.
  if (!options) return () => (optionsOf(REACT, program) ? false : undefined);
  const [include, exclude] = ['include', 'exclude'].map((key) => {
    const [given] = lookUp(options, key).found;
    return given && matcherOf(force(given), root);
  });
  if (hasUnknownKeys(options) || !(include ?? exclude)) return () => undefined;
  return (file) => {
    const [isIn, isOut] = [include ? include(file) : true, exclude ? exclude(file) : false];
    if (isIn === false || isOut) return false;
    return isIn && isOut === false ? true : undefined;
  };
}

/** Returns what the config passes to an integration, or undefined if it does not call it. */
function optionsOf(integration: string, program: Program): Value | undefined {
  const file = moduleAt(program.project.root, ['astro.config']);
  const config = file === undefined ? undefined : program.module(file);
  const call = config?.facts.calls.find(({ callee }) => importedAs(callee)?.specifier === integration);
  if (!config || !call) return undefined;
  const [written] = call.args;
  const [frame] = framesInside(call.owner, config.frame);
  return written && written.kind !== 'spread' && frame ? evaluate(written, frame) : UNKNOWN;
}

/** Reads patterns as Vite does: one that does not start with `**` starts at the root. */
function matcherOf(pattern: Value, root: string): Filter {
  if (pattern.kind === 'array') {
    const matchers = pattern.items.map((item) => matcherOf(force(item), root));
    return (file) => {
      const results = matchers.map((matches) => matches(file));
      return results.includes(true) || (pattern.exact && !results.includes(undefined) ? false : undefined);
    };
  }
  if (pattern.kind === 'regex') return (file) => new RegExp(pattern.pattern, pattern.flags).test(file);
  const glob = textOf(pattern);
  if (glob === undefined) return () => undefined;
  const matches = picomatch(posix.normalize(glob), { dot: true });
  const start = glob.startsWith('**') || isAbsolute(glob) ? undefined : root.replaceAll('\\', '/');
  return (file) => matches(start === undefined ? file : posix.relative(start, file));
}
