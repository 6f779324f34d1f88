const search = document.getElementById('search');
const onlyGaps = document.getElementById('only-gaps');
const clearButton = document.getElementById('clear');
const all = (selector) => [...document.querySelectorAll(selector)];
const lossButtons = all('[data-loss]');
const folds = all('details.group, details.fold');
const targets = all('.item:not([data-state=""])');

/** A row is also found by the page and the layouts that it stands in. */
function textOf(element) {
  let text = element.matches('.entry') ? element.textContent : '';
  for (let above = element; above; above = above.parentElement)
    text += ` ${above.dataset.search ?? ''}`;
  return text.toLowerCase();
}

const texts = new Map(all('.item, .entry').map((row) => [row, textOf(row)]));
/** The folds that were open before filtering began. */
let openBefore;

function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const losses = all('[data-loss][aria-pressed=true]').map(
    ({ dataset }) => dataset.loss,
  );
  const isFiltering = words.length > 0 || losses.length > 0 || onlyGaps.checked;
  const fits = ({ state, loses }) =>
    (losses.length === 0 || (state !== '' && losses.includes(loses))) &&
    (!onlyGaps.checked || state === 'uncovered' || state === 'unknown');

  for (const [row, text] of texts) {
    const hasWords = words.every((word) => text.includes(word));
    const isMatch = hasWords && (row.matches('.entry') || fits(row.dataset));
    row.classList.toggle('match', isMatch);
  }
  for (const holder of all('.item, .entry, .alike, .group, .fold, .lists'))
    holder.hidden = isFiltering && !holder.matches('.match, :has(.match)');

  openBefore ??= new Set(folds.filter(({ open }) => open));
  for (const fold of folds) {
    const isSearched = fold.closest('.map') ? isFiltering : words.length > 0;
    fold.open = isSearched || openBefore.has(fold);
  }
  if (!isFiltering) openBefore = undefined;

  const { length } = targets.filter((row) => row.matches('.match'));
  document.getElementById('matches').textContent = isFiltering
    ? `${length} of ${targets.length} targets match.`
    : '';
  document.body.classList.toggle('filtering', isFiltering);
  clearButton.hidden = !isFiltering;
}

function clear() {
  search.value = '';
  onlyGaps.checked = false;
  for (const button of lossButtons)
    button.setAttribute('aria-pressed', 'false');
  filter();
}

search.addEventListener('input', filter);
onlyGaps.addEventListener('change', filter);
clearButton.addEventListener('click', () => {
  clear();
  search.focus();
});
for (const button of lossButtons) {
  button.addEventListener('click', () => {
    const isPressed = button.getAttribute('aria-pressed') === 'true';
    button.setAttribute('aria-pressed', String(!isPressed));
    filter();
  });
}

// A link to a list has to show it, even if it is folded or filtered out.
for (const link of all('.card a:not(.file)')) {
  link.addEventListener('click', () => {
    clear();
    document.querySelector(`details${link.hash}`)?.setAttribute('open', '');
  });
}

document.addEventListener('keydown', (event) => {
  const isTyping = event.target.matches('input:not([type=checkbox]), dialog *');
  if (event.key !== '/' || isTyping) return;
  event.preventDefault();
  search.focus();
});
