// Contracts chains of degree 2 on a map: each run of pieces whose inner nodes are only bends becomes one edge, a
// stretch. O(n + m).

import { degreesOf, type Graph } from './graph.js';

export interface Stretches {
  /** An edge for each stretch. The nodes keep their numbers, so the bends are left with no edges. */
  readonly graph: Graph;
  /** The pieces of stretch s run from `start[s]` up to `start[s + 1]`. */
  readonly start: Int32Array;
  readonly stretchOf: Int32Array;
  readonly isBend: Uint8Array;
  readonly bendCount: number;
}

/** A node that `mayBend` is a bend if its only edges are two in a row, of which one ends and one starts there. */
export function findStretches(pieces: Graph, mayBend: Uint8Array): Stretches {
  const { nodeCount, from, to, weight } = pieces;
  const degree = degreesOf(pieces);
  const isBend = new Uint8Array(nodeCount);
  const start = new Int32Array(weight.length + 1);
  const stretchOf = new Int32Array(weight.length);
  let count = 0;
  for (let piece = 0; piece < weight.length; piece++) {
    const node = from[piece];
    if (piece > 0 && to[piece - 1] === node && mayBend[node] && degree[node] === 2) isBend[node] = 1;
    else start[count++] = piece;
    stretchOf[piece] = count - 1;
  }
  start[count] = weight.length;
  const graph = { nodeCount, from: new Int32Array(count), to: new Int32Array(count), weight: new Float64Array(count) };
  for (let piece = 0; piece < weight.length; piece++) graph.weight[stretchOf[piece]] += weight[piece];
  for (let stretch = 0; stretch < count; stretch++) {
    graph.from[stretch] = from[start[stretch]];
    graph.to[stretch] = to[start[stretch + 1] - 1];
  }
  return { graph, start: start.subarray(0, count + 1), stretchOf, isBend, bendCount: weight.length - count };
}

export function piecesIn({ start }: Stretches, stretch: number): number[] {
  return Array.from({ length: start[stretch + 1] - start[stretch] }, (_, i) => start[stretch] + i);
}

/** The pieces of all these stretches, in their order. */
export function piecesOfAll({ start }: Stretches, stretches: ArrayLike<number>): Int32Array {
  let count = 0;
  for (let i = 0; i < stretches.length; i++) count += start[stretches[i] + 1] - start[stretches[i]];
  const pieces = new Int32Array(count);
  for (let i = 0, at = 0; i < stretches.length; i++) {
    for (let piece = start[stretches[i]]; piece < start[stretches[i] + 1]; piece++) pieces[at++] = piece;
  }
  return pieces;
}
