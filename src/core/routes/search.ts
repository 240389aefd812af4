import { accumulate } from '../base/arrays.js';
import { type Graph, NONE } from '../base/graph.js';
import { Heap } from '../base/heap.js';

/** Each node's edges in input order, as the slots from `start[node]` up to `start[node + 1]`. */
export interface Adjacency {
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly weight: Float64Array;
  readonly edge: Int32Array;
}

export function adjacency({ nodeCount, from, to, weight }: Graph): Adjacency {
  const slotCount = 2 * weight.length;
  const lists = {
    start: new Int32Array(nodeCount + 1),
    neighbour: new Int32Array(slotCount),
    weight: new Float64Array(slotCount),
    edge: new Int32Array(slotCount),
  };
  for (let edge = 0; edge < weight.length; edge++) {
    lists.start[from[edge]]++;
    lists.start[to[edge]]++;
  }
  accumulate(lists.start, nodeCount + 1);
  for (let end = slotCount - 1; end >= 0; end--) {
    const edge = end >> 1;
    const slot = --lists.start[end & 1 ? to[edge] : from[edge]];
    lists.neighbour[slot] = end & 1 ? from[edge] : to[edge];
    lists.weight[slot] = weight[edge];
    lists.edge[slot] = edge;
  }
  return lists;
}

/** Dijkstra's algorithm, a step at a time. Starting again costs only what the last search reached. */
export class Search {
  /** The best distance so far: final for nodes nearer than `radius`, and Infinity for those not reached. */
  readonly distance: Float64Array;
  /** The slot by which each reached node was entered, or NONE at a source. */
  readonly via: Int32Array;
  readonly #lists: Adjacency;
  readonly #heap = new Heap();
  readonly #reached: Int32Array;
  #reachedCount = 0;

  constructor(lists: Adjacency) {
    const nodeCount = lists.start.length - 1;
    this.#lists = lists;
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.via = new Int32Array(nodeCount);
    this.#reached = new Int32Array(nodeCount);
  }

  /** No unsettled node is nearer than this. Infinity once the search is exhausted. */
  get radius(): number {
    return this.#heap.leastKey;
  }

  start(sources: ArrayLike<number>): void {
    for (let i = 0; i < this.#reachedCount; i++) this.distance[this.#reached[i]] = Infinity;
    this.#reachedCount = 0;
    this.#heap.clear();
    for (let i = 0; i < sources.length; i++) if (this.distance[sources[i]] > 0) this.#reach(sources[i], 0, NONE);
  }

  /** Returns a node whose distance is now final. The search must not be exhausted. */
  step(): number {
    const { distance } = this;
    const { start, neighbour, weight } = this.#lists;
    const key = this.#heap.leastKey;
    const node = this.#heap.pop();
    // The node was queued again at a shorter distance, and has been settled since.
    if (key > distance[node]) return node;
    for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
      const further = key + weight[slot];
      if (further < distance[neighbour[slot]]) this.#reach(neighbour[slot], further, slot);
    }
    return node;
  }

  /** Settles every node up to this distance. */
  settleWithin(limit: number): void {
    while (this.radius <= limit && this.radius < Infinity) this.step();
  }

  distanceTo(node: number): number {
    while (this.radius < this.distance[node]) this.step();
    return this.distance[node];
  }

  #reach(node: number, distance: number, slot: number): void {
    this.#reached[this.#reachedCount] = node;
    this.#reachedCount += +(this.distance[node] === Infinity);
    this.distance[node] = distance;
    this.via[node] = slot;
    this.#heap.push(distance, node);
  }
}
