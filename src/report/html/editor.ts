/** Links to the source. The report holds only relative paths; its reader says where the code is, in the browser. */
import { posix } from 'node:path';
import type { AuditReport, Location } from '../../commands/audit/report.ts';
import { markup, type Markup } from '../markup.ts';

/** Each editor's name and the form of its links. */
const EDITORS = {
  'VS Code': 'vscode://file{path}:{line}',
  'VS Code Insiders': 'vscode-insiders://file{path}:{line}',
  Cursor: 'cursor://file{path}:{line}',
  Windsurf: 'windsurf://file{path}:{line}',
  Zed: 'zed://file{path}:{line}',
  WebStorm: 'webstorm://open?file={file}&line={line}',
  'IntelliJ IDEA': 'idea://open?file={file}&line={line}',
};

export function fileLink({ file, line }: Location): Markup {
  const name = posix.basename(file);
  const folder = file.slice(0, file.length - name.length);
  return markup`<a class="file" href="#editor" title="${file}:${line}" data-file="${encodePath(file)}" data-line="${line}"><span>${folder}</span><span>${name}:${line}</span></a>`;
}

export function editorDialog({ apps }: AuditReport, repositoryPrefix: string): Markup {
  const options = Object.entries(EDITORS).map(
    ([name, link]) => markup`<option data-link="${link}">${name}</option>`,
  );
  return markup`<dialog id="editor" aria-labelledby="editor-title" data-project="${apps.map(({ name }) => name).join(' ')}" data-prefix="${encodePath(repositoryPrefix)}">
<form method="dialog">
<h2 id="editor-title">Open files in your editor</h2>
<label>Editor <select name="editor">${options}</select></label>
<label>The repository's folder on this computer <input name="folder" required spellcheck="false" autocapitalize="off" placeholder="/home/you/shop"></label>
<p><small>A link will open <output name="example"></output></small></p>
<p><small>Your browser remembers this. It is not written into the report.</small></p>
<p><button>Save</button> <button type="button" name="cancel">Cancel</button></p>
</form>
</dialog>`;
}

/** Encoded, a path reaches the script unchanged, even if it holds characters that the page spells out. */
function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}
