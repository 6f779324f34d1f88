/** What a component may want to know of its props. Each question is one object, so that lists of them compare quickly. */
import { keysOf, lookUp } from './objects.ts';
import { idOf, originOf, truthIn, valueIn } from './props.ts';
import type { Value } from './values.ts';

export interface Question {
  about: 'keys' | 'presence' | 'value' | 'truth' | 'origin';
  key: string;
}

export type QuestionsAbout = Record<Exclude<Question['about'], 'keys'>, Question>;

export const ABOUT_KEYS: Question = { about: 'keys', key: '' };
const NO_SITE = {};

const byKey = new Map<string, QuestionsAbout>();

export function questionsAbout(key: string): QuestionsAbout {
  let questions = byKey.get(key);
  if (!questions) byKey.set(key, (questions = newQuestionsAbout(key)));
  return questions;
}

function newQuestionsAbout(key: string): QuestionsAbout {
  const of = (about: Question['about']): Question => ({ about, key });
  return { presence: of('presence'), value: of('value'), truth: of('truth'), origin: of('origin') };
}

export function answerTo({ about, key }: Question, actual: Value): string {
  switch (about) {
    case 'presence': {
      const { found, certain } = lookUp(actual, key);
      return letterOf(found.length === 0 ? false : certain || undefined);
    }
    case 'truth':
      return letterOf(truthIn(actual, key));
    case 'value':
      return identityOf(valueIn(actual, key));
    case 'origin':
      return idOf(originOf(actual, key)?.at ?? NO_SITE);
    case 'keys':
      return keysOf(actual).join();
  }
}

function letterOf(truth: boolean | undefined): string {
  return truth === undefined ? '?' : truth ? 'y' : 'n';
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
