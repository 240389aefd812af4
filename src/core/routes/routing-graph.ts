import { lazy } from '../../lazy/value.js';
import type { Adjacency } from '../base/adjacency.js';
import { adjacency } from '../base/adjacency.js';
import { lowerBound } from '../base/arrays.js';
import { FixedPoint, TICK_ROOM } from '../base/fixed-point.js';
import type { Directions, Graph, Link } from '../base/graph.js';
import type { TickCosts } from '../hierarchy/query.js';

/** Changes to the edges, for one question. */
export interface RouteChanges {
  /** By edge, or between points by `pairKey`. Infinity closes the edge. */
  readonly prices: ReadonlyMap<number, number>;
  /** Of the same edges, those whose price from their second end to their first is another. */
  readonly backwardPrices?: ReadonlyMap<number, number>;
  /** New edges, numbered on from the last. */
  readonly links: readonly Link[];
}

/** A new edge, as one of its ends sees it. */
export interface ExtraArc {
  readonly edge: number;
  readonly neighbour: number;
  readonly weight: number;
}

/** The ways out of each node, or into it. */
export interface Arcs extends Adjacency {
  extra?: Map<number, ExtraArc[]>;
}

interface BothArcs {
  readonly outward: Arcs;
  readonly inward: Arcs;
}

export function forEachArc(
  arcs: Arcs,
  node: number,
  visit: (neighbour: number, weight: number, edge: number) => void,
): void {
  for (let slot = arcs.start[node]; slot < arcs.start[node + 1]; slot++)
    visit(arcs.neighbour[slot], arcs.weight[slot], arcs.edge[slot]);
  for (const { neighbour, weight, edge } of arcs.extra?.get(node) ?? []) visit(neighbour, weight, edge);
}

