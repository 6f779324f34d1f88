/** Next hands `_error` each crash that no boundary catches, so a new boundary takes those from it. */
import { importedAs, startOf } from '../../analysis/facts/facts.ts';
import { writtenAs } from '../../analysis/crash/uses.ts';
import { reachOf, type Listener } from '../../analysis/listeners.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { innermostOf } from '../../analysis/render/components.ts';
import { member } from '../../analysis/values/members.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import { objectOf, optionsOf, UNDEFINED, union, UNKNOWN } from '../../analysis/values/values.ts';
import { relativePath } from '../../text/paths.ts';
import { routerFolder } from './conventions.ts';

export function errorPageListeners({ program }: GraphBuilder): Listener[] {
  const folder = routerFolder(program.project, 'pages')!;
  const file = program.project.files.find(
    (one) => one.includes('_error') && /^_error(?:\/index)?\./.test(relativePath(folder, one)),
  );
  const module = file === undefined ? undefined : program.module(file);
  const exported = module && exportOf(module, 'default');
  if (!module || !exported) return [];

  const page = innermostOf(exported);
  // The page gets what its getInitialProps returns, which may be the error.
  const handler = union(
    [member(page, 'getInitialProps'), page].flatMap(optionsOf).filter(({ kind }) => kind === 'function'),
  );
  const uses = reachOf(handler, '_error', (err) => [
    objectOf({ err, error: err, req: UNDEFINED, res: UNDEFINED }, UNKNOWN),
  ]);
  // Next's own page only reads the status.
  for (const { callee } of module.facts.calls)
    if (callee.kind === 'member' && importedAs(callee.object)?.specifier === 'next/error')
      uses.others.delete(writtenAs(callee));
  const at = module.facts.exports.get('default')?.at ?? startOf(module.facts.file);
  return [{ kind: 'page', name: '_error', at, passedTo: undefined, handler, uses }];
}
