// Phase 3, customization: an arc costs the least of its edges and of its lower triangles. O(triangles) in full, and a
// partial update visits only the arcs that change.
// Dibbelt, Strasser and Wagner, "Customizable contraction hierarchies", 2016.

import { lazy } from '../../lazy/value.js';
import { lowerBound } from '../base/arrays.js';
import type { Directions, Graph } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import { Heap } from '../base/heap.js';
import type { Structure } from './structure.js';
import { arcBetween } from './structure.js';

/** The arcs travelled upwards, or downwards. In an undirected graph the two are one. */
export interface Side {
  readonly cost: Float64Array;
  /**
   * Two numbers an arc, on how it gets its cost: the arcs from a lower node to its tail and its head; or the complement of
   * an edge, and 1 if that starts at the tail; or UNKNOWN where there may be several ways.
   */
  readonly via: Int32Array;
}

export interface UpAndDown {
  readonly up: Side;
  readonly down: Side;
  /** For sides from a file, which are checked only where they are read. It throws unless they are sound. */
  readonly check?: (isSound: boolean) => void;
}

export const UNKNOWN = 0x7fffffff;

/** Limits a repair to some arcs. The others keep costs that may be too low. */
export interface RepairFilter {
  /** False if no arc at this node is needed. */
  has(node: number): boolean;
  needs(arc: number): boolean;
  repaired(arc: number, oldUp: number, oldDown: number): void;
}

export class Metric {
  readonly structure: Structure;
  readonly up: Side;
  readonly down: Side;
  /** Whether an arc that the repair left alone may have gained a way that costs the same. */
  mayHaveNewTies = false;
  readonly check: UpAndDown['check'];
  readonly #graph: Omit<Graph, 'weight'>;
  readonly #costs: () => Directions;
  /** The edges of each arc as a list, ascending. */
  readonly #edgeLists = lazy(() => this.#listEdges());
  readonly #isQueued: Uint8Array;
  readonly #queue = new Heap();
  /** What `recustomize` overwrote: an arc, and the cost and first `via` of both its sides. */
  readonly #journal: number[] = [];

