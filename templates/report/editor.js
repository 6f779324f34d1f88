const dialog = document.getElementById('editor');
const form = dialog.querySelector('form');
const { editor, folder, example, cancel } = form.elements;
const opener = document.getElementById('choose-editor');
const links = [...document.querySelectorAll('a.file')];
const prefix = decodeURIComponent(dialog.dataset.prefix);
const storageKey = `boundary editor: ${dialog.dataset.project}`;

let choice = remembered();
/** The link whose click opened the dialog. It is followed after saving. */
let waiting;

/** Storage may be empty, or closed to a sandboxed page. */
function remembered() {
  try {
    const stored = JSON.parse(localStorage.getItem(storageKey));
    const isKnown = [...editor.options].some(
      ({ value }) => value === stored.editor,
    );
    return isKnown && typeof stored.folder === 'string' ? stored : undefined;
  } catch {
    return undefined;
  }
}

function remember() {
  try {
    localStorage.setItem(storageKey, JSON.stringify(choice));
  } catch {
    // Without storage, the choice lasts for this visit.
  }
}

/** A report that is read where it was written lies in the app's folder. */
function guessFolder() {
  if (location.protocol !== 'file:') return '';
  const here = decodeURIComponent(location.pathname)
    .replace(/\/[^/]*$/, '')
    .replace(/^\/(?=[a-z]:)/i, '');
  return prefix && here.endsWith(`/${prefix}`)
    ? here.slice(0, -prefix.length - 1)
    : here;
}

function fileOf(link) {
  const root = folder.value.trim().replaceAll('\\', '/').replace(/\/+$/, '');
  const inside = `${prefix}/${decodeURIComponent(link.dataset.file)}`;
  const segments = root.split('/');
  for (const segment of inside.split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

function pointLinks() {
  const pattern = editor.selectedOptions[0].dataset.link;
  for (const link of links) {
    const file = encodeURIComponent(fileOf(link))
      .replaceAll('%2F', '/')
      .replace(/^([a-z])%3A/i, '$1:');
    const path = file.startsWith('/') ? file : `/${file}`;
    const values = { file, path, line: link.dataset.line };
    link.href = pattern.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  }
  opener.textContent = `Editor: ${editor.value}`;
}

function fillForm() {
  if (choice) editor.value = choice.editor;
  folder.value = choice?.folder ?? guessFolder();
}

function checkFolder() {
  const isAbsolute = /^(?:[a-z]:)?[\\/]/i.test(folder.value.trim());
  folder.setCustomValidity(
    isAbsolute ? '' : 'Give the full path, such as /home/you/shop or C:\\shop.',
  );
  const link = waiting ?? links[0];
  example.value = link ? fileOf(link) : '';
}

function ask(link) {
  waiting = link;
  fillForm();
  checkFolder();
  dialog.showModal();
}

opener.addEventListener('click', () => ask(undefined));
folder.addEventListener('input', checkFolder);
cancel.addEventListener('click', () => dialog.close());
form.addEventListener('submit', () => {
  choice = { editor: editor.value, folder: folder.value };
  remember();
  pointLinks();
  waiting?.click();
});
document.addEventListener('click', (event) => {
  const link = event.target.closest('a.file');
  if (!link || choice) return;
  event.preventDefault();
  ask(link);
});

if (choice) {
  fillForm();
  pointLinks();
}
