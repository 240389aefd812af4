// Wind farms in YAML, as OptiWindNet and windIO write them.

import { parse, YAMLError } from 'yaml';
import type { Fields } from '../../network/attributes.js';
import { textOf } from '../../network/attributes.js';
import { asIds } from '../../network/data.js';
import type { Line } from '../../network/geometry.js';
import { quote } from '../../text/phrases.js';
import { decode } from '../bytes/encoding.js';
import { isPlainNumber } from '../columns/numbers.js';
import { WGS84 } from '../geo/measure.js';
import { fieldsIn } from '../json/document.js';
import type { Draft } from '../model/draft.js';
import { NO_EDGES } from '../model/draft.js';
import { checkSize, MAX_ITEM_BYTES } from '../model/limits.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput, named } from '../model/reading.js';

const MAX_NESTED_FILES = 10;
const CIRCLE_CORNERS = 180;
const ANGLE = /^([-+]?[\d.]+)(?:°(?:([\d.]+)['′’]?(?:([\d.]+)(?:"|″|''))?)?)?([NSEW])?$/i;

interface Place {
  readonly label: string;
  readonly point: number[];
}

interface Layout {
  readonly turbines: Place[];
  readonly substations: Place[];
  readonly borders: Line[];
  readonly obstacles: Line[];
  readonly crs?: string;
  readonly isDegrees?: boolean;
}

/** The value of `!include`. Only those that a layout needs are opened. */
class Include {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }
}

export function read({ bytes }: Source, reading: Reading): Draft {
  const document = fieldsIn(parseYaml(bytes, ''));
  const { turbines, substations, borders, obstacles, crs, isDegrees } =
    'TURBINES' in document ? fromOptiWindNet(document) : fromWindIo(document, reading);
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

/** The failsafe schema keeps every value as text, and so names such as 01. */
function parseYaml(bytes: Uint8Array, folder: string): unknown {
  checkSize('a YAML file', bytes.length, MAX_ITEM_BYTES);
  try {
    const include = { tag: '!include', resolve: (path: string) => new Include(folder + path) };
    // YAML allows a lone CR as a line break, which the parser does not know.
    return parse(decode(bytes).replace(/\r\n?/g, '\n'), {
      schema: 'failsafe',
      customTags: [include],
      logLevel: 'error',
    });
  } catch (error) {
    const line = error instanceof YAMLError && error.linePos ? `line ${error.linePos[0].line}: ` : '';
    throw badInput(`${line}this is not valid YAML (${(error as Error).message.split(/ at line|\n/)[0]}). Correct it.`);
  }
}

function fromOptiWindNet(document: Fields): Layout {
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
            .replace(/^\s*[([]|[)\]]?[\s,]*$/g, '')
            .replace(/(?<=[°'′"″])\s+(?=[\d.]+['′"″]|[NSEW]\b)/g, '')
            .trim()
            .split(/[\s,;]+/);
      const pair = cells.slice(-2);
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
  return {
    turbines: placesIn('TURBINES'),
    substations: placesIn('SUBSTATIONS'),
    borders: ringsIn('EXTENTS', [EXTENTS]),
    obstacles: ringsIn('OBSTACLES', Array.isArray(OBSTACLES) ? OBSTACLES : [OBSTACLES]),
    isDegrees: format === 'latlon',
  };
}

function degreesOf(text: string): number {
  const [, degrees, minutes = 0, seconds = 0, side = ''] = ANGLE.exec(text) ?? [];
  const size = Math.abs(Number(degrees)) + Number(minutes) / 60 + Number(seconds) / 3600;
  return degrees?.startsWith('-') || /[SW]/i.test(side) ? -size : size;
}

function fromWindIo(document: Fields, { options, notices }: Reading): Layout {
  const opened = (value: unknown): unknown => {
    let found = value;
    for (let depth = 0; found instanceof Include; depth++) {
      const { path } = found;
      const bytes =
        depth < MAX_NESTED_FILES && /^(?![/\\]|\w+:).*\.ya?ml$/i.test(path) ? options.include?.(path) : undefined;
      if (!bytes)
        throw badInput(
          `the included file ${quote(path)} cannot be opened. It must be a local .yaml file, named by a relative path.`,
        );
      try {
        found = parseYaml(bytes, path.replace(/[^/\\]*$/, ''));
      } catch (error) {
        throw named(path, error);
      }
    }
    return found;
  };
  const at = (value: unknown, key: string) => opened(fieldsIn(opened(value))[key]);
  const listIn = (value: unknown) =>
    Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];
  const pointsIn = (value: unknown, what: string) => {
    const [x, y] = ['x', 'y'].map((axis) =>
      listIn(at(value, axis)).map((cell) => (isPlainNumber(textOf(cell)) ? Number(cell) : NaN)),
    );
    if (x.length !== y.length || !x.every((east, i) => Number.isFinite(east + y[i])))
      throw badInput(`the x and y of ${what} are not two lists of numbers of one length. Correct them.`);
    return x.map((east, i) => [east, y[i]]);
  };
  const ringsIn = (area: unknown, what: string): Line[] => {
    const circles = listIn(at(area, 'circle')).map((circle) => {
      const [[x, y] = [NaN, NaN]] = pointsIn(at(circle, 'center'), what);
      // The polygon lies around the circle, so that turbines on its rim are inside.
      const radius = Number(at(circle, 'radius')) / Math.cos(Math.PI / CIRCLE_CORNERS);
      if (!Number.isFinite(x + radius))
        throw badInput(`the circle of ${what} lacks its center or its radius. Add them.`);
      return Array.from({ length: CIRCLE_CORNERS }, (_, i) => [
        x + radius * Math.cos((2 * Math.PI * i) / CIRCLE_CORNERS),
        y + radius * Math.sin((2 * Math.PI * i) / CIRCLE_CORNERS),
      ]);
    });
    return [...listIn(at(area, 'polygons')).map((polygon) => pointsIn(polygon, what)), ...circles].filter(
      (ring) => ring.length >= 3,
    );
  };
  const [farm, site] = ['wind_farm', 'site'].map((key) => at(document, key) ?? document);
  const given = at(farm, 'layouts');
  const layouts = Array.isArray(given) || at(given, 'coordinates') ? listIn(given) : Object.values(fieldsIn(given));
  if (layouts.length > 1) notices.push(`The file has ${layouts.length} layouts, and the first was read.`);
  const labels = listIn(at(layouts[0], 'turbine_identifiers'));
  const stations = listIn(at(farm, 'electrical_substations')).flatMap((station) =>
    pointsIn(at(at(station, 'electrical_substation') ?? station, 'coordinates'), 'a substation'),
  );
  return {
    turbines: pointsIn(at(layouts[0], 'coordinates'), 'the layout').map((point, i) => ({
      label: textOf(labels[i]),
      point,
    })),
    substations: stations.map((point) => ({ label: '', point })),
    borders: ringsIn(at(site, 'boundaries'), 'the boundaries'),
    obstacles: ringsIn(at(site, 'exclusions'), 'the exclusions'),
    crs: textOf(at(at(layouts[0], 'coordinates'), 'crs')) || undefined,
  };
}
