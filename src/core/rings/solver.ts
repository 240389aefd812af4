// The search for rings: rounds of simulated annealing over string removals, with a penalty for crossings. The best rings
// are then routed as cables, and only that true cost counts.

import { identity } from '../base/arrays.js';
import { SpanwiseError } from '../base/errors.js';
import { ExactSum } from '../base/exact.js';
import { Random } from '../base/random.js';
import { capacityCutBounds } from '../capacitated/capacity-cuts.js';
import type { Formulation } from '../capacitated/instance.js';
import { CAPACITATED_PARAMETERS } from '../capacitated/parameters.js';
import { cableTypeFor, capacityOf } from '../capacitated/problem.js';
import { wedgesOf } from '../capacitated/sweep.js';
import type { Point } from '../plane/segments.js';
import { lengthAlong } from '../plane/segments.js';
import { pairKey } from '../points/point-forest.js';
import type { Solver } from '../search/solver.js';
import { RingCrossings } from './crossings.js';
import type { Ring, RingInstance } from './instance.js';
import { brokenRules, ringInstanceOf, ringOf, runsOf, worstLoads } from './instance.js';
import type { RingParameters } from './parameters.js';
import { RING_PARAMETERS } from './parameters.js';
import { radialBound } from './radial-bound.js';
import { StringRemoval } from './string-removal.js';

/** One cable of a layout, between the instance's nodes. */
export interface RingCable {
  readonly from: number;
  readonly to: number;
  /** From 0, and the first site of that ring. */
  readonly ring: number;
  readonly gate: number;
  /** The most that it carries after any one cut. */
  readonly load: number;
  readonly length: number;
  readonly bends: readonly Point[];
}

export interface RingStart {
  /** The ends of the cables of a known layout. */
  readonly edges: readonly (readonly number[])[];
  readonly changedSites: readonly number[];
  readonly needsBound: boolean;
}

export class RingSolver implements Solver<readonly RingCable[]> {
  cost = Infinity;
  bound: number;
  readonly budget: number;
  readonly #instance: RingInstance;
  readonly #start: RingStart | undefined;
  readonly #parameters: RingParameters;
  readonly #random = new Random(1);
  readonly #moves: StringRemoval;
  readonly #crossings: RingCrossings;
  /** By pair: a price that replaces its length, however it is routed. */
  readonly #prices: Map<number, number>;
  #layout: { rings: readonly Ring[]; cables: readonly RingCable[] } | undefined;
  #lastRouted: readonly Ring[] | undefined;

