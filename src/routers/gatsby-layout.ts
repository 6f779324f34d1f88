/** `gatsby-plugin-layout` puts one of the app's components around each page, inside the app's own `wrapPageElement`. */
import { join } from 'node:path';
import { evaluate, force, framesInside } from '../analysis/values/evaluate.ts';
import { member, stringsOf } from '../analysis/values/members.ts';
import { exportOf } from '../analysis/values/modules.ts';
import { lookUp } from '../analysis/values/objects.ts';
import type { Program } from '../analysis/values/program.ts';
import { union, UNKNOWN_TEXT, type Value } from '../analysis/values/values.ts';
import { moduleAt } from './route-files.ts';

const PLUGIN = 'gatsby-plugin-layout';
const DEFAULT_LAYOUT = 'src/layouts/index';

/** Returns undefined where the plugin is not used. */
export function pluginLayoutOf(program: Program): Value | undefined {
  const { root } = program.project;
  const file = moduleAt(root, ['gatsby-config']);
  const config = file !== undefined && program.text(file).includes(PLUGIN) && program.module(file);
  if (!config) return undefined;
  const objects = config.facts.objects.map((written) =>
    union(framesInside(written.owner, config.frame).map((inside) => evaluate(written, inside))),
  );
  const entry = objects.find((object) => stringsOf(member(object, 'resolve')).includes(PLUGIN));
  const isNamed = objects.some((object) => {
    const plugins = member(object, 'plugins');
    return plugins.kind === 'array' && plugins.items.some((item) => stringsOf(force(item)).includes(PLUGIN));
  });
  if (!entry && !isNamed) return undefined;

  const [given] = entry ? lookUp(member(entry, 'options'), 'component').found : [];
  const path = given ? pathIn(force(given)) : DEFAULT_LAYOUT;
  const found = path === undefined ? undefined : program.resolve(`./${path}`, join(root, 'gatsby-config.js'));
  const module = found?.kind === 'source' ? program.module(found.file) : undefined;
  return (
    (module && exportOf(module, 'default')) ?? {
      kind: 'unknown',
      reason: `the layout of ${PLUGIN} was not found; write its component as require.resolve('./path')`,
    }
  );
}

/** The path is absolute, so it is written with `require.resolve`, `path.resolve` or `__dirname`. */
function pathIn(value: Value): string | undefined {
  const parts = value.kind === 'external' ? (value.calls[0]?.args ?? []).map(force) : [value];
  const path = parts
    .map((part) => stringsOf(part)[0] ?? UNKNOWN_TEXT)
    .join('/')
    .replace(new RegExp(`^${UNKNOWN_TEXT}/`), '');
  return path === '' || path.includes(UNKNOWN_TEXT) ? undefined : path;
}
