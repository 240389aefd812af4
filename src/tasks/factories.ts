import { checkIndex } from '../core/base/checks.js';
import { SpanwiseError } from '../core/base/errors.js';
import { floats, ints } from '../core/base/memory.js';
import { closestPair, pairSweeper } from '../core/trees/closest-pair.js';
import { Tree } from '../core/trees/tree.js';
import { ANY_COUNT, ANY_SIZE, ANY_WEIGHT, idField, promisedTree, readEdges } from './format.js';
import { field, type Reader } from './text/reader.js';

const SOLVABLE = { N: ANY_SIZE, Q: ANY_COUNT, D: ANY_WEIGHT };

/** Queries are answered as soon as they have this many cities, which are then still in the cache. */
const BLOCK_SIZE = 1 << 14;

/** Reads up to the queries. Those are most of an input, so `nextBlock` reads some at a time. */
export function readFactories(reader: Reader, limits = SOLVABLE) {
  const N = reader.one(field('N', limits.N));
  const Q = reader.one(field('Q', limits.Q));
  reader.expect(3 * (N - 1) + 4 * Q);
  const city = idField('a city', N);
  const tree = promisedTree(reader, readEdges(reader, N, N - 1, city, field('a road’s length', limits.D)));
  const sizes = [field('S', [1, N]), field('T', [1, N])];
  /** The sets of a block, one after the other, and where each starts. */
  const [cities, starts] = [ints(BLOCK_SIZE + 2 * N), ints(BLOCK_SIZE + 2)];
  /** Reads up to `most` queries, and returns how many. */
  const nextBlock = (most: number) => {
    let count = 0;
    for (let end = 0; count < most && end < BLOCK_SIZE; count++) {
      const start = end;
      starts[2 * count + 1] = start + reader.one(sizes[0]);
      end = starts[2 * count + 1] + reader.one(sizes[1]);
      starts[2 * count + 2] = end;
      reader.list(city, cities, start, end);
    }
    return count;
  };
  return { N, Q, tree, cities, starts, nextBlock };
}

export function solveFactories(reader: Reader): Float64Array {
  const { N, Q, tree, cities, starts, nextBlock } = readFactories(reader);
  const answers = floats(Q);
  const sweep = pairSweeper(tree, 2 * N);
  for (let done = 0, count = 0; done < Q; done += count) {
    count = nextBlock(Q - done);
    sweep(cities, starts, answers.subarray(done, done + count));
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
  if (values instanceof Int32Array) return values.subarray(0, count);
  return count === values.length ? values : Array.prototype.slice.call(values, 0, count);
}
