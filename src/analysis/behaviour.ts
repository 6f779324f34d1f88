/** How a boundary behaves once it has caught an error. */
import type { Catcher } from './coverage/render-context.ts';
import type { ElementExpr, Site } from './facts/facts.ts';
import { componentsIn, type Boundary } from './render/nodes.ts';
import { reportingOf } from './reporting.ts';
import { ancestryOf } from './values/members.ts';
import { lookUp } from './values/objects.ts';
import type { Program } from './values/program.ts';

/** How a boundary comes to be cleared without the user's help. */
export type Reset = 'by the router' | 'by resetKeys' | 'by its key' | 'by its own code' | undefined;

export function resetOf({ boundary, at }: Catcher, program: Program): Reset {
  const { screen, library, definition, element } = boundary;
  if (screen || library?.belongsToRouter || boundary.kind === 'router-default') return 'by the router';
  const has = (prop: string): boolean =>
    element !== undefined && lookUp(element.props, prop).found.length > 0;
  const watchesProps = (definition ? ancestryOf(definition) : []).some(({ fact }) =>
    [...fact.members, ...fact.statics].some(({ key }) =>
      /DidUpdate|FromProps|ReceiveProps|DidMount/.test(key as string),
    ),
  );
  // A class that supports resetKeys does nothing with them unless it is given some.
  const takesKeys =
    library?.resetProp ??
    (definition && /\bresetKeys\b/.test(program.textAt(definition.fact.at)) ? 'resetKeys' : undefined);
  if (takesKeys && has(takesKeys)) return 'by resetKeys';
  if ([at, element?.at].some((site) => site && keyAround(site, program) !== undefined)) return 'by its key';
  const fallbackWatches = componentsIn(boundary.fallback, 2).some(
    ({ fact }) =>
      fact.kind === 'function' &&
      /\buse(?:Location|Pathname|Router|History)\(/.test(program.textAt(fact.at)) &&
      /\buse(?:Layout)?Effect\(/.test(program.textAt(fact.at)),
  );
  return has('ref') || fallbackWatches || (watchesProps && !takesKeys) ? 'by its own code' : undefined;
}

/** The text of the `key` on the element at `at`, or on one around it. */
export function keyAround(at: Site, program: Program): string | undefined {
  const around =
    program
      .module(at.file)
      ?.facts.elements.filter((element) => element.at.start <= at.start && at.end <= element.at.end) ?? [];
  return around.map((element) => keyOf(element, program)).find((key) => key !== undefined);
}

export function keyOf({ props }: ElementExpr, program: Program): string | undefined {
  const key = props.entries.find(
    (entry) => entry.kind === 'entry' && entry.key === 'key' && entry.value.kind !== 'literal',
  );
  return key?.kind === 'entry' ? program.textAt(key.at) : undefined;
}

/** Where its errors go, in words; undefined if nowhere. */
export function reportsOf(boundary: Boundary): string | undefined {
  const { services, others, logsToConsole } = reportingOf(boundary);
  return [...services, ...others, ...(logsToConsole ? ['the console'] : [])].join(', ') || undefined;
}

/** Where the code that decides a boundary's behaviour is written: its class, its screen, or else its element. */
export function codeOf({ definition, screen, fallback, element, at }: Boundary): Site {
  const dependsOnProps = element?.fact?.props.entries.some(
    (entry) => entry.kind === 'spread' || /fallback|error/i.test(entry.key as string),
  );
  return (
    (screen ? componentsIn(fallback, 1)[0]?.fact.at : dependsOnProps ? undefined : definition?.fact.at) ??
    element?.at ??
    at
  );
}

/** The source of a boundary's element, class and fallback. */
export function sourcesOf(boundary: Boundary, program: Program): { at: Site; text: string }[] {
  const attributes =
    boundary.element?.fact?.props.entries.flatMap((entry) =>
      entry.kind === 'entry' && entry.key !== 'children' ? [entry.at] : [],
    ) ?? [];
  const given = ['fallbackRender', 'fallback']
    .flatMap((key) => (boundary.element ? lookUp(boundary.element.props, key).found : []))
    .flatMap(({ value }) => (value?.kind === 'function' ? [value.fact.at] : []));
  const sites = [
    ...(boundary.screen ? [boundary.at] : attributes),
    ...given,
    ...componentsIn(boundary.fallback, 3).map(({ fact }) => fact.at),
  ];
  return [...new Set(sites)].map((at) => ({ at, text: program.textAt(at) }));
}
