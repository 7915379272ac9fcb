// The search box of the reference manual.
const MOST_RESULTS = 30;
const form = document.querySelector('form[role=search]');
const input = form.querySelector('input');
const results = form.querySelector('#results');
let selected = 0;

/** Lower is better, and -1 is no match. */
function rank({ name, kind, summary }, query) {
  const whole = name.toLowerCase();
  const own = whole.slice(whole.indexOf('.') + 1);
  const text = `${whole} ${kind === 'action' ? `ac${whole}` : ''} ${summary.toLowerCase()}`;
  const hasEveryWord = query.split(/\s+/).every((word) => text.includes(word));
  return [whole === query, own === query, whole.startsWith(query), whole.includes(query), hasEveryWord].indexOf(true);
}

function toOption({ name, kind, url, summary }, index) {
  const option = Object.assign(document.createElement('a'), {
    id: `result-${index}`,
    href: form.dataset.root + url,
    role: 'option',
    tabIndex: -1,
  });
  option.append(
    name,
    Object.assign(document.createElement('small'), { textContent: summary ? `${kind} · ${summary}` : kind }),
  );
  return option;
}

function select(index) {
  const options = results.querySelectorAll('a');
  selected = (index + options.length) % options.length;
  options.forEach((option, at) => option.setAttribute('aria-selected', at === selected));
  input.setAttribute('aria-activedescendant', options[selected]?.id ?? '');
  options[selected]?.scrollIntoView({ block: 'nearest' });
}

function setOpen(open) {
  results.hidden = !open;
  input.setAttribute('aria-expanded', open);
}

function search() {
  const query = input.value.trim().toLowerCase();
  const options = window.searchIndex
    .map((entry) => ({ entry, score: rank(entry, query) }))
    .filter(({ score }) => score >= 0)
    .sort((a, b) => a.score - b.score || a.entry.name.length - b.entry.name.length)
    .slice(0, MOST_RESULTS)
    .map(({ entry }, index) => toOption(entry, index));
  const nothing = Object.assign(document.createElement('p'), { role: 'status', textContent: 'Nothing matches.' });
  results.replaceChildren(...(options.length > 0 ? options : [nothing]));
  setOpen(query !== '');
  select(0);
}

input.addEventListener('input', search);
input.addEventListener('focus', search);
input.addEventListener('blur', () => setOpen(false));
input.addEventListener('keydown', (event) => {
  if (event.key === 'Escape') setOpen(false);
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  event.preventDefault();
  select(selected + (event.key === 'ArrowDown' ? 1 : -1));
});
// Pressing a result must not take the focus, which would close the list before the click arrives.
results.addEventListener('mousedown', (event) => event.preventDefault());
form.addEventListener('submit', (event) => {
  event.preventDefault();
  if (!results.hidden) results.querySelectorAll('a')[selected]?.click();
  setOpen(false);
});
document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === input || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  input.focus();
});
