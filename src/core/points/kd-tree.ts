// A k-d tree for nearest neighbours. O(n log n) to build, and about O(log n) to ask.
// Bentley, "Multidimensional binary search trees used for associative searching", 1975.

import { gatherIds } from '../base/arrays.js';
import { NONE } from '../base/graph.js';
import { sortedOrder } from '../base/sort.js';

/** Points of which any two may be joined. They lie on a plane or on a gently curved surface. */
export interface MetricSpace {
  readonly count: number;
  /** Three coordinates a point. No distance is shorter than the straight line, the chord, between them. */
  readonly xyz: Float64Array;
  /** Symmetric, and obeys the triangle inequality. */
  distance(a: number, b: number): number;
  /** An upper bound on how much longer than a chord of this length the distance is. */
  bend(chord: number): number;
  /** How far rounding may put a chord above its distance. */
  readonly tolerance: number;
  /** Present if the points have no places, as samples have none. Then `xyz` is empty, and only distances say which are near. */
  readonly rows?: DistanceRows;
}

/** Distances that are integers, and come quickest a row at a time. */
export interface DistanceRows {
  /** By point. Those of one class lie at 0 from each other, and equally far from any other. */
  readonly classOf: Int32Array;
  /** Whether the triangle inequality is sure to hold. */
  readonly isMetric: boolean;
  /**
   * A row for each of a few classes, with its distances to the others. One that is past its limit may be any number
   * that is. The rows may be longer than `others`, and hold until the next call.
   */
  distances(batch: readonly number[], others: Int32Array, limits: Int32Array): Int32Array[];
  readonly onProgress?: (share: number) => void;
}

/** The best pair so far. Pairs rank by distance, then by their lower point, then by their higher. */
export interface BestPair {
  distance: number;
  low: number;
  high: number;
}

const LEAF_SIZE = 8;
const ROUNDING = 1 - 1e-12;

/** Box 1 holds all members, and box b splits into boxes 2b and 2b + 1. */
export class KdTree {
  /** The members, so that each box holds a run of them. */
  readonly points: Int32Array;
  readonly #space: MetricSpace;
  readonly #firstLeaf: number;
  /** By box: where its run starts and ends, its three least and three greatest coordinates, and its lowest point. */
  readonly #runs: Int32Array;
  readonly #bounds: Float64Array;
  readonly #lowest: Int32Array;
  /** The part of each point, and of each box whose points are all in one. */
  #partOf: Int32Array | undefined;
  readonly #boxPart: Int32Array;
  readonly #stack = new Int32Array(64);

  /** O(n log n). */
  constructor(space: MetricSpace, members: Int32Array) {
    this.#space = space;
    this.points = members.toSorted();
    this.#firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(members.length / LEAF_SIZE, 1)));
    const boxCount = 2 * this.#firstLeaf;
    this.#runs = new Int32Array(2 * boxCount);
    this.#bounds = new Float64Array(6 * boxCount);
    this.#lowest = new Int32Array(boxCount);
    this.#boxPart = new Int32Array(boxCount).fill(NONE);
    this.#runs[3] = members.length;
    for (let box = 1; box < boxCount; box++) this.#build(box);
  }

  /** From now on, a point pairs only with points of other parts. */
  setParts(partOf: Int32Array): void {
    const parts = this.#boxPart;
    this.#partOf = partOf;
    for (let box = parts.length - 1; box > 0; box--) {
      if (box < this.#firstLeaf) {
        parts[box] = parts[2 * box] === parts[2 * box + 1] ? parts[2 * box] : NONE;
      } else {
        const run = this.#run(box);
        parts[box] = run.every((point) => partOf[point] === partOf[run[0]]) ? partOf[run[0]] : NONE;
      }
    }
  }

