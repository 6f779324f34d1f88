import type { API, FileInfo } from 'jscodeshift';
import { ONLY_KINDS, type Only } from '../wrap/only.ts';
import { wrapFile } from './wrap-file.ts';
import { applyEdits } from '../../edits/apply.ts';
import type { Edit } from '../../edits/edit.ts';
import { checkChoice } from '../../project/choices.ts';
import { changeRunnerFile, realPathOf } from './runner-file.ts';

export interface WrapTransformOptions {
  /** The kit's folder, from where jscodeshift is run. By default it is the one that `boundary wrap` would use. */
  kit?: string;
  /** The kit's import specifier, such as an alias, which is used as it is given. */
  from?: string;
  /** More packages to treat as crash-prone, separated by commas. */
  'third-party'?: string;
  /** The kinds of target to protect, as `boundary wrap --only` takes them. */
  only?: string;
  /** Gives each page an edit of its own, as `boundary wrap --per-route` does. */
  'per-route'?: boolean;
  /** Makes these edits, in place of those that the analysis would choose. */
  edits?: Edit[];
  /** Lays one-line code out over several lines. By default it does so in a project that has a formatter. */
  expand?: boolean;
}

export function wrapTransform(info: FileInfo, api: API, options: WrapTransformOptions = {}): string {
  const { kit, from, edits, expand } = options;
  const j = api.jscodeshift;
  if (edits) return applyEdits(info.source, info.path, edits, { j, expand: Boolean(expand) });

  return changeRunnerFile(info, api, (file, source) => {
    const only = options.only === undefined ? Object.keys(ONLY_KINDS) : listOf(options.only);
    for (const kind of only) checkChoice('--only', kind, Object.keys(ONLY_KINDS));
    return wrapFile(file, source, j, {
      only: only as Only[],
      thirdParty: listOf(options['third-party'] ?? ''),
      perRoute: Boolean(options['per-route']),
      kit: { from, folder: kit === undefined ? undefined : realPathOf(kit) },
      expand,
    });
  });
}

/** The runner turns a repeated flag into an array, which joins with commas too. */
function listOf(flag: string | string[]): string[] {
  return String(flag)
    .split(/[\s,]+/)
    .filter(Boolean);
}
