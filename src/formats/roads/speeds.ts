// From lengths to travel times in seconds.

import { sumOf } from '../../core/base/exact.js';
import { textOf } from '../../network/attributes.js';
import { membersOf } from '../../network/conditions.js';
import { counted, numberText, quote } from '../../text/phrases.js';
import { givenColumn } from '../columns/names.js';
import { isPlainNumber } from '../columns/numbers.js';
import { METRES, metresOf } from '../geo/measure.js';
import type { Draft } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey, Tally } from '../model/reading.js';
import type { Located, Weights } from '../settle/weighing.js';
import { byLine, classesIn, tagItems } from './access.js';
import type { Mode, ModeRules } from './modes.js';
import { CAR_SPEEDS, FERRY_SPEED, MODES, OTHER_SPEED } from './modes.js';

const KMH_IN: Readonly<Record<string, number>> = { mph: 1.609344, knots: 1.852, 'm/s': 3.6 };
/** In km/h. OpenStreetMap names a zone as in `DE:urban`. A country that differs from most has its own line. */
// biome-ignore format: one line a zone
const ZONES: Readonly<Record<string, number>> = {
  urban: 50, 'ru:urban': 60, 'by:urban': 60, 'be-bru:urban': 30,
  rural: 90, 'de:rural': 100, 'at:rural': 100, 'fr:rural': 80, 'ch:rural': 80, 'dk:rural': 80, 'fi:rural': 80, 'nl:rural': 80, 'no:rural': 80, 'se:rural': 70, 'be-vlg:rural': 70,
  trunk: 100, motorway: 130, 'ch:motorway': 120, 'be:motorway': 120, 'es:motorway': 120, 'fi:motorway': 120, 'ru:motorway': 110, 'gb:motorway': 112.65408,
  nsl_restricted: 48.28032, nsl_single: 96.56064, nsl_dual: 112.65408,
  living_street: 20, 'de:living_street': 7, bicycle_road: 30, walk: 5, none: 130,
};

/** The same weights in seconds. */
export function inSeconds({ draft, source = '', positions }: Located, lengths: Weights, reading: Reading): Weights {
  const { speed, mode } = reading.options;
  const metres = source === 'geometry' ? positions && metresOf(positions) : METRES[lengths.unit ?? ''];
  if (metres === undefined) {
    if (lengths.unit !== undefined || !/leng|dist/i.test(source))
      throw badInput(
        `--speed needs lengths in a known unit, and the weight is ${quote(source)}. Name a column of lengths with --weight, or the map’s system with --crs.`,
      );
    reading.notices.push(
      `For --speed, ${quote(source)} was taken to be in metres. If it is not, end its header in its unit, as in length_km.`,
    );
  }
  const own = draft.from.length - (draft.spurs?.length ?? 0);
  const speeds = speedsOf(draft, own, reading);
  const pace = speeds.map((kmh) => (3.6 * (metres ?? 1)) / kmh);
  if (speed === 'usual') paceFerries(draft, own, lengths.weight, pace, metres ?? 1, reading);
  const timed = (values: ArrayLike<number>) =>
    Float64Array.from(values, (length, edge) => (length < Infinity ? length * pace[edge] : length));
  const weight = timed(lengths.weight);
  const [forward, backward] = [lengths.forward, lengths.backward].map((values) =>
    values === lengths.weight ? weight : values && timed(values),
  );
  reading.choices.weight =
    `seconds, from ${reading.choices.weight} at ${speed === 'usual' ? `the usual speed by ${mode}` : isPlainNumber(`${speed}`) ? `${speed} km/h` : speed}`.replace(
      'by foot',
      'on foot',
    );
  return { weight, forward, backward, unit: 's' };
}

