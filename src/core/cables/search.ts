import { gatherWeights, identity } from '../base/arrays.js';
import { ExactSum } from '../base/exact.js';
import type { Improving } from '../base/improving.js';
import type { Skeleton } from '../hierarchy/skeleton.js';
import type { Point } from '../plane/segments.js';
import { lengthAlong } from '../plane/segments.js';
import { cheapestPlace } from '../routes/router.js';
import type { Workshop } from './annealing.js';
import { Annealing, workshopOf } from './annealing.js';
import type { Relaxation } from './bounds.js';
import { PrizeBound } from './bounds.js';
import { enumerate, MOST_ENUMERATED } from './enumeration.js';
import { Forest, forestPreferring } from './forest.js';
import { confinedTo, sitesAround } from './patches.js';
import type { CableLayout, Problem } from './problem.js';
import { kindFor } from './rules.js';
import { Tangles } from './tangles.js';

/** The work for a hundred sites at the default effort. */
const USUAL_WORK = 1.3e8;
const [STEPS_A_ROUND, STEPS_A_PATCH] = [40, 10];
/** By round: what the estimated detours are multiplied by. */
const CAUTIONS = [1.5, 1.2, 1, 1.2, 2.5, 1.2];
/** The same, once a try has given no layout. */
const UTMOST_CAUTION = 20;
/** Temperatures, in usual links: of a fresh round, of one that starts from the best layout, and at the end. */
const [HOT, WARM, COLD] = [0.25, 0.12, 0.02];
/** A round's share of the allowance. */
const ROUND = 0.22;
/** Without a layout, the search gives up after this many times its allowance. */
const PATIENCE = 2;
/** A patch's sites, the work for each of them, and its temperature. */
const [PATCH_SIZE, PATCH_WORK, PATCH_HEAT] = [30, 7e4, 0.15];
/** A layout of more than a few feeders anneals by patches: in half of the rounds, and past this many sites in all. */
const [MOST_AS_A_WHOLE, FEW_FEEDERS] = [300, 10];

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
  /** By site: how many patches it has been in. */
  readonly #visits: Int32Array;
  #lastLaid = '';

  constructor(problem: Problem, relaxation: Relaxation, prices: ReadonlyMap<number, number>, start: CableStart) {
    [this.#problem, this.#relaxation, this.#prices, this.#start] = [problem, relaxation, prices, start];
    this.#workshop = workshopOf(problem);
    this.#visits = new Int32Array(problem.siteCount);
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
    let up = forestPreferring(problem, this.#start.edges);
    this.#lay(new Annealing(problem, up, this.#workshop, 1).best?.up);
    if (changed?.length && problem.siteCount > MOST_AS_A_WHOLE) yield* this.#mend(up, changed);
    for (let round = 0; ; round++) {
      const share = changed ? 0.004 * 1.5 ** Math.min(round, 10) : round === 0 ? 0.015 : ROUND;
      up = this.layout?.up ?? up;
      if (this.#suitsPatches(round)) yield* this.#annealByPatches(up, share * this.allowance);
      else up = yield* this.#annealWhole(up, share * this.allowance, round);
      if (round === (changed ? 0 : 1) || (round === 0 && problem.siteCount <= MOST_ENUMERATED))
        yield* this.#raiseBound();
    }
  }

  #suitsPatches(round: number): boolean {
    const { siteCount, graph } = this.#problem;
    const feeders = this.layout?.up.filter((edge) => graph.to[edge] >= siteCount).length ?? 0;
    if (feeders <= FEW_FEEDERS) return false;
    return siteCount > MOST_AS_A_WHOLE || (round > 0 && (round + 1) % 4 < 2);
  }

  *#annealWhole(up: Int32Array, work: number, round: number): Generator<void, Int32Array> {
    const problem = this.#problem;
    const { changed } = this.#start;
    const sites =
      changed?.length && round < 3
        ? sitesAround(problem, this.#workshop, up, changed, 2 * PATCH_SIZE)
        : identity(problem.siteCount);
    const caution = round > 0 && !this.layout ? UTMOST_CAUTION : CAUTIONS[round % CAUTIONS.length];
    const annealing = new Annealing(problem, up, this.#workshop, caution);
    const heat = changed ? (round === 0 ? 2 * COLD : WARM) : round % 2 === 1 ? HOT : WARM;
    for (let step = 0; step < STEPS_A_ROUND; step++) {
      annealing.run(work / STEPS_A_ROUND, cooled(heat, step / STEPS_A_ROUND), sites);
      if (step % 10 === 9) this.#lay(annealing.best?.up);
      yield;
    }
    return annealing.forest.up;
  }

  *#annealByPatches(start: Int32Array, work: number): Generator<void> {
    const visits = this.#visits;
    let up = start;
    for (let end = this.work + work, due = this.work + work / 4; this.work < end; ) {
      const seed = cheapestPlace(this.#workshop.random.permutation(visits.length), (site) => visits[site]).place;
      up = (yield* this.#annealPatch(up, [seed], PATCH_SIZE, CAUTIONS[0])) ?? up;
      const began = this.work;
      if (began < Math.min(due, end)) continue;
      this.#lay(up);
      // Where feeders crowd, laying is slow, and is done less often.
      due = this.work + Math.max(work / 4, 8 * (this.work - began));
      yield;
    }
  }

  /** Ever larger patches round a change, until one gives a layout. */
  *#mend(up: Int32Array, changed: readonly number[]): Generator<void> {
    for (let size = PATCH_SIZE; size <= MOST_AS_A_WHOLE; size *= 2) {
      this.#lay(yield* this.#annealPatch(up, changed, size, size > PATCH_SIZE ? UTMOST_CAUTION : CAUTIONS[0]));
      if (this.layout) return;
    }
  }

  *#annealPatch(
    up: Int32Array,
    seeds: readonly number[],
    size: number,
    caution: number,
  ): Generator<void, Int32Array | undefined> {
    const problem = this.#problem;
    const sites = sitesAround(problem, this.#workshop, up, seeds, size);
    for (const site of sites) this.#visits[site]++;
    const annealing = new Annealing(problem, up, confinedTo(sites, problem, this.#workshop, up), caution);
    for (let step = 0; step < STEPS_A_PATCH; step++) {
      annealing.run((PATCH_WORK * sites.length) / STEPS_A_PATCH, cooled(PATCH_HEAT, step / STEPS_A_PATCH), sites);
      yield;
    }
    return annealing.best?.up;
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
    this.#lay(new Annealing(this.#problem, forestPreferring(this.#problem, edges), this.#workshop, 1).best?.up);
  }

  #lay(up: Int32Array | undefined): void {
    const problem = this.#problem;
    const { siteCount, graph, seabed, rates, isRequired, meter } = problem;
    if (!up) return;
    const forest = new Forest(problem, up);
    const key = up.join();
    if (forest.cost >= this.cost || key === this.#lastLaid) return;
    this.#lastLaid = key;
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

/** The temperature after a share of a run. The last tenth is colder than `COLD`. */
function cooled(heat: number, share: number): number {
  return heat * (COLD / heat) ** (share / 0.9);
}
