import type { SlotUse } from '../render/nodes.ts';
import { truthOfThunk } from './conditions.ts';
import { force } from './evaluate.ts';
import { keysOf, lookUp, type Lookup } from './objects.ts';
import { ready, union, type Thunk, type Value } from './values.ts';

type Question = (actual: Value) => string;

/** What has been asked of one prop so far. */
interface Answers {
  lookup: Lookup | undefined;
  value: Value | undefined;
  /** In a list, since undefined is an answer too. */
  truth: [boolean | undefined] | undefined;
}

/**
 * The props of a component while it is analysed. It records each question that the component asks of them:
 * another element that gives the same answers renders the same thing, and shares the analysis.
 */
export class Props {
  readonly actual: Value;
  readonly questions = new Map<string, Question>();
  /** How the component renders the props that it does not look at. */
  readonly slots = new Map<string, SlotUse>();
  private readonly asked = new Map<string, Answers>();

  constructor(actual: Value) {
    this.actual = actual;
  }

  lookUp(key: string): Lookup {
    return (this.answersOn(key).lookup ??= this.askPresence(key));
  }

  keys(): readonly string[] {
    this.ask('keys', (actual) => keysOf(actual).join());
    return keysOf(this.actual);
  }

  open(key: string): Value {
    return (this.answersOn(key).value ??= this.askValue(key));
  }

  truth(key: string): boolean | undefined {
    return (this.answersOn(key).truth ??= [this.askTruth(key)])[0];
  }

  /** The attribute or property where the prop was first written. */
  origin(key: string): Thunk | undefined {
    this.ask(`origin ${key}`, (actual) => idOf(originOf(actual, key)?.at ?? NO_SITE));
    return originOf(this.actual, key);
  }

  private answersOn(key: string): Answers {
    let answers = this.asked.get(key);
    if (!answers) this.asked.set(key, (answers = { lookup: undefined, value: undefined, truth: undefined }));
    return answers;
  }

  private askPresence(key: string): Lookup {
    this.ask(`has ${key}`, (actual) => presence(lookUp(actual, key)));
    const { found, certain } = lookUp(this.actual, key);
    return { found: found.length === 0 ? found : [ready({ kind: 'slot', props: this, key })], certain };
  }

  private askValue(key: string): Value {
    const valueIn = (actual: Value): Value => opened(union(lookUp(actual, key).found.map(force)));
    this.ask(`value ${key}`, (actual) => identityOf(valueIn(actual)));
    return valueIn(this.actual);
  }

  private askTruth(key: string): boolean | undefined {
    const truthIn = (actual: Value): boolean | undefined => {
      const { found, certain } = lookUp(actual, key);
      return certain && found.length === 1 ? truthOfThunk(found[0]!) : undefined;
    };
    this.ask(`truth ${key}`, (actual) => String(truthIn(actual)));
    return truthIn(this.actual);
  }

  private ask(name: string, question: Question): void {
    if (!this.questions.has(name)) this.questions.set(name, question);
  }
}

const NO_SITE = {};

/** Looks at a value that may be, or hold, a prop. */
export function opened(value: Value): Value {
  const { kind } = value;
  if (kind === 'slot') return value.props.open(value.key);
  if (kind !== 'union') return value;
  return (value.opened ??= value.options.some(isSlot) ? union(value.options.map(opened)) : value);
}

function isSlot({ kind }: Value): boolean {
  return kind === 'slot';
}

/** Where a property's value is written, followed back through spread props. */
export function originOf(object: Value, key: string): Thunk | undefined {
  const thunk = lookUp(object, key).found[0];
  return thunk?.value?.kind === 'slot' && !thunk.at ? thunk.value.props.origin(thunk.value.key) : thunk;
}

function presence({ found, certain }: Lookup): string {
  return found.length === 0 ? 'no' : certain ? 'yes' : 'maybe';
}

function identityOf(value: Value): string {
  switch (value.kind) {
    case 'literal':
      return `${typeof value.value}:${value.value}`;
    case 'union':
      return value.options.map(identityOf).join('|');
    case 'unknown':
      return value.carries ? idOf(value) : '?';
    case 'external':
      return `${value.from}#${value.name}${value.calls.map(idOf).join()}`;
    default:
      return idOf(value);
  }
}

const ids = new WeakMap<object, string>();
let lastId = 0;

/** A short name for an object's identity, for use in keys. */
export function idOf(object: object): string {
  let id = ids.get(object);
  if (id === undefined) ids.set(object, (id = `@${++lastId}`));
  return id;
}
