import { AnswerTree } from '../values/answer-tree.ts';
import { callBack } from '../values/calls.ts';
import { Props } from '../values/props.ts';
import { answerTo } from '../values/questions.ts';
import { UNKNOWN, type ElementValue, type Value } from '../values/values.ts';
import { renderClass, type Phase } from './classes.ts';
import { forgetValues } from './forget-values.ts';
import { childrenOf, countOfRoutes, EMPTY } from './nodes.ts';
import type { Body, Boundary, Component, RenderNode, SlotUse } from './nodes.ts';
import { isSameBody } from './same-body.ts';

/** Past these, a component is analysed once with unknown props, which can only make the answer more cautious. */
const MAX_VARIANTS = 24;
/** The same, for the elements of all its variants together. A menu fed with long tables gets there in a few. */
const MAX_ELEMENTS = 2000;
/** A component that declares a route or holds a boundary is worth telling apart for each of an app's routes. */
const MAX_DECISIVE_VARIANTS = 2000;
const MAX_RECURSION = 6;
/** A new body is compared with this many of the latest ones. */
const MAX_COMPARED = 24;
/** Deeper bodies wait in a queue, so that a long chain of components cannot overflow the stack. */
const MAX_NESTING = 60;

/** A body counts as holding a boundary if one lies within this many nodes of its top. */
const MAX_BOUNDARY_DEPTH = 4;

interface Variants {
  finished: AnswerTree<Body>;
  count: number;
  elements: number;
  isDecisive: boolean;
  /** The bodies that have not been searched for a boundary. Most components never come to where that matters. */
  unsearched: Body[];
  inProgress: Body[];
  /** The finished bodies that differ from each other. */
  distinct: KeptBody[];
  generic?: Body;
}

interface Options {
  /** `output` runs the component, which can fail too. */
  render(output: () => Value, component: Component): RenderNode;
  /** The list to which the graph adds each boundary that it makes. */
  boundaries: Boundary[];
  /** Whether a body that comes out the same as an earlier one gives way to that. */
  mergesBodies: boolean;
}

class KeptBody implements Body {
  readonly props: Props;
  readonly slots: Map<string, SlotUse>;
  elements = 0;
  complete = false;
  /** Undefined while it is released. */
  kept: RenderNode | undefined = EMPTY;
  readonly build: () => void;

  constructor(actual: Value, build: (body: KeptBody) => void) {
    this.props = new Props(actual);
    this.slots = this.props.slots;
    this.build = () => build(this);
  }

  get root(): RenderNode {
    if (!this.kept) this.build();
    return this.kept!;
  }
}

/** Builds each component's body once for each set of props that makes a difference to it. */
export class Bodies {
  private readonly variants = {
    healthy: new Map<Component, Variants>(),
    failed: new Map<Component, Variants>(),
  };
  private readonly built: KeptBody[] = [];
  private readonly waiting: (() => void)[] = [];
  private readonly options: Options;
  private nesting = 0;
  /** The elements of the body that is being built. */
  private rendered: ElementValue[] = [];

  constructor(options: Options) {
    this.options = options;
  }

  of(component: Component, actual: Value, phase: Phase): Body {
    let variants = this.variants[phase].get(component);
    if (!variants)
      this.variants[phase].set(
        component,
        (variants = {
          finished: new AnswerTree(),
          count: 0,
          elements: 0,
          isDecisive: false,
          unsearched: [],
          inProgress: [],
          distinct: [],
        }),
      );

    const known = variants.finished.find(actual) ?? bodyInProgress(variants.inProgress, actual);
    if (known) return known;

    if (isSpent(variants) || variants.inProgress.length >= MAX_RECURSION || this.nesting >= MAX_NESTING) {
      if (variants.generic) return variants.generic;
      const generic = (variants.generic = this.create(component, UNKNOWN, phase));
      if (this.nesting < MAX_NESTING) generic.build();
      else this.waiting.push(generic.build);
      return generic;
    }
    const body = this.create(component, actual, phase);
    const routesBefore = countOfRoutes();
    variants.count++;
    variants.inProgress.push(body);
    body.build();
    variants.inProgress.pop();
    variants.elements += body.elements;
    variants.isDecisive ||= phase === 'failed' || countOfRoutes() > routesBefore;

    const questions = body.props.questions.slice();
    const answers = questions.map((question) => answerTo(question, actual));
    const kept = this.options.mergesBodies ? this.merged(body, variants.distinct) : body;
    if (!variants.isDecisive) variants.unsearched.push(kept);
    variants.finished.add(questions, answers, kept);
    return kept;
  }

  /** Returns an earlier body in place of a new one that came out the same. */
  private merged(body: KeptBody, distinct: KeptBody[]): Body {
    const same = distinct.slice(-MAX_COMPARED).find((earlier) => isSameBody(earlier, body));
    if (!same) distinct.push(body);
    else if (this.built.at(-1) === body) this.built.pop();
    return same ?? body;
  }

  has(component: Component): boolean {
    return this.variants.healthy.has(component);
  }

  noteElement(element: ElementValue): void {
    if (this.nesting > 0) this.rendered.push(element);
  }

  buildWaiting(): void {
    for (let build = this.waiting.pop(); build; build = this.waiting.pop()) build();
  }

  /** Lets go of what every body renders. One that is asked for again is then built again. */
  release(): void {
    for (const body of this.built.splice(0)) body.kept = undefined;
    this.variants.healthy.clear();
    this.variants.failed.clear();
  }

  private create(component: Component, actual: Value, phase: Phase): KeptBody {
    return new KeptBody(actual, (made) => this.build(made, component, phase));
  }

  private build(body: KeptBody, component: Component, phase: Phase): void {
    const props: Value = { kind: 'props', props: body.props };
    const outer = this.rendered;
    this.rendered = [];
    const before = this.countOfRoutesAndBoundaries();
    body.kept = EMPTY;
    const { nesting } = this;
    this.nesting++;
    const output = (): Value =>
      component.kind === 'class'
        ? renderClass(component, props, phase)
        : callBack(component, [props, UNKNOWN]);
    body.kept = this.options.render(output, component);
    this.built.push(body);
    body.complete = true;
    body.elements = this.rendered.length;
    if (this.countOfRoutesAndBoundaries() === before) forgetValues(body.props, this.rendered);
    this.nesting = nesting;
    this.rendered = outer;
  }

  private countOfRoutesAndBoundaries(): number {
    return countOfRoutes() + this.options.boundaries.length;
  }
}

function isSpent(variants: Variants): boolean {
  if (variants.count < MAX_VARIANTS && variants.elements < MAX_ELEMENTS) return false;
  variants.isDecisive ||= variants.unsearched.splice(0).some(({ root }) => holdsBoundary(root));
  return !variants.isDecisive || variants.count >= MAX_DECISIVE_VARIANTS;
}

export function holdsBoundary(node: RenderNode, depth = 0): boolean {
  if (node.kind === 'boundary' || (node.kind === 'component' && node.boundary)) return true;
  if (depth >= MAX_BOUNDARY_DEPTH) return false;
  if (node.kind === 'component' && holdsBoundary(node.body.root, depth + 1)) return true;
  for (const child of childrenOf(node)) if (holdsBoundary(child, depth + 1)) return true;
  return false;
}

function bodyInProgress(bodies: Body[], actual: Value): Body | undefined {
  for (const body of bodies) {
    const { questions, actual: own } = body.props;
    if (questions.every((question) => answerTo(question, actual) === answerTo(question, own))) return body;
  }
  return undefined;
}
