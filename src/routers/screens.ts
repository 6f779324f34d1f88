/** Chooses the error screen for a route, given the one that the app already has further up. */
import type { Boundary } from '../graph/render/nodes.ts';
import { innermostOf, isLocal } from '../graph/render/components.ts';
import { force } from '../graph/values/evaluate.ts';
import { exportOf } from '../graph/values/modules.ts';
import type { Program } from '../graph/values/program.ts';
import type { Value } from '../graph/values/values.ts';
import type { PropertyValue } from '../wrap/edits/edit.ts';
import type { RemedyContext } from './adapter.ts';

export type Screen = { value: PropertyValue; form?: 'element' | 'component' } | { reason: string };

/** Signs that a screen sorts errors into cases of its own, or reports them. */
const OWN_HANDLING =
  /instanceof\s+(?!Error\b|Response\b)|\buse(?:Layout)?Effect\b|\b(?:capture|report|track|notify|log)[A-Z]\w*\(|\.(?:code|name|digest)\b|\bparse\w*Error\(|Error\.parse|\bis(?!RouteErrorResponse|NotFound|Error\b|Dev)[A-Z]\w*\(/;

export function screenFor(file: string, context: RemedyContext): Screen {
  const above = context.catcher?.boundary;
  if (!above?.screen) return { value: { use: context.use('RouteError', file) } };
  const { program } = context.graph;
  const { value } = above.screen;
  const component = innermostOf(value.kind === 'element' ? force(value.type) : value);
  const isPlain = isLocal(component)
    ? !OWN_HANDLING.test(program.textAt(component.fact.at))
    : component.kind === 'literal';
  // The kit's own screen answers for responses too, so there is nothing above to pass them to.
  if (isLocal(component) && component.fact.name === 'RouteError' && context.isKit(component.fact.at.file))
    return { value: { use: context.use('RouteError', file) } };
  if (isPlain) return { value: { use: context.use('NestedRouteError', file) } };
  return reuse(above, component, file, context);
}

function reuse({ at, screen }: Boundary, component: Value, file: string, context: RemedyContext): Screen {
  const { program } = context.graph;
  const form = screen!.value.kind === 'element' ? 'element' : 'component';
  const written = program.textAt(at);
  const isBare = /^(?:[\w$.]+|<[\w$.]+\s*\/>)$/.test(written);
  const name = written.replace(/^<|\s*\/>$/g, '');
  const isTopLevel = program.module(at.file)?.facts.scope.bindings.has(name.split('.')[0]!);
  if (at.file === file && isBare && isTopLevel && (form === 'component' || written.startsWith('<')))
    return { value: { name }, form };

  const takesNoProps =
    form === 'component' ||
    (screen!.value.kind === 'element' && screen!.value.fact?.props.entries.length === 0);
  const exported =
    takesNoProps && isLocal(component) ? exportNameOf(component, component.fact.at.file, program) : undefined;
  if (exported && isLocal(component) && component.fact.at.file !== file) {
    const home = component.fact.at.file;
    const wouldCycle = program
      .module(home)!
      .facts.imports.some((from) => Object.values(program.resolve(from, home)).includes(file));
    const as =
      component.fact.name === undefined || component.fact.name === 'ErrorBoundary'
        ? 'AppErrorScreen'
        : component.fact.name;
    if (!wouldCycle)
      return { value: { use: { from: context.specifier(home, file), name: exported, as } }, form };
  }
  return {
    reason: `the error screen at ${program.shown(at.file)}:${at.line} handles errors in its own way and cannot be imported here; export it from a file of its own`,
  };
}

function exportNameOf(component: Value, file: string, program: Program): string | undefined {
  const module = program.module(file)!;
  return [...module.facts.exports.keys()].find((name) => innermostOf(exportOf(module, name)!) === component);
}
