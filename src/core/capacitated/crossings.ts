// Counts the crossings of a forest as it changes, from a conflict graph of the candidate edges. Two links must not
// cross, nor two feeders. A feeder can go round a link, at the cost of a detour. A swap costs the conflicts of its
// edges.
// The model is that of Souza de Alencar, Göçmen and Cutululis, "Flexible cable routing framework for wind farm
// collection system optimization", 2025.

import { NONE } from '../base/graph.js';
import type { SimpleGraph } from '../base/simple-graph.js';
import type { Point } from '../plane/segments.js';
import { cross, orientation, planeDistance, polylinesCross } from '../plane/segments.js';
import type { CableRouter } from './cable-router.js';
import type { Forest } from './forest.js';
import type { Instance } from './instance.js';
import type { CapacitatedParameters } from './parameters.js';

export class Crossings {
  /** Pairs that must not cross, and do. */
  count = 0;
  readonly #instance: Instance;
  readonly #parameters: CapacitatedParameters['detours'];
  readonly #forest: Forest;
  readonly #points: readonly Point[];
  readonly #conflicts: SimpleGraph;
  /** By feeder: how much longer it has turned out than was thought, when something crossed it. */
  readonly #surcharges: Float64Array;
  readonly #isBuilt: Uint8Array;
  /** By edge: how many that are built cross it. */
  readonly #crossed: Int32Array;
  readonly #members: Int32Array;
  readonly #seen: number[] = [];

  constructor(
    instance: Instance,
    forest: Forest,
    points: readonly Point[],
    conflicts: SimpleGraph,
    surcharges: Float64Array,
    parameters: CapacitatedParameters['detours'],
  ) {
    this.#parameters = parameters;
    this.#surcharges = surcharges;
    [this.#instance, this.#forest, this.#points, this.#conflicts] = [instance, forest, points, conflicts];
    this.#isBuilt = new Uint8Array(conflicts.nodeCount);
    this.#crossed = new Int32Array(conflicts.nodeCount);
    this.#members = new Int32Array(instance.siteCount);
    for (let site = 0; site < instance.siteCount; site++) this.#toggle(forest.up[site], 1);
  }

  isCrossed(edge: number): boolean {
    return this.#crossed[edge] > 0;
  }

  /** Takes in the forest's latest swaps, or with a `sign` of −1 takes them back. */
  follow(sign: number): void {
    const { swaps } = this.#forest;
    for (let i = 0; i < swaps.length; i++) {
      const at = sign > 0 ? i ^ 1 : (swaps.length - 1 - i) ^ 1;
      this.#toggle(swaps[at], at & 1 ? -sign : sign);
    }
  }

  /** An estimate of what the feeders pay to go round the trees in their way. It ends early once it is past `limit`. */
  detours(limit = Infinity): number {
    const { siteCount, graph, counter } = this.#instance;
    const { firstChild, sibling, up } = this.#forest;
    let total = 0;
    for (let source = siteCount; source < graph.nodeCount; source++) {
      for (let gate = firstChild[source]; gate !== NONE && total <= limit; gate = sibling[gate]) {
        counter.work += 0.3;
        if (this.#crossed[up[gate]] > 0)
          total +=
            ((this.#detourOf(source, gate) + this.#surcharges[up[gate]]) * this.#forest.costAt(gate)) /
              graph.weight[up[gate]] || 0;
      }
    }
    return total;
  }

  #detourOf(source: number, gate: number): number {
    const { start, neighbour } = this.#conflicts;
    const { graph, counter, router } = this.#instance;
    const feeder = this.#forest.up[gate];
    const seen = this.#seen;
    let [left, right, each] = [0, 0, 0];
    seen.length = 0;
    for (let slot = start[feeder]; slot < start[feeder + 1]; slot++) {
      const tree = this.#isBuilt[neighbour[slot]] ? this.#forest.gate[graph.from[neighbour[slot]]] : NONE;
      if (tree === NONE || seen.includes(tree)) continue;
      seen.push(tree);
      const way = (router as CableRouter).polyline(gate, source) as Point[];
      const [a, b] =
        way.length > 2 ? this.#pieceCrossedBy(way, neighbour[slot]) : [this.#points[source], this.#points[gate]];
      const [ownLeft, ownRight] = [1, -1].map((side) => this.#detourRound(source, a, b, tree, side));
      left = Math.max(left, ownLeft);
      right = Math.max(right, ownRight);
      each += Math.min(ownLeft, ownRight);
    }
    counter.work += (start[feeder + 1] - start[feeder]) / 5;
    // Round all trees on one side, or weaving between them.
    return Math.min(left, right, this.#parameters.weaving * each);
  }

  /** Of a feeder that bends round the outlines, with the end towards its source first. */
  #pieceCrossedBy(way: readonly Point[], edge: number): Point[] {
    const { graph, router } = this.#instance;
    const other = router?.polyline(graph.from[edge], graph.to[edge]) as Point[];
    const end = Math.max(
      way.findIndex((point, i) => i > 0 && polylinesCross([way[i - 1], point], other)),
      1,
    );
    return [way[end], way[end - 1]];
  }

  /** What it adds to a feeder to pass a tree on one side. Another feeder that lies in that way must be rounded too. */
  #detourRound(source: number, a: Point, b: Point, tree: number, side: number): number {
    const points = this.#points;
    const { firstChild, sibling } = this.#forest;
    let [most, widest] = [0, a];
    for (let i = this.#forest.gather(tree, this.#members) - 1; i >= 0; i--) {
      const site = points[this.#members[i]];
      const round = side * orientation(a, b, site) > 0 ? planeDistance(a, site) + planeDistance(site, b) : 0;
      if (round > most) [most, widest] = [round, site];
    }
    for (let other = firstChild[source]; other !== NONE && a === points[source]; other = sibling[other]) {
      if (cross(a, points[other], widest, b))
        most = Math.max(
          most,
          this.#parameters.pastFeeder * (planeDistance(a, points[other]) + planeDistance(points[other], b)),
        );
      this.#instance.counter.work += 1;
    }
    return Math.max(most - planeDistance(a, b), 0);
  }

  #toggle(edge: number, sign: number): void {
    const { start, neighbour } = this.#conflicts;
    const {
      graph: { to },
      siteCount,
      counter,
    } = this.#instance;
    const isFeeder = to[edge] >= siteCount;
    this.#isBuilt[edge] = +(sign > 0);
    for (let slot = start[edge]; slot < start[edge + 1]; slot++) {
      const other = neighbour[slot];
      this.#crossed[other] += sign;
      if (this.#isBuilt[other] && to[other] >= siteCount === isFeeder) this.count += sign;
    }
    counter.work += (start[edge + 1] - start[edge]) / 4;
  }
}
