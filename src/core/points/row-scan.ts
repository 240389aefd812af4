// Nearest neighbours among points that have no places, by a scan of one row of distances. O(n) distances to ask.

import { gatherIds } from '../base/arrays.js';
import type { BestPair, DistanceRows, MetricSpace } from './kd-tree.js';
import { KdTree, offer } from './kd-tree.js';

export const NO_LIMIT = 2 ** 31 - 1;
/** The most rows of distances that are asked for at once. */
export const MAX_BATCH = 16;

export type NeighbourIndex = Pick<KdTree, 'improve'>;

export function neighbourIndex(space: MetricSpace, members: Int32Array): NeighbourIndex {
  return space.rows ? new RowScan(space.rows, members) : new KdTree(space, members);
}

/** From a point to each of some others, all exact. */
export function distanceRow({ classOf, distances }: DistanceRows, point: number, others: Int32Array): Int32Array {
  const limits = new Int32Array(others.length).fill(NO_LIMIT);
  return distances([classOf[point]], gatherIds(classOf, others), limits)[0].slice(0, others.length);
}

class RowScan implements NeighbourIndex {
  readonly #rows: DistanceRows;
  /** Ascending in each class, whose runs start at `#starts`. */
  readonly #members: Int32Array;
  readonly #starts: Int32Array;
  readonly #classes: Int32Array;
  readonly #limits: Int32Array;
  /** The last row, since a point is often asked about several times running. */
  #last = { from: -1, limit: 0, distances: new Int32Array(0) };

  constructor(rows: DistanceRows, members: Int32Array) {
    const { classOf } = rows;
    const sorted = members.toSorted((a, b) => classOf[a] - classOf[b] || a - b);
    const starts = sorted.map((_, i) => i).filter((i) => i === 0 || classOf[sorted[i]] !== classOf[sorted[i - 1]]);
    this.#rows = rows;
    this.#members = sorted;
    this.#starts = Int32Array.from([...starts, sorted.length]);
    this.#classes = starts.map((start) => classOf[sorted[start]]);
    this.#limits = new Int32Array(starts.length);
  }

  improve(point: number, best: BestPair, isExcluded?: (a: number, b: number) => boolean): void {
    const [members, starts] = [this.#members, this.#starts];
    const distances = this.#row(this.#rows.classOf[point], Math.min(Math.floor(best.distance), NO_LIMIT));
    for (let run = 0; run < distances.length; run++) {
      if (distances[run] > best.distance) continue;
      let at = starts[run];
      while (at < starts[run + 1] && isExcluded?.(point, members[at])) at++;
      if (at < starts[run + 1]) offer(distances[run], point, members[at], best);
    }
  }

  #row(from: number, limit: number): Int32Array {
    if (this.#last.from !== from || this.#last.limit < limit) {
      const [distances] = this.#rows.distances([from], this.#classes, this.#limits.fill(limit));
      this.#last = { from, limit, distances: distances.slice(0, this.#classes.length) };
    }
    return this.#last.distances;
  }
}
