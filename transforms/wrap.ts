import type { API, FileInfo } from 'jscodeshift';
import { applyEdits } from '../src/wrap/edits/apply.ts';
import type { Edit } from '../src/wrap/edits/edit.ts';
import { openFile, warningAboutKit, type KitOptions, type OpenFile } from './one-file/open.ts';
import { findRootEdits } from './one-file/root.ts';
import { findRouteEdits } from './one-file/routes.ts';
import { findThirdPartyEdits } from './one-file/third-party.ts';

export interface WrapTransformOptions extends KitOptions {
  /** The edits that the render graph chose. Without them, the transform finds what one file can tell. */
  edits?: Edit[];
  /** Of `root`, `routes` and `third-party`, separated by commas. */
  only?: string;
  /** Lay one-line code out over several lines, as a formatter would. */
  expand?: boolean;
}

const FINDERS: Record<string, (file: OpenFile) => Edit[]> = {
  root: findRootEdits,
  routes: findRouteEdits,
  'third-party': findThirdPartyEdits,
};

export default function transform(file: FileInfo, api: API, options: WrapTransformOptions = {}): string {
  const open = openFile(file, api, options);
  const wanted = options.only?.split(',') ?? Object.keys(FINDERS);
  const edits =
    options.edits ??
    Object.entries(FINDERS).flatMap(([kind, find]) => (wanted.includes(kind) ? find(open) : []));
  if (edits.length === 0) return file.source;
  const warning = options.edits ? undefined : warningAboutKit(options);
  // jscodeshift's test helpers give a transform no `report`.
  if (warning) (api as Partial<API>).report?.(warning);
  return applyEdits(open.editor, open.root.find(api.jscodeshift.Node), edits, Boolean(options.expand));
}
