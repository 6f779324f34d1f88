/** The server asks for a page by its name, which shows that a file is a page even where another page imports it. */
import { globSync } from 'tinyglobby';
import { cached } from '../../analysis/cached.ts';
import type { Program } from '../../analysis/values/program.ts';

const SERVER_CODE = ['**/*.{php,rb,py,ex}', '{app/controllers,start}/**/*.ts'];
const QUOTED_NAME = /(?<=['"])[\w./-]+(?=['"])/g;

const quoted = new WeakMap<Program, Set<string>>();

export function isNamedByServer(page: string, program: Program): boolean {
  return cached(quoted, program, () => {
    const files = globSync(SERVER_CODE, {
      cwd: program.project.root,
      absolute: true,
      ignore: ['**/{node_modules,vendor,venv,deps,storage}/**'],
    });
    return new Set(files.flatMap((file) => program.text(file).match(QUOTED_NAME) ?? []));
  }).has(page);
}
