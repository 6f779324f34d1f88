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
  /** Makes these edits, in place of those that the analysis would choose. */
  edits?: Edit[];
  /** Lays one-line code out over several lines. By default it does so in a project that has a formatter. */
  expand?: boolean;
}

export function wrapTransform(info: FileInfo, api: API, options: WrapTransformOptions = {}): string {
  const { kit, from, edits, expand } = options;
  const j = api.jscodeshift;
  if (edits) return applyEdits(info.source, info.path, edits, { j, expand: Boolean(expand) });

  const only = options.only?.split(',') ?? Object.keys(ONLY_KINDS);
  for (const kind of only) checkChoice('--only', kind, Object.keys(ONLY_KINDS));
  return changeRunnerFile(info, api, (file, source) =>
    wrapFile(file, source, j, {
      only: only as Only[],
      thirdParty: options['third-party']?.split(',') ?? [],
      kit: { from, folder: kit === undefined ? undefined : realPathOf(kit) },
      expand,
    }),
  );
}
