// Applies reductions to an instance, with the degree tests that follow from them, and expands trees of the reduced
// instance into edges of the original. O(m α(n)) a pass.
// Beasley, "An algorithm for the Steiner problem in graphs", 1984.

import { adjacency } from '../base/adjacency.js';
import { gatherIds, gatherWeights, identity, placesIn, whereSet } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import type { Graph } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import type { Instance } from './instance.js';
import { instanceOf } from './instance.js';

export const [KEEP, DELETE, CONTRACT] = [0, 1, 2];

export class Reducer {
  instance: Instance;
  /** The weight of the edges that were contracted, and so are in every tree. */
  fixedCost = 0;
  /** What became of each node of the original instance, or NONE. */
  readonly nodeOf: Int32Array;
  /** Each edge is a piece: one of the original edges, or from that count on two pieces end to end. */
  #pieceOf: Int32Array;
  readonly #halves: number[] = [];
  readonly #fixed: number[] = [];
  readonly #firstCount: number;

  constructor(instance: Instance) {
    this.instance = instance;
    this.nodeOf = identity(instance.nodeCount);
    this.#firstCount = instance.from.length;
    this.#pieceOf = identity(this.#firstCount);
  }

  expand(edges: Int32Array): number[] {
    const expanded: number[] = [];
    for (const open = [...this.#fixed, ...gatherIds(this.#pieceOf, edges)]; open.length > 0; ) {
      const piece = open.pop() as number;
      const half = 2 * (piece - this.#firstCount);
      if (half < 0) expanded.push(piece);
      else open.push(this.#halves[half], this.#halves[half + 1]);
    }
    return expanded;
  }

  /** Carries out the action for each edge, and then drops parallel edges, dead ends and the nodes within chains. */
  apply(actions: Uint8Array): void {
    const { nodeCount, counter } = this.instance;
    const [from, to, weight, isTerminal] = [
      this.instance.from.slice(),
      this.instance.to.slice(),
      this.instance.weight.slice(),
      this.instance.isTerminal.slice(),
    ];
    const sets = new DisjointSets(nodeCount);
    for (let edge = 0; edge < from.length; edge++) {
      if (actions[edge] !== CONTRACT || !sets.join(from[edge], to[edge])) continue;
      this.#fix(edge, weight[edge]);
      isTerminal[from[edge]] = 1;
    }
    for (let node = 0; node < nodeCount; node++) if (isTerminal[node]) isTerminal[sets.find(node)] = 1;
    for (let node = 0; node < nodeCount; node++) if (sets.find(node) !== node) isTerminal[node] = 0;
    for (let edge = 0; edge < from.length; edge++) {
      from[edge] = sets.find(from[edge]);
      to[edge] = actions[edge] === KEEP ? sets.find(to[edge]) : from[edge];
    }
    const graph = { nodeCount, from, to, weight };
    dropParallels(graph);
    this.#degreeTests(graph, isTerminal);

    // An edge that is gone has become a loop.
    const kept = whereSet(new Uint8Array(from.length).map((_, edge) => +(from[edge] !== to[edge])));
    const isUsed = isTerminal.slice();
    for (let i = 0; i < kept.length; i++) isUsed[from[kept[i]]] = isUsed[to[kept[i]]] = 1;
    const nodes = whereSet(isUsed);
    const numberOf = placesIn(nodes, nodeCount);
    for (let first = 0; first < this.nodeOf.length; first++)
      if (this.nodeOf[first] !== NONE) this.nodeOf[first] = numberOf[sets.find(this.nodeOf[first])];
    this.#pieceOf = gatherIds(this.#pieceOf, kept);
    const ends = (column: Int32Array) => gatherIds(numberOf, gatherIds(column, kept));
    this.instance = instanceOf({
      from: ends(from),
      to: ends(to),
      weight: gatherWeights(weight, kept),
      isTerminal: new Uint8Array(gatherIds(isTerminal, nodes)),
      counter,
    });
    counter.work += 15 * from.length + this.nodeOf.length / 4 + 3000;
  }

  #fix(edge: number, weight: number): void {
    this.#fixed.push(this.#pieceOf[edge]);
    this.fixedCost += weight;
  }

  #degreeTests(
    { nodeCount, from, to, weight }: Pick<Instance, 'nodeCount' | 'from' | 'to' | 'weight'>,
    isTerminal: Uint8Array,
  ): void {
    // From the sum of its edges' numbers and that of their squares, a node can tell its last two edges.
    const degree = new Int32Array(nodeCount);
    const [sum, squares] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
    const count = (node: number, edge: number, sign: number) => {
      degree[node] += sign;
      sum[node] += sign * edge;
      squares[node] = (squares[node] + sign * edge * edge + 2 ** 52) % 2 ** 52;
    };
    const open: number[] = [];
    const drop = (edge: number) => {
      count(from[edge], edge, -1);
      count(to[edge], edge, -1);
      open.push(from[edge], to[edge]);
      to[edge] = from[edge];
    };
    for (let edge = 0; edge < from.length; edge++) {
      if (from[edge] === to[edge]) continue;
      count(from[edge], edge, 1);
      count(to[edge], edge, 1);
    }
    let terminalCount = whereSet(isTerminal).length;
    for (let next = 0; next < nodeCount || open.length > 0; ) {
      const node = open.pop() ?? next++;
      if (degree[node] === 1 && (!isTerminal[node] || terminalCount > 1)) {
        const edge = sum[node];
        const other = from[edge] ^ to[edge] ^ node;
        if (isTerminal[node]) {
          this.#fix(edge, weight[edge]);
          terminalCount -= isTerminal[other];
          [isTerminal[node], isTerminal[other]] = [0, 1];
        }
        drop(edge);
      } else if (degree[node] === 2 && !isTerminal[node] && from.length < 2 ** 25) {
        const first = (sum[node] - Math.sqrt(2 * squares[node] - sum[node] ** 2)) / 2;
        const second = sum[node] - first;
        const [a, b] = [from[first] ^ to[first] ^ node, from[second] ^ to[second] ^ node];
        drop(first);
        drop(second);
        if (a === b) continue;
        [from[first], to[first]] = [a, b];
        weight[first] += weight[second];
        this.#pieceOf[first] =
          this.#firstCount + this.#halves.push(this.#pieceOf[first], this.#pieceOf[second]) / 2 - 1;
        count(a, first, 1);
        count(b, first, 1);
      }
    }
  }
}

/** Turns all but the cheapest of parallel edges into loops. */
function dropParallels(graph: Graph & { to: Int32Array }): void {
  const { start, neighbour, edge } = adjacency(graph);
  const slotTo = new Int32Array(graph.nodeCount).fill(NONE);
  for (let node = 0; node < graph.nodeCount; node++) {
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const other = neighbour[slot];
      if (other <= node) continue;
      const rival = slotTo[other] >= start[node] ? edge[slotTo[other]] : NONE;
      const loser = rival === NONE || graph.weight[edge[slot]] < graph.weight[rival] ? rival : edge[slot];
      if (loser !== edge[slot]) slotTo[other] = slot;
      if (loser !== NONE) graph.to[loser] = graph.from[loser];
    }
  }
}
