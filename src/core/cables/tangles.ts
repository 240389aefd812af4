import { NONE } from '../base/graph.js';
import type { Skeleton } from '../hierarchy/skeleton.js';
import type { Point } from '../plane/segments.js';
import { cross, gap, turn } from '../plane/segments.js';
import type { Forest } from './forest.js';
import type { Problem } from './problem.js';

/** The crossings of a forest. Two links must not cross, nor two feeders. A feeder can go round a link, at a cost. */
export class Tangles {
  /** Pairs that must not cross, and do. */
  knots = 0;
  readonly #problem: Problem;
  readonly #forest: Forest;
  readonly #points: readonly Point[];
  readonly #crossings: Skeleton;
  /** By feeder: how much longer it has turned out than was thought, when something crossed it. */
  readonly #surcharges: Float64Array;
  readonly #isBuilt: Uint8Array;
  /** By edge: how many that are built cross it. */
  readonly #crossed: Int32Array;
  readonly #members: Int32Array;
  readonly #seen: number[] = [];

  constructor(
    problem: Problem,
    forest: Forest,
    points: readonly Point[],
    crossings: Skeleton,
    surcharges: Float64Array,
  ) {
    this.#surcharges = surcharges;
    [this.#problem, this.#forest, this.#points, this.#crossings] = [problem, forest, points, crossings];
    this.#isBuilt = new Uint8Array(crossings.nodeCount);
    this.#crossed = new Int32Array(crossings.nodeCount);
    this.#members = new Int32Array(problem.siteCount);
    for (let site = 0; site < problem.siteCount; site++) this.#toggle(forest.up[site], 1);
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
    const { siteCount, graph, meter } = this.#problem;
    const { firstChild, sibling, up } = this.#forest;
    let total = 0;
    for (let source = siteCount; source < graph.nodeCount; source++) {
      for (let gate = firstChild[source]; gate !== NONE && total <= limit; gate = sibling[gate]) {
        meter.work += 0.3;
        if (this.#crossed[up[gate]] > 0)
          total +=
            ((this.#detourOf(source, gate) + this.#surcharges[up[gate]]) * this.#forest.costAt(gate)) /
              graph.weight[up[gate]] || 0;
      }
    }
    return total;
  }

  #detourOf(source: number, gate: number): number {
    const { start, neighbour } = this.#crossings;
    const { graph, meter } = this.#problem;

    const feeder = this.#forest.up[gate];
    const seen = this.#seen;
    let [left, right, each] = [0, 0, 0];
    seen.length = 0;
    for (let slot = start[feeder]; slot < start[feeder + 1]; slot++) {
      const tree = this.#isBuilt[neighbour[slot]] ? this.#forest.gate[graph.from[neighbour[slot]]] : NONE;
      if (tree === NONE || seen.includes(tree)) continue;
      seen.push(tree);
      const [ownLeft, ownRight] = [1, -1].map((side) => this.#rounding(source, gate, tree, side));
      left = Math.max(left, ownLeft);
      right = Math.max(right, ownRight);
      each += Math.min(ownLeft, ownRight);
    }
    meter.work += (start[feeder + 1] - start[feeder]) / 5;
    // Round all trees on one side, or weaving between them.
    return Math.min(left, right, 2 * each);
  }

  /** What it adds to a feeder to pass a tree on one side. Another feeder that lies in that way must be rounded too. */
  #rounding(source: number, gate: number, tree: number, side: number): number {
    const points = this.#points;
    const [a, b] = [points[source], points[gate]];
    const { firstChild, sibling } = this.#forest;
    let [most, widest] = [0, a];
    for (let i = this.#forest.gather(tree, this.#members) - 1; i >= 0; i--) {
      const site = points[this.#members[i]];
      const round = side * turn(a, b, site) > 0 ? gap(a, site) + gap(site, b) : 0;
      if (round > most) [most, widest] = [round, site];
    }
    for (let other = firstChild[source]; other !== NONE; other = sibling[other]) {
      if (cross(a, points[other], widest, b))
        most = Math.max(most, 1.2 * (gap(a, points[other]) + gap(points[other], b)));
      this.#problem.meter.work += 1;
    }
    return Math.max(most - gap(a, b), 0);
  }

  #toggle(edge: number, sign: number): void {
    const { start, neighbour } = this.#crossings;
    const {
      graph: { to },
      siteCount,
      meter,
    } = this.#problem;
    const isFeeder = to[edge] >= siteCount;
    this.#isBuilt[edge] = +(sign > 0);
    for (let slot = start[edge]; slot < start[edge + 1]; slot++) {
      const other = neighbour[slot];
      this.#crossed[other] += sign;
      if (this.#isBuilt[other] && to[other] >= siteCount === isFeeder) this.knots += sign;
    }
    meter.work += (start[edge + 1] - start[edge]) / 4;
  }
}
