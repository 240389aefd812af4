import { gatherIds } from '../base/arrays.js';
import type { TypedGraph } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import type { MetricSpace } from './kd-tree.js';
import { pairKey } from './point-forest.js';
import { neighbourIndex } from './row-scan.js';

/** For each member, its nearest others, nearest first. A short row ends in NONE. O(n k log n). */
export function nearestOthers(space: MetricSpace, members: Int32Array, count: number): Int32Array {
  const tree = neighbourIndex(space, members);
  const rows = new Int32Array(members.length * count).fill(NONE);
  const takenBy = new Int32Array(space.count).fill(NONE);
  for (const [i, point] of members.entries()) {
    takenBy[point] = point;
    for (let rank = 0; rank < count; rank++) {
      const best = { distance: Infinity, low: NONE, high: NONE };
      tree.improve(point, best, (_, other) => takenBy[other] === point);
      if (best.low === NONE) break;
      rows[i * count + rank] = best.low ^ best.high ^ point;
      takenBy[rows[i * count + rank]] = point;
    }
  }
  return rows;
}

/** The same, as `pairKey`s. */
export function nearestPairs(space: MetricSpace, members: Int32Array, count: number): Float64Array {
  return Float64Array.from(nearestOthers(space, members, count), (other, i) =>
    other === NONE ? NONE : pairKey(members[Math.floor(i / count)], other, space.count),
  ).filter((key) => key !== NONE);
}

/** The graph of these pairs, which are given by `pairKey` and may repeat. */
export function graphOfPairs(space: MetricSpace, keys: Iterable<number>): TypedGraph {
  const sorted = Float64Array.from(keys)
    .sort()
    .filter((key, i, all) => key !== all[i - 1]);
  const [from, to] = [
    Int32Array.from(sorted, (key) => Math.floor(key / space.count)),
    Int32Array.from(sorted, (key) => key % space.count),
  ];
  return { nodeCount: space.count, from, to, weight: sorted.map((_, edge) => space.distance(from[edge], to[edge])) };
}

/** Just these points, numbered by their places. */
export function subspace(space: MetricSpace, points: Int32Array): MetricSpace {
  const distance = (a: number, b: number) => space.distance(points[a], points[b]);
  const { rows } = space;
  if (rows)
    return { ...space, count: points.length, distance, rows: { ...rows, classOf: gatherIds(rows.classOf, points) } };
  const xyz = new Float64Array(3 * points.length).map((_, i) => space.xyz[3 * points[Math.floor(i / 3)] + (i % 3)]);
  return { ...space, count: points.length, xyz, distance };
}