  /** The arrays of `costs` are read again by `recustomize`. O(the triangles), unless the sides are known. */
  constructor(structure: Structure, graph: Omit<Graph, 'weight'>, costs: () => Directions, known?: UpAndDown) {
    const arcCount = structure.head.length;
    const side = () => ({ cost: new Float64Array(arcCount), via: new Int32Array(2 * arcCount) });
    [this.structure, this.#graph, this.#costs] = [structure, graph, costs];
    this.up = known?.up ?? side();
    this.down = known?.down ?? (costs().forward === costs().backward ? this.up : side());
    this.check = known?.check;
    this.#isQueued = new Uint8Array(arcCount);
    if (!known) this.#customize();
  }

  get isChanged(): boolean {
    return this.#journal.length > 0;
  }

  /** The cheapest of an arc's own edges, as 2 × edge + 1 if it starts at the tail; or NONE. Of equals, the first. */
  cheapestEdge(arc: number, isUp: boolean): number {
    const { first, next } = this.#edgeLists();
    let [best, least] = [NONE, Infinity];
    for (let edge = first[arc]; edge !== NONE; edge = next[edge]) {
      const way = 2 * edge + +(this.structure.rankOf[this.#graph.to[edge]] === this.structure.head[arc]);
      if (this.costOfEdge(way, isUp) >= least) continue;
      best = way;
      least = this.costOfEdge(way, isUp);
    }
    return best;
  }

  costOfEdge(way: number, isUp: boolean): number {
    return way === NONE ? Infinity : ((way & 1) === +isUp ? this.#costs().forward : this.#costs().backward)[way >> 1];
  }

  /** The arcs that these edges belong to. A loop has none. */
  arcsOf(edges: Iterable<number>): number[] {
    return Array.from(edges, (edge) => this.#arcOf(edge)).filter((arc) => arc !== NONE);
  }

  /** How far the edges of these arcs now cost more than the arcs do, at the least. Below 0, some arc gets cheaper. */
  leastMargin(arcs: readonly number[]): number {
    let least = Infinity;
    for (const arc of arcs) {
      for (const isUp of [true, false]) {
        const margin = this.costOfEdge(this.cheapestEdge(arc, isUp), isUp) - (isUp ? this.up : this.down).cost[arc];
        if (margin < least) least = margin;
      }
    }
    return least;
  }

  /** Brings the arcs in line with their edges' new costs, lowest first, and goes on only where an arc changes. */
  recustomize(arcs: readonly number[], filter?: RepairFilter): void {
    const { up, down } = this;
    this.mayHaveNewTies = this.leastMargin(arcs) <= 0;
    for (const arc of arcs) this.#enqueue(arc);
    while (this.#queue.leastKey < Infinity) {
      const arc = this.#queue.pop();
      const [oldUp, oldDown] = [up.cost[arc], down.cost[arc]];
      this.#isQueued[arc] = 0;
      if (filter && !filter.needs(arc)) continue;
      this.#journal.push(arc, oldUp, oldDown, up.via[2 * arc], down.via[2 * arc]);
      this.#recompute(arc);
      filter?.repaired(arc, oldUp, oldDown);
      if (up.cost[arc] !== oldUp || down.cost[arc] !== oldDown)
        this.#enqueueAbove(arc, Math.min(oldUp, up.cost[arc]), Math.min(oldDown, down.cost[arc]), filter);
    }
  }

  undo(): void {
    const { up, down } = this;
    const journal = this.#journal;
    for (let at = 0; at < journal.length; at += 5) {
      const arc = journal[at];
      up.cost[arc] = journal[at + 1];
      down.cost[arc] = journal[at + 2];
      up.via[2 * arc] = journal[at + 3];
      down.via[2 * arc] = journal[at + 4];
    }
    journal.length = 0;
    this.mayHaveNewTies = false;
  }

  #listEdges(): { first: Int32Array; next: Int32Array } {
    const first = new Int32Array(this.structure.head.length).fill(NONE);
    const next = new Int32Array(this.#graph.from.length);
    for (let edge = next.length - 1; edge >= 0; edge--) {
      const arc = this.#arcOf(edge);
      if (arc === NONE) continue;
      next[edge] = first[arc];
      first[arc] = edge;
    }
    return { first, next };
  }

  #arcOf(edge: number): number {
    const a = this.structure.rankOf[this.#graph.from[edge]];
    const b = this.structure.rankOf[this.#graph.to[edge]];
    return a === b ? NONE : arcBetween(this.structure, Math.min(a, b), Math.max(a, b));
  }

  #customize(): void {
    const { firstUp, headDepth, depth, height } = this.structure;
    const arcAt = new Int32Array(height);
    for (const side of new Set([this.up, this.down])) {
      for (let arc = 0; arc < headDepth.length; arc++) {
        const way = this.cheapestEdge(arc, side === this.up);
        side.cost[arc] = this.costOfEdge(way, side === this.up);
        side.via[2 * arc] = ~(way >> 1);
        side.via[2 * arc + 1] = way & 1;
      }
    }
    for (let node = 0; node < depth.length; node++) {
      for (let arc = firstUp[node]; arc < firstUp[node + 1]; arc++) arcAt[headDepth[arc]] = arc;
      relaxTriangles(this.structure, node, arcAt, this.up, this.down.cost);
      if (this.up !== this.down) relaxTriangles(this.structure, node, arcAt, this.down, this.up.cost);
    }
  }

  #recompute(arc: number): void {
    const { head } = this.structure;
    const { tail, firstDown, downArc, downTail } = this.structure.downward();
    const [up, down] = [this.up.cost, this.down.cost];
    let upCost = this.costOfEdge(this.cheapestEdge(arc, true), true);
    let downCost = this.costOfEdge(this.cheapestEdge(arc, false), false);
    const [end, otherEnd] = [firstDown[tail[arc] + 1], firstDown[head[arc] + 1]];
    let i = firstDown[tail[arc]];
    let j = i < end ? lowerBound(downTail, firstDown[head[arc]], otherEnd, downTail[i]) : otherEnd;
    while (i < end && j < otherEnd) {
      const lead = downTail[i] - downTail[j];
      if (lead === 0) {
        upCost = Math.min(upCost, down[downArc[i]] + up[downArc[j]]);
        downCost = Math.min(downCost, up[downArc[i]] + down[downArc[j]]);
      }
      i += +(lead <= 0);
      j += +(lead >= 0);
    }
    up[arc] = upCost;
    down[arc] = downCost;
    this.up.via[2 * arc] = this.down.via[2 * arc] = UNKNOWN;
  }

  /** The arcs between its head and its tail's other heads, if it was or is among their best ways. */
  #enqueueAbove(arc: number, leastUp: number, leastDown: number, filter: RepairFilter | undefined): void {
    const { head, firstUp } = this.structure;
    const { tail } = this.structure.downward();
    const [up, down] = [this.up.cost, this.down.cost];
    let above = firstUp[head[arc]];
    for (let other = firstUp[tail[arc]]; other < firstUp[tail[arc] + 1]; other++) {
      if (other === arc || (filter && !filter.has(head[other]))) continue;
      if (other > arc) while (head[above] < head[other]) above++;
      const top = other > arc ? above : arcBetween(this.structure, head[other], head[arc]);
      // From this arc's head to the other's, and back.
      const out = leastDown + up[other];
      const back = down[other] + leastUp;
      const matters =
        other > arc
          ? (out <= up[top] && out < Infinity) || (back <= down[top] && back < Infinity)
          : (out <= down[top] && out < Infinity) || (back <= up[top] && back < Infinity);
      // Only in a forged saved network is it no later arc, and there the repair would never end.
      if (matters && top > arc) this.#enqueue(top);
    }
  }

  #enqueue(arc: number): void {
    if (this.#isQueued[arc]) return;
    this.#isQueued[arc] = 1;
    this.#queue.push(arc, arc);
  }
}

/** Finishes one side of the arcs above a node. `opposite` is the other side. */
function relaxTriangles(
  { firstUp, headDepth, downward }: Structure,
  node: number,
  arcAt: Int32Array,
  { cost, via }: Side,
  opposite: Float64Array,
): void {
  const { firstDown, downArc, downTail } = downward();
  for (let slot = firstDown[node]; slot < firstDown[node + 1]; slot++) {
    const toTail = downArc[slot];
    const first = opposite[toTail];
    for (let toHead = toTail + 1, end = firstUp[downTail[slot] + 1]; toHead < end; toHead++) {
      const arc = arcAt[headDepth[toHead]];
      const total = first + cost[toHead];
      if (total > cost[arc]) continue;
      via[2 * arc] = total < cost[arc] ? toTail : UNKNOWN;
      via[2 * arc + 1] = toHead;
      cost[arc] = total;
    }
  }
}
