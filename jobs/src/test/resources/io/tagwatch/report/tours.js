// Uses a report through its page alone, and leaves what it saw in the page for the test to read.

const errors = [];
addEventListener('error', event => errors.push(event.message || 'cannot load ' + event.target.src), true);

const one = selector => document.querySelector(selector);
const all = selector => [...document.querySelectorAll(selector)];
const texts = selector => all(selector).map(element => element.textContent.replace(/\s+/g, ' ').trim());
const named = (selector, text) => all(selector).find(element => element.textContent === text);
const pause = () => new Promise(resolve => setTimeout(resolve, 50));
const listed = () => texts('#signal-rows a.name');

async function until(selector) {
  for (let tries = 0; !one(selector); tries++) {
    if (tries === 200) throw new Error('never saw ' + selector);
    await pause();
  }
  await pause();
}

function type(selector, text) {
  one(selector).value = text;
  one(selector).dispatchEvent(new Event('input'));
}

async function home() {
  one('.brand').click();
  await until('#overview:not([hidden])');
}

async function open(name) {
  await home();
  type('#signal-search', name);
  named('#signal-rows a.name', name).click();
  await until('#signal:not([hidden]) #trust canvas');
}

/** The number of pixels of a chart that are neither white nor grey. */
function colouredPixels(canvas) {
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  let coloured = 0;
  for (let i = 0; i < data.length; i += 4) coloured += data[i + 3] > 0 && Math.abs(data[i] - data[i + 1]) > 40;
  return coloured;
}

function mouse(target, kind, share) {
  const box = one('#trend .u-over').getBoundingClientRect();
  const at = { clientX: box.left + share * box.width, clientY: box.top + 50, movementX: 1, bubbles: true };
  target.dispatchEvent(new MouseEvent(kind, at));
}

async function readoutAt(share) {
  mouse(one('#trend .u-over'), 'mousemove', share);
  await pause();
  return one('#trend .readout').textContent;
}

async function signalPage(name) {
  await open(name);
  return {
    heading: one('#signal h1').textContent,
    lead: texts('#signal .lead')[0],
    trendPixels: colouredPixels(one('#trend canvas')),
    trustPixels: colouredPixels(one('#trust canvas')),
    closeUps: texts('#close-ups figure'),
    amplitudes: texts('#amplitudes')[0],
    changes: texts('#change-table tbody tr'),
    faults: texts('#fault-table tbody tr'),
    firstCard: one('#signal .card').id,
    comparison: texts('#comparison')[0],
    drifts: texts('#comparison .drift'),
    driftLinks: all('#comparison .drift a').map(link => decodeURIComponent(link.hash)),
    peers: texts('#comparison tbody a'),
    comparisonPixels: all('#comparison canvas').map(colouredPixels),
    markup: all('img, h1 b, .name b').length,
  };
}

const tours = {
  async smallPlant() {
    const seen = {
      worklist: texts('#worklist ol > li'), thumbnails: all('#worklist path').map(path => path.getAttribute('d')),
      attention: texts('#attention li'), changes: texts('#changes li'), worstFirst: listed(),
      calendar: all('#calendar-rows tbody tr').map(row => [...row.querySelectorAll('a')].map(a => a.title || a.textContent)),
      signs: [...new Set(all('.legend .cell').map(cell => getComputedStyle(cell, '::before').content))],
      markup: all('img, .name b').length,
    };
    one('#attention a[href^="#assets"]').click();
    await until('#wanted-asset[open] .node a');
    seen.assets = texts('#tree .name');
    named('#signal-rows th button', 'Signal').click();
    seen.byName = listed();
    named('#signal-rows th button', 'Signal').click();
    seen.byNameReversed = listed();
    type('#signal-search', 'SPIKY');
    seen.found = listed();
    one('.tile[href$=faulty]').click();
    await pause();
    seen.faulty = listed();
    location.hash = '#signals/today';
    await pause();
    seen.changedToday = listed();
    location.hash = '#signals/worse';
    await pause();
    seen.worse = listed();
    one('#signal-state').value = '';

    seen.frozen = await signalPage('../x');
    seen.spiky = await signalPage('PI 100%');
    seen.stepped = await signalPage('<b>TI/1</b>');
    seen.beforeZoom = await readoutAt(0.02);
    const over = one('#trend .u-over');
    mouse(over, 'mousemove', 0.7);
    mouse(over, 'mousedown', 0.7);
    mouse(over, 'mousemove', 0.9);
    mouse(document, 'mouseup', 0.9);
    await pause();
    seen.afterZoom = await readoutAt(0.02);
    named('#trend button', 'All').click();
    await pause();
    seen.afterReset = await readoutAt(0.02);
    seen.requests = all('[src], link[href]').map(element => element.src || element.href).filter(url => !/^(file|data):/.test(url));
    return seen;
  },

  async textStates() {
    const seen = { changes: texts('#changes li'), markup: all('img').length };
    for (const name of listed()) {
      const page = await signalPage(name);
      const axes = openPlots.map(({ chart }) => chart.axes[1]._values);
      seen[name] = { ...page, axes, readout: await readoutAt(0.97) };
    }
    return seen;
  },

  async everySignal() {
    named('#signal-rows button', 'Show more')?.click();
    const pages = [];
    for (const name of listed()) pages.push(await signalPage(name));
    const worklist = texts('#worklist ol > li');
    named('nav a', 'Calibration').click();
    await until('#calibration-page:not([hidden]) h1');
    const [covered, uncovered] = [texts('#covered tbody tr'), texts('#uncovered tbody tr')];
    named('#calibration-page th button', 'Sensor').click();
    return { pages, worklist, covered, uncovered, focusAfterSort: document.activeElement.textContent };
  },
};

function start(tour) {
  addEventListener('load', async () => {
    const seen = await tour().catch(error => { errors.push(String(error.stack)); });
    const observed = Object.assign(document.createElement('pre'), { id: 'observed' });
    observed.textContent = encodeURIComponent(JSON.stringify({ ...seen, errors }));
    document.body.append(observed);
  });
}
