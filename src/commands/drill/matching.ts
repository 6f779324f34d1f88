/** Says which of the source's components and elements the mounted components are. In doubt it says none. */
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { contains, type Site } from '../../analysis/facts/facts.ts';
import { showsOn, type Definition, type Expectations, type Use } from './expectations.ts';
import type { Place, Traced } from './places.ts';
import type { Mounted } from './tab.ts';

export interface Matched extends Mounted {
  definition: Definition | undefined;
  use: Use | undefined;
  suppliesBoundary: boolean;
}

export class Matcher {
  private readonly expectations: Expectations;
  private readonly definitionsIn: Map<string, Definition[]>;
  private readonly usesIn: Map<string, Use[]>;
  private readonly lineStarts = new Map<string, number[]>();

  constructor(expectations: Expectations) {
    this.expectations = expectations;
    this.definitionsIn = byFile(expectations.definitions.values());
    this.usesIn = byFile(expectations.uses.values());
  }

  /** `visit` is the route that should be showing. */
  match(components: Mounted[], visit: RouteVisit | undefined): Matched[] {
    const definitions = components.map((component) => this.definitionOf(component, components));
    return components.map((component, id) => {
      const definition = definitions[id];
      const use = this.useOf(component, definition, definitions[component.owner ?? -1], visit);
      return {
        ...component,
        definition,
        use,
        suppliesBoundary: (use ?? definition)?.suppliesBoundary ?? false,
      };
    });
  }

  private definitionOf({ definedAt, madeAt, name, code }: Mounted, all: Mounted[]): Definition | undefined {
    if (definedAt === 'untraced') {
      const isAmbiguous = all.some((other) => other.name === name && other.code !== code);
      return isAmbiguous
        ? undefined
        : only([...this.expectations.definitions.values()].filter((one) => one.name === name));
    }
    // A wrapper such as MobX's observer calls the app's function as its own, and so makes the app's elements.
    const place = definedAt === 'elsewhere' ? madeAt : definedAt;
    if (!isPlace(place)) return undefined;
    const inFile = this.definitionsIn.get(place.file) ?? [];
    const isNameless =
      ['', 'default', '_default', '__WEBPACK_DEFAULT_EXPORT__'].includes(name) || /^_c\d*$/.test(name);
    if (place.line === undefined)
      return (
        only(inFile.filter((one) => one.name === name)) ??
        (isNameless && place === definedAt ? only(inFile) : undefined)
      );
    const around = narrowed(
      inFile.filter(({ at }) => at.line <= place.line! && this.offsetOf({ ...place, column: 1 }) < at.end),
      ({ at }) => this.holds(at, place),
      (one) => one.name === name,
    );
    const innermost = only(
      around.filter((one) => around.every((other) => other === one || !contains(one.at, other.at))),
    );
    // A library's own component can be given a function of the app's to call, and is not the one that holds it.
    const isWrapper =
      place === definedAt ||
      name === '' ||
      innermost === undefined ||
      /^observer/i.test(name) ||
      name.includes(innermost.name);
    return isWrapper ? innermost : undefined;
  }

  private useOf(
    { writtenAt, definedAt, name, propNames }: Mounted,
    definition: Definition | undefined,
    owner: Definition | undefined,
    visit: RouteVisit | undefined,
  ): Use | undefined {
    const hasName = (use: Use): boolean => use.name.split('.').at(-1) === name;
    const isOwned = (use: Use): boolean => owner !== undefined && contains(owner.at, use.at);
    const isOfIt = (use: Use): boolean => definition !== undefined && use.definitions.has(definition);
    const hasProps = (use: Use): boolean => use.propNames.every((prop) => propNames.includes(prop));
    // React 19.0 does not say where an element was written, and a package may call its component anything.
    const hasItsProps = (use: Use): boolean =>
      use.definitions.size === 0 && use.propNames.length > 0 && hasProps(use);
    let candidates: Use[];
    if (isPlace(writtenAt)) {
      // A package's wrapper, such as connect, may stand between an element and the app's component.
      const possible = (this.usesIn.get(writtenAt.file) ?? []).filter(
        (use) => !isPlace(definedAt) || isOfIt(use) || !definition || use.definitions.size === 0,
      );
      const onLine = possible.filter(({ at }) => at.line === writtenAt.line);
      // Some compilers count lines after they have added code of their own.
      candidates =
        onLine.length > 0 ? onLine : possible.filter((use) => isOfIt(use) || (!definition && hasName(use)));
    } else {
      const all = [...this.expectations.uses.values()];
      candidates = definition
        ? all.filter(isOfIt)
        : writtenAt === 'untraced'
          ? all.filter((use) => isOwned(use) && (hasName(use) || hasItsProps(use)))
          : [];
    }
    return only(
      narrowed(
        candidates,
        isOfIt,
        isOwned,
        ({ at }) => isPlace(writtenAt) && [0, 1].includes(this.offsetOf(writtenAt) - at.start),
        hasName,
        hasProps,
        ({ contexts }) => [...contexts].some((context) => showsOn(context, visit)),
      ),
    );
  }

  private holds(site: Site, place: Place): boolean {
    return site.start <= this.offsetOf(place) && this.offsetOf(place) < site.end;
  }

  private offsetOf({ file, line = 1, column = 1 }: Place): number {
    if (!this.lineStarts.has(file)) {
      const ends = this.expectations.analysis.graph.program.text(file).matchAll(/\r\n?|\n/g);
      this.lineStarts.set(file, [0, ...Array.from(ends, (end) => end.index + end[0].length)]);
    }
    return (this.lineStarts.get(file)![line - 1] ?? Infinity) + column - 1;
  }
}

export function isPlace(traced: Traced): traced is Place {
  return typeof traced !== 'string';
}

export function ancestorsOf({ parent }: Matched, all: Matched[]): Matched[] {
  const found: Matched[] = [];
  for (let above = all[parent ?? -1]; above; above = all[above.parent ?? -1]) found.push(above);
  return found;
}

/** Returns a boundary, and then the components that are there only to supply it, such as RouteBoundary. */
export function suppliersOf(boundary: Matched, all: Matched[]): Matched[] {
  const owner = all[boundary.owner ?? -1];
  return [boundary, ...(owner?.suppliesBoundary && owner.hasChildren ? suppliersOf(owner, all) : [])];
}

/** Returns the mounted component that is a route's page. */
export function pageAmong(components: Matched[], { visit }: Target): Matched | undefined {
  const parts = visit?.route.page?.parts ?? [];
  const pages = components.filter(({ definition, use }) =>
    parts.some(({ component, element }) =>
      component ? definition?.at === component.fact.at : use && use.at === element.fact?.at,
    ),
  );
  const own = pages.filter(({ use }) => !use || [...use.contexts].some((context) => context.visit === visit));
  return own[0] ?? pages[0];
}

/** Applies each test in turn, unless it would leave nothing. */
function narrowed<Item>(items: Item[], ...tests: ((item: Item) => boolean)[]): Item[] {
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), items);
}

function only<Item>(items: Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

function byFile<Item extends { at: Site }>(items: Iterable<Item>): Map<string, Item[]> {
  const grouped = new Map<string, Item[]>();
  for (const item of items) grouped.set(item.at.file, [...(grouped.get(item.at.file) ?? []), item]);
  return grouped;
}
