/** The same few lines twice: as they get the finding, and as they do not. Imports are left out. */
export interface Example {
  bad: string;
  good: string;
}

/** Lets an example be indented with the rule around it, and takes that indentation off again. */
export function code([text = '']: TemplateStringsArray): string {
  const [, indent = ''] = /^\n( *)/.exec(text) ?? [];
  return text.replaceAll(`\n${indent}`, '\n').trim();
}
