// Builds a two-edge-connected solution ear by ear: each terminal gets its cheapest pair of edge-disjoint paths to what is
// safe already. Then the chains that have become needless are dropped, dearest first. Two local searches a terminal.
// Suurballe and Tarjan, "A quick method for finding shortest pairs of disjoint paths", 1984.

import { flagsAt, gatherWeights } from '../base/arrays.js';
import { sumOf } from '../base/exact.js';
import { degreesIn, endsOf, NONE, otherEnd } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import type { WorkCounter } from '../search/solver.js';
import type { SurvivableInstance } from './reductions.js';

export class EarBuilder {
  readonly #instance: SurvivableInstance;
  readonly #counter: WorkCounter;
  readonly #heap = new Heap();
  /** By node, for the first path and for the second. Infinity between searches. */
  readonly #distances: Float64Array[];
  readonly #via: Int32Array;
  /** By edge: the node that a path leaves it from, or NONE. */
  readonly #tail: Int32Array;
  readonly #reached: number[] = [];

  constructor(instance: SurvivableInstance, counter: WorkCounter) {
    [this.#instance, this.#counter] = [instance, counter];
    this.#distances = [0, 1].map(() => new Float64Array(instance.nodeCount).fill(Infinity));
    [this.#via, this.#tail] = [new Int32Array(instance.nodeCount), new Int32Array(instance.from.length).fill(NONE)];
  }

  /** Flags by edge. The terminals come in this order, and the paths are cheapest under these weights. */
  build(order: Int32Array, weight: Float64Array): Uint8Array {
    const { nodeCount, from, to } = this.#instance;
    const [isChosen, isSafe] = [new Uint8Array(from.length), flagsAt(nodeCount, order.subarray(0, 1))];
    const chosen: number[] = [];
    for (const terminal of order) {
      if (isSafe[terminal]) continue;
      for (const edge of this.#pairFrom(terminal, isSafe, weight) as number[]) {
        isChosen[edge] = isSafe[from[edge]] = isSafe[to[edge]] = 1;
        chosen.push(edge);
      }
    }
    this.#counter.work += (nodeCount + from.length) / 8;
    this.#dropNeedless(isChosen, chosen);
    return isChosen;
  }

  /** The chain of chosen edges that leads on from a node's slot, to the next terminal or fork. Returns that node. */
  chainFrom(first: number, isChosen: Uint8Array, chain: number[]): number {
    const {
      lists: { start, neighbour, edge },
      isTerminal,
    } = this.#instance;
    for (let slot = first; ; ) {
      const node = neighbour[slot];
      let [onward, count] = [NONE, 0];
      chain.push(edge[slot]);
      for (let other = start[node]; other < start[node + 1] && !isTerminal[node]; other++)
        if (isChosen[edge[other]] && edge[other] !== edge[slot]) [onward, count] = [other, count + 1];
      this.#counter.work += 4;
      if (count !== 1) return node;
      slot = onward;
    }
  }

  #dropNeedless(isChosen: Uint8Array, chosen: readonly number[]): void {
    const {
      nodeCount,
      lists: { start, edge },
      from,
      to,
      weight,
      isTerminal,
    } = this.#instance;
    const degree = degreesIn(this.#instance, chosen);
    const chains: { edges: number[]; ends: number[]; cost: number }[] = [];
    for (const node of new Set(endsOf(this.#instance, chosen).filter((end) => degree[end] > 2))) {
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        if (!isChosen[edge[slot]]) continue;
        const edges: number[] = [];
        const end = this.chainFrom(slot, isChosen, edges);
        const isFirstSeen = node < end || (node === end && edges[0] < edges[edges.length - 1]);
        if (isFirstSeen && degree[end] > 2)
          chains.push({ edges, ends: [node, end], cost: sumOf(gatherWeights(weight, edges)) });
      }
    }
    const [steps, isEnd] = [new Float64Array(from.length).fill(Infinity), new Uint8Array(nodeCount)];
    for (const some of chosen) steps[some] = 1;
    for (const {
      edges,
      ends: [first, last],
      cost,
    } of chains.sort((a, b) => b.cost - a.cost)) {
      if (cost === 0 || Math.min(degree[first], degree[last]) <= 2 + +(first === last && !isTerminal[first])) continue;
      for (const some of edges) steps[some] = Infinity;
      isEnd[last] = 1;
      const isNeedless = first === last || this.#pairFrom(first, isEnd, steps) !== undefined;
      isEnd[last] = 0;
      for (const some of edges) {
        if (isNeedless)
          [isChosen[some], degree[from[some]], degree[to[some]]] = [0, degree[from[some]] - 1, degree[to[some]] - 1];
        else steps[some] = 1;
      }
    }
  }

  /** The edges of the two paths, or undefined if there are not two. */
  #pairFrom(origin: number, isGoal: Uint8Array, weight: Float64Array): number[] | undefined {
    const tail = this.#tail;
    const used: number[] = [];
    let [radius, count] = [0, 0];
    for (; count < 2; count++) {
      const goal = this.#search(origin, isGoal, weight, count, radius);
      if (goal === NONE) break;
      radius = this.#distances[0][goal];
      for (let node = goal; node !== origin; ) {
        const edge = this.#via[node];
        node = otherEnd(this.#instance, edge, node);
        // Where the second path runs back along the first, both give the edge up.
        tail[edge] = tail[edge] === NONE ? node : NONE;
        used.push(edge);
      }
    }
    const edges = used.filter((edge) => tail[edge] !== NONE);
    for (const edge of used) tail[edge] = NONE;
    for (const node of this.#reached) this.#distances[0][node] = this.#distances[1][node] = Infinity;
    this.#reached.length = 0;
    return count === 2 ? edges : undefined;
  }

  /** The second search takes the distances of the first, cut off at `radius`, as potentials. So no weight is negative. */
  #search(origin: number, isGoal: Uint8Array, weight: Float64Array, pass: number, radius: number): number {
    const { start, neighbour, edge: edgeAt } = this.#instance.lists;
    const [heap, tail, first, distance] = [this.#heap, this.#tail, this.#distances[0], this.#distances[pass]];
    heap.clear();
    heap.push(0, origin);
    distance[origin] = 0;
    this.#reached.push(origin);
    while (heap.leastKey < Infinity) {
      const key = heap.leastKey;
      const node = heap.pop();
      if (key > distance[node]) continue;
      if (isGoal[node]) return node;
      this.#counter.work += 9 + start[node + 1] - start[node];
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        const edge = edgeAt[slot];
        const next = neighbour[slot];
        if (tail[edge] === node) continue;
        const step =
          tail[edge] === next
            ? 0
            : Math.max(weight[edge] + Math.min(first[node], radius) - Math.min(first[next], radius), 0);
        if (key + step >= distance[next]) continue;
        if (distance[next] === Infinity) this.#reached.push(next);
        distance[next] = key + step;
        this.#via[next] = edge;
        heap.push(key + step, next);
      }
    }
    return NONE;
  }
}
