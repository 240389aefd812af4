// Dual ascent on the directed cut formulation. Seen from a root, every tree enters each set of nodes that has a
// terminal and not the root. Raising the dual variables of such cuts gives a lower bound, and a tree costs at least
// that plus the reduced costs of its arcs. O(m²) at worst, and near linear in practice.
// Wong, "A dual ascent approach for Steiner tree problems on a directed graph", 1984.

import { DisjointSets } from '../base/disjoint-sets.js';
import type { Directions } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import { Dijkstra } from '../routes/dijkstra.js';
import { PAUSE_WORK } from '../search/solver.js';
import type { Instance } from './instance.js';
import { DELETE, KEEP } from './reducer.js';

export class DualAscent {
  bound = 0;
  readonly root: number;
  /** By slot: the reduced cost of the arc from the slot's neighbour into its node. */
  readonly reducedCost: Float64Array;
  readonly #instance: Instance;
  readonly #growth: number;
  /** While a cut is raised: the dual value at which each node came into its root component. */
  readonly #joined: Float64Array;
  readonly #members: Int32Array;
  readonly #seen: number[] = [];
  readonly #heap = new Heap();
  /** Terminals that reach each other at no cost. The set's root is the active one, whose cut is still raised. */
  readonly #representatives: DisjointSets;

  constructor(instance: Instance, root: number, growth: number) {
    [this.#instance, this.root, this.#growth] = [instance, root, growth];
    this.reducedCost = instance.lists.weight.slice();
    this.#joined = new Float64Array(instance.nodeCount).fill(Infinity);
    this.#members = new Int32Array(instance.nodeCount);
    this.#representatives = new DisjointSets(instance.nodeCount);
  }

  /** The bound and the reduced costs are valid at every pause. */
  *run(): Generator<void> {
    const { terminals, counter } = this.#instance;
    const queue = new Heap();
    for (const terminal of terminals) if (terminal !== this.root) queue.push(0, terminal);
    for (let pause = counter.work; queue.leastKey < Infinity; ) {
      const terminal = queue.pop();
      const cutSize = this.#grow(terminal);
      if (cutSize > 0) queue.push(cutSize, terminal);
      if (counter.work - pause < PAUSE_WORK) continue;
      yield;
      pause = counter.work;
    }
  }

  /** Raises a terminal's cuts for a while, which is a search backwards from it. Returns the last cut's size, or 0 once it is reached. */
  #grow(terminal: number): number {
    const {
      lists: { start, neighbour },
      isTerminal,
      counter,
    } = this.#instance;
    const { reducedCost } = this;
    const [joined, members, heap, seen] = [this.#joined, this.#members, this.#heap, this.#seen];
    let [count, most, time, isReached] = [1, Infinity, 0, false];
    heap.clear();
    members[0] = terminal;
    joined[terminal] = 0;
    seen.push(terminal);
    for (let next = 0; !isReached; next++) {
      if (next === count) {
        if (most === Infinity) most = count * (1 + this.#growth);
        while (heap.leastKey < Infinity && heap.leastKey > joined[heap.least]) heap.pop();
        if (heap.leastKey === Infinity || (count > most && heap.leastKey > time)) break;
        time = heap.leastKey;
        members[count++] = heap.pop();
        counter.work += 6;
      }
      const node = members[next];
      isReached = isTerminal[node] === 1 && this.#representatives.find(node) !== terminal;
      if (isReached) this.#representatives.attach(terminal, this.#representatives.find(node));
      for (let slot = start[node]; slot < start[node + 1] && !isReached; slot++) {
        const other = neighbour[slot];
        const arrival = time + reducedCost[slot];
        if (arrival >= joined[other]) continue;
        if (joined[other] === Infinity) seen.push(other);
        joined[other] = arrival;
        if (arrival === time) members[count++] = other;
        else heap.push(arrival, other);
      }
    }
    let cutSize = 0;
    for (let i = 0; i < count; i++) {
      const node = members[i];
      counter.work += 1 + start[node + 1] - start[node];
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        const paid = Math.min(joined[neighbour[slot]], time) - joined[node];
        if (paid > 0) reducedCost[slot] = Math.max(reducedCost[slot] - paid, 0);
        cutSize += +(joined[neighbour[slot]] > time);
      }
    }
    while (seen.length > 0) joined[seen.pop() as number] = Infinity;
    this.bound += time;
    return isReached ? 0 : cutSize;
  }

  /** By edge: its reduced cost from its first end, and from its second. */
  reducedCostsByEdge(): Directions {
    const {
      lists: { start, edge },
      from,
      nodeCount,
    } = this.#instance;
    const left = { forward: new Float64Array(from.length), backward: new Float64Array(from.length) };
    for (let node = 0; node < nodeCount; node++) {
      for (let slot = start[node]; slot < start[node + 1]; slot++)
        (from[edge[slot]] === node ? left.backward : left.forward)[edge[slot]] = this.reducedCost[slot];
    }
    return left;
  }

  /** The least reduced cost of a path from the root to each node. */
  fromRoot(): Float64Array {
    const { lists, from, counter } = this.#instance;
    const { forward, backward } = this.reducedCostsByEdge();
    const weight = new Float64Array(lists.edge.length).map(
      (_, slot) => (from[lists.edge[slot]] === lists.neighbour[slot] ? backward : forward)[lists.edge[slot]],
    );
    counter.work += 15 * from.length;
    return new Dijkstra({ ...lists, weight }).start([this.root]).settleWithin(Infinity).distance;
  }

  /** Deletes each edge that would lift a tree to `upperBound` or above, in either direction. */
  reducedCostTest(upperBound: number): Uint8Array {
    const { lists, terminals, from, to, counter } = this.#instance;
    const before = this.fromRoot();
    const after = new Dijkstra({ ...lists, weight: this.reducedCost })
      .start(terminals.filter((terminal) => terminal !== this.root))
      .settleWithin(Infinity).distance;
    const { forward, backward } = this.reducedCostsByEdge();
    const room = upperBound - this.bound;
    counter.work += 15 * from.length;
    const isUseless = (tail: number, head: number, left: number) =>
      head === this.root || before[tail] + left + after[head] >= room;
    return new Uint8Array(from.length).map((_, edge) =>
      isUseless(from[edge], to[edge], forward[edge]) && isUseless(to[edge], from[edge], backward[edge]) ? DELETE : KEEP,
    );
  }
}
