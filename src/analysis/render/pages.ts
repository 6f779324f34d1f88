/** Picks the page out of a route's content, from among the guards and layouts around it. */
import { basename, dirname } from 'node:path';
import { withoutExtension } from '../../text/paths.ts';
import { importedAs, type Entry, type Site, type Spread } from '../facts/facts.ts';
import { force } from '../values/evaluate.ts';
import { flatItems, member } from '../values/members.ts';
import { lookUp } from '../values/objects.ts';
import { idOf, opened } from '../values/props.ts';
import { optionsOf, type ElementValue, type Value } from '../values/values.ts';
import { isBoundaryClass } from './classes.ts';
import { hostedPageOf } from './hosted-page.ts';
import { innermostOf, isComponent, isLocal } from './components.ts';
import { hostTagOf } from './containers.ts';
import type { Mounts, Page, PagePart } from './nodes.ts';

/** The page is looked for inside at most this many guards and layouts. */
const MAX_WRAPPERS = 12;

/** One thing that a route may show, with the elements around it from the outermost in. */
export interface Branch {
  around: ElementValue[];
  /** The page's elements: several where they are siblings and none stands out. */
  elements: ElementValue[];
}

/** `isRouting` tells the elements that only redirect or show child routes. */
export function branchesOf(content: Value, isRouting: (element: ElementValue) => boolean): Branch[] {
  function inside(value: Value, around: ElementValue[]): Branch[] {
    return optionsOf(opened(value)).flatMap((option) => {
      const all = elementsIn(option);
      const siblings = all.filter((element) => !isRouting(element));
      if (siblings.length === 0) return [];
      const main = siblings.length === 1 ? siblings[0] : standingOut(siblings);
      if (!main) return [{ around, elements: siblings }];

      const children = member(main.props, 'children');
      const nested = elementsIn(children);
      if (nested.length > 0 && nested.every(isRouting)) return [];
      const goesOn =
        around.length < MAX_WRAPPERS &&
        nested.some((element) => holdsOwnComponent(element) || isBoundaryTag(main) || framesOtherPages(main));
      return goesOn ? inside(children, [...around, main]) : [{ around, elements: [main] }];
    });
  }
  return inside(content, []);
}

export function pageOf(branches: Branch[]): Page | undefined {
  const parts = branches.flatMap(({ elements }) => elements).map(partOf);
  const main = parts.findLast(({ component }) => component) ?? parts[0];
  if (!main) return undefined;
  const { element, component } = branches.length > 1 ? (parts.find((part) => part.component) ?? main) : main;
  if (component) {
    const isGeneric =
      /^(?:Page|Index|Component|Screen)$/.test(component.fact.name ?? '') && /^[A-Z]\w+$/.test(element.name);
    return {
      name: isGeneric ? element.name : nameOf(component.fact.name, component.fact.at),
      at: component.fact.at,
      parts,
    };
  }
  const stop = innermostOf(force(element.type));
  const isHookResult = stop.kind === 'external' && stop.calls.length > 0 && !hostTagOf(stop);
  const reason = stop.kind === 'unknown' ? stop.reason : undefined;
  const unknown =
    stop.kind === 'unknown' || isHookResult ? (reason ?? 'its component is chosen at run time') : undefined;
  return { name: element.name || 'inline page', at: element.at, parts, unknown };
}

export function mountsOf(under: string, content: Value, [branch]: Branch[]): Mounts {
  const way = branch ? [...branch.around, ...branch.elements.slice(0, 1)] : elementsIn(content).slice(0, 1);
  const keys = way.map(mountKeyOf);
  const holds = (value: Value, [first, ...rest]: string[]): boolean =>
    first === undefined ||
    elementsIn(value).some(
      (element) => mountKeyOf(element) === first && holds(member(element.props, 'children'), rest),
    );
  return {
    under,
    toPage: keys.includes('') ? keys.slice(0, keys.indexOf('')) : keys,
    has: (other) => holds(content, other),
  };
}

/** Equal for two elements that React would keep mounted from one to the other, and empty if that is not known. */
function mountKeyOf(element: ElementValue): string {
  const type = opened(force(element.type));
  if (type.kind === 'unknown') return '';
  if (type.kind === 'literal') return String(type.value);
  return type.kind === 'external' && type.calls.length === 0 ? `${type.from}#${type.name}` : idOf(type);
}

