// The minimum spanning forest of points that have no places, by Prim's algorithm: a few rows of distances at a time, so
// O(n²) distances in O(n) memory. Equal points count once, and a distance is given up once it cannot matter.
// Prim, "Shortest connection networks and some generalizations", 1957.

import { gatherIds, identity } from '../base/arrays.js';
import { type Graph, NONE } from '../base/graph.js';
import type { DistanceRows } from './kd-tree.js';
import { MAX_BATCH, NO_LIMIT } from './row-scan.js';

/** The most distances that are kept for points that have yet to join. */
const MAX_KEPT = 1 << 23;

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
  const outside = new UnjoinedPoints(
    rows,
    identity(count).filter((point) => firstOf[point] === point),
  );
  for (let place = 0, total = outside.size; outside.size > 0; ) {
    const [point, nearest] = [outside.points[place], outside.nearest[place]];
    if (nearest !== NONE) add(point, nearest, outside.distance[place]);
    place = outside.join(place, partners.get(point));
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
class UnjoinedPoints {
  size: number;
  readonly points: Int32Array;
  readonly nearest: Int32Array;
  readonly distance: Int32Array;
  /** By point: the lowest that it may be joined to at 0, or itself. */
  readonly lowestAtZero: Int32Array;
  readonly #rows: DistanceRows;
  readonly #classes: Int32Array;
  readonly #barredFrom: Int32Array;
  /** The places that the points had at first, by which kept rows are laid out. */
  readonly #firstPlaces: Int32Array;
  /** By first place: the row of a point that is likely to join soon. */
  readonly #kept: (Int32Array | undefined)[];
  readonly #spare: Int32Array[] = [];
  #room: number;

  constructor(rows: DistanceRows, points: Int32Array) {
    this.size = points.length;
    this.points = points;
    this.nearest = new Int32Array(points.length).fill(NONE);
    this.distance = new Int32Array(points.length).fill(NO_LIMIT);
    this.lowestAtZero = identity(rows.classOf.length);
    this.#rows = rows;
    this.#classes = gatherIds(rows.classOf, points);
    this.#barredFrom = new Int32Array(rows.classOf.length).fill(NONE);
    this.#firstPlaces = identity(points.length);
    this.#kept = Array(points.length).fill(undefined);
    this.#room = Math.max(Math.floor(MAX_KEPT / points.length), MAX_BATCH);
  }

  /** Moves a point into the forest, and offers it to all others. Returns the place of the next to join. */
  join(place: number, barred: readonly number[] = []): number {
    const { points, nearest, distance, lowestAtZero } = this;
    const [joined, barredFrom, firstPlaces] = [points[place], this.#barredFrom, this.#firstPlaces];
    const row = this.#takeRow(place);
    const size = --this.size;
    for (const column of [points, nearest, distance, this.#classes, firstPlaces]) column[place] = column[size];
    for (const point of barred) barredFrom[point] = joined;
    let next = 0;
    for (let i = 0, least = NO_LIMIT; i < size; i++) {
      const offered = row[firstPlaces[i]];
      if (offered <= distance[i] && barredFrom[points[i]] !== joined) {
        if (offered < distance[i] || joined < nearest[i]) nearest[i] = joined;
        distance[i] = offered;
        if (offered === 0) {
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

  #takeRow(place: number): Int32Array {
    const first = this.#firstPlaces[place];
    if (!this.#kept[first]) this.#measure(place);
    const row = this.#kept[first] as Int32Array;
    this.#kept[first] = undefined;
    this.#spare.push(row);
    this.#room++;
    return row;
  }

  /**
   * Fetching the others from memory takes longer than comparing them, so the points that are nearest to the forest get
   * their rows in the same pass. Limits only fall, so a row stays good.
   */
  #measure(place: number): void {
    const { distance, size } = this;
    const [firstPlaces, kept, classes] = [this.#firstPlaces, this.#kept, this.#classes];
    const [batch, wanted] = [[place], Math.min(MAX_BATCH, this.#room)];
    for (let i = 0; i < size; i++) {
      if (batch.length === wanted && distance[i] >= distance[batch[wanted - 1]]) continue;
      if (i === place || kept[firstPlaces[i]]) continue;
      batch.splice(batch.findLastIndex((other) => distance[other] <= distance[i]) + 1, 0, i);
      batch.length = Math.min(batch.length, wanted);
    }
    const measured = this.#rows.distances(
      batch.map((i) => classes[i]),
      classes.subarray(0, size),
      distance.subarray(0, size),
    );
    for (const [i, one] of batch.entries()) {
      const [row, own] = [this.#spare.pop() ?? new Int32Array(kept.length), measured[i]];
      for (let other = 0; other < size; other++) row[firstPlaces[other]] = own[other];
      kept[firstPlaces[one]] = row;
    }
    this.#room -= batch.length;
  }

  #precedes(a: number, b: number): boolean {
    const { points, nearest } = this;
    const lead = Math.min(points[a], nearest[a]) - Math.min(points[b], nearest[b]);
    return (lead || Math.max(points[a], nearest[a]) - Math.max(points[b], nearest[b])) < 0;
  }
}
