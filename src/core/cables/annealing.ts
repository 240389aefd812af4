import type { Adjacency } from '../base/adjacency.js';
import { shortestFirst } from '../base/adjacency.js';
import { sumOf } from '../base/exact.js';
import { Random } from '../base/random.js';
import type { Skeleton } from '../hierarchy/skeleton.js';
import { Forest } from './forest.js';
import { Moves } from './moves.js';
import type { Problem } from './problem.js';
import { Tangles } from './tangles.js';

/** Moves between two looks at the temperature and the prices, for each site. */
const BATCH = 20;
/** The prices of broken rules rise and fall to keep this share of the layouts valid. */
const VALID_SHARE = 0.2;

/** Simulated annealing that may break rules, at prices that it sets as it goes. */
export class Annealing {
  /** The best forest that kept the rules, with its cost and its estimated detours. */
  best: { up: Int32Array; cost: number } | undefined;
  readonly forest: Forest;
  readonly #problem: Problem;
  readonly #random: Random;
  readonly #moves: Moves;
  readonly #tangles: Tangles | undefined;
  readonly #usual: number;
  readonly #usualDemand: number;
  /** What the estimated detours are multiplied by. */
  readonly #caution: number;
  #strictness = 1;
  #detours = 0;

  /** `usual` is what a link costs. */
  constructor(
    problem: Problem,
    up: Int32Array,
    { lists, crossings, surcharges, usual, random }: Workshop,
    caution: number,
  ) {
    [this.#problem, this.#random, this.#usual, this.#caution] = [problem, random, usual, caution];
    this.forest = new Forest(problem, up);
    this.#moves = new Moves(problem, this.forest, lists, random);
    this.#tangles =
      problem.seabed &&
      crossings &&
      new Tangles(problem, this.forest, problem.seabed.ground.points, crossings, surcharges);
    this.#usualDemand = sumOf(problem.demand) / problem.demand.filter(Boolean).length;
    this.#detours = caution * (this.#tangles?.detours() ?? 0);
    this.#note();
  }

  /** A move that costs `heat` usual links more is taken with the chance 1/e. Moves start at one of `sites`. */
  run(work: number, heat: number, sites: Int32Array): void {
    const { meter } = this.#problem;
    for (const end = meter.work + work; meter.work < end; ) {
      const count = BATCH * Math.min(sites.length, 200);
      let valid = 0;
      this.#moves.overloadPrice = (this.#strictness * this.#usual) / this.#usualDemand;
      this.#moves.excessPrice = 3 * Math.max(this.#strictness, 1) * this.#usual;
      for (let move = 0; move < count; move++) {
        this.#try(sites[this.#random.below(sites.length)], -heat * this.#usual * Math.log(1 - this.#random.fraction()));
        valid += +this.#isValid;
      }
      this.#strictness = Math.min(Math.max(this.#strictness * (valid < VALID_SHARE * count ? 1.03 : 0.97), 0.05), 1e4);
    }
  }

  get #isValid(): boolean {
    return this.forest.overload === 0 && this.forest.excess === 0 && !this.#tangles?.knots;
  }

  get #finedCost(): number {
    const { cost, overload, excess } = this.forest;
    return cost + this.#moves.overloadPrice * overload + this.#moves.excessPrice * excess;
  }

  #try(site: number, allowed: number): void {
    const { forest } = this;
    const tangles = this.#tangles;
    const before = this.#finedCost;
    const knotPrice = 3 * this.#moves.excessPrice;
    const tangled = tangles ? this.#detours + knotPrice * tangles.knots : 0;
    // The move may also undo a crossing, but seldom more than one.
    const hope = Math.min(tangled, tangles?.knots ? knotPrice : 0.5 * this.#usual);
    this.#moves.make(site, allowed + hope, this.#usual);
    if (forest.swaps.length === 0) return;
    let room = before + allowed - this.#finedCost;
    if (tangles && room + hope >= 0) {
      tangles.follow(1);
      room += tangled - knotPrice * tangles.knots;
      const detours = room < 0 ? 0 : this.#caution * tangles.detours(room / this.#caution);
      room -= detours;
      if (room < 0) tangles.follow(-1);
      else this.#detours = detours;
    }
    if (room < 0) {
      forest.undo();
    } else {
      forest.commit();
      this.#note();
    }
  }

  #note(): void {
    const cost = this.forest.cost + this.#detours;
    if (!this.#isValid || cost >= (this.best?.cost ?? Infinity) * (1 - 1e-10)) return;
    this.best = { up: this.forest.up.slice(0, this.#problem.siteCount), cost };
    this.#problem.meter.work += 20 + this.#problem.siteCount / 30;
  }
}

/** What all runs on one problem share. */
export interface Workshop {
  /** Each node's edges, shortest first. */
  readonly lists: Adjacency;
  readonly crossings: Skeleton | undefined;
  /** As in `Tangles`. */
  readonly surcharges: Float64Array;
  readonly usual: number;
  readonly random: Random;
}

export function workshopOf({ graph, seabed, siteCount, rates }: Problem): Workshop {
  const lists = shortestFirst(graph);
  // A site's second shortest edge: its shortest may lead to a twin.
  const near = new Float64Array(siteCount).map(
    (_, site) => lists.weight[Math.min(lists.start[site] + 1, lists.start[site + 1] - 1)],
  );
  const usual = ((sumOf(near) / siteCount) * (rates[0] + rates[rates.length - 1])) / 2 || 1;
  return {
    lists,
    crossings: seabed?.crossings(graph, siteCount),
    surcharges: new Float64Array(graph.weight.length),
    usual,
    random: new Random(1),
  };
}
