/** Follows one error through the code that a boundary runs and the elements that it then renders. */
import { startOf, type Expr, type Site, type Step } from '../facts/facts.ts';
import { readsProperty } from '../facts/search.ts';
import { instanceOf, isBoundaryClass } from '../render/classes.ts';
import { loadedBy, wrappedByLibrary } from '../render/components.ts';
import { mayRender } from '../render/may-render.ts';
import { EMPTY, type Component } from '../render/nodes.ts';
import { evaluate, force } from '../values/evaluate.ts';
import { SET_STATE } from '../values/library-calls.ts';
import { member } from '../values/members.ts';
import { keysOf, lookUp } from '../values/objects.ts';
import { opened } from '../values/props.ts';
import {
  errorIn,
  errorInThunk,
  Holds,
  KNOWN_MISSING,
  KNOWN_NULL,
  PLAIN_ERROR,
  STACK,
} from '../values/thrown.ts';
import { ABSENT, isExternal, objectOf, optionsOf, ready, UNKNOWN } from '../values/values.ts';
import type { ElementValue, Frame, FunctionValue, Probe, Thrown, Value } from '../values/values.ts';
import { readsRouteError } from './hooks.ts';
import { Trial, type Failure, type Reach } from './trial.ts';
import { withoutUngiven } from './ungiven.ts';
import { ErrorUses, writtenAs } from './uses.ts';

/** What a boundary does with one error. */
export interface Handling {
  /** Set if the error, or a new one, gets past the boundary. */
  failure: Failure | undefined;
  uses: ErrorUses;
  /** For a package's boundary: whether the error goes nowhere but to its `onError`. */
  reportsOnlyByCallback?: boolean;
  /** What ran for this error. An element that is not here, though its function is, shows only for other errors. */
  met: Trial['met'];
}

const NOWHERE = startOf('');

/** Stands for the children that crashed. Rendering them again crashes again. */
export const CRASHED_CHILDREN: Value = { kind: 'rendered', render: () => EMPTY };

export const ERROR_INFO = objectOf({ componentStack: STACK }, UNKNOWN);

/** The error is followed into components that are nested this deep. */
const MAX_COMPONENT_DEPTH = 12;

/** Where a value is shown. `depth` counts the app's own components between the boundary and there. */
interface Place {
  at: Site;
  reach: Reach;
  depth: number;
}

export class Crash {
  readonly error: Thrown;
  readonly trial: Trial;
  readonly uses = new ErrorUses();
  /** A boundary class sets these to learn what its own code stores. */
  onSetState: ((update: Value, reach: Reach) => void) | undefined;
  onField: ((holder: Value, key: string, value: Value) => boolean) | undefined;
  private readonly entered = new Set<Component['fact']>();
  private readonly showing: Value[] = [];

  constructor(probe: Probe) {
    this.error = probe.error ?? PLAIN_ERROR;
    this.trial = new Trial(
      { ...probe, error: this.error },
      {
        follows: (callee, args, { phase }) =>
          callee.frame.probe !== undefined ||
          // A closure that the boundary itself calls is a function that it was given, such as a render prop.
          (phase === 'plain' && callee.frame.fn !== undefined) ||
          args.some((argument) => errorInThunk(argument) !== Holds.nothing) ||
          (Boolean(probe.isScreen) && readsRouteError(callee)),
        trusts: (empty) => empty === KNOWN_MISSING || empty === KNOWN_NULL,
        onCall: (callee, args, call, frame, reach) => {
          if (callee !== SET_STATE) this.uses.noteCall(callee, args, call, frame);
          else if (!isOwnSetter(call.callee, frame)) this.uses.noteKept(args, "a component's state", call.at);
          else if (args[0]) {
            // The callback of setState reads a state that is not followed.
            this.uses.isPartial ||= args.length > 1;
            this.onSetState?.(force(args[0]), reach);
          }
        },
        onExpr: (expr, frame, reach, at) => this.uses.noteExpr(expr, frame, reach, at),
        onStore: (step, frame) => this.noteStore(step, frame),
      },
    );
  }

  result(): Handling {
    const { failures } = this.trial;
    return {
      failure: failures.find(({ isSure }) => isSure) ?? failures[0],
      uses: this.uses,
      met: this.trial.met,
    };
  }

  /** Renders what a boundary returns in place of its children. */
  showFallback(value: Value, at: Site, reach: Reach): void {
    const options = optionsOf(opened(value));
    if (
      options.length > 0 &&
      options.every((option) => option.kind === 'unknown' && !option.reason && !option.carries)
    )
      this.doubt('shows a fallback that is only known at run time', at, reach);
    this.show(value, { at, reach, depth: 0 });
  }

