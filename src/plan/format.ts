import { join } from 'node:path';
import type { Project } from '../project/project.ts';
import { governedLines } from '../source/directives.ts';
import { isSourceFile } from '../source/file-kinds.ts';
import { causeOf } from '../text/errors.ts';
import type { Change, Plan } from './plan.ts';
import { toolsOf, usesFormatter, type Tool } from './project-tools.ts';

/** Runs the project's own tools over new files, and over edited files that they had nothing to change in. */
export async function formatPlan(plan: Plan, project: Project): Promise<Plan> {
  if (plan.changes.length === 0) return plan;
  try {
    const { tools, formats } = await toolsOf(project);
    const changes = [];
    for (const change of plan.changes)
      changes.push({ ...change, after: await fitted(change, tools, join(plan.root, change.file)) });
    const isMissing =
      !formats && usesFormatter(project) && plan.changes.some(({ file }) => isSourceFile(file));
    const notes = isMissing
      ? [
          "The project's formatter is not installed where it can be run from here, so format the changes yourself.",
        ]
      : [];
    return {
      ...plan,
      changes: changes.filter(({ before, after }) => before !== after),
      notes: [...plan.notes, ...notes],
    };
  } catch (error) {
    const cause = causeOf(error).split('\n')[0];
    return {
      ...plan,
      warnings: [
        ...plan.warnings,
        `The project's formatter failed (${cause}), so the changes are not formatted.`,
      ],
    };
  }
}

async function fitted({ before, after }: Change, tools: Tool[], file: string): Promise<string> {
  let text = after;
  for (const tool of tools) {
    if (before !== null && (await tool(before, file)) !== before) continue;
    const result = await tool(text, file);
    // A formatter that breaks up a line takes part of it away from the directive that excuses it.
    if (governedLines(result) === governedLines(text)) text = result;
  }
  return text;
}