export function nameOf(declared: string | undefined, { file }: Site): string {
  if (declared && declared !== 'default' && declared !== 'exports') return declared;
  const name = withoutExtension(basename(file));
  return /^(?:index|page|route)$/.test(name) ? basename(dirname(file)) : name;
}

function partOf(element: ElementValue): PagePart {
  // In `<Guard component={Page} />` the page is the prop.
  for (const key of element.fact ? ['component', 'Component', 'element', 'page'] : []) {
    const [given] = lookUp(element.props, key)
      .found.filter(({ at }) => at)
      .map((prop) => opened(force(prop)));
    if (given?.kind === 'element') return partOf(given);
    const component = given && isComponent(given) ? innermostOf(given) : undefined;
    if (component && isLocal(component)) return { element, component };
  }
  const component = innermostOf(force(element.type));
  return {
    element,
    component: isLocal(component) ? (hostedPageOf(element, component) ?? component) : undefined,
    source:
      component.kind === 'external' && component.calls.length === 0 && isLocal(opened(force(element.type)))
        ? component
        : undefined,
  };
}

/** A boundary around plain markup is not the page. Its declared name is enough to propose that. */
function isBoundaryTag({ type }: ElementValue): boolean {
  const inner = innermostOf(force(type));
  if (inner.kind === 'class' && isBoundaryClass(inner)) return true;
  const written = type.expr && importedAs(type.expr)?.name;
  return Boolean(
    (isLocal(inner) ? inner.fact.name : inner.kind === 'external' ? inner.name : written)?.endsWith(
      'Boundary',
    ),
  );
}

/** A component that the same file puts around one of the app's components is a layout, also around plain markup. */
function framesOtherPages({ fact, type }: ElementValue): boolean {
  const binding = fact?.type.kind === 'name' ? fact.type.binding : undefined;
  const holdsComponent = (entry: Entry | Spread): boolean =>
    entry.kind === 'entry' &&
    entry.key === 'children' &&
    entry.value.kind === 'element' &&
    entry.value.type.kind === 'name';
  return (
    binding !== undefined &&
    (type.frame?.module.facts.elements ?? []).some(
      (other) =>
        other !== fact &&
        other.type.kind === 'name' &&
        other.type.binding === binding &&
        other.props.entries.some(holdsComponent),
    )
  );
}

function elementsIn(value: Value): ElementValue[] {
  const elements = flatItems(value).filter((item) => item.kind === 'element');
  return elements.filter(({ type }) =>
    optionsOf(opened(force(type))).some((option) => option.kind !== 'literal' || Boolean(option.value)),
  );
}

function holdsOwnComponent(element: ElementValue, depth = 0): boolean {
  const type = innermostOf(force(element.type));
  if (isLocal(type) || type.kind === 'unknown') return true;
  return (
    depth < MAX_WRAPPERS &&
    elementsIn(member(element.props, 'children')).some((child) => holdsOwnComponent(child, depth + 1))
  );
}

/** Of `<><Header /><Orders /><Footer /></>`, the one that the file's other routes repeat the least. */
function standingOut(siblings: ElementValue[]): ElementValue | undefined {
  const own = siblings.filter((element) => holdsOwnComponent(element));
  // What the route's own code was handed differs from route to route, and what it writes out does not.
  const handedIn = own.filter(
    ({ fact }) => fact && own.every((other) => other.fact === fact || other.fact?.owner !== fact.owner),
  );
  if (handedIn.length === 1 && own.length > 2) return handedIn[0];
  const uses = own.map(usesOf);
  const candidates = own.filter((_, index) => uses[index] === Math.min(...uses));
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** How often the file uses this component, or for a wrapper, the rarest one inside it. */
function usesOf(element: ElementValue): number {
  const inside = elementsIn(member(element.props, 'children')).filter((child) => holdsOwnComponent(child));
  if (inside.length > 0) return Math.min(...inside.map(usesOf));
  return element.type.frame?.module.facts.elements.filter(({ name }) => name === element.name).length ?? 1;
}
