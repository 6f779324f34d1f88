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
  const port = project.dependencies.has('vite') ? 5173 : 3000;
  return `Start the development server${how}, then give the address that it prints, as in --url http://localhost:${port}.`;
}
