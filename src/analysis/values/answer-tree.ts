import { answerTo, type Question } from './questions.ts';
import type { Value } from './values.ts';

/** One question, and where each answer to it leads. Most get only one answer, which needs no map. */
interface Fork<Result> {
  question: Question;
  answer: string;
  next: AnswerTree<Result>;
  others: Map<string, AnswerTree<Result>> | undefined;
  /** The same answers nearly always lead to the same next question. Where they did not, this is the other one. */
  alternative: Fork<Result> | undefined;
}

/** Finds what was made for other props that gave the same answers. A question is put only if all before it agreed. */
export class AnswerTree<Result> {
  private result: Result | undefined;
  private fork: Fork<Result> | undefined;

  find(actual: Value): Result | undefined {
    let found = this.result;
    for (let { fork } = this; fork && !found; fork = fork.alternative)
      found = after(fork, answerTo(fork.question, actual))?.find(actual);
    return found;
  }

  add(questions: Question[], answers: string[], result: Result): void {
    const end = questions.reduce<AnswerTree<Result>>(
      (tree, question, index) => tree.grow(question, answers[index]!),
      this,
    );
    end.result = result;
  }

  private grow(question: Question, answer: string): AnswerTree<Result> {
    let { fork } = this;
    while (fork && fork.question !== question) fork = fork.alternative;
    const known = fork && after(fork, answer);
    if (known) return known;
    const next = new AnswerTree<Result>();
    if (fork) (fork.others ??= new Map()).set(answer, next);
    else this.fork = { question, answer, next, others: undefined, alternative: this.fork };
    return next;
  }
}

function after<Result>(fork: Fork<Result>, answer: string): AnswerTree<Result> | undefined {
  return answer === fork.answer ? fork.next : fork.others?.get(answer);
}
