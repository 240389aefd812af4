import { SpanwiseError } from '../../core/base/errors.js';
import { type Column, textOf } from '../../network/attributes.js';
import type { Coordinates, Positions } from '../../network/geometry.js';
import { quote } from '../../text/phrases.js';
import { LON_LAT, namedAs, PROJECTED, usualPairs, X_Y } from '../columns.js';
import { badInput, type Draft, type Reading } from '../reading.js';
import { readNumbers } from './numbers.js';

const MEANINGS: Record<Coordinates, string> = {
  lonlat: 'longitude and latitude',
  planar: 'planar',
  layout: 'a drawing’s layout',
};

/** Keeps squares of differences far from overflow. */
const MAX_COORDINATE = 1e15;

export function isLonLat(x: number, y: number): boolean {
  return Math.abs(x) <= 360 && Math.abs(y) <= 90;
}

/** The nodes' positions, if they have any. Unless lengths come from them, faulty ones cost only the drawing. */
export function settlePositions(draft: Draft, reading: Reading, forLengths: boolean): Positions | undefined {
  try {
    const found = draft.positions ? { source: 'geometry', ...draft.positions } : findPositions(draft, reading);
    if (!found || found.x.every(Number.isNaN)) return undefined;
    const { source, x, y } = found;
    const taken = reading.options.coords ?? found.kind;
    const kind = forLengths && taken === 'layout' && !reading.options.coords ? 'planar' : taken;
    const fits = kind === 'lonlat' ? isLonLat : (a: number, b: number) => Math.hypot(a, b) <= MAX_COORDINATE;
    const bad = x.findIndex((_, node) => !Number.isNaN(x[node] + y[node]) && !fits(x[node], y[node]));
    if (bad >= 0) {
      const help = kind === 'lonlat' ? 'Check their order, or set --coords planar' : 'Use a larger unit';
      throw badInput(
        `${placeOfNode(draft, bad)}: ${x[bad]}, ${y[bad]} is out of range for ${MEANINGS[kind]} coordinates. ${help}.`,
      );
    }
    const isGuess = !reading.options.coords && !/^lo?ng?/i.test(source);
    reading.choices.coordinates = `${source} as ${MEANINGS[kind]}${isGuess ? ' (change with --coords)' : ''}`;
    return { kind, x, y };
  } catch (error) {
    if (forLengths || !(error instanceof SpanwiseError)) throw error;
    reading.notices.push(`The coordinates were left out: ${error.message}`);
    return undefined;
  }
}

export function placeOfNode(draft: Draft, node: number): string {
  return [draft.placeOfNode?.(node), `node ${quote(draft.nodeIds[node])}`].filter(Boolean).join(', ');
}

function findPositions(draft: Draft, { options }: Reading): (Positions & { source: string }) | undefined {
  const { nodeAttributes, nodeIds } = draft;
  const names = [...nodeAttributes.keys()];
  const column = (name: string) => nodeAttributes.get(name) as Column;
  const read = (values: Column) =>
    readNumbers(values, nodeIds.length, { decimal: options.decimal, placeOf: (node) => placeOfNode(draft, node) });
  const pairs = [
    { pair: usualPairs(names, LON_LAT)[0], kind: 'lonlat' as const },
    { pair: usualPairs(names, PROJECTED)[0], kind: 'planar' as const },
    { pair: usualPairs(names, X_Y)[0], kind: draft.coordinates },
  ].filter(({ pair }) => pair);
  // A table may have both, and then the flag picks the columns too.
  const chosen =
    (options.coords && options.coords !== 'lonlat' ? pairs.find(({ kind }) => kind !== 'lonlat') : undefined) ??
    pairs[0];
  const packed = ['pos', 'position', 'coordinates'].flatMap((plain) => namedAs(names, plain))[0];
  if (!chosen && packed === undefined) return undefined;
  const half = (axis: number) => (node: number) => textOf(column(packed)(node)).match(/[-+.\de]+/gi)?.[axis];
  const [x, y] = (chosen ? chosen.pair.map(column) : [half(0), half(1)]).map(read);
  if (x.every((value, node) => Number.isNaN(value + y[node]))) return undefined;
  return {
    source: chosen?.pair.join(', ') ?? packed,
    kind: chosen?.kind ?? draft.coordinates ?? guessKind(x, y),
    x,
    y,
  };
}

/** Degrees are within range, are written with decimals, and are not a layout in the unit square. */
function guessKind(x: Float64Array, y: Float64Array): Coordinates {
  const known = x.map((_, node) => node).filter((node) => !Number.isNaN(x[node] + y[node]));
  const hasDecimals = (value: number) => Math.abs(10 * value - Math.round(10 * value)) > 1e-9;
  const fine = known.filter((node) => hasDecimals(x[node]) || hasDecimals(y[node])).length;
  const inRange = known.every((node) => Math.abs(x[node]) <= 180 && Math.abs(y[node]) <= 90);
  const inUnitSquare = known.every((node) => Math.abs(x[node]) <= 1 && Math.abs(y[node]) <= 1);
  return inRange && !inUnitSquare && 2 * fine > known.length ? 'lonlat' : 'planar';
}