  /** For code that could not be read, which may do anything with the error. */
  doubt(cause: string, at: Site, reach: Reach): void {
    this.uses.isPartial = true;
    this.trial.fail(cause, at, { ...reach, isSure: false });
  }

  /** Renders a component that has the error without being given it, unless that has been done. */
  showReader(component: Component, reach: Reach): void {
    if (!this.entered.has(component.fact))
      this.enter(component, UNKNOWN, { at: component.fact.at, reach, depth: 1 });
  }

  /** Gives the error to a callback, which may be the app's own or a package's. */
  notify(callback: Value, name: string, args: Value[], reach: Reach, at = NOWHERE): void {
    for (const option of optionsOf(opened(callback)))
      if (option === SET_STATE) this.uses.noteKept(args.map(ready), "a component's state", at);
      else if (option.kind === 'external' || option.kind === 'unknown') this.uses.noteReceiver(option, name);
    this.trial.runAny(callback, args, reach);
  }

  private noteStore({ target, value }: Step, frame: Frame): void {
    const isKeptOutside = target?.kind === 'name' && !isInProbe(target, frame);
    if (isKeptOutside && errorIn(evaluate(value, frame)) !== Holds.nothing) this.uses.others.add(target.name);
    if (target?.kind !== 'member') return;
    const [holder, stored] = [opened(evaluate(target.object, frame)), evaluate(value, frame)];
    if (target.key.kind === 'literal' && this.onField?.(holder, String(target.key.value), stored)) return;
    // What is stored in an object that outlives the boundary can be read from anywhere.
    const isOwn =
      holder.kind === 'thrown' ||
      (holder.kind === 'object' && holder.keys && holder.frame.probe) ||
      readsProperty(target, 'current');
    // Setting `src` sends a request, so there even the message counts.
    const carried = readsProperty(target, 'src') ? Holds.error | Holds.stack | Holds.message : Holds.error;
    if (!isOwn && errorIn(stored) & carried) this.uses.others.add(writtenAs(target));
  }

  private show(value: Value, outer: Place): void {
    const options = optionsOf(opened(value));
    const place = options.length > 1 ? unsure(outer) : outer;
    for (const option of options) {
      // Data can hold itself.
      if (this.showing.includes(option)) continue;
      this.showing.push(option);
      this.showOption(option, place);
      this.showing.pop();
    }
  }

  private showOption(value: Value, place: Place): void {
    const { at, reach } = place;
    if (value === CRASHED_CHILDREN)
      return this.trial.fail('renders the children that crashed again', at, reach);
    switch (value.kind) {
      case 'thrown':
        return this.trial.fail('renders the error object itself, which React cannot show', at, reach);
      case 'object':
        // Only an object that was made for the crash is certain to be a plain one.
        if (value !== ERROR_INFO && !(value.keys && value.frame.probe)) break;
        return this.trial.fail('renders an object, which React cannot show', at, reach);
      case 'element':
        return this.showElement(force(value.type), value, { ...place, at: value.at });
      case 'array':
        return value.items.forEach((item) => this.show(force(item), place));
      case 'function':
        // Whatever is given a function as content calls it while it renders, with arguments of its own.
        if (value.frame.probe)
          this.show(this.trial.run(value, undefined, { ...reach, phase: 'component' }), unsure(place));
        return;
      case 'unknown':
      case 'external': {
        if (value.kind === 'unknown' && value.reason && place.depth === 0)
          this.failUnreadable(value.reason, place);
        if (isExternal(value, '', 'Date()'))
          this.trial.fail('renders a Date, which React cannot show', at, reach);
        const given = value.kind === 'unknown' ? value.carries : value.calls.flatMap(({ args }) => args);
        for (const inner of (given ?? []).filter(({ frame }) => frame?.probe).map(force))
          if (inner.kind === 'element' || inner.kind === 'function' || inner === CRASHED_CHILDREN)
            this.show(inner, place);
      }
    }
    this.uses.noteShown(value, at, reach);
  }

  private showElement(written: Value, element: ElementValue, outer: Place): void {
    const types = optionsOf(opened(written));
    const place = types.length > 1 ? unsure(outer) : outer;
    const isGivenError = (errorIn(element.props) & (Holds.error | Holds.stack)) !== 0;
    for (const type of types) {
      const inner =
        type.kind === 'lazy' ? loadedBy(type) : type.kind === 'external' ? wrappedByLibrary(type) : undefined;
      if (inner && place.depth < MAX_COMPONENT_DEPTH && !this.showing.includes(inner)) {
        this.showing.push(inner);
        this.showElement(inner, element, place);
        this.showing.pop();
      } else if (
        (type.kind === 'function' || type.kind === 'class') &&
        this.hasToEnter(type, element, isGivenError, place)
      ) {
        this.enter(type, place.depth === 0 ? withoutUngiven(element.props, type) : element.props, place);
      } else {
        this.checkType(type, types.length === 1, isGivenError, element, place);
        this.showGiven(element, place);
      }
    }
  }

