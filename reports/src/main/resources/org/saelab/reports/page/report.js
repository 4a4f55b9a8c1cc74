'use strict';

// Lets a reader search a table's labels, and sort it by any column.
for (const listing of document.querySelectorAll('.listing')) {
  const body = listing.querySelector('tbody');
  const headers = [...listing.querySelectorAll('th')];
  const input = listing.querySelector('input');
  const count = listing.querySelector('.search span');
  const plain = text => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const rows = [...body.rows].map(row => ({
    row,
    words: plain([...row.querySelectorAll('.label')].map(cell => cell.textContent).join(' '))
  }));
  const collator = new Intl.Collator(undefined, {numeric: true});

  const show = () => {
    const wanted = plain(input.value).split(/\s+/);
    const kept = rows.filter(one => wanted.every(word => one.words.includes(word)));
    const fragment = document.createDocumentFragment();
    body.replaceChildren();
    kept.forEach(one => fragment.append(one.row));
    body.append(fragment);
    count.textContent = kept.length.toLocaleString('en') + ' of ' + rows.length.toLocaleString('en') + ' rows';
  };

  // Blank cells come last in either direction.
  const sortBy = header => {
    const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    const isLabel = header.classList.contains('label');
    headers.forEach(other => other.removeAttribute('aria-sort'));
    header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    for (const one of rows) {
      const text = one.row.cells[header.cellIndex].textContent;
      one.key = isLabel ? text : parseFloat(text.replaceAll(',', ''));
      one.isBlank = isLabel ? text === '' : Number.isNaN(one.key);
    }
    const order = isLabel ? collator.compare : (a, b) => a - b;
    rows.sort((a, b) => a.isBlank || b.isBlank ? a.isBlank - b.isBlank : sign * order(a.key, b.key));
    show();
  };

  input.addEventListener('input', show);
  headers.forEach(header => header.addEventListener('click', () => sortBy(header)));
  count.textContent = 'Click a heading to sort.';
  listing.querySelector('.search').hidden = false;
}

// Shows an area's value at once, and on touch. Its title, which a browser shows late, then goes.
const tip = Object.assign(document.createElement('div'), {className: 'tip', hidden: true});
document.body.append(tip);

const point = event => {
  const area = event.target.closest('.map use');
  tip.hidden = !area;
  if (area) {
    area.dataset.value ??= area.textContent;
    area.replaceChildren();
    tip.textContent = area.dataset.value;
    const room = document.documentElement.clientWidth - tip.offsetWidth - 4;
    tip.style.left = Math.max(0, Math.min(event.clientX + 12, room)) + 'px';
    tip.style.top = Math.max(0, event.clientY - tip.offsetHeight - 12) + 'px';
  }
};
['pointerover', 'pointermove', 'pointerdown'].forEach(kind => document.addEventListener(kind, point));
addEventListener('scroll', () => { tip.hidden = true; });
