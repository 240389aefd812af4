import { gatherWeights, identity } from '../base/arrays.js';
import { ExactSum } from '../base/exact.js';
import type { Improving } from '../base/improving.js';
import type { Skeleton } from '../hierarchy/skeleton.js';
import type { Point } from '../plane/segments.js';
import { lengthAlong } from '../plane/segments.js';
import type { Workshop } from './annealing.js';
import { Annealing, workshopOf } from './annealing.js';
import type { Relaxation } from './bounds.js';
import { PrizeBound } from './bounds.js';
import { enumerate, MOST_ENUMERATED } from './enumeration.js';
import { Forest, forestPreferring } from './forest.js';
import type { CableLayout, Problem } from './problem.js';
import { kindFor } from './rules.js';
import { Tangles } from './tangles.js';

/** The work for a hundred sites at the default effort. */
const USUAL_WORK = 1.3e8;
const STEPS_A_ROUND = 40;
/** Temperatures, in usual links: of a fresh round, of one that starts from the best layout, and at the end. */
const [HOT, WARM, COLD] = [0.25, 0.12, 0.02];
/** A round's share of the allowance. */
const ROUND = 0.22;
/** Without a layout, the search gives up after this many times its allowance. */
const PATIENCE = 2;

/** Where a what-if begins. */
export interface CableStart {
  readonly edges: Iterable<number>;
  /** For a what-if: a bound that still holds, and the sites at the changed edges. */
  readonly bound?: number;
  readonly changed?: readonly number[];
}

/** Rounds of annealing. The best forest of each is laid for real, and counts by its true cost. */
export class CableSearch implements Improving {
  layout: CableLayout | undefined;
  bound: number;
  readonly #problem: Problem;
  readonly #relaxation: Relaxation;
  readonly #start: CableStart;
  readonly #workshop: Workshop;
  /** Replaces an edge's length, however it is laid. */
  readonly #prices: ReadonlyMap<number, number>;
  #lastLaid = '';

