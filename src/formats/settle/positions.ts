import { identity } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { NONE } from '../../core/base/graph.js';
import type { Column } from '../../network/attributes.js';
import { plainName, textOf } from '../../network/attributes.js';
import type { Coordinates, Positions, System } from '../../network/geometry.js';
import { quote } from '../../text/phrases.js';
import { firstNamed, isGeometryName, LON_LAT, lengthUnitInName, PROJECTED, usualPairs, X_Y } from '../columns/names.js';
import { readNumbers, readTogether } from '../columns/numbers.js';
import { METRES, metresOf, rulerOf } from '../geo/measure.js';
import { placeEnds } from '../geo/polylines.js';
import type { Draft } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import { trusted } from '../model/rows.js';

const MEANINGS: Record<Coordinates, string> = {
  lonlat: 'longitude and latitude',
  planar: 'planar',
  layout: 'a drawing’s layout',
};
/** Keeps squares of differences far from overflow. */
const MAX_COORDINATE = 1e15;
const MAX_SCALE_ERROR = 0.02;
const HEIGHT = /^(z|height|elev(ation)?|alt(itude)?|ele)(m|ft|feet|metres|meters)?$/;

/** Positions before it is settled what they mean. `kind` is there if their columns' names tell. */
type Found = Omit<Positions, 'kind'> & { readonly source: string; readonly kind?: Coordinates };

export function isLonLat(x: number, y: number): boolean {
  return Math.abs(x) <= 360 && Math.abs(y) <= 90;
}

/** The system that --crs or the file names. */
export async function systemOf(
  { crs }: Pick<Draft, 'crs'>,
  { options, notices }: Reading,
): Promise<System | undefined> {
  const name = options.crs ?? crs;
  if (name === undefined) return undefined;
  const { systemNamed } = await import('../geo/systems.js');
  const system = await systemNamed(name);
  if (!system && options.crs !== undefined)
    throw badInput(`there is no coordinate system ${quote(name)}. Give --crs a code such as EPSG:25832.`, name);
  if (!system) notices.push(`The coordinate system ${quote(name)} is not known. Name it with --crs.`);
  if (options.crs !== undefined && crs !== undefined && crs !== options.crs)
    notices.push(`--crs replaces the file’s own system, ${quote(crs)}.`);
  return system;
}

/** The nodes' positions, if they have any. Unless lengths come from them, faulty ones cost only the drawing. */
export function settlePositions(
  draft: Draft,
  named: System | undefined,
  reading: Reading,
  forLengths: boolean,
): Positions | undefined {
  try {
    const { coords } = reading.options;
    const found = withEndpoints(
      draft,
      draft.positions ? { source: 'geometry', ...draft.positions } : findPositions(draft, named, reading),
      reading,
    );
    if (!found || found.x.every(Number.isNaN)) return undefined;
    const { source, x, y, z, columns } = found;
    const ofSystem = named && (named.isDegrees ? 'lonlat' : 'planar');
    const stated = coords ?? found.kind ?? ofSystem;
    const taken = stated ?? draft.coordinates ?? guessKind(x, y);
    const kind = forLengths && taken === 'layout' && !coords ? 'planar' : taken;
    const system = kind === ofSystem ? named : undefined;
    const fits = kind === 'lonlat' ? isLonLat : (a: number, b: number) => Math.abs(a) + Math.abs(b) <= MAX_COORDINATE;
    const refuse = (place: string, east: number, north: number) => {
      const help =
        kind === 'lonlat'
          ? 'Check their order, name their system with --crs, or set --coords planar'
          : 'Use a larger unit';
      return badInput(`${place}: ${east}, ${north} is out of range for ${MEANINGS[kind]} coordinates. ${help}.`);
    };
    const bad = x.findIndex((east, node) => !Number.isNaN(east + y[node]) && !fits(east, y[node]));
    if (bad >= 0) throw refuse(placeOfNode(draft, bad), x[bad], y[bad]);
    const { polylines } = draft;
    for (let edge = 0; polylines && !draft.lineOf && edge < draft.from.length; edge++) {
      for (let at = polylines.first[edge]; at !== NONE && at <= polylines.last[edge]; at++) {
        if (!fits(polylines.x[at], polylines.y[at]))
          throw refuse(draft.placeOfEdge(edge), polylines.x[at], polylines.y[at]);
      }
    }
    const isGuess = !coords && !system && found.kind !== 'lonlat' && !found.unit;
    reading.choices.coordinates = `${source} as ${MEANINGS[kind]}${system ? ` in ${system.name}` : isGuess ? ' (change with --coords)' : ''}`;
    const positions = { kind, x, y, z, system, columns, unit: found.unit, metresUp: found.metresUp };
    if (forLengths) noteScale(positions, reading);
    return positions;
  } catch (error) {
    if (forLengths || !(error instanceof SpanwiseError)) throw error;
    reading.notices.push(`The coordinates were left out: ${error.message}`);
    return undefined;
  }
}

