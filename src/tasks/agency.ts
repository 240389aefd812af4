import { SpanwiseError } from '../core/base/errors.js';
import { type int, release } from '../core/base/memory.js';
import { TourIndex } from '../core/tours/tour.js';
import { tourLegs } from '../core/tours/tour-legs.js';
import { Tree } from '../core/trees/tree.js';
import { ANY_COUNT, ANY_SIZE, ANY_WEIGHT, idField, promisedTree, readEdges } from './format.js';
import { field, type Reader } from './text/reader.js';

const SOLVABLE = { N: ANY_SIZE, M: ANY_SIZE, Q: ANY_COUNT, w: ANY_WEIGHT };

export function readAgency(reader: Reader, limits = SOLVABLE) {
  const N = reader.one(field('N', limits.N));
  const M = reader.one(field('M', limits.M));
  const Q = reader.one(field('Q', limits.Q));
  reader.expect(3 * N + M + 3 * Q);
  const place = idField('a place', N);
  const length = field('a road’s length', limits.w);
  const tree = promisedTree(reader, readEdges(reader, N, N - 1, place, length));
  const link = { from: reader.one(place), to: reader.one(place), weight: reader.one(length) };
  const [stops] = reader.table(M, place);
  const start = reader.position;
  const [L, R, X] = reader.table(Q, idField('L', M), idField('R', M), idField('X', M));
  const bad = findBadQuery(L, R, X);
  if (bad >= 0) {
    const cause = L[bad] < R[bad] ? `X is ${X[bad]}, but must be at most R − L` : 'L must be less than R';
    throw reader.error(start + 3 * bad, `${cause} (L = ${L[bad]}, R = ${R[bad]})`);
  }
  reader.end();
  return { N, M, Q, tree, link, stops, L, R, X };
}

/** @hot */
function findBadQuery(L: Int32Array, R: Int32Array, X: Int32Array): int {
  for (let i = 0; i < L.length; i++) if (L[i] >= R[i] || X[i] > R[i] - L[i]) return i;
  return -1;
}

export function solveAgency(reader: Reader): Float64Array {
  const { tree, link, stops, L, R, X } = readAgency(reader);
  const legs = tourLegs(tree, stops, link);
  const { positionOf, nodeAt, parents, depths } = tree.ancestry;
  release(stops, positionOf, nodeAt, parents.values, parents.toEnds, parents.table, depths);
  const index = new TourIndex(legs);
  release(legs.direct, legs.linked);
  return index.costs(L, R, X);
}

let tour: TourIndex | undefined;

/** The function form of agency. `Road` has N rows `[u, v, w]`: a tree, and then the special road. */
export function init(N: number, T: ArrayLike<number>, Road: ArrayLike<ArrayLike<number>>): void {
  tour = undefined;
  if (Road.length !== N || Array.from(Road).some((road) => road?.length !== 3)) {
    throw new SpanwiseError('invalid-argument', `Call init(N, T, Road), with ${N} rows [u, v, w] in Road.`, Road);
  }
  const column = (index: number) => Float64Array.from({ length: N - 1 }, (_, road) => Road[road][index]);
  const tree = new Tree({ nodeCount: N, from: column(0), to: column(1), weight: column(2) });
  const [from, to, weight] = Array.from(Road[N - 1]);
  tour = new TourIndex(tourLegs(tree, T, { from, to, weight }));
}

/** The least length of the tour from `T[L]` to `T[R]` with exactly `X` legs over the special road. O(log M). */
export function min_distance(L: number, R: number, X: number): number {
  if (!tour) throw new SpanwiseError('invalid-argument', 'Call init(N, T, Road) before min_distance.');
  return tour.cost(L, R, X);
}
