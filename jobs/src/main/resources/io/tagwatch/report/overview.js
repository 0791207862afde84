// The asset tree, the health calendar and the signal list.

const worstFirst = (a, b) => SEVERITY[b.state] - SEVERITY[a.state] || compareText(a.name, b.name);

/** Nests the assets by their paths, and hangs each signal on its own. */
function assetTree() {
  const judged = new Map(overview.assets.map(asset => [asset.name, asset]));
  const branch = (label, path) =>
    ({ label, path, name: path, state: 'unknown', reasons: '', ...judged.get(path), branches: new Map(), signals: [] });
  const root = branch('', '');
  for (const signal of overview.signals.filter(each => each.asset)) {
    let node = root;
    for (const label of signal.asset.split('/')) {
      if (!node.branches.has(label)) node.branches.set(label, branch(label, node.path ? node.path + '/' + label : label));
      node = node.branches.get(label);
    }
    node.signals.push(signal);
  }
  return root;
}

function drawMembers(node, depth, wanted) {
  const members = [...[...node.branches.values()].sort(worstFirst), ...[...node.signals].sort(worstFirst)];
  const leadsToWanted = member => member.branches && (wanted + '/').startsWith(member.path + '/');
  const opensAtFirst = member => (depth === 0 && members.length <= 3) ||
    (member === members[0] && member.branches.size > 0 && SEVERITY[member.state] > SEVERITY.unknown);
  const list = el('div');
  const draw = member => member.branches
    ? drawAsset(member, depth, wanted, leadsToWanted(member) || opensAtFirst(member))
    : el('div.node', {}, badge(member.state), signalLink(member.name), member.description,
      el('span.reason', {}, member.state !== 'healthy' && member.reasons));
  return [list, pager(list, members, draw, Math.max(15, members.findIndex(leadsToWanted) + 1))];
}

function drawAsset(node, depth, wanted, open) {
  const details = el('details', node.path === wanted ? { id: 'wanted-asset' } : {},
    el('summary.node', {}, badge(node.state), el('span.name', {}, node.label), el('span.reason', {}, node.reasons)));
  const fill = () => {
    if (details.children.length === 1) details.append(el('div', {}, drawMembers(node, depth + 1, wanted)));
  };
  details.ontoggle = fill;
  details.open = open;
  if (open) fill();
  return details;
}

/** Draws the tree, unfolded down to the asset at the path `wanted`. */
function showAssets(wanted) {
  const root = assetTree();
  byId('tree').replaceChildren(...(root.branches.size
    ? drawMembers(root, 0, wanted)
    : [el('p.empty', {}, 'No signal belongs to an asset. Fill in the asset column of the signal list to see them here.')]));
}

/** A run of days is headed like a calendar. Hours, or days far apart, are spelt out on end. */
function calendarHeadings(periods) {
  const isRunOfDays = periods.every(([start, end], i) => isDay(start, end) && (!i || periods[i - 1][1] === start));
  return periods.map(([start, end], index) => {
    const title = periodText(start, end);
    if (!isRunOfDays) return el('th', {}, el('span.upright', {}, end - start > DAY && !isDay(start, end) ? dateText(start) : title));
    const [day, month] = title.split(' ');
    return el('th', { title }, day === '1' || (index === 0 && day < 28) ? month + '\n' + day : day);
  });
}

function setUpCalendar() {
  const weights = { F: 3, S: 1 };
  const trouble = signal => [...signal.states].reduce((sum, letter) => sum + (weights[letter] || 0), 0);
  const ranked = overview.signals
    .map(signal => ({ signal, now: Math.max(1, SEVERITY[signal.state]), trouble: trouble(signal) }))
    .sort((a, b) => b.now - a.now || b.trouble - a.trouble)
    .map(each => each.signal);
  const titles = overview.periods.map(period => periodText(...period));
  const cell = (signal, letter, index) => el('td', {}, STATES[letter] &&
    el('a.cell.' + STATES[letter], { href: signalHref(signal.name), tabindex: -1, title: `${titles[index]}: ${STATES[letter]}` }));
  const row = signal => el('tr', {},
    el('td', { title: signal.description }, signalLink(signal.name)),
    [...signal.states].map((letter, index) => cell(signal, letter, index)));
  const draw = () => {
    const body = el('tbody');
    const shown = matching(ranked, byId('calendar-search').value);
    const head = el('thead', {}, el('tr', {}, el('th'), calendarHeadings(overview.periods)));
    byId('calendar-rows').replaceChildren(
      el('div.scroll', {}, el('table.calendar', { style: `max-width: ${260 + 56 * titles.length}px` }, head, body)),
      shown.length ? pager(body, shown, row, 20) : el('p.empty', {}, 'Nothing matches.'));
    const scroller = byId('calendar-rows').firstChild;
    scroller.scrollLeft = scroller.scrollWidth; // if not all periods fit, the latest show
  };
  byId('calendar-search').oninput = draw;
  draw();
}

/** Returns a function that narrows the list as its menu would. */
function setUpSignalList() {
  const counted = (title, key) => ({ title, value: s => s[key], cell: s => s[key] ? count(s[key]) : '', style: '.number' });
  const byState = { title: 'State', value: s => SEVERITY[s.state], cell: s => badge(s.state) };
  const byScore = { title: 'Top score', value: s => s.topScore, cell: s => s.topScore ? number(s.topScore, 0.1) : '', style: '.number' };
  const table = sortableTable([
    byState,
    { title: 'Signal', value: s => s.name, cell: s => signalLink(s.name) },
    ...[{ title: 'Description', value: s => s.description }, { title: 'Asset', value: s => s.asset }]
      .filter(column => overview.signals.some(column.value)),
    { title: 'Reasons', value: s => s.state === 'healthy' ? '' : s.reasons, style: '.reasons' },
    counted('Changes', 'changes'), byScore, counted('Impulses', 'impulses'), counted('Faults', 'faults'),
  ], 0, 25);
  const state = byId('signal-state');
  const filters = { '': () => true, worse: s => s.worse, today: s => s.changesToday > 0, changed: s => s.changes > 0 };
  const draw = () => table.show(
    matching(overview.signals, byId('signal-search').value).filter(filters[state.value] || (s => s.state === state.value)));
  state.onchange = byId('signal-search').oninput = draw;
  byId('signal-rows').append(draw());
  return choice => {
    state.value = [...state.options].some(option => option.value === choice) ? choice : '';
    byId('signal-search').value = '';
    draw();
    table.sortBy(choice === 'today' || choice === 'changed' ? byScore : byState);
  };
}