  constructor(formulation: Formulation, start?: RingStart, parameters = RING_PARAMETERS) {
    const instance = ringInstanceOf(formulation);
    const { usual, exponents, base } = parameters.budget;
    const { from, to } = formulation.instance.graph;
    [this.#instance, this.#start, this.#parameters, this.bound] = [
      instance,
      start,
      parameters,
      Math.max(formulation.bound, radialBound(instance)),
    ];
    this.budget = usual * Math.min(...exponents.map((power) => (instance.siteCount / 100) ** power)) + base;
    this.#moves = new StringRemoval(instance, parameters.ruin, this.#random);
    this.#crossings = new RingCrossings(instance, parameters.penalties);
    this.#prices = new Map(
      Array.from(formulation.prices, ([edge, price]) => [pairKey(from[edge], to[edge], instance.nodeCount), price]),
    );
  }

  get work(): number {
    return this.#instance.counter.work;
  }

  solution(): readonly RingCable[] {
    if (this.#layout) return this.#layout.cables;
    throw new SpanwiseError(
      'conflict',
      'No rings were found that keep all the rules, though they may exist. Raise the effort, the capacity or the number of feeders.',
    );
  }

  *run(): Generator<void> {
    const { firstShare, share, repairShare, detourFactors } = this.#parameters.rounds;
    const { hot, repair } = this.#parameters.annealing.temperatures;
    const start = this.#start;
    let rings: readonly Ring[] = this.#construct();
    this.#route(rings);
    for (let round = 0; this.bound < this.cost; round++) {
      const own = start ? Math.min(repairShare * 2 ** round, share) : round === 0 ? firstShare : share;
      this.#crossings.detourFactor = detourFactors[(start ? round + 2 : round) % detourFactors.length];
      const seeds = round === 0 && start?.changedSites.length ? start.changedSites : identity(this.#instance.siteCount);
      rings = yield* this.#anneal(
        this.#layout?.rings ?? rings,
        own * this.budget,
        start && own < share / 4 ? repair : hot,
        seeds,
      );
      if (round === 1 && (start?.needsBound ?? true))
        yield* this.#raiseBound(rings, start ? this.budget / 8 : this.budget);
    }
  }

  #construct(): Ring[] {
    const instance = this.#instance;
    const { siteCount, demand } = instance;
    if (!this.#start)
      return wedgesOf(instance.router, demand, instance.nodeCount, capacityOf(instance)).map(({ source, sites }) =>
        ringOf(instance, source, sites),
      );
    const left = new Set(identity(siteCount));
    const rings = runsOf(this.#start.edges, (node) => node >= siteCount).flatMap(({ nodes: [source, ...others] }) => {
      let room = source < siteCount ? 0 : capacityOf(instance);
      const sites = others.filter((site) => {
        const fits = demand[site] <= room && left.delete(site);
        if (fits) room -= demand[site];
        return fits;
      });
      return sites.length > 0 ? [ringOf(instance, source, sites)] : [];
    });
    return this.#moves.completed(rings, [...left]);
  }

  /** Returns the best rings by the estimate. */
  *#anneal(
    first: readonly Ring[],
    work: number,
    heat: number,
    seeds: ArrayLike<number>,
  ): Generator<void, readonly Ring[]> {
    const [instance, crossings, random] = [this.#instance, this.#crossings, this.#random];
    const { steps, routingInterval, temperatures } = this.#parameters.annealing;
    const { strictFactor, increase, decrease, surprise } = this.#parameters.penalties;
    const isStrict = crossings.detourFactor >= strictFactor;
    crossings.strictness = 1;
    const perRule = instance.prohibitive * Math.max(instance.rates[instance.rates.length - 1], 1e-9);
    const costOf = (some: readonly Ring[]) =>
      some.reduce((sum, { cost }) => sum + cost, perRule * brokenRules(instance, some));
    let [rings, cost, penalty] = [first, costOf(first), crossings.penaltyOf(first, first)];
    // The start is known already, so it does not count as the best.
    let [best, least] = [first, Infinity];
    for (let step = 1; step <= steps; step++) {
      const temperature = instance.typicalLink * heat * (temperatures.cold / heat) ** (step / steps);
      for (const end = this.work + work / steps; this.work < end; ) {
        const next = this.#moves.neighbourOf(rings, random.pick(seeds));
        const nextCost = costOf(next);
        const allowed = cost + penalty - nextCost - temperature * Math.log(1 - random.fraction());
        if (allowed < 0 || (penalty === 0 && Math.abs(nextCost - cost) < 1e-12 * cost)) continue;
        const untouched =
          penalty > 0
            ? Math.max(
                penalty -
                  crossings.penaltyOf(
                    rings.filter((ring) => !next.includes(ring)),
                    rings,
                  ),
                0,
              )
            : 0;
        const nextPenalty =
          untouched +
          crossings.penaltyOf(
            next.filter((ring) => !rings.includes(ring)),
            next,
            allowed - untouched,
          );
        if (nextPenalty > allowed) continue;
        [rings, cost, penalty] = [next, nextCost, nextPenalty < 1e-9 * nextCost ? 0 : nextPenalty];
        const value = cost + penalty * (isStrict ? 1e3 : 1);
        if (value < least * (1 - 1e-12)) [best, least] = [rings, value];
      }
      if (isStrict) crossings.strictness = Math.max(crossings.strictness * (penalty > 0 ? increase : decrease), 1);
      if (step % routingInterval === 0) {
        const estimate = costOf(best) + crossings.penaltyOf(best, best) / crossings.strictness;
        const excess = (this.#route(best) ?? 0) - estimate;
        if (excess > surprise * instance.typicalLink) {
          crossings.learn(best, excess);
          least = Infinity;
        }
      }
      penalty = crossings.penaltyOf(rings, rings);
      yield;
    }
    return best;
  }

  *#raiseBound(rings: readonly Ring[], budget: number): Generator<void> {
    const known = rings.flatMap(({ source, sites }) =>
      [...sites, source].map((next, i) => [sites[i - 1] ?? source, next]),
    );
    for (const bound of capacityCutBounds(this.#instance, known, true, budget, CAPACITATED_PARAMETERS.capacityCuts)) {
      this.bound = Math.max(this.bound, bound >= this.cost * (1 - 2e-9) ? this.cost : bound);
      yield;
    }
  }

  /** Returns their true cost, or Infinity if a cable has no way. Undefined if they were not worth routing. */
  #route(rings: readonly Ring[]): number | undefined {
    const instance = this.#instance;
    const { router, length, nodeCount, siteCount, prohibitive, demand, rates, counter } = instance;
    if (
      rings === this.#lastRouted ||
      rings.reduce((sum, { cost }) => sum + cost, 0) >= this.cost * (1 - 1e-12) ||
      brokenRules(instance, rings) > 0
    )
      return undefined;
    this.#lastRouted = rings;
    const edges = rings.flatMap((ring, number) =>
      worstLoads(demand, ring.sites).map((load, i) => {
        const { source, sites } = ring;
        const isFeeder = i === 0 || i === sites.length;
        // Links go first, then the feeders that nothing crosses, and then those that must go round.
        const rank = isFeeder ? 1 + +this.#crossings.isCrossed(ring, i, rings) : 0;
        return {
          from: sites[i - 1] ?? source,
          to: sites[i] ?? source,
          ring: number,
          gate: sites[0],
          load,
          rank,
          isTwin: sites.length === 1 && i === 1,
        };
      }),
    );
    if (edges.some(({ from, to }) => length[from * nodeCount + to] >= prohibitive)) return undefined;
    // The two cables of a ring of one site lie in one place.
    const laid = edges.filter(({ isTwin }) => !isTwin);
    const polylines = router.route(
      laid.map(({ from, to, rank }) => (from < siteCount ? { from, to, rank } : { from: to, to: from, rank })),
      counter,
    );
    if (!polylines) return Infinity;
    let next = 0;
    const cables = edges.map(({ from, to, ring, gate, load, isTwin }) => {
      const polyline = polylines[isTwin ? next - 1 : next++];
      const bends = polyline.slice(1, -1);
      const own = bends.length > 0 ? lengthAlong(polyline, router.area.measure) : length[from * nodeCount + to];
      return {
        from,
        to,
        ring,
        gate,
        load,
        length: this.#prices.get(pairKey(from, to, nodeCount)) ?? own,
        bends: from < siteCount ? bends : bends.reverse(),
      };
    });
    const cost = new ExactSum(cables.map((cable) => cable.length * rates[cableTypeFor(instance, cable.load)])).value;
    if (cost < this.cost) [this.cost, this.#layout] = [cost, { rings, cables }];
    return cost;
  }
}
