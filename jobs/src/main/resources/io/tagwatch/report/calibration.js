// The calibration page: each covered sensor against its peers, and the sensors that nothing covers.

/** Each status with the state whose colour and sign it borrows. */
const STATUS_STYLES = {
  beyond_tolerance: 'faulty', drifting: 'suspect', disagreeing: 'unknown', accepted: 'unknown',
  agreeing: 'healthy', out_of_service: 'unknown', not_covered: 'unknown',
};

/** The deviation as a bar from the middle, over the band and between the tolerances. */
function gauge({ deviation, band, tolerance }) {
  const reach = 1.1 * Math.max(Math.abs(deviation), band, tolerance);
  const part = (name, from, to) =>
    el('i.' + name, { style: `left: ${50 + 50 * from / reach}%; width: ${50 * (to - from) / reach}%` });
  return el('span.gauge', { 'aria-hidden': true }, part('band', -band, band),
    tolerance > 0 && part('limits', -tolerance, tolerance), part('deviation', Math.min(0, deviation), Math.max(0, deviation)));
}

function calibrationTables(sensors) {
  const figure = (value, sensor) => `${number(value, Math.max(Math.abs(value), sensor.band) / 20)} ${sensor.unit}`.trim();
  const signedFigure = (value, sensor) => figure(Math.abs(value), sensor).replace(/^(?!0( |$))/, value < 0 ? '-' : '+');
  const naming = [
    { title: 'Status', value: s => -s.rank, cell: s => el('span.state.' + STATUS_STYLES[s.status], {}, words(s.status)) },
    { title: 'Sensor', value: s => s.name, cell: s => [signalLink(s.name), el('p.muted', {}, s.description)] }];
  const tolerances = [
    { title: 'Tolerance', value: s => s.tolerance ?? 0, cell: s => s.tolerance && `\u00b1${number(s.tolerance)} ${s.unit}`, style: '.number' },
    { title: 'Passes it', value: s => -(s.passes ?? Number.MAX_VALUE), cell: s => s.passes && dateText(s.passes), style: '.tight' }];
  return [
    sortableTable([
      ...naming,
      { title: 'Deviation', value: s => Math.abs(s.deviation), cell: s => signedFigure(s.deviation, s), style: '.number' },
      { title: 'Against its limits', value: s => Math.abs(s.deviation) / (s.tolerance ?? s.band), cell: gauge },
      { title: 'Band', value: s => s.band, cell: s => '\u00b1' + figure(s.band, s), style: '.number' },
      ...(sensors.some(sensor => sensor.covered && sensor.tolerance) ? tolerances : []),
      { title: 'Outlook', value: s => s.outlook, style: '.reasons' }], 0, 25),
    sortableTable([...naming, { title: 'Why', value: s => s.outlook, style: '.reasons' }], 0, 25)];
}

function showCalibration(page, rows) {
  const signals = new Map(overview.signals.map(signal => [signal.name, signal]));
  const sensors = rows.map((row, rank) => ({ unit: '', ...signals.get(row.name), reasons: row.outlook, ...row, rank }));
  const groups = [sensors.filter(sensor => sensor.covered), sensors.filter(sensor => !sensor.covered)];
  const tables = calibrationTables(sensors);
  const search = el('input', { type: 'search', placeholder: 'Search', 'aria-label': 'Search the sensors' });
  search.oninput = () => tables.forEach((table, i) => table.show(matching(groups[i], search.value)));
  search.oninput();
  const card = (i, id, title, key, none) => el('section.card', { id }, el('h2', {}, title, el('span.muted', {}, count(groups[i].length))),
    groups[i].length ? [tables[i].element, el('p.key', {}, key)] : el('p.empty', {}, none));
  page.replaceChildren(
    el('div.lead', {}, el('div', {}, el('p.muted', {}, 'Calibration \u00b7 ' + dateText(overview.end - 1)),
      el('h1', {}, `Peers cover ${count(groups[0].length)} of ${count(sensors.length)} ${sensors.length === 1 ? 'signal' : 'signals'}`)), search),
    card(0, 'covered', 'Covered',
      'The deviation is the reading less what its peers predict. A sound sensor stays within the grey band. Red marks are the tolerance from the signal list.',
      'No sensor is covered. That takes three weeks of history, and two sets of other signals that predict it.'),
    card(1, 'uncovered', 'Not covered', 'A drift of these would not be named, so keep them on the calibration schedule.', 'Every sensor is covered.'));
}

function openCalibration(page) {
  if (page.querySelector('h1')) return;
  window.tagwatchCalibration = rows => showCalibration(page, rows);
  const onerror = () => page.replaceChildren(el('p.warning', {}, 'The page did not load. A newer report may have replaced this one: reload it.'));
  document.head.append(el('script', { src: overview.calibration, onerror }));
}
