import type { SlotUse } from '../render/nodes.ts';
import { truthOfThunk } from './conditions.ts';
import { forceAll } from './evaluate.ts';
import { keysOf, lookUp, type Lookup } from './objects.ts';
import { ABOUT_KEYS, questionsAbout, type Question, type QuestionsAbout } from './questions.ts';
import { ready, union, type Thunk, type Value } from './values.ts';

/** What has been asked of one prop so far. */
interface Answers {
  questions: QuestionsAbout;
  lookup: Lookup | undefined;
  value: Value | undefined;
  /** Null until it is asked, since undefined is an answer too. */
  truth: boolean | undefined | null;
}

/**
 * The props of a component while it is analysed. It records each question that the component asks of them:
 * another element that gives the same answers renders the same thing, and shares the analysis.
 */
export class Props {
  readonly actual: Value;
  /** In the order in which they were first asked. */
  readonly questions: Question[] = [];
  /** How the component renders the props that it does not look at. */
  readonly slots = new Map<string, SlotUse>();
  private asked: Map<string, Answers> | undefined;

  constructor(actual: Value) {
    this.actual = actual;
  }

  lookUp(key: string): Lookup {
    const answers = this.answersOn(key);
    if (answers.lookup) return answers.lookup;
    this.ask(answers.questions.presence);
    const { found, certain } = lookUp(this.actual, key);
    return (answers.lookup = {
      found: found.length === 0 ? found : [ready({ kind: 'slot', props: this, key })],
      certain,
    });
  }

  keys(): readonly string[] {
    this.ask(ABOUT_KEYS);
    return keysOf(this.actual);
  }

  open(key: string): Value {
    const answers = this.answersOn(key);
    if (answers.value) return answers.value;
    this.ask(answers.questions.value);
    return (answers.value = valueIn(this.actual, key));
  }

  hasOpened(key: string): boolean {
    return this.questions.includes(questionsAbout(key).value);
  }

  truth(key: string): boolean | undefined {
    const answers = this.answersOn(key);
    if (answers.truth !== null) return answers.truth;
    this.ask(answers.questions.truth);
    return (answers.truth = truthIn(this.actual, key));
  }

  /** The attribute or property where the prop was first written. */
  origin(key: string): Thunk | undefined {
    this.ask(questionsAbout(key).origin);
    return originOf(this.actual, key);
  }

  /** Lets go of the answers, once the body is built. One that is asked for again is worked out again. */
  forgetAnswers(): void {
    this.asked = undefined;
  }

  private answersOn(key: string): Answers {
    const asked = (this.asked ??= new Map<string, Answers>());
    let answers = asked.get(key);
    if (!answers)
      asked.set(
        key,
        (answers = { questions: questionsAbout(key), lookup: undefined, value: undefined, truth: null }),
      );
    return answers;
  }

  private ask(question: Question): void {
    if (!this.questions.includes(question)) this.questions.push(question);
  }
}

export function valueIn(actual: Value, key: string): Value {
  return opened(forceAll(lookUp(actual, key).found));
}

export function truthIn(actual: Value, key: string): boolean | undefined {
  const { found, certain } = lookUp(actual, key);
  return certain && found.length === 1 ? truthOfThunk(found[0]!) : undefined;
}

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

const ids = new WeakMap<object, string>();
let lastId = 0;

/** A short name for an object's identity, for use in keys. */
export function idOf(object: object): string {
  let id = ids.get(object);
  if (id === undefined) ids.set(object, (id = `@${++lastId}`));
  return id;
}
