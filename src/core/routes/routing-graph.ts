import type { Adjacency } from '../base/adjacency.js';
import { adjacency } from '../base/adjacency.js';
import { lowerBound } from '../base/arrays.js';
import { FixedPoint, TICK_ROOM } from '../base/fixed-point.js';
import type { Directions, Graph, Link } from '../base/graph.js';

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
  readonly costs: Directions;
  readonly outward: Arcs;
  readonly inward: Arcs;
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
    const forward = this.ticks.ofAll(this.#forward);
    this.costs = { forward, backward: directions ? this.ticks.ofAll(this.#backward) : forward };
    this.outward = { ...adjacency({ ...graph, weight: forward }), extra: undefined };
    this.inward = directions ? { ...this.outward, weight: new Float64Array(this.outward.weight.length) } : this.outward;
    for (let node = 0; directions && node < graph.nodeCount; node++) this.#copyCosts(node);
  }

  get isDirected(): boolean {
    return this.inward !== this.outward;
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

  #setCost(edge: number, price: number | undefined, backwardPrice = price): void {
    this.costs.forward[edge] = this.ticks.of(priced(this.#forward[edge], price));
    this.costs.backward[edge] = this.ticks.of(priced(this.#backward[edge], backwardPrice));
    for (const node of [this.graph.from[edge], this.graph.to[edge]]) {
      const slot = lowerBound(this.outward.edge, this.outward.start[node], this.outward.start[node + 1], edge);
      this.#copyCosts(node, slot, slot + 1);
    }
  }

  #copyCosts(node: number, first = this.outward.start[node], end = this.outward.start[node + 1]): void {
    const { forward, backward } = this.costs;
    for (let slot = first; slot < end; slot++) {
      const edge = this.outward.edge[slot];
      const isFirstEnd = this.graph.from[edge] === node;
      this.outward.weight[slot] = isFirstEnd ? forward[edge] : backward[edge];
      this.inward.weight[slot] = isFirstEnd ? backward[edge] : forward[edge];
    }
  }
}

/** What an arc costs under changes. As in `TurnRules`, it is twice its edge's number, plus 1 if it runs backward. */
export function costUnder(changes: RouteChanges | undefined, arc: number, cost: number): number {
  return priced(cost, (arc & 1 ? changes?.backwardPrices?.get(arc >> 1) : undefined) ?? changes?.prices.get(arc >> 1));
}

/** A new price does not open a way that is closed. */
function priced(weight: number, price: number | undefined): number {
  return price === undefined || weight === Infinity ? weight : price;
}
