const answer = document.getElementById('answer');
const search = document.getElementById('search');
const parts = [...document.querySelectorAll('.part')];
const hint = answer.textContent;

const LOSSES = {
  self: 'only itself',
  section: 'its section of the page',
  page: 'the page',
  layout: 'the page and its layout',
  app: 'the whole app',
  unknown: 'an unknown amount',
};

function clear() {
  document.querySelector('.lost')?.classList.remove('lost');
  document
    .querySelector('[aria-pressed=true]')
    ?.setAttribute('aria-pressed', 'false');
  answer.textContent = hint;
}

function choose(part) {
  clear();
  const catcher = part.closest('.boundary, .router-default, .app');
  catcher.classList.add('lost');
  part.setAttribute('aria-pressed', 'true');
  const { name, place, loses } = part.dataset;
  const where = catcher.dataset.place ? ` (${catcher.dataset.place})` : '';
  const nobody = loses === 'unknown' ? 'nothing known' : 'nothing';
  const by = catcher.matches('.app') ? nobody : catcher.dataset.name + where;
  answer.textContent = `If ${name} (${place}) throws, ${by} catches it, and the user loses ${LOSSES[loses]}.`;
}

/** The map is one tab stop, however large it is; arrow keys move within it. */
function makeTabStop(part) {
  for (const other of parts) other.tabIndex = other === part ? 0 : -1;
}

const visibleParts = () => parts.filter((part) => !part.hidden);

function filter() {
  const query = search.value.trim().toLowerCase();
  for (const part of parts) {
    const { name, place } = part.dataset;
    const route = part.closest('.route')?.dataset.name ?? '';
    part.hidden = !`${name} ${place} ${route}`.toLowerCase().includes(query);
  }
  for (const box of document.querySelectorAll('.box:not(.app)')) {
    box.hidden = !box.querySelector('.part:not([hidden])');
  }
  for (const item of document.querySelectorAll('.findings li')) {
    item.hidden = !item.textContent.toLowerCase().includes(query);
  }
  clear();
  makeTabStop(visibleParts()[0]);
  if (query)
    answer.textContent = `${visibleParts().length} of ${parts.length} components match.`;
}

document.addEventListener('click', ({ target }) => {
  const part = target.closest('.part');
  if (!part) return;
  makeTabStop(part);
  choose(part);
});

document.addEventListener('keydown', (event) => {
  const { key, target } = event;
  if (key === 'Escape') clear();
  if (key === '/' && target !== search) {
    event.preventDefault();
    search.focus();
  }
  const visible = visibleParts();
  const at = visible.indexOf(target);
  const moves = {
    ArrowRight: at + 1,
    ArrowDown: at + 1,
    ArrowLeft: at - 1,
    ArrowUp: at - 1,
    Home: 0,
    End: visible.length - 1,
  };
  const next =
    at >= 0 || (target === search && key === 'ArrowDown')
      ? visible[moves[key]]
      : undefined;
  if (!next) return;
  event.preventDefault();
  makeTabStop(next);
  next.focus();
});

search.addEventListener('input', filter);
makeTabStop(parts[0]);
