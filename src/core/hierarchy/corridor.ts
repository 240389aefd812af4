// The corridor of one trip: the nodes and arcs that a route at most so much longer than the best one can use. Where edges
// only get dearer, just the shortcuts in it need repair. Distances come from the unchanged hierarchy, for the ancestors of
// the changed edges alone, in O(h²) for a tree of height h.
// Strasser and Zeitz, "A fast and tight heuristic for A* in road networks", 2021, for those distances.

import type { Metric, RepairFilter } from './metric.js';

/** One end's upward search, and how many of its levels a node's ancestors share. */
export interface TripEnd {
  readonly distance: Float64Array;
  sharedLevels(node: number): number;
}

export class Corridor implements RepairFilter {
  /** No route that matters costs more. It falls as detours are found. */
  limit = Infinity;
  /** By node: the unchanged costs from the trip's start and to its end; 0 where they are not known. */
  readonly fromStart: Float64Array;
  readonly toEnd: Float64Array;
  readonly #metric: Metric;
  readonly #isKnown: Uint8Array;
  readonly #known: number[] = [];
  #best = Infinity;
  /** How far along the best routes their first changed arc starts, and their last one ends. */
  #first = Infinity;
  #last = -Infinity;

  constructor(metric: Metric) {
    const count = metric.structure.depth.length;
    this.#metric = metric;
    [this.fromStart, this.toEnd] = [new Float64Array(count), new Float64Array(count)];
    this.#isKnown = new Uint8Array(count);
  }

  /** Before the repair of these arcs. `best` is the trip's unchanged cost. */
  lay(arcs: readonly number[], best: number, start: TripEnd, end: TripEnd): void {
    const { structure, up, down } = this.#metric;
    for (const node of this.#known) this.fromStart[node] = this.toEnd[node] = this.#isKnown[node] = 0;
    this.#known.length = 0;
    [this.#best, this.#first, this.#last] = [best, Infinity, -Infinity];
    for (const arc of arcs) {
      const [lower, higher] = [structure.downward().tail[arc], structure.head[arc]];
      this.#measureAncestors(lower, start, end);
      this.#noteChange(lower, higher, up.cost[arc]);
      this.#noteChange(higher, lower, down.cost[arc]);
    }
    this.limit = this.#first === Infinity ? best : Infinity;
  }

  has(node: number): boolean {
    return this.fromStart[node] + this.toEnd[node] <= this.limit;
  }

  needs(arc: number): boolean {
    const { structure, up, down } = this.#metric;
    const [lower, higher] = [structure.downward().tail[arc], structure.head[arc]];
    return Math.min(this.#via(lower, higher, up.cost[arc]), this.#via(higher, lower, down.cost[arc])) <= this.limit;
  }

  /** An arc that spans all changes of a best route makes, at its new cost, a route that exists. */
  repaired(arc: number, oldUp: number, oldDown: number): void {
    const { structure, up, down } = this.#metric;
    const [lower, higher] = [structure.downward().tail[arc], structure.head[arc]];
    if (this.#spansChanges(lower, higher, oldUp))
      this.limit = Math.min(this.limit, this.#via(lower, higher, up.cost[arc]));
    if (this.#spansChanges(higher, lower, oldDown))
      this.limit = Math.min(this.limit, this.#via(higher, lower, down.cost[arc]));
  }

  #via(from: number, to: number, cost: number): number {
    return this.fromStart[from] + cost + this.toEnd[to];
  }

  #spansChanges(from: number, to: number, cost: number): boolean {
    return (
      this.#via(from, to, cost) === this.#best &&
      this.fromStart[from] <= this.#first &&
      this.fromStart[to] >= this.#last
    );
  }

  #noteChange(from: number, to: number, cost: number): void {
    if (this.#via(from, to, cost) > this.#best) return;
    this.#first = Math.min(this.#first, this.fromStart[from]);
    this.#last = Math.max(this.#last, this.fromStart[to]);
  }

  #measureAncestors(lowest: number, start: TripEnd, end: TripEnd): void {
    const { firstUp, head, depth } = this.#metric.structure;
    const known = this.#known;
    const before = known.length;
    for (let node = lowest; !this.#isKnown[node]; node = depth[node] > 0 ? head[firstUp[node]] : node) {
      this.#isKnown[node] = 1;
      known.push(node);
    }
    const [startLevels, endLevels] = [start.sharedLevels(lowest), end.sharedLevels(lowest)];
    for (let i = known.length - 1; i >= before; i--) {
      const level = depth[known[i]];
      this.#measure(
        known[i],
        level < startLevels ? start.distance[level] : Infinity,
        level < endLevels ? end.distance[level] : Infinity,
      );
    }
  }

  /** A best way to a node rises to it, or comes down from one of its heads. */
  #measure(node: number, risen: number, risenBack: number): void {
    const { firstUp, head } = this.#metric.structure;
    const { fromStart, toEnd } = this;
    const up = this.#metric.up.cost;
    const down = this.#metric.down.cost;
    let there = risen;
    let onward = risenBack;
    for (let arc = firstUp[node], end = firstUp[node + 1]; arc < end; arc++) {
      const arriving = fromStart[head[arc]] + down[arc];
      const leaving = up[arc] + toEnd[head[arc]];
      if (arriving < there) there = arriving;
      if (leaving < onward) onward = leaving;
    }
    fromStart[node] = there;
    toEnd[node] = onward;
  }
}
