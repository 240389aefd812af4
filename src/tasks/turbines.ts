import { release } from '../core/base/memory.js';
import { findBadRange } from '../core/spanning/spanning-forest.js';
import { ANY_COUNT, ANY_SIZE, ANY_WEIGHT, expectEnoughEdges, idField, promisedConnected, readEdges } from './format.js';
import { field, type Reader } from './text/reader.js';

const SOLVABLE = { N: ANY_SIZE, M: ANY_COUNT, Q: ANY_COUNT, c: ANY_WEIGHT };

export function readTurbines(reader: Reader, limits = SOLVABLE) {
  const N = reader.one(field('N', limits.N));
  const M = reader.one(field('M', limits.M));
  const Q = reader.one(field('Q', limits.Q));
  expectEnoughEdges(reader, N, M);
  reader.expect(3 * M + 2 * Q);
  const graph = readEdges(reader, N, M, idField('a turbine', N), field('a cable’s cost', limits.c));
  const start = reader.position;
  const [l, r] = reader.table(Q, idField('l', N), idField('r', N));
  const bad = findBadRange(l, r, N);
  if (bad >= 0) throw reader.error(start + 2 * bad, `l must be at most r (l = ${l[bad]}, r = ${r[bad]})`);
  reader.end();
  return { N, M, Q, graph, forest: promisedConnected(reader, graph, 0), l, r };
}

export function solveTurbines(reader: Reader): Float64Array {
  const { graph, forest, l, r } = readTurbines(reader);
  release(graph.from, graph.to, graph.weight);
  return forest.costsWithFreeRanges(l, r);
}
