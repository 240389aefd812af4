// The minimum spanning forest of points that have no places, by Prim's algorithm: one row of distances at a time, so
// O(n²) distances in O(n) memory. Equal points count once, and a distance is given up once it cannot matter.
// Prim, "Shortest connection networks and some generalizations", 1957.

import { gatherIds, identity } from '../base/arrays.js';
import { type Graph, NONE } from '../base/graph.js';
import type { DistanceRows } from './kd-tree.js';
import { NO_LIMIT } from './row-scan.js';

/**
 * `partners` has, for some points, those that they may not be joined to. Of equal pairs, that with the lower points
 * is preferred, as Kruskal's algorithm on all pairs would.
 */
export function primForest(rows: DistanceRows, partners: ReadonlyMap<number, readonly number[]>): Graph {
  const count = rows.classOf.length;
  const firstOf = firstOfEquals(rows.classOf, partners);
  const forest = { nodeCount: count, from: [] as number[], to: [] as number[], weight: [] as number[] };
  const add = (a: number, b: number, weight: number) => {
    forest.from.push(Math.min(a, b));
    forest.to.push(Math.max(a, b));
    forest.weight.push(weight);
  };
  const outside = new Outside(
    rows,
    identity(count).filter((point) => firstOf[point] === point),
  );
  for (let place = 0, total = outside.size; outside.size > 0; ) {
    const [point, nearest] = [outside.points[place], outside.nearest[place]];
    if (nearest !== NONE) add(point, nearest, outside.distance[place]);
    outside.remove(place);
    place = outside.relax(point, partners.get(point));
    rows.onProgress?.(1 - (outside.size / total) ** 2);
  }
  // Any other pair of such a point comes after the same pair of its first equal, so it is a leaf.
  for (let point = 0; point < count; point++)
    if (firstOf[point] !== point) add(point, outside.lowestAtZero[firstOf[point]], 0);
  return forest;
}

/** By point: the lowest of its class that has the same partners. */
function firstOfEquals(classOf: Int32Array, partners: ReadonlyMap<number, readonly number[]>): Int32Array {
  const firsts = new Map<number | string, number>();
  return classOf.map((kind, point) => {
    const own = partners.get(point);
    const key = own ? `${kind} ${own.toSorted()}` : kind;
    if (!firsts.has(key)) firsts.set(key, point);
    return firsts.get(key) as number;
  });
}

/** The points that are not in the forest yet, each with its nearest in it. */
class Outside {
  size: number;
  readonly points: Int32Array;
  readonly nearest: Int32Array;
  readonly distance: Int32Array;
  /** By point: the lowest that it may be joined to at 0, or itself. */
  readonly lowestAtZero: Int32Array;
  readonly #rows: DistanceRows;
  readonly #classes: Int32Array;
  readonly #barredFrom: Int32Array;

  constructor(rows: DistanceRows, points: Int32Array) {
    this.size = points.length;
    this.points = points;
    this.nearest = new Int32Array(points.length).fill(NONE);
    this.distance = new Int32Array(points.length).fill(NO_LIMIT);
    this.lowestAtZero = identity(rows.classOf.length);
    this.#rows = rows;
    this.#classes = gatherIds(rows.classOf, points);
    this.#barredFrom = new Int32Array(rows.classOf.length).fill(NONE);
  }

  remove(place: number): void {
    const last = --this.size;
    for (const column of [this.points, this.nearest, this.distance, this.#classes]) column[place] = column[last];
  }

  /** Offers a point that has joined the forest to all others. Returns the place of the next to join. */
  relax(joined: number, barred: readonly number[] = []): number {
    const { points, nearest, distance, lowestAtZero, size } = this;
    const [rows, barredFrom] = [this.#rows, this.#barredFrom];
    for (const point of barred) barredFrom[point] = joined;
    const row = rows.distances(rows.classOf[joined], this.#classes.subarray(0, size), distance.subarray(0, size));
    let next = 0;
    for (let i = 0, least = NO_LIMIT; i < size; i++) {
      if (row[i] <= distance[i] && barredFrom[points[i]] !== joined) {
        if (row[i] < distance[i] || joined < nearest[i]) nearest[i] = joined;
        distance[i] = row[i];
        if (row[i] === 0) {
          lowestAtZero[points[i]] = Math.min(lowestAtZero[points[i]], joined);
          lowestAtZero[joined] = Math.min(lowestAtZero[joined], points[i]);
        }
      }
      if (distance[i] > least || (distance[i] === least && !this.#precedes(i, next))) continue;
      least = distance[i];
      next = i;
    }
    return next;
  }

  #precedes(a: number, b: number): boolean {
    const { points, nearest } = this;
    const lead = Math.min(points[a], nearest[a]) - Math.min(points[b], nearest[b]);
    return (lead || Math.max(points[a], nearest[a]) - Math.max(points[b], nearest[b])) < 0;
  }
}
