// Dijkstra's algorithm, a step at a time. O(m log m), and starting again costs only what the last search reached.
// Dijkstra, "A note on two problems in connexion with graphs", 1959.

import { NONE } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import type { Arcs, ExtraArc } from './routing-graph.js';
import { forEachArc } from './routing-graph.js';

export class Dijkstra {
  /** The best distance so far: final for nodes nearer than `radius`, and Infinity for those not reached. */
  readonly distance: Float64Array;
  /** Steps taken over all searches. */
  work = 0;
  readonly #arcs: Arcs;
  readonly #heap = new Heap();
  readonly #reached: Int32Array;
  #origin: Int32Array | undefined;
  #reachedCount = 0;

  constructor(arcs: Arcs) {
    const nodeCount = arcs.start.length - 1;
    this.#arcs = arcs;
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.#reached = new Int32Array(nodeCount + 1);
  }

  /** No unsettled node is nearer than this. Infinity once the search is exhausted. */
  get radius(): number {
    return this.#heap.leastKey;
  }

  get reached(): Int32Array {
    return this.#reached.subarray(0, this.#reachedCount);
  }

  start(sources: ArrayLike<number>): this {
    for (let i = 0; i < this.#reachedCount; i++) this.distance[this.#reached[i]] = Infinity;
    this.#reachedCount = 0;
    this.#heap.clear();
    for (let i = 0; i < sources.length; i++) if (this.distance[sources[i]] > 0) this.#reach(sources[i], 0);
    return this;
  }

  /** Returns a node whose distance is now final. The search must not be exhausted. */
  step(): number {
    const { distance } = this;
    const { start, neighbour, weight, extra } = this.#arcs;
    const key = this.#heap.leastKey;
    const node = this.#heap.pop();
    // The node was queued again at a shorter distance, and has been settled since.
    if (key > distance[node]) return node;
    this.work++;
    for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
      const further = key + weight[slot];
      if (further < distance[neighbour[slot]]) this.#reach(neighbour[slot], further);
    }
    if (extra !== undefined) this.#followLinks(extra.get(node) ?? [], key);
    return node;
  }

  /** Settles every node up to this distance. */
  settleWithin(limit: number): this {
    while (this.radius <= limit && this.radius < Infinity) this.step();
    return this;
  }

  distanceTo(node: number): number {
    while (this.radius < this.distance[node]) this.step();
    return this.distance[node];
  }

  /** For each settled node, the lowest of its nearest sources: each source in turn claims what its shortest paths reach. */
  origins(sources: Int32Array): Int32Array {
    const { distance } = this;
    this.#origin ??= new Int32Array(distance.length);
    const origin = this.#origin;
    for (const node of this.reached) origin[node] = NONE;
    const open: number[] = [];
    let from = NONE;
    const claim = (next: number, weight: number) => {
      if (distance[next] === Infinity || origin[next] !== NONE || distance[from] + weight !== distance[next]) return;
      origin[next] = origin[from];
      open.push(next);
    };
    for (const source of sources.toSorted()) {
      if (origin[source] !== NONE) continue;
      origin[source] = source;
      for (open.push(source); open.length > 0; ) {
        from = open.pop() as number;
        forEachArc(this.#arcs, from, claim);
      }
    }
    return origin;
  }

  #followLinks(links: readonly ExtraArc[], key: number): void {
    for (const { neighbour, weight } of links)
      if (key + weight < this.distance[neighbour]) this.#reach(neighbour, key + weight);
  }

  #reach(node: number, distance: number): void {
    this.#reached[this.#reachedCount] = node;
    this.#reachedCount += +(this.distance[node] === Infinity);
    this.distance[node] = distance;
    this.#heap.push(distance, node);
  }
}