/** A graph's costs in ticks, by edge and by node. A what-if changes them in place, and changes them back. */
export class RoutingGraph {
  readonly graph: Graph;
  readonly ticks: FixedPoint;
  readonly isDirected: boolean;
  /** This and the arcs are made on first use, since an index that was saved needs neither. */
  readonly costs = lazy(() => this.#inTicks());
  readonly #arcs = lazy(() => this.#listArcs());
  /** The new edges of the what-if under way, in ticks. */
  links: readonly Link[] = [];
  /** The weights that the ticks stand for. */
  readonly #forward: ArrayLike<number>;
  readonly #backward: ArrayLike<number>;

  constructor(graph: Graph, directions?: Directions) {
    this.graph = graph;
    this.#forward = directions?.forward ?? graph.weight;
    this.#backward = directions?.backward ?? graph.weight;
    this.ticks = new FixedPoint([...new Set([this.#forward, this.#backward])]);
    this.isDirected = directions !== undefined;
  }

  get outward(): Arcs {
    return this.#arcs().outward;
  }

  get inward(): Arcs {
    return this.#arcs().inward;
  }

  canApply({ prices, backwardPrices, links }: RouteChanges): boolean {
    const weights = [
      ...prices.values(),
      ...(backwardPrices?.values() ?? []),
      ...links.map(({ weight }) => weight),
    ].filter((weight) => weight < Infinity);
    return (
      weights.every((weight) => this.ticks.holds(weight)) &&
      weights.reduce((sum, weight) => sum + this.ticks.of(weight), 0) <= TICK_ROOM
    );
  }

  apply({ prices, backwardPrices, links }: RouteChanges): void {
    for (const [edge, price] of prices) this.#setCost(edge, price, backwardPrices?.get(edge));
    this.links = links.map((link) => ({ ...link, weight: this.ticks.of(link.weight) }));
    for (const [i, { from, to, weight }] of this.links.entries()) {
      const edge = this.graph.weight.length + i;
      for (const [arcs, node, neighbour] of [
        [this.outward, from, to],
        [this.inward, to, from],
      ] as const) {
        arcs.extra ??= new Map();
        arcs.extra.set(node, [...(arcs.extra.get(node) ?? []), { edge, neighbour, weight }]);
      }
    }
  }

  undo({ prices }: RouteChanges): void {
    for (const edge of prices.keys()) this.#setCost(edge, undefined);
    this.links = [];
    this.outward.extra = this.inward.extra = undefined;
  }

  /** Roads of their own, for changes that these ticks cannot hold. */
  rebuilt({ prices, backwardPrices, links }: RouteChanges): RoutingGraph {
    const { nodeCount, from, to } = this.graph;
    const column = (old: ArrayLike<number>, added: (link: Link) => number) =>
      Float64Array.from([...Array.from(old), ...links.map(added)]);
    const [forward, backward] = [column(this.#forward, (link) => link.weight), column(this.#backward, () => Infinity)];
    for (const [edge, price] of prices) {
      forward[edge] = priced(forward[edge], price);
      backward[edge] = priced(backward[edge], backwardPrices?.get(edge) ?? price);
    }
    const graph = {
      nodeCount,
      from: new Int32Array(column(from, (link) => link.from)),
      to: new Int32Array(column(to, (link) => link.to)),
      weight: forward,
    };
    return new RoutingGraph(graph, this.isDirected ? { forward, backward } : undefined);
  }

  #inTicks(): TickCosts {
    const forward = this.ticks.ofAll(this.#forward);
    const backward = this.isDirected ? this.ticks.ofAll(this.#backward) : forward;
    return { forward, backward, areExact: [...new Set([forward, backward])].every(areSmallIntegers) };
  }

  #listArcs(): BothArcs {
    const outward: Arcs = { ...adjacency({ ...this.graph, weight: this.costs().forward }), extra: undefined };
    if (!this.isDirected) return { outward, inward: outward };
    const arcs = { outward, inward: { ...outward, weight: new Float64Array(outward.weight.length) } };
    for (let node = 0; node < this.graph.nodeCount; node++)
      this.#copyCosts(arcs, node, outward.start[node], outward.start[node + 1]);
    return arcs;
  }

  #setCost(edge: number, price: number | undefined, backwardPrice = price): void {
    const [arcs, { forward, backward }] = [this.#arcs(), this.costs()];
    const { start, edge: edgeAt } = arcs.outward;
    forward[edge] = this.ticks.of(priced(this.#forward[edge], price));
    backward[edge] = this.ticks.of(priced(this.#backward[edge], backwardPrice));
    for (const node of [this.graph.from[edge], this.graph.to[edge]]) {
      const slot = lowerBound(edgeAt, start[node], start[node + 1], edge);
      this.#copyCosts(arcs, node, slot, slot + 1);
    }
  }

  #copyCosts({ outward, inward }: BothArcs, node: number, first: number, end: number): void {
    const { forward, backward } = this.costs();
    for (let slot = first; slot < end; slot++) {
      const edge = outward.edge[slot];
      const isFirstEnd = this.graph.from[edge] === node;
      outward.weight[slot] = isFirstEnd ? forward[edge] : backward[edge];
      inward.weight[slot] = isFirstEnd ? backward[edge] : forward[edge];
    }
  }
}

function areSmallIntegers(costs: ArrayLike<number>): boolean {
  let total = 0;
  for (let edge = 0; edge < costs.length; edge++) {
    if (costs[edge] === Infinity) continue;
    if (!Number.isInteger(costs[edge])) return false;
    total += costs[edge];
  }
  return total <= 2 * TICK_ROOM;
}

/** What an arc costs under changes. As in `TurnRules`, it is twice its edge's number, plus 1 if it runs backward. */
export function costUnder(changes: RouteChanges | undefined, arc: number, cost: number): number {
  return priced(cost, (arc & 1 ? changes?.backwardPrices?.get(arc >> 1) : undefined) ?? changes?.prices.get(arc >> 1));
}

/** A new price does not open a way that is closed. */
function priced(weight: number, price: number | undefined): number {
  return price === undefined || weight === Infinity ? weight : price;
}
