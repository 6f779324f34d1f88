/** Writes the part of a kit that some exports need, or adds it to the files that are there. */
import { existsSync } from 'node:fs';
import { cached } from '../analysis/cached.ts';
import { importDeclaration } from '../edits/code.ts';
import { Imports } from '../edits/imports.ts';
import { readText } from '../source/decode.ts';
import { ParseError } from '../source/dialects.ts';
import { Editor } from '../source/editor.ts';
import type { Style } from '../source/style.ts';
import { keyName } from '../source/syntax.ts';
import { BoundaryError } from '../text/errors.ts';
import type { KitFile } from './kit.ts';
import { Outline, type Declaration } from './outline.ts';
import { matchesItsStamp, stamped, withoutStamp } from './stamps.ts';

export interface PartialFile {
  file: string;
  before: string | null;
  after: string;
  exports: string[];
}

/** `parts` are exports of the index. `shown` gives a path as the user knows it. */
export function filesFor(
  parts: string[],
  kit: KitFile[],
  style: Style,
  shown: (file: string) => string,
): PartialFile[] {
  const wanted = new Map<KitFile, { whole: Outline; present: Outline | undefined; exports: Set<string> }>();
  const want = (fileName: string, name: string): void => {
    const kitFile = kit.find((file) => file.name === fileName)!;
    const entry = wanted.get(kitFile) ?? {
      whole: outlineOf(kitFile),
      present: outlineOnDisk(kitFile.file, shown),
      exports: new Set(),
    };
    wanted.set(kitFile, entry);
    const { whole, present, exports } = entry;
    if (present?.exported.has(name) || exports.has(name)) return;
    exports.add(name);
    for (const used of whole.closureOf([name], present)) {
      const request = whole.passedOn.get(used) ?? whole.imports.get(used);
      const source = request && kitFile.needs.get(request.from);
      if (request && source) want(source, request.name);
    }
  };
  for (const part of parts) want('index', part);

  return [...wanted]
    .filter(([, { exports }]) => exports.size > 0)
    .map(([{ file }, { whole, present, exports }]) => ({
      file,
      before: present?.text ?? null,
      after: present
        ? completed(present, whole, exports, file, style)
        : stamped(pruned(whole, exports, style), style.lineEnd),
      exports: [...exports],
    }));
}

/** A plan asks for its files when it is checked, and again when it is written. */
const outlines = new WeakMap<KitFile, Outline>();

function outlineOf(kitFile: KitFile): Outline {
  return cached(outlines, kitFile, () => new Outline(kitFile.text, kitFile.file));
}

export function outlineOnDisk(file: string, shown: (file: string) => string): Outline | undefined {
  try {
    return existsSync(file) ? new Outline(readText(file).text, file) : undefined;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new BoundaryError(
      `${shown(file)}, which is part of the kit, does not parse: ${error.message}`,
      'Mend it, or run "boundary init --force".',
    );
  }
}

function pruned(whole: Outline, exports: Set<string>, style: Style): string {
  const needed = whole.closureOf(exports);
  const head = whole.text.slice(0, whole.declarations[0]?.start);
  const body = whole.declarations
    .map((declaration) => textOf(declaration, whole, needed, exports, style))
    .join('');
  // Whatever comes first after the directive or the imports still has a blank line above it.
  const gap = style.lineEnd.repeat(2);
  return (head ? head + gap : '') + body.trimStart();
}

function textOf(
  { node, start, names }: Declaration,
  whole: Outline,
  needed: Set<string>,
  exports: Set<string>,
  style: Style,
): string {
  const above = whole.text.slice(start, node.start!);
  const code = whole.text.slice(node.start!, node.end!);
  if (node.type === 'ImportDeclaration') {
    const kept = node.specifiers.filter(({ local }) => needed.has(local.name));
    if (kept.length === node.specifiers.length) return above + code;
    const specifiers = kept.map(({ local }) => ({ ...whole.imports.get(local.name)!, local: local.name }));
    return kept.length === 0 ? '' : above + importDeclaration(node.source.value, specifiers, style);
  }
  if (node.type === 'ExportNamedDeclaration' && node.source) {
    const kept = node.specifiers
      .map(({ exported }) => keyName(exported)!)
      .filter((name) => exports.has(name));
    return kept.length === 0 ? '' : above + code.replace(/\{[^}]*\}/, `{ ${kept.join(', ')} }`);
  }
  if (!names.some((name) => needed.has(name))) return '';
  // An export that nothing imports is what an unused-code check reports.
  return above + (names.some((name) => exports.has(name)) ? code : code.replace(/^export /, ''));
}

/** Adds declarations at the end of a file, which may have been edited, and leaves the rest of it as it is. */
export function completed(
  present: Outline,
  whole: Outline,
  exports: Set<string>,
  file: string,
  style: Style,
): string {
  const needed = new Set([...whole.closureOf(exports, present)].filter((name) => !present.declares(name)));
  const editor = new Editor(present.text, file);
  const imports = new Imports(editor, new Set());
  for (const name of needed) {
    const request = whole.imports.get(name);
    if (request) imports.nameFor(request);
  }
  imports.write();
  for (const { node, names } of present.declarations)
    if (node.type !== 'ExpressionStatement' && names.some((name) => exports.has(name)))
      editor.text.appendRight(node.start!, 'export ');

  const added = whole.declarations
    .filter(({ node }) => node.type !== 'ImportDeclaration')
    .map((declaration) => textOf(declaration, whole, needed, exports, style))
    .filter(Boolean)
    .map((text) => (/^\s/.test(text) ? text : style.lineEnd + text));
  const text = withoutStamp(editor.toString()).trimEnd() + added.join('') + style.lineEnd;
  const stamp = present.text.slice(withoutStamp(present.text).trimEnd().length).trim();
  return matchesItsStamp(present.text)
    ? stamped(text, style.lineEnd)
    : text + (stamp.startsWith('//') ? stamp + style.lineEnd : '');
}
