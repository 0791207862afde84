// Long lists, drawn a page at a time so that their length does not slow the page down.

/** Appends `items` to `parent` in pages, and returns the line that counts them and offers more. */
function pager(parent, items, render, pageSize) {
  const line = el('div.pager');
  let shown = 0;
  const more = size => {
    parent.append(...items.slice(shown, shown + size).map(render));
    shown = Math.min(items.length, shown + size);
    line.hidden = shown === items.length;
    line.replaceChildren();
    if (line.hidden) return;
    line.append(el('button', { onclick: () => more(200) }, 'Show more'), `${count(shown)} of ${count(items.length)}`);
  };
  more(items.length <= 1.3 * pageSize ? items.length : pageSize);
  return line;
}

/**
 * A table that sorts on a click of a heading. A column is {title, value, cell, style}: `value`
 * sorts, numbers largest first, and `cell` draws where the value itself will not do.
 */
function sortableTable(columns, firstSort, pageSize) {
  const element = el('div');
  let items = [];
  let sort = { column: columns[firstSort], reversed: false };

  function draw() {
    const { column, reversed } = sort;
    const isText = items.length > 0 && typeof column.value(items[0]) === 'string';
    const order = isText ? compareText : (a, b) => b - a;
    const sorted = [...items].sort((a, b) => order(column.value(a), column.value(b)) * (reversed ? -1 : 1));
    const heading = each => el('th' + (each.style || ''),
      each === column ? { 'aria-sort': isText !== reversed ? 'ascending' : 'descending' } : {},
      el('button', { onclick: () => sortOn(each, each === column && !reversed) }, each.title));
    const row = item => el('tr', {},
      columns.map(each => el('td' + (each.style || ''), {}, (each.cell || each.value)(item))));
    const body = el('tbody');
    element.replaceChildren(
      el('div.scroll', {}, el('table', {}, el('thead', {}, el('tr', {}, columns.map(heading))), body)),
      items.length ? pager(body, sorted, row, pageSize) : el('p.empty', {}, 'Nothing matches.'));
  }

  /** The table is drawn anew, which would drop the keyboard's place. */
  function sortOn(column, reversed) {
    sortBy(column, reversed);
    element.querySelector('th[aria-sort] button').focus();
  }

  function sortBy(column, reversed = false) {
    sort = { column, reversed };
    draw();
  }

  function show(replaced) {
    items = replaced;
    draw();
    return element;
  }

  return { element, show, sortBy };
}

/** The signals whose name, description, asset or reasons hold every word of `query`. */
function matching(signals, query) {
  const wanted = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (!wanted.length) return signals;
  return signals.filter(signal => {
    const text = [signal.name, signal.description, signal.asset, signal.reasons].join(' ').toLowerCase();
    return wanted.every(word => text.includes(word));
  });
}