  constructor(problem: Problem, relaxation: Relaxation, prices: ReadonlyMap<number, number>, start: CableStart) {
    [this.#problem, this.#relaxation, this.#prices, this.#start] = [problem, relaxation, prices, start];
    this.#workshop = workshopOf(problem);
    this.bound = start.bound ?? 0;
  }

  get cost(): number {
    return this.layout?.cost ?? Infinity;
  }

  get work(): number {
    return this.#problem.meter.work;
  }

  get allowance(): number {
    const hundreds = this.#problem.siteCount / 100;
    return USUAL_WORK * Math.min(hundreds ** 1.6, hundreds ** 1.25, 2.7 + hundreds / 5) + 1e6;
  }

  get insists(): boolean {
    return !this.layout && this.work < PATIENCE * this.allowance;
  }

  *run(): Generator<void> {
    const problem = this.#problem;
    const { changed } = this.#start;
    const all = identity(problem.siteCount);
    let up = forestPreferring(problem, this.#start.edges);
    this.#lay(new Annealing(problem, up, this.#workshop, 1));
    for (let round = 0; ; round++) {
      const isFresh = !changed && round % 2 === 1;
      const share = changed ? 0.004 * 1.5 ** Math.min(round, 10) : round === 0 ? 0.015 : ROUND;
      const sites = changed && round < 3 && changed.length > 0 ? this.#around(changed, up) : all;
      const annealing = new Annealing(
        problem,
        up,
        this.#workshop,
        round > 0 && !this.layout ? 20 : [1.5, 1.2, 1, 1.2, 2.5, 1.2][round % 6],
      );
      const heat = isFresh ? HOT : changed && round === 0 ? 2 * COLD : WARM;
      for (let step = 0; step < STEPS_A_ROUND; step++) {
        annealing.run(
          (share * this.allowance) / STEPS_A_ROUND,
          heat * (COLD / heat) ** (step / (STEPS_A_ROUND - 4)),
          sites,
        );
        if (step >= STEPS_A_ROUND - 1 || step % 10 === 9) this.#lay(annealing);
        yield;
      }
      up = this.layout?.up ?? annealing.forest.up;
      if (round === (changed ? 0 : 1) || (round === 0 && problem.siteCount <= MOST_ENUMERATED))
        yield* this.#raiseBound();
    }
  }

  *#raiseBound(): Generator<void> {
    const { siteCount, meter } = this.#relaxation;
    if (siteCount <= MOST_ENUMERATED) this.#tryAll();
    const prizes =
      this.layout && this.#start.changed === undefined && siteCount > MOST_ENUMERATED
        ? PrizeBound.of(this.#relaxation)
        : undefined;
    for (let step = 0, end = meter.work + this.allowance / 10; prizes && step < 1500 && meter.work < end; step++) {
      prizes.improve(this.cost);
      this.bound = Math.max(this.bound, prizes.bound * (1 - 1e-9));
      yield;
    }
    // The same lengths, added up in another order.
    if (this.bound >= this.cost * (1 - 1e-12)) this.bound = this.cost;
    yield;
  }

  #tryAll(): void {
    const { cost, parent } = enumerate(this.#relaxation);
    const { start, neighbour, edge } = this.#workshop.lists;
    const edges = Array.from(parent).flatMap((above, site) => {
      const place = neighbour.subarray(start[site], start[site + 1]).indexOf(above);
      return place < 0 ? [] : [edge[start[site] + place]];
    });
    this.bound = Math.max(this.bound, cost);
    this.#lay(new Annealing(this.#problem, forestPreferring(this.#problem, edges), this.#workshop, 1));
  }

  /** The sites of the feeders at a change, and of the feeders beside those. */
  #around(changed: readonly number[], up: Int32Array): Int32Array {
    const { start, neighbour } = this.#workshop.lists;
    const { gate } = new Forest(this.#problem, up);
    const sitesOf = (gates: Set<number>) => identity(this.#problem.siteCount).filter((site) => gates.has(gate[site]));
    const near = [...sitesOf(new Set(changed.map((site) => gate[site])))].flatMap((site) => [
      site,
      ...neighbour.subarray(start[site], Math.min(start[site] + 5, start[site + 1])),
    ]);
    return sitesOf(new Set(near.map((site) => gate[site])));
  }

  #lay({ best }: Annealing): void {
    const problem = this.#problem;
    const { siteCount, graph, seabed, rates, isRequired, meter } = problem;
    if (!best) return;
    const forest = new Forest(problem, best.up);
    if (forest.cost >= this.cost || this.#lastLaid === best.up.join()) return;
    this.#lastLaid = best.up.join();
    const { up } = best;
    const load = forest.load.subarray(0, siteCount);
    const lengths = gatherWeights(graph.weight, up);
    const bends: Point[][] = Array.from(up, () => []);
    if (seabed) {
      const tangles = new Tangles(
        problem,
        forest,
        seabed.ground.points,
        this.#workshop.crossings as Skeleton,
        this.#workshop.surcharges,
      );
      const turnOf = (site: number) => (forest.parent[site] < siteCount ? 0 : 1 + +tangles.isCrossed(up[site]));
      const order = identity(siteCount).sort((a, b) => turnOf(a) - turnOf(b) || lengths[a] - lengths[b] || a - b);
      const courses = seabed.lay(
        Array.from(order, (site) => [site, forest.parent[site]]),
        meter,
      );
      if (!courses) return;
      for (const [i, site] of order.entries()) {
        bends[site] = courses[i].slice(1, -1);
        if (bends[site].length > 0)
          lengths[site] = this.#prices.get(up[site]) ?? lengthAlong(courses[i], seabed.ground.measure);
        const detour = lengths[site] - graph.weight[up[site]];
        if (detour * rates[0] > this.#workshop.usual / 3)
          this.#workshop.surcharges[up[site]] += Math.min(detour / 2, graph.weight[up[site]] / 4);
      }
    }
    const cost = new ExactSum(
      lengths.map((length, site) =>
        load[site] > 0 || isRequired[up[site]] ? length * rates[kindFor(problem, load[site])] : 0,
      ),
    ).value;
    if (cost < this.cost) this.layout = { cost, up, load, lengths, bends };
  }
}