/** A planar length is only as true as its projection's scale, which for Mercator's may be double. */
function noteScale(positions: Positions, { notices }: Reading): void {
  const { system, x, y, metresUp } = positions;
  if (metresUp && metresOf(positions) === undefined)
    notices.push(
      'The heights have a unit, and x and y have none, so --heights takes them to be the same. Name the system with --crs.',
    );
  if (!system?.toLonLat || !system.metres) return;
  const node = x.findIndex(Number.isFinite);
  const [here, ...beside] = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map(([east, north]) => system.toLonLat?.(x[node] + east, y[node] + north) as number[]);
  const { length } = rulerOf({ ...positions, kind: 'lonlat', system: undefined });
  const error = Math.max(
    ...beside.map(([lon, lat]) => Math.abs((system.metres as number) / length(here[0], here[1], lon, lat) - 1)),
  );
  if (error > MAX_SCALE_ERROR && error < Infinity)
    notices.push(
      `Lengths in ${quote(system.name)} are up to ${Math.round(100 * error)}% off those on the ground here. For true ones, convert the file to EPSG:4326 with ogr2ogr or QGIS.`,
    );
}

export function placeOfNode(draft: Draft, node: number): string {
  const edge = draft.isVertex?.[node]
    ? draft.from.findIndex((start, some) => start === node || draft.to[some] === node)
    : NONE;
  return [edge === NONE ? draft.placeOfNode?.(node) : draft.placeOfEdge(edge), `node ${quote(draft.nodeIds.at(node))}`]
    .filter(Boolean)
    .join(', ');
}

/** Nodes with no position get that of their edges' tips. So do all, if the edges lie in another system. */
function withEndpoints(draft: Draft, found: Found | undefined, { notices }: Reading): Found | undefined {
  const { polylines, from, to, nodeIds } = draft;
  if (!polylines || found?.source === 'geometry') return found;
  const isApart = (edge: number) => {
    const [a, b] = [polylines.first[edge], polylines.last[edge]];
    const gap = (node: number) =>
      Math.hypot((found as Found).x[node] - polylines.x[a], (found as Found).y[node] - polylines.y[a]);
    return (
      Math.min(gap(from[edge]), gap(to[edge])) >
      100 * Math.hypot(polylines.x[a] - polylines.x[b], polylines.y[a] - polylines.y[b])
    );
  };
  const drawn = identity(from.length)
    .filter((edge) => polylines.first[edge] !== NONE)
    .subarray(0, 100);
  const isElsewhere = found !== undefined && drawn.every(isApart);
  if (isElsewhere) notices.push(`The nodes’ ${found.source} lie far from their edges’ shapes, and were left out.`);
  const none = () => new Float64Array(nodeIds.length).fill(NaN);
  const placed = found && !isElsewhere ? found : { source: 'geometry', x: none(), y: none() };
  placeEnds(draft, polylines, placed);
  return placed;
}

