// Wong's dual ascent. Seen from a root, every tree enters each set of nodes that has a terminal and not the root. Paying
// for such cuts out of the arcs' costs gives a lower bound, and a tree costs at least that plus what is left of its arcs.

import { DisjointSets } from '../base/disjoint-sets.js';
import type { Directions } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import { Search } from '../routes/search.js';
import type { Instance } from './instance.js';
import { DELETE, KEEP } from './reducer.js';

/** A cut grows by this share before the smallest cut is chosen again. */
const GROWTH = 0.12;

export class DualAscent {
  bound = 0;
  readonly root: number;
  /** By slot: what is left of the arc from the slot's neighbour into its node. */
  readonly residual: Float64Array;
  readonly #instance: Instance;
  readonly #joined: Float64Array;
  readonly #members: Int32Array;
  readonly #seen: number[] = [];
  readonly #heap = new Heap();
  /** Terminals that reach each other at no cost. The set's root is the one that still grows. */
  readonly #leaders: DisjointSets;

  constructor(instance: Instance, root: number) {
    [this.#instance, this.root] = [instance, root];
    this.residual = instance.lists.weight.slice();
    this.#joined = new Float64Array(instance.nodeCount).fill(Infinity);
    this.#members = new Int32Array(instance.nodeCount);
    this.#leaders = new DisjointSets(instance.nodeCount);
  }

  /** The bound and the residuals are valid at every pause. */
  *run(): Generator<void> {
    const { terminals, meter } = this.#instance;
    const queue = new Heap();
    for (const terminal of terminals) if (terminal !== this.root) queue.push(0, terminal);
    for (let pause = meter.work; queue.leastKey < Infinity; ) {
      const terminal = queue.pop();
      const cutSize = this.#grow(terminal);
      if (cutSize > 0) queue.push(cutSize, terminal);
      if (meter.work - pause < 2e6) continue;
      yield;
      pause = meter.work;
    }
  }

  /** Raises a terminal's cuts for a while, which is a search backwards from it. Returns the last cut's size, or 0 once it is reached. */
  #grow(terminal: number): number {
    const {
      lists: { start, neighbour },
      isTerminal,
      meter,
    } = this.#instance;
    const { residual } = this;
    const [joined, members, heap, seen] = [this.#joined, this.#members, this.#heap, this.#seen];
    let [count, most, time, isReached] = [1, Infinity, 0, false];
    heap.clear();
    members[0] = terminal;
    joined[terminal] = 0;
    seen.push(terminal);
    for (let next = 0; !isReached; next++) {
      if (next === count) {
        if (most === Infinity) most = count * (1 + GROWTH);
        while (heap.leastKey < Infinity && heap.leastKey > joined[heap.least]) heap.pop();
        if (heap.leastKey === Infinity || (count > most && heap.leastKey > time)) break;
        time = heap.leastKey;
        members[count++] = heap.pop();
        meter.work += 6;
      }
      const node = members[next];
      isReached = isTerminal[node] === 1 && this.#leaders.find(node) !== terminal;
      if (isReached) this.#leaders.attach(terminal, this.#leaders.find(node));
      for (let slot = start[node]; slot < start[node + 1] && !isReached; slot++) {
        const other = neighbour[slot];
        const arrival = time + residual[slot];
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
      meter.work += 1 + start[node + 1] - start[node];
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        const paid = Math.min(joined[neighbour[slot]], time) - joined[node];
        if (paid > 0) residual[slot] = Math.max(residual[slot] - paid, 0);
        cutSize += +(joined[neighbour[slot]] > time);
      }
    }
    while (seen.length > 0) joined[seen.pop() as number] = Infinity;
    this.bound += time;
    return isReached ? 0 : cutSize;
  }

  /** By edge: what is left of it from its first end, and from its second. */
  residualsByEdge(): Directions {
    const {
      lists: { start, edge },
      from,
      nodeCount,
    } = this.#instance;
    const left = { forward: new Float64Array(from.length), backward: new Float64Array(from.length) };
    for (let node = 0; node < nodeCount; node++) {
      for (let slot = start[node]; slot < start[node + 1]; slot++)
        (from[edge[slot]] === node ? left.backward : left.forward)[edge[slot]] = this.residual[slot];
    }
    return left;
  }

  /** What is left of the cheapest way from the root to each node. */
  fromRoot(): Float64Array {
    const { lists, from, meter } = this.#instance;
    const { forward, backward } = this.residualsByEdge();
    const weight = new Float64Array(lists.edge.length).map(
      (_, slot) => (from[lists.edge[slot]] === lists.neighbour[slot] ? backward : forward)[lists.edge[slot]],
    );
    meter.work += 15 * from.length;
    return new Search({ ...lists, weight }).start([this.root]).settleWithin(Infinity).distance;
  }

  /** Deletes each edge that would lift a tree to `ceiling` or above, in either direction. */
  testByBound(ceiling: number): Uint8Array {
    const { lists, terminals, from, to, meter } = this.#instance;
    const before = this.fromRoot();
    const after = new Search({ ...lists, weight: this.residual })
      .start(terminals.filter((terminal) => terminal !== this.root))
      .settleWithin(Infinity).distance;
    const { forward, backward } = this.residualsByEdge();
    const room = ceiling - this.bound;
    meter.work += 15 * from.length;
    const isUseless = (tail: number, head: number, left: number) =>
      head === this.root || before[tail] + left + after[head] >= room;
    return new Uint8Array(from.length).map((_, edge) =>
      isUseless(from[edge], to[edge], forward[edge]) && isUseless(to[edge], from[edge], backward[edge]) ? DELETE : KEEP,
    );
  }
}
