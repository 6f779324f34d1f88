/**
 * Most props are data, and a component that is built again for other data mostly comes out the same. The graph then
 * keeps one body for both, which spares the memory of the other and a walk of it on every route.
 */
import { RENDERED_AS } from '../crash/library-contexts.ts';
import type { Site } from '../facts/facts.ts';
import { comesFromArguments } from '../values/conditions.ts';
import { keysOf } from '../values/objects.ts';
import { opened, type Props } from '../values/props.ts';
import { UNKNOWN, type ElementValue, type External, type Frame } from '../values/values.ts';
import { placeOfUse } from './components.ts';
import { propsOfBody } from './forget-values.ts';
import type { Body, ComponentNode, LibraryNode, RenderNode } from './nodes.ts';
import { startsWithBoundary } from './visibility.ts';

/** Bodies that differ further down than this many components are kept apart. */
const MAX_DEPTH = 12;

/** Whether nothing that reads the graph could tell the two apart. A route or a boundary is like nothing but itself. */
export function isSameBody(kept: Body, made: Body): boolean {
  return new Comparison().bodies(kept, made);
}

/** It avoids working out values, since that would count as a question to the props. */
class Comparison {
  /** For the bodies that are being compared, from the outermost in: the props of one side, and those of the other. */
  private readonly keptProps: Props[] = [];
  private readonly madeProps: Props[] = [];

  bodies(kept: Body, made: Body): boolean {
    if (kept === made || this.arePaired(kept.props, made.props)) return true;
    if (!isComparable(kept) || !isComparable(made) || this.keptProps.length >= MAX_DEPTH) return false;
    if (kept.elements !== made.elements || !haveSameSlots(kept, made)) return false;
    this.keptProps.push(kept.props);
    this.madeProps.push(made.props);
    const isSame = this.nodes(kept.root, made.root);
    this.keptProps.pop();
    this.madeProps.pop();
    return isSame;
  }

  private arePaired(kept: Props, made: Props): boolean {
    const depth = this.keptProps.indexOf(kept);
    return depth !== -1 && this.madeProps[depth] === made;
  }

  private nodes(kept: RenderNode, other: RenderNode): boolean {
    if (kept === other) return true;
    const { kind } = kept;
    if (kind !== other.kind) return false;
    switch (kind) {
      case 'group':
      case 'list':
      case 'choice':
        return this.lists(kept.children, (other as typeof kept).children);
      case 'slot': {
        const made = other as typeof kept;
        return kept.key === made.key && (kept.props === made.props || this.arePaired(kept.props, made.props));
      }
      case 'host': {
        const made = other as typeof kept;
        return (
          kept.tag === made.tag &&
          this.elements(kept.element, made.element) &&
          spreadsOnlyProps(made.element) &&
          this.nodes(kept.child, made.child)
        );
      }
      case 'lazy': {
        const made = other as typeof kept;
        return this.elements(kept.element, made.element) && this.nodes(kept.child, made.child);
      }
      case 'placeholder':
        return this.nodes(kept.child, (other as typeof kept).child);
      case 'library':
        return this.libraries(kept, other as typeof kept);
      case 'component':
        return this.components(kept, other as typeof kept);
      default:
        return false;
    }
  }

  private lists(kept: RenderNode[], made: RenderNode[]): boolean {
    if (kept.length !== made.length) return false;
    for (let index = 0; index < kept.length; index++)
      if (!this.nodes(kept[index]!, made[index]!)) return false;
    return true;
  }

  private libraries(kept: LibraryNode, made: LibraryNode): boolean {
    if (!areSameExport(kept.source, made.source)) return false;
    if (kept.element !== made.element) {
      if (!kept.element || !made.element || !this.elements(kept.element, made.element)) return false;
      if (mayRenderAsAnother(kept.element) || mayRenderAsAnother(made.element)) return false;
    }
    return this.nodes(kept.child, made.child);
  }

  private components(kept: ComponentNode, made: ComponentNode): boolean {
    if (kept.component !== made.component || kept.boundary || made.boundary) return false;
    // A component that is handed to a library gets an element of its own, which nothing else knows.
    const { at } = kept.component.fact;
    const isHandedOn = kept.element.at === at && made.element.at === at;
    if (!isHandedOn && !this.elements(kept.element, made.element)) return false;
    if (startsWithBoundary(made.body.root) && placeOf(kept) !== placeOf(made)) return false;
    return (
      this.lists(kept.fills, made.fills) &&
      kept.filledProps.every((key, index) => key === made.filledProps[index]) &&
      this.bodies(kept.body, made.body)
    );
  }

  private elements(kept: ElementValue, made: ElementValue): boolean {
    if (kept === made) return true;
    if (kept.at !== made.at || !this.areOwnFrames(kept.type.frame, made.type.frame)) return false;
    const [keptType, madeType] = [opened(kept.type.value!), opened(made.type.value!)];
    return keptType.kind === 'external'
      ? madeType.kind === 'external' && areSameExport(keptType, madeType)
      : madeType.kind !== 'external';
  }

  /** Whether both are calls that the compared bodies made. An element from outside them may be some route's page. */
  private areOwnFrames(kept: Frame | undefined, made: Frame | undefined): boolean {
    while (kept && made && kept !== made && kept.fn === made.fn) {
      const [keptGiven, madeGiven] = [propsOfBody(kept), propsOfBody(made)];
      if (keptGiven && madeGiven) return this.arePaired(keptGiven, madeGiven);
      kept = kept.caller ?? kept.parent;
      made = made.caller ?? made.parent;
    }
    return false;
  }
}

/** What is done with unknown props is decided for each use, by the questions that this very body asked. */
function isComparable({ complete, props }: Body): boolean {
  return complete && props.actual !== UNKNOWN;
}

function haveSameSlots({ slots: kept }: Body, { slots: made }: Body): boolean {
  if (kept.size !== made.size) return false;
  const others = made.entries();
  for (const [key, { isContent, hazard }] of kept) {
    const [otherKey, other] = others.next().value!;
    if (key !== otherKey || isContent !== other.isContent || hazard !== other.hazard) return false;
  }
  return true;
}

function areSameExport(kept: External | undefined, made: External | undefined): boolean {
  if (kept === made) return true;
  if (!kept || !made || kept.from !== made.from || kept.name !== made.name) return false;
  return !kept.name.startsWith('createContext') || kept.calls[0] === made.calls[0];
}

function mayRenderAsAnother({ props }: ElementValue): boolean {
  return keysOf(props).some((key) => RENDERED_AS.includes(key));
}

/** Any other spread may bring a click handler in one body and none in the other. */
function spreadsOnlyProps({ fact }: ElementValue): boolean {
  return (
    fact !== undefined &&
    (fact.props.keys !== undefined ||
      fact.props.entries.every((entry) => entry.kind === 'entry' || comesFromArguments(entry.value)))
  );
}

/** Returns where the boundary that this component supplies is said to stand. */
function placeOf({ element }: ComponentNode): Site {
  return placeOfUse(element.at, element.type.frame);
}
