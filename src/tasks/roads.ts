import { floats } from '../core/base/memory.js';
import { ANY_COUNT, ANY_SIZE, ANY_WEIGHT, expectEnoughEdges, idField, promisedConnected, readEdges } from './format.js';
import { field, type Reader } from './text/reader.js';

const SOLVABLE = { N: ANY_SIZE, M: ANY_SIZE, Q: ANY_COUNT, C: ANY_WEIGHT };

export function readRoads(reader: Reader, limits = SOLVABLE) {
  const N = reader.one(field('N', limits.N));
  const M = reader.one(field('M', limits.M));
  expectEnoughEdges(reader, N, M);
  reader.expect(3 * M + 1);
  const graph = readEdges(reader, N, M, idField('a junction', N, 1), field('a road’s cost', limits.C));
  const Q = reader.one(field('Q', limits.Q));
  reader.expect(Q);
  const [P] = reader.table(Q, idField('P', M, 1));
  reader.end();
  return { Q, graph, forest: promisedConnected(reader, graph, 1), P };
}

export function solveRoads(reader: Reader): Float64Array {
  const { forest, P } = readRoads(reader);
  const costs = floats(P.length);
  for (let i = 0; i < P.length; i++) costs[i] = forest.costWithEdge(P[i]);
  return costs;
}