  /** A component that gets nothing of the crash is no likelier to throw here than anywhere else. */
  private hasToEnter(
    type: Component,
    { props }: ElementValue,
    isGivenError: boolean,
    { depth }: Place,
  ): boolean {
    if (depth >= MAX_COMPONENT_DEPTH || (type.kind === 'class' && isBoundaryClass(type))) return false;
    const getsChildren = lookUp(props, 'children').found.some(
      (child) => child.frame?.probe && force(child) === CRASHED_CHILDREN,
    );
    const readsError =
      type.kind === 'function' && Boolean(this.trial.probe.isScreen) && readsRouteError(type);
    return depth === 0 || isGivenError || getsChildren || readsError;
  }

  private enter(component: Component, props: Value, place: Place): void {
    this.entered.add(component.fact);
    const inside = { ...place, at: component.fact.at, depth: place.depth + 1 };
    if (component.kind === 'function')
      return this.show(
        this.trial.run(component, [ready(props)], { ...place.reach, phase: 'component' }),
        inside,
      );
    const self = instanceOf(component, props, UNKNOWN, this.trial.probe);
    this.show(this.trial.runAny(member(self, 'render'), [], { ...place.reach, phase: 'plain' }), inside);
    this.trial.runAny(member(self, 'componentDidMount'), [], { ...place.reach, phase: 'effect' });
  }

  private checkType(
    type: Value,
    isOnly: boolean,
    isGivenError: boolean,
    element: ElementValue,
    place: Place,
  ): void {
    const { at, reach, depth } = place;
    const isMissing =
      type.kind === 'literal' && typeof type.value !== 'string' && isOnly && (depth === 0 || type !== ABSENT);
    if (type.kind === 'element') this.trial.fail('is given an element where it needs a component', at, reach);
    else if (isMissing) this.trial.fail('renders a component that is not there', at, reach);
    else if (type.kind === 'unknown' && (depth === 0 || (isGivenError && type.reason)))
      this.failUnreadable(type.reason ?? 'it is chosen at run time', place);
    const getsWholeError =
      (type.kind === 'external' || type.kind === 'unknown') && errorIn(element.props) & Holds.error;
    if (getsWholeError) this.uses.noteReceiver(type, `<${element.name}>`);
  }

  /** For an element whose own code is not run: its content is taken to show, and its callbacks to be called later. */
  private showGiven({ props }: ElementValue, place: Place): void {
    for (const key of keysOf(props))
      for (const prop of lookUp(props, key).found) {
        if (key === 'children') {
          this.show(force(prop), place);
          continue;
        }
        if (!prop.frame?.probe && !(prop.expr && mayRender(prop))) continue;
        for (const value of optionsOf(opened(force(prop)))) {
          if (value.kind === 'function' && value.frame.probe) this.showResultOf(value, place);
          else if (value.kind === 'element') this.show(value, unsure(place));
          else if (key !== 'href') this.uses.noteShown(value, place.at, place.reach);
        }
      }
  }

  /** The function may be a handler, or it may be a render prop. */
  private showResultOf(callback: FunctionValue, place: Place): void {
    const later: Reach = { ...place.reach, phase: 'later' };
    const result = this.trial.run(callback, undefined, later);
    if (callback.fact.hasJsx) this.show(result, { ...place, reach: later });
  }

  private failUnreadable(reason: string, { at, reach }: Place): void {
    this.doubt(`shows a fallback that could not be read (${reason})`, at, reach);
  }
}

/** Whether it sets the state of the boundary or of its fallback, and not of a component above. */
function isOwnSetter(callee: Expr, frame: Frame): boolean {
  if (callee.kind === 'member') return readsProperty(callee, 'setState');
  const declared = callee.kind === 'name' ? callee.binding?.values[0]?.value : undefined;
  return declared?.kind === 'member' && declared.object.kind === 'call' && isInProbe(callee, frame);
}

function isInProbe(name: Expr, near: Frame): boolean {
  let frame: Frame | undefined = near;
  while (frame && name.kind === 'name' && frame.fn !== name.binding?.owner) frame = frame.parent;
  return frame?.probe !== undefined;
}

function unsure(place: Place): Place {
  return { ...place, reach: { ...place.reach, isSure: false } };
}