  /** Replaces `best` with the best pair of `point` and a member, if that beats it. About O(log n). */
  improve(point: number, best: BestPair, isExcluded?: (a: number, b: number) => boolean): void {
    const stack = this.#stack;
    const part = this.#partOf?.[point] ?? -2;
    stack[0] = 1;
    for (let height = +(this.points.length > 0); height > 0; ) {
      const box = stack[--height];
      if (this.#boxPart[box] === part || !this.#mayImprove(point, box, best)) continue;
      if (box < this.#firstLeaf) {
        const lead = this.#gap(point, 2 * box) - this.#gap(point, 2 * box + 1);
        const nearer = 2 * box + +((lead || this.#lowest[2 * box] - this.#lowest[2 * box + 1]) > 0);
        stack[height++] = nearer ^ 1;
        stack[height++] = nearer;
        continue;
      }
      for (let i = this.#runs[2 * box]; i < this.#runs[2 * box + 1]; i++) {
        const other = this.points[i];
        if (this.#partOf?.[other] === part || !beats(this.#atLeast(this.#chord(point, other)), point, other, best))
          continue;
        if (!isExcluded?.(point, other)) offer(this.#space.distance(point, other), point, other, best);
      }
    }
  }

  #mayImprove(point: number, box: number, best: BestPair): boolean {
    const lowest = this.#lowest[box];
    const gap = this.#gap(point, box);
    if (!beats(this.#atLeast(gap), point, lowest, best)) return false;
    const diagonal = Math.sqrt(this.#side(box, 0) ** 2 + this.#side(box, 1) ** 2 + this.#side(box, 2) ** 2);
    if (diagonal > this.#space.bend(gap)) return true;
    // A far box, or one of equal points: a true distance and the triangle inequality give a closer bound.
    return beats(
      this.#space.distance(point, lowest) - 1.001 * diagonal - this.#space.bend(diagonal),
      point,
      lowest,
      best,
    );
  }

  #atLeast(chord: number): number {
    return Math.max(chord * ROUNDING - this.#space.tolerance, 0);
  }

  #chord(a: number, b: number): number {
    const { xyz } = this.#space;
    let squares = 0;
    for (let axis = 0; axis < 3; axis++) squares += (xyz[3 * a + axis] - xyz[3 * b + axis]) ** 2;
    return Math.sqrt(squares);
  }

  #gap(point: number, box: number): number {
    let squares = 0;
    for (let axis = 0; axis < 3; axis++) {
      const at = this.#space.xyz[3 * point + axis];
      squares += Math.max(this.#bounds[6 * box + axis] - at, at - this.#bounds[6 * box + 3 + axis], 0) ** 2;
    }
    return Math.sqrt(squares);
  }

  #side(box: number, axis: number): number {
    return this.#bounds[6 * box + 3 + axis] - this.#bounds[6 * box + axis];
  }

  #run(box: number): Int32Array {
    return this.points.subarray(this.#runs[2 * box], this.#runs[2 * box + 1]);
  }

  #build(box: number): void {
    const { xyz } = this.#space;
    const run = this.#run(box);
    const bounds = this.#bounds
      .subarray(6 * box, 6 * box + 6)
      .fill(Infinity, 0, 3)
      .fill(-Infinity, 3);
    this.#lowest[box] = run[0];
    for (let i = 0; i < run.length; i++) {
      this.#lowest[box] = Math.min(this.#lowest[box], run[i]);
      for (let axis = 0; axis < 3; axis++) {
        bounds[axis] = Math.min(bounds[axis], xyz[3 * run[i] + axis]);
        bounds[3 + axis] = Math.max(bounds[3 + axis], xyz[3 * run[i] + axis]);
      }
    }
    if (box >= this.#firstLeaf) return;
    const widest = [1, 2].reduce((best, axis) => (this.#side(box, axis) > this.#side(box, best) ? axis : best), 0);
    // Single precision sorts faster, and a split that is slightly off only makes two boxes overlap.
    const keys = new Float32Array(run.length).map((_, i) => xyz[3 * run[i] + widest] - bounds[widest]);
    run.set(gatherIds(run, sortedOrder(keys)));
    const start = this.#runs[2 * box];
    const middle = start + (run.length >> 1);
    this.#runs.set([start, middle, middle, start + run.length], 4 * box);
  }
}

function beats(distance: number, a: number, b: number, best: BestPair): boolean {
  if (distance !== best.distance) return distance < best.distance;
  return (Math.min(a, b) - best.low || Math.max(a, b) - best.high) < 0;
}

export function offer(distance: number, a: number, b: number, best: BestPair): void {
  if (!beats(distance, a, b, best)) return;
  best.distance = distance;
  best.low = Math.min(a, b);
  best.high = Math.max(a, b);
}
