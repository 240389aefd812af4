import { withRoom } from '../core/arrays.js';
import { closestPair } from '../core/closest-pair.js';
import { checkIndex, SpanwiseError } from '../core/errors.js';
import { Tree } from '../core/tree.js';
import { ANY_COUNT, ANY_SIZE, ANY_WEIGHT, idField, promisedTree, readEdges } from './format.js';
import { field, type Reader } from './text/reader.js';

const SOLVABLE = { N: ANY_SIZE, Q: ANY_COUNT, D: ANY_WEIGHT };

/** Reads up to the queries. Those are most of an input, so `nextQuery` reads them one at a time. */
export function readFactories(reader: Reader, limits = SOLVABLE) {
  const N = reader.one(field('N', limits.N));
  const Q = reader.one(field('Q', limits.Q));
  reader.expect(3 * (N - 1) + 4 * Q);
  const city = idField('a city', N);
  const tree = promisedTree(reader, readEdges(reader, N, N - 1, city, field('a road’s length', limits.D)));
  const sizes = [field('S', [1, N]), field('T', [1, N])];
  let cities = new Int32Array(0);
  const nextQuery = () => {
    const S = reader.one(sizes[0]);
    const T = reader.one(sizes[1]);
    cities = withRoom(cities, S + T);
    reader.list(city, cities, S + T);
    return { X: cities.subarray(0, S), Y: cities.subarray(S, S + T) };
  };
  return { N, Q, tree, nextQuery };
}

export function solveFactories(reader: Reader): Float64Array {
  const { Q, tree, nextQuery } = readFactories(reader);
  const answers = new Float64Array(Q);
  for (let i = 0; i < Q; i++) {
    const { X, Y } = nextQuery();
    answers[i] = closestPair(tree, X, Y).distance;
  }
  reader.end();
  return answers;
}

let cityTree: Tree | undefined;

/** The function form of factories: road i joins `A[i]` and `B[i]`, and is `D[i]` long. */
export function Init(N: number, A: ArrayLike<number>, B: ArrayLike<number>, D: ArrayLike<number>): void {
  cityTree = undefined;
  const roads = (values: ArrayLike<number>) => leading('N − 1', N - 1, values);
  cityTree = new Tree({ nodeCount: N, from: roads(A), to: roads(B), weight: roads(D) });
}

/** The least distance between one of the first `S` cities of `X` and one of the first `T` of `Y`. */
export function Query(S: number, X: ArrayLike<number>, T: number, Y: ArrayLike<number>): number {
  if (!cityTree) throw new SpanwiseError('invalid-argument', 'Call Init(N, A, B, D) before Query.');
  return closestPair(cityTree, leading('S', S, X), leading('T', T, Y)).distance;
}

/** Graders pass buffers that are longer than their contents. */
function leading(name: string, count: number, values: ArrayLike<number>): ArrayLike<number> {
  checkIndex(`${name} =`, count, values.length + 1);
  return count === values.length ? values : Array.prototype.slice.call(values, 0, count);
}