/** In km/h. Spurs, which follow the file's `own` edges, are travelled slowly unless there is one speed for all. */
function speedsOf({ edgeAttributes, from, lineOf, placeOfEdge }: Draft, own: number, reading: Reading): Float64Array {
  const [speed, { mode }] = [`${obey(reading, 'speed')}`, reading.options];
  if (speed === 'usual' && !mode)
    throw badInput('--speed usual is that of a traveller. Add --mode car, bike or foot, or give a speed in km/h.');
  const fixed =
    speed === 'usual' ? (MODES[mode as Mode] as ModeRules).speed : isPlainNumber(speed) ? Number(speed) : undefined;
  if (fixed !== undefined && !(fixed > 0 && fixed < Infinity))
    throw badInput(`--speed cannot be ${speed}. Give km/h above 0, a column, or usual.`, speed);
  if (fixed !== undefined) return new Float64Array(from.length).fill(fixed);
  const name = speed === 'usual' ? 'maxspeed' : givenColumn([...edgeAttributes.keys()], speed, '--speed');
  const [column, classesOf, unknown] = [edgeAttributes.get(name), classesIn(edgeAttributes), new Tally()];
  const unit = /mph|knots|m\/s\b/.exec(name.toLowerCase())?.[0] ?? '';
  const speedAt = byLine(lineOf, (edge) => {
    const listed = tagItems(column?.(edge))
      .flatMap(membersOf)
      .map((text) => kmhOf(text, unit));
    const stated = sumOf(Float64Array.from(listed)) / listed.length;
    if (!(stated > 0) && (listed.length > 0 || speed !== 'usual')) unknown.add(edge);
    const classes = classesOf(edge);
    return stated > 0
      ? stated
      : classes.length > 0
        ? Math.min(...classes.map((way) => (Object.hasOwn(CAR_SPEEDS, way) ? CAR_SPEEDS[way] : OTHER_SPEED)))
        : NaN;
  });
  const speeds = new Float64Array(from.length).map((_, edge) => (edge < own ? speedAt(edge) : OTHER_SPEED));
  if (unknown.count === 0) return speeds;
  const known = speeds
    .subarray(0, own)
    .filter((kmh) => kmh > 0)
    .sort();
  if (known.length === 0)
    throw badInput(`${placeOfEdge(0)}: ${quote(name)} holds no speeds. Write them as 50, 30 mph or DE:urban.`);
  const median = known[known.length >> 1];
  reading.notices.push(
    `The speed in ${quote(name)} is missing or unknown for ${counted(unknown.count, lineOf ? 'line' : 'edge')} (first: ${placeOfEdge(unknown.first)}). ${known.length === own ? 'Each got a car’s usual speed for its class' : `Those of no class got the median, ${numberText(median)} km/h`}.`,
  );
  return speeds.map((kmh) => kmh || median);
}

/** NaN if the text is no speed. */
function kmhOf(text: string, usualUnit: string): number {
  const [, number, unit = usualUnit] =
    /^(?:[a-z-]+:(?:zone:?)?)?(\d+(?:[.,]\d+)?)\s*(mph|knots|km\/?h|kph)?$/.exec(text) ?? [];
  if (number !== undefined) return Number(number.replace(',', '.')) * (KMH_IN[unit] ?? 1);
  const zone = [text, text.replace(/^[a-z-]+:/, '')].find((key) => Object.hasOwn(ZONES, key));
  return zone === undefined ? NaN : ZONES[zone];
}

/** A ferry's `duration` is for its whole crossing. */
function paceFerries(
  { edgeAttributes, lineOf }: Draft,
  own: number,
  lengths: Float64Array,
  pace: Float64Array,
  metres: number,
  { notices }: Reading,
): void {
  if (!edgeAttributes.has('route')) return;
  const classesOf = classesIn(edgeAttributes);
  let untimed = 0;
  for (let first = 0, end = 1; first < own; first = end++) {
    while (lineOf && end < own && lineOf[end] === lineOf[first]) end++;
    if (classesOf(first)[0] !== 'ferry') continue;
    const seconds = secondsOf(textOf(edgeAttributes.get('duration')?.(first)));
    untimed += +!(seconds > 0);
    pace.fill(
      seconds > 0 ? seconds / (sumOf(lengths.subarray(first, end)) || 1) : (3.6 * metres) / FERRY_SPEED,
      first,
      end,
    );
  }
  if (untimed > 0)
    notices.push(`Ferries with no known duration go at ${FERRY_SPEED} km/h: ${counted(untimed, 'crossing')}.`);
}

/** Of `mm`, `hh:mm`, `hh:mm:ss` or `PT1H20M`. */
function secondsOf(text: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] =
    /^(?:(\d+):)??(\d+)(?:(?<=:\d+):(\d+))?$/.exec(text) ?? /^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?$/.exec(text) ?? [];
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}
