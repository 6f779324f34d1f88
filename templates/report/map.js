const items = (scope) => [...scope.querySelectorAll('.item')];
const boundariesOf = (item) => item.dataset.boundaries.split(' ');

/** Returns the rows that leave the screen when this one throws. */
function casualtiesOf(item) {
  const { loses } = item.dataset;
  const catcher = boundariesOf(item).at(-1);
  const all = items(item.closest('.map'));
  if (loses === 'unknown') return [];
  if (catcher)
    return all.filter((other) => boundariesOf(other).includes(catcher));
  return loses === 'app' ? all : [item];
}

function shade() {
  for (const item of items(document)) item.classList.remove('lost');
  const row = document.querySelector('.row > [open]');
  if (!row) return;
  const lost = casualtiesOf(row.closest('.item'));
  for (const item of lost) item.classList.add('lost');
  const others = lost.length - 1;
  row.querySelector('.casualties').textContent =
    others > 0
      ? `What goes down with it is shaded: ${others} more ${others === 1 ? 'row' : 'rows'}.`
      : '';
}

function isShown(summary) {
  const outside = summary.parentElement.parentElement;
  return summary.offsetParent && !outside.closest('details:not([open])');
}

function moveFocus(event) {
  const { key, target } = event;
  const isFromFilter = target.id === 'search' && key === 'ArrowDown';
  if (!isFromFilter && !target.matches('summary')) return;
  if (key === 'ArrowRight' || key === 'ArrowLeft') {
    target.parentElement.open = key === 'ArrowRight';
    return;
  }
  const shown = [...document.querySelectorAll('summary')].filter(isShown);
  const at = shown.indexOf(target);
  const moves = {
    ArrowDown: at + 1,
    ArrowUp: at - 1,
    Home: 0,
    End: shown.length - 1,
  };
  const next = shown[moves[key]];
  if (!next) return;
  event.preventDefault();
  next.focus();
}

// The toggle event does not bubble, so it is heard on its way down.
document.addEventListener(
  'toggle',
  ({ target }) => target.matches('.row > details') && shade(),
  true,
);

document.addEventListener('keydown', (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key !== 'Escape') return moveFocus(event);
  const row = document.querySelector('.row > [open]');
  if (!row || event.target.closest('dialog')) return;
  if (row.contains(event.target)) row.querySelector('summary').focus();
  row.open = false;
});
