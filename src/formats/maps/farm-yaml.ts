// Wind farms in YAML, as OptiWindNet and windIO write them.

import type { Fields } from '../../network/attributes.js';
import { textOf } from '../../network/attributes.js';
import { asIds } from '../../network/data.js';
import { quote } from '../../text/phrases.js';
import { isPlainNumber } from '../columns/numbers.js';
import { WGS84 } from '../geo/measure.js';
import { fieldsIn } from '../json/document.js';
import type { Draft } from '../model/draft.js';
import { NO_EDGES } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import type { FarmLayout, Place } from './farm-document.js';
import { parseYaml } from './farm-document.js';
import { fromWindIo } from './windio.js';

const ANGLE = /^([-+]?[\d.]+)(?:°(?:([\d.]+)['′’]?(?:([\d.]+)(?:"|″|''))?)?)?([NSEW])?$/i;

export async function read({ bytes }: Source, reading: Reading): Promise<Draft> {
  const document = fieldsIn(parseYaml(bytes, ''));
  const { turbines, substations, borders, obstacles, crs, isDegrees } =
    'TURBINES' in document ? fromOptiWindNet(document, reading) : await fromWindIo(document, reading);
  if (turbines.length === 0)
    throw badInput(
      'this YAML has no TURBINES and no layouts, so it is no wind farm of OptiWindNet or windIO. For windIO, name the file of the farm or of the system.',
    );
  if (borders.length > 1)
    reading.notices.push(`The site has ${borders.length} separate borders, so cables are not kept inside them.`);
  const places = [...turbines, ...substations];
  const ids = new Set<string>();
  for (const [i, { label }] of places.entries()) {
    const id = label.normalize() || (i < turbines.length ? `T${i + 1}` : `S${i - turbines.length + 1}`);
    if (ids.has(id))
      reading.notices.push(`Two sites are called ${quote(id)}. The later is ${quote(`${id} (${i + 1})`)}.`);
    ids.add(ids.has(id) ? `${id} (${i + 1})` : id);
  }
  const [x, y] = [0, 1].map((axis) => Float64Array.from(places, ({ point }) => point[axis]));
  return {
    ...NO_EDGES,
    nodeIds: asIds([...ids]),
    nodeAttributes: new Map([['kind', (node: number) => (node < turbines.length ? 'turbine' : 'substation')]]),
    positions: { x, y },
    coordinates: 'planar',
    crs: isDegrees ? WGS84.name : crs,
    isPoints: true,
    border: borders.length === 1 ? borders[0] : undefined,
    obstacles,
  };
}

function fromOptiWindNet(document: Fields, { notices }: Reading): FarmLayout {
  let doubtful: string | undefined;
  const format = textOf(document.COORDINATE_FORMAT).toLowerCase() || 'latlon';
  if (format !== 'latlon' && format !== 'planar')
    throw badInput(`the COORDINATE_FORMAT is ${quote(format)}. Give latlon or planar.`);
  const placesIn = (key: string, value = document[key]): Place[] => {
    const entries = Array.isArray(value)
      ? value
      : textOf(value)
          .split('\n')
          .filter((line) => !/^\s*(#|$)/.test(line));
    return entries.map((entry, i) => {
      const cells = Array.isArray(entry)
        ? entry.map(textOf)
        : textOf(entry)
            .replace(/[()[\]]|[\s,]+$/g, ' ')
            .replace(/(?<=[°'′"″])\s+(?=[\d.]+['′"″]|[NSEW]\b)/g, '')
            .trim()
            .split(/[\s,;]+/);
      const pair = cells.slice(-2);
      // A label may be a number, but a number after a label is a third coordinate, or half of one with a decimal comma.
      const spare = cells.slice(1, -2).filter((cell) => ANGLE.test(cell));
      const isNumbered =
        spare.length === 1 &&
        /^\d{1,3}$/.test(spare[0]) &&
        !isPlainNumber(cells[0]) &&
        (format === 'latlon' || pair.every((cell) => Number(cell) > 1e4));
      if (
        (spare.length > 0 && !isNumbered) ||
        (cells.length > 2 && /^-?\d+\.\d+$/.test(cells[0]) && format === 'planar' && Number(cells[0]) > 100)
      )
        throw badInput(
          `${key}, entry ${i + 1}: ${quote(textOf(entry).trim())} has more than two numbers. Give a label and two coordinates, with decimal points.`,
        );
      if (spare.length > 0 || (cells.length > 2 && /^-?\d+\.\d+$/.test(cells[0])))
        doubtful ??= `${key}, entry ${i + 1}`;
      const point =
        format === 'planar'
          ? pair.map((cell) => (isPlainNumber(cell) ? Number(cell) : NaN))
          : (/[EW]$/i.test(pair[0]) ? pair : pair.toReversed()).map(degreesOf);
      if (!Number.isFinite(point[0] + point[1]))
        throw badInput(
          `${key}, entry ${i + 1}: ${quote(cells.join(' '))} is not ${format === 'planar' ? 'an x and a y' : 'a latitude and a longitude'}. Correct it, or set COORDINATE_FORMAT.`,
        );
      return { label: cells.slice(0, -2).join(' '), point };
    });
  };
  const ringsIn = (key: string, values: unknown[]) =>
    values.map((value) => placesIn(key, value).map(({ point }) => point)).filter((ring) => ring.length >= 3);
  const { EXTENTS, OBSTACLES = [] } = document;
  const layout = {
    turbines: placesIn('TURBINES'),
    substations: placesIn('SUBSTATIONS'),
    borders: ringsIn('EXTENTS', [EXTENTS]),
    obstacles: ringsIn('OBSTACLES', Array.isArray(OBSTACLES) ? OBSTACLES : [OBSTACLES]),
    isDegrees: format === 'latlon',
  };
  if (doubtful)
    notices.push(
      `${doubtful} has three numbers. The first was taken as part of its label, and the last two as its place.`,
    );
  return layout;
}

function degreesOf(text: string): number {
  const [, degrees, minutes = 0, seconds = 0, side = ''] = ANGLE.exec(text) ?? [];
  const size = Math.abs(Number(degrees)) + Number(minutes) / 60 + Number(seconds) / 3600;
  return degrees?.startsWith('-') || /[SW]/i.test(side) ? -size : size;
}
