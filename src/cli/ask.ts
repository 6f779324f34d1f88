import type { PromptObject } from 'prompts';

/** The user pressed Ctrl-C or Escape at a prompt. */
export class Cancelled extends Error {}

export function canAsk({ yes, json }: { yes?: boolean; json?: boolean }): boolean {
  return !yes && !json && Boolean(process.stdin.isTTY) && Boolean(process.stdout.isTTY) && !process.env['CI'];
}

export async function ask<Answer>(question: Omit<PromptObject, 'name'>): Promise<Answer> {
  const { default: prompts } = await import('prompts');
  let cancelled = false;
  const { answer } = await prompts(
    { ...question, name: 'answer', stdout: process.stderr },
    { onCancel: () => void (cancelled = true) },
  );
  if (cancelled) throw new Cancelled();
  return answer as Answer;
}

/** With only one choice there is nothing to ask. */
export async function choose<Answer>(
  message: string,
  choices: [title: string, value: Answer][],
  initial: Answer,
): Promise<Answer> {
  if (choices.length <= 1) return initial;
  return ask({
    type: 'select',
    message,
    hint: 'arrows and Enter',
    choices: choices.map(([title, value]) => ({ title, value })),
    initial: Math.max(
      0,
      choices.findIndex(([, value]) => value === initial),
    ),
  });
}

/** Shows a list of checkboxes, and returns the values that the user ticks. */
export function tick<Answer>(
  message: string,
  choices: { title: string; description?: string; value: Answer; selected: boolean }[],
): Promise<Answer[]> {
  return ask({
    type: 'multiselect',
    message,
    choices,
    instructions: false,
    hint: 'Space, a for all, Enter',
    // Once it is answered, the prompt would repeat the title of every choice that is ticked.
    onRender(this: { done: boolean; value: { selected: boolean }[]; renderDoneOrInstructions(): string }) {
      const ticked = this.value.filter(({ selected }) => selected).length;
      if (this.done) this.renderDoneOrInstructions = () => `${ticked} of ${choices.length}`;
    },
  });
}

export function confirm(message: string): Promise<boolean> {
  return ask({ type: 'confirm', message, initial: false });
}
