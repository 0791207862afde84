// Follows the address: #signal/NAME, #assets/PATH, #signals/STATE, #calibration, or a section of the first page.

/** Browsers let a page on a file share load scripts but not data, so the data comes as scripts. */
const details = new Map();
window.tagwatchDetails = pairs => pairs.forEach(([name, detail]) => details.set(name, detail));

function withDetail(signal, use, fail) {
  if (details.has(signal.name)) return use(details.get(signal.name));
  const onload = () => details.has(signal.name) ? use(details.get(signal.name)) : fail();
  document.head.append(el('script', { src: overview.files[signal.file], onload, onerror: fail }));
}

function openSignal(name) {
  const [page, address] = [byId('signal'), location.hash];
  const signal = overview.signals.find(each => each.name === name);
  if (!signal) return page.replaceChildren(el('p.warning', {}, `This report has no signal named ${name}.`));
  showSignalHeading(page, signal);
  const heading = page.firstChild;
  const ifStillOpen = show => detail => location.hash === address && heading.isConnected && show(detail);
  withDetail(signal,
    ifStillOpen(detail => showSignal(page, signal, detail)),
    ifStillOpen(() => page.append(el('p.warning', {}, 'The charts did not load. A newer report may have replaced this one: reload the page.'))));
}

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // typed by hand, with a stray percent sign
  }
}

const pageTitle = document.title;
let chooseSignals = null;

function follow() {
  const [, section, rest] = /^#?([^/]*)\/?(.*)$/s.exec(location.hash);
  const argument = decoded(rest);
  closePlots();
  byId('signal').hidden = section !== 'signal';
  byId('calibration-page').hidden = section !== 'calibration';
  byId('overview').hidden = section === 'signal' || section === 'calibration';
  document.title = section === 'signal' ? argument + ' \u00b7 ' + pageTitle : pageTitle;
  if (section === 'signal') {
    openSignal(argument);
    return scrollTo(0, 0);
  }
  if (section === 'calibration') {
    openCalibration(byId('calibration-page'));
    return scrollTo(0, 0);
  }
  if (!chooseSignals) {
    showAssets('');
    setUpCalendar();
    chooseSignals = setUpSignalList();
  }
  if (section === 'signals' && argument) chooseSignals(argument);
  if (section === 'assets' && argument) showAssets(argument);
  if (section) ((section === 'assets' && argument && byId('wanted-asset')) || byId(section))?.scrollIntoView();
}

addEventListener('hashchange', follow);
follow();
