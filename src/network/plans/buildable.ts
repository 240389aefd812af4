import type { Graph, Link } from '../../core/base/graph.js';
import { linkOf, NONE, subgraph } from '../../core/base/graph.js';
import type { Stretches } from '../../core/base/stretches.js';
import { piecesOfAll } from '../../core/base/stretches.js';
import type { MetricSpace } from '../../core/points/kd-tree.js';
import { linkOfPair, pairKey } from '../../core/points/point-forest.js';
import { SpanningPlanner } from '../../core/spanning/planner.js';
import { SpanningForest } from '../../core/spanning/spanning-forest.js';
import { swapPartnerOf } from '../../core/spanning/thresholds.js';
import { lazy } from '../../lazy/value.js';
import type { Edges } from '../edges.js';
import type { Edge } from '../names.js';
import { builtTwin } from '../twins.js';
import type { SpanningStatus } from '../view.js';
import type { Pricing } from './pricing.js';

/** The edges that a plan may build, by their keys: whole stretches of lines, or between points the pairs. */
export class BuildableEdges {
  readonly space: MetricSpace | undefined;
  /** Undefined if the network has no bends. */
  readonly stretches: Stretches | undefined;
  /** Between points, only the pairs that a spanning tree can need while at most one edge is lost. */
  readonly graph: () => Graph;
  readonly planner: () => SpanningPlanner;
  /** Tells one set of prices from another. */
  readonly serial: string | undefined;
  readonly hasBuilt: boolean;
  readonly #edges: Edges;
  readonly #twins: Int32Array | undefined;
  readonly #pricing: Pricing | undefined;

  constructor(
    edges: Edges,
    stretches: Stretches | undefined,
    graph: () => Graph,
    twins?: Int32Array,
    pricing?: Pricing,
  ) {
    [this.#edges, this.space, this.stretches, this.#twins, this.#pricing] = [
      edges,
      edges.space,
      stretches,
      twins,
      pricing,
    ];
    [this.serial, this.hasBuilt] = [pricing?.serial, pricing?.isBuilt.includes(1) === true];
    this.graph = lazy(() => {
      const whole = stretches?.graph ?? graph();
      const to = twins && Int32Array.from(whole.to, (end, key) => (this.isSpare(key) ? whole.from[key] : end));
      return twins || pricing
        ? { ...whole, to: to ?? whole.to, weight: pricing ? this.summed(pricing.digging) : whole.weight }
        : whole;
    });
    this.planner = lazy(() => new SpanningPlanner(new SpanningForest(this.graph())));
  }

  /** By key, from values by piece. */
  summed(values: ArrayLike<number>): Float64Array {
    if (!this.stretches) return Float64Array.from(values);
    const sums = new Float64Array(this.stretches.graph.from.length);
    for (const [piece, stretch] of this.stretches.stretchOf.entries()) sums[stretch] += values[piece];
    return sums;
  }

  /** The engine counts each bend as a part of its own. */
  get bendCount(): number {
    return this.stretches?.bendCount ?? 0;
  }

  get components(): number {
    return this.planner().forest.components - this.bendCount;
  }

  /** Whether an edge is built only as its twin. In `graph` it is a loop, which no plan takes. */
  isSpare(key: number): boolean {
    const piece = this.stretches ? this.stretches.start[key] : key;
    return builtTwin(this.#edges.listed, this.#twins, piece) !== piece;
  }

  isBend(node: number): boolean {
    return this.stretches?.isBend[node] === 1;
  }

  /** The key of the stretch that a listed edge is a piece of. */
  wholeOf(piece: number): number {
    const built = builtTwin(this.#edges.listed, this.#twins, piece);
    return this.stretches ? this.stretches.stretchOf[built] : built;
  }

  /** The keys of `Edges` that make up these edges. */
  piecesOf(keys: ArrayLike<number>): ArrayLike<number> {
    return this.stretches ? piecesOfAll(this.stretches, keys) : keys;
  }

  /** The key of an edge of `graph`. */
  keyOf(edge: number): number {
    return this.space ? pairKey(this.graph().from[edge], this.graph().to[edge], this.space.count) : edge;
  }

  link(key: number): Link {
    return this.space ? linkOfPair(this.space, key) : linkOf(this.graph(), key);
  }

  describe(key: number, weight?: number): Edge {
    const link = this.link(key);
    const edge = this.#edges.describeWhole(this.stretches, key, weight === undefined ? link : { ...link, weight });
    return this.#pricing?.isBuilt[this.stretches?.start[key] ?? key] ? { ...edge, built: true } : edge;
  }

  describePiece(piece: number, weight = this.#pricing?.digging[piece]): Edge {
    const link = this.#edges.link(piece);
    const edge = this.#edges.describe(piece, weight === undefined ? link : { ...link, weight });
    return this.#pricing?.isBuilt[piece] ? { ...edge, built: true } : edge;
  }
}

export function spanningStatusOf(
  listed: () => Graph,
  buildable: () => BuildableEdges,
  unchanged: () => BuildableEdges,
): SpanningStatus {
  const describe = (edge: number) => buildable().describe(buildable().keyOf(edge));
  return {
    get graph() {
      return listed();
    },
    forest() {
      const { graph, edges } = unchanged().planner().forest;
      return subgraph(graph, edges.toSorted());
    },
    partOf: (node) => buildable().planner().forest.parts.find(node),
    isChosen: (edge) => buildable().planner().isChosen(buildable().wholeOf(edge)),
    wholeOf: (edge) => describe(buildable().wholeOf(edge)),
    swapPartnerOf(edge) {
      const partner = swapPartnerOf(buildable().planner(), buildable().wholeOf(edge));
      return partner === NONE ? undefined : describe(partner);
    },
  };
}
