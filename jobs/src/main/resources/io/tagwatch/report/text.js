// Elements, numbers and times. Text reaches the page only as text nodes and attribute values.

const STATES = { H: 'healthy', U: 'unknown', S: 'suspect', F: 'faulty' };
const SEVERITY = { healthy: 0, unknown: 1, suspect: 2, faulty: 3 };
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DAY = 86400;

/** Makes an element from 'tag.class.class', attributes or on-handlers, and children. */
function el(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(' ');
  for (const [name, value] of Object.entries(attributes || {})) {
    if (name.startsWith('on')) element[name] = value;
    else element.setAttribute(name, value);
  }
  element.append(...children.flat().filter(child => child != null && child !== false));
  return element;
}

const byId = id => document.getElementById(id);
const badge = state => el('span.state.' + state, {}, state);
const originBadge = origin => el('span.origin.' + origin, {}, origin);
const signalHref = name => '#signal/' + encodeURIComponent(name);
const signalLink = name => el('a.name', { href: signalHref(name) }, name);
const count = number => number.toLocaleString('en-US');
const compareText = new Intl.Collator('en', { numeric: true }).compare;
const words = name => name.replaceAll('_', ' ');

/** A number with the digits needed to show a difference of `resolution`. */
function number(value, resolution = Math.abs(value) / 1000) {
  if (value == null) return '';
  if (value === 0) return '0';
  const decimals = Math.max(0, -Math.floor(Math.log10(resolution || Math.abs(value) / 1000)));
  if (decimals > 9 || Math.abs(value) >= 1e12) return value.toPrecision(5);
  return value.toLocaleString('en-US', { maximumFractionDigits: decimals });
}

/** The report's zone comes as a table of offsets, so the browser's own zone plays no part. */
function offsetAt(seconds) {
  let offset = overview.offsets[0][1];
  for (const [since, next] of overview.offsets) if (since <= seconds) offset = next;
  return offset;
}

/** A date whose UTC fields read as the wall clock of the report's zone. */
const wallClock = seconds => new Date(Math.round((seconds + offsetAt(seconds)) * 1000));

function dayText(seconds) {
  const date = wallClock(seconds);
  return date.getUTCDate() + ' ' + MONTHS[date.getUTCMonth()];
}

const dateText = seconds => dayText(seconds) + ' ' + wallClock(seconds).getUTCFullYear();

function clockText(seconds, resolution = 60) {
  const clock = wallClock(seconds).toISOString().split('T')[1];
  return clock.slice(0, resolution >= 60 ? 5 : resolution >= 1 ? 8 : 12);
}

const timeText = (seconds, resolution = 1) => dateText(seconds) + ' ' + clockText(seconds, resolution);

/** A day has 23 or 25 hours when clocks change. */
const isDay = (start, end) => Math.abs(end - start - DAY) <= 3600;

/** A day is named after the local date that holds most of it. */
function periodText(start, end) {
  if (isDay(start, end)) return dateText((start + end) / 2);
  return end - start < DAY ? timeText(start, 60) : dateText(start) + ' to ' + dateText(end);
}

function durationText(seconds) {
  const [size, unit] =
    seconds >= 2 * DAY ? [DAY, 'days'] : seconds >= 5400 ? [3600, 'h'] : seconds >= 90 ? [60, 'min'] : [1, 's'];
  return number(seconds / size, seconds < 1 ? 0.001 : 0.1) + ' ' + unit;
}