function findPositions(draft: Draft, system: System | undefined, reading: Reading): Found | undefined {
  const { options } = reading;
  const { nodeAttributes, nodeIds } = draft;
  const names = [...nodeAttributes.keys()];
  const column = (name: string) => trusted(nodeAttributes.get(name) as Column);
  const pairs = [
    { pair: usualPairs(names, LON_LAT)[0], kind: 'lonlat' as const },
    { pair: usualPairs(names, PROJECTED)[0], kind: 'planar' as const },
    { pair: usualPairs(names, X_Y)[0], kind: undefined },
  ].filter(({ pair }) => pair);
  // A table may have both, and then the flag or the system picks the columns too.
  const isProjected = options.coords ? options.coords !== 'lonlat' : system?.isDegrees === false;
  const chosen = (isProjected ? pairs.find(({ kind }) => kind !== 'lonlat') : undefined) ?? pairs[0];
  const packed = firstNamed(names, ['pos', 'position', 'coordinates']) ?? names.find(isGeometryName);
  if (!chosen && packed === undefined) return undefined;
  const half = (axis: number) => (node: number) =>
    textOf(column(packed as string)(node))
      .replace(/^SRID=\d+;|float\d+/gi, '')
      .match(/[-+]?[.\d]+(e[-+]?\d+)?/gi)?.[axis];
  const style = {
    decimal: chosen && obey(reading, 'decimal'),
    isUngrouped: (options.coords ?? chosen?.kind) === 'lonlat',
    placeOf: (node: number) => placeOfNode(draft, node),
  };
  const [x, y] = readTogether(chosen ? chosen.pair.map(column) : [half(0), half(1)], nodeIds.length, style);
  if (x.every((value, node) => Number.isNaN(value + y[node]))) return undefined;
  const height = options.heights
    ? (firstNamed(names, ['z', 'height', 'elevation', 'altitude', 'ele']) ??
      names.find((name) => HEIGHT.test(plainName(name))))
    : undefined;
  const z =
    height === undefined ? undefined : readNumbers(column(height), nodeIds.length, { ...style, isUngrouped: false });
  const lacking = z?.findIndex(Number.isNaN) ?? NONE;
  if (lacking !== NONE)
    throw badInput(`${placeOfNode(draft, lacking)}: the height is missing. Fill it in, or drop --heights.`);
  const [unit, northUnit] = chosen?.pair.map(lengthUnitInName) ?? [];
  // Both axes go into one unit: that of their system, or else that of x.
  const metres = system?.metres ?? METRES[unit ?? ''];
  const inUnit = (axis: Float64Array, own = '') => {
    const scale = METRES[own] / metres;
    return Math.abs(scale - 1) > 1e-4 ? axis.map((value) => scale * value) : axis;
  };
  return {
    source: chosen ? [...chosen.pair, ...(height ? [height] : [])].join(', ') : (packed as string),
    columns: chosen?.pair,
    kind: unit ? 'planar' : chosen?.kind,
    unit,
    metresUp: METRES[lengthUnitInName(height ?? '') ?? ''],
    x: inUnit(x, unit),
    y: inUnit(y, northUnit),
    z,
  };
}

/** Degrees are within range, are written with decimals, and are not a layout in the unit square. */
function guessKind(x: Float64Array, y: Float64Array): Coordinates {
  const hasDecimals = (value: number) => Math.abs(10 * value - Math.round(10 * value)) > 1e-9;
  let [known, fine, inUnitSquare] = [0, 0, true];
  for (let node = 0; node < x.length; node++) {
    if (Number.isNaN(x[node] + y[node])) continue;
    if (Math.abs(x[node]) > 180 || Math.abs(y[node]) > 90) return 'planar';
    known++;
    fine += +(hasDecimals(x[node]) || hasDecimals(y[node]));
    inUnitSquare &&= Math.abs(x[node]) <= 1 && Math.abs(y[node]) <= 1;
  }
  return !inUnitSquare && 2 * fine > known ? 'lonlat' : 'planar';
}
