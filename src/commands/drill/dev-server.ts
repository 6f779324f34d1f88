/** The app's development server, which the user starts. */
import { runCommandFor } from '../../project/package-manager.ts';
import type { Project } from '../../project/project.ts';
import { BoundaryError } from '../../text/errors.ts';

const SCRIPTS = ['dev', 'start', 'serve'];

export async function addressOf(given: string | undefined, project: Project): Promise<URL> {
  if (given === undefined)
    throw new BoundaryError(
      "drill needs the address of the app's development server.",
      await howToStart(project),
    );
  const text = /^[\w.-]+:\d+(?:\/|$)/.test(given) ? `http://${given}` : given;
  if (!/^https?:\/\//.test(text) || !URL.canParse(text))
    throw new BoundaryError(
      `${given} is not a web address.`,
      'Give one such as --url http://localhost:5173.',
    );
  return new URL(text);
}

export async function howToStart(project: Project): Promise<string> {
  const script = SCRIPTS.find((name) => project.manifest.scripts?.[name] !== undefined);
  const how = script === undefined ? '' : ` with "${await runCommandFor(project, script)}"`;
  return `Start the development server${how}, then give the address that it prints, as in --url ${usualUrlOf(project)}.`;
}

export function usualUrlOf({ manifest, dependencies, frameworks }: Project): string {
  const script = SCRIPTS.map((name) => manifest.scripts?.[name]).find(Boolean) ?? '';
  const given = /(?:--port[ =]|\s-p |\bPORT=)(\d+)/.exec(script)?.[1];
  const usual =
    frameworks.map(({ devPort }) => devPort).find(Boolean) ?? (dependencies.has('vite') ? 5173 : 3000);
  return `http://localhost:${given ?? usual}`;
}
