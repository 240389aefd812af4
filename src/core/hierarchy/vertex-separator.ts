// A minimum vertex separator between two ends of a graph, by augmenting paths in which each node carries one unit. A
// node v is entered as state 2v and left as state 2v + 1. O(m) a unit of flow.
// Ford and Fulkerson, "Maximal flow through a network", 1956.

import { NONE } from '../base/graph.js';
import type { SimpleGraph } from '../base/simple-graph.js';

/** Where the flow through a node comes from, if not from another node. */
const [UNUSED, FROM_SOURCE] = [-1, -2];
export const [NEAR, CUT, FAR] = [0, 1, 2];

export class VertexSeparator {
  readonly #before: Int32Array;
  readonly #isSink: Uint8Array;
  /** By state: the phase in which it was last reached, and from where. */
  readonly #phaseOf: Int32Array;
  readonly #parent: Int32Array;
  readonly #root: Int32Array;
  /** By source: the phase in which its search found a path. */
  readonly #doneIn: Int32Array;
  readonly #queue: Int32Array;
  #phase = 0;

  constructor(mostNodes: number) {
    [this.#before, this.#doneIn] = [0, 0].map(() => new Int32Array(mostNodes));
    [this.#phaseOf, this.#parent, this.#root, this.#queue] = [0, 0, 0, 0].map(() => new Int32Array(2 * mostNodes));
    this.#isSink = new Uint8Array(mostNodes);
  }

  /** The size of a least cut between the sources and the sinks, or Infinity as soon as it must exceed the limit. */
  solve(graph: SimpleGraph, sources: Int32Array, sinks: Int32Array, limit: number): number {
    this.#before.fill(UNUSED, 0, graph.nodeCount);
    this.#isSink.fill(0, 0, graph.nodeCount);
    for (let i = 0; i < sinks.length; i++) this.#isSink[sinks[i]] = 1;
    for (let flow = 0; flow <= limit; ) {
      const paths = this.#augment(graph, sources);
      if (paths === 0) return flow;
      flow += paths;
    }
    return Infinity;
  }

  /** After `solve`: NEAR the sources, in the CUT, or FAR. */
  sideOf(node: number): number {
    return this.#phaseOf[2 * node + 1] === this.#phase ? NEAR : this.#phaseOf[2 * node] === this.#phase ? CUT : FAR;
  }

  /** All sources search at once, each on ground of its own, so that one pass finds many paths. */
  #augment({ start, neighbour }: SimpleGraph, sources: Int32Array): number {
    const before = this.#before;
    const phaseOf = this.#phaseOf;
    const parent = this.#parent;
    const root = this.#root;
    const queue = this.#queue;
    const phase = ++this.#phase;
    let end = 0;
    let paths = 0;
    for (let i = 0; i < sources.length; i++) {
      queue[end++] = 2 * sources[i];
      phaseOf[2 * sources[i]] = phase;
      parent[2 * sources[i]] = NONE;
      root[2 * sources[i]] = sources[i];
    }
    for (let next = 0; next < end; next++) {
      const entry = queue[next];
      const source = root[entry];
      // An entered node is left at once: by itself if it is free, else by the node that feeds it.
      const node = before[entry >> 1] === UNUSED ? entry >> 1 : before[entry >> 1];
      if (node === FROM_SOURCE || this.#doneIn[source] === phase || phaseOf[2 * node + 1] === phase) continue;
      phaseOf[2 * node + 1] = phase;
      parent[2 * node + 1] = entry;
      if (this.#isSink[node]) {
        this.#doneIn[source] = phase;
        this.#reroute(2 * node + 1);
        paths++;
        continue;
      }
      // The step before the first slot leads back through the node itself.
      for (let slot = start[node] - 1; slot < start[node + 1]; slot++) {
        const state = 2 * (slot < start[node] ? node : neighbour[slot]);
        if (phaseOf[state] === phase) continue;
        phaseOf[state] = phase;
        parent[state] = 2 * node + 1;
        root[state] = source;
        queue[end++] = state;
      }
    }
    return paths;
  }

  #reroute(last: number): void {
    const parent = this.#parent;
    for (let exit = last; exit !== NONE; exit = parent[parent[exit]]) {
      const node = parent[exit] >> 1;
      const feeder = parent[2 * node];
      this.#before[node] = feeder === NONE ? FROM_SOURCE : feeder >> 1 === node ? UNUSED : feeder >> 1;
    }
  }
}
