// A bound from the linear programme over arcs: each site has one way in, and each set of sites as many as its demand
// needs cables. It holds for trees, strings and rings, with any demands. The programme has the shortest arcs, and the others
// are priced by its duals. Violated sets are grown greedily from single sites.
// Laporte, Nobert and Desrochers, "Optimal routing under capacity and distance restrictions", 1985; Hall, "Experience with
// a cutting plane algorithm for the capacitated spanning tree problem", 1996.

import { adjacency } from '../base/adjacency.js';
import { flagsAt, gatherIds, gatherWeights, identity, whereSet } from '../base/arrays.js';
import { sumOf } from '../base/exact.js';
import { mix, Random } from '../base/random.js';
import { sortedOrder } from '../base/sort.js';
import type { Constraint } from '../linear/dual-simplex.js';
import { DualSimplex } from '../linear/dual-simplex.js';
import { cheapestPlace } from '../routes/router.js';
import { PAUSE_WORK } from '../search/solver.js';
import type { Relaxation } from './instance.js';
import type { CapacitatedParameters } from './parameters.js';
import { capacityOf } from './problem.js';

/** It limits the arcs from `tails` into `heads`. Both are flags by site, and all sources count as one more site. */
interface ArcSet extends Constraint {
  readonly tails: Uint8Array;
  readonly heads: Uint8Array;
}

/** Ever higher bounds, for as long as its share of a search's budget lasts. There are none if the instance does not suit it. */
export function* capacityCutBounds(
  instance: Relaxation,
  known: readonly (readonly number[])[],
  isRings: boolean,
  budget: number,
  parameters: CapacitatedParameters['capacityCuts'],
): Generator<number> {
  const { siteCount, demand, counter, isPartial } = instance;
  if (isPartial || siteCount > parameters.maxSites || demand.includes(0)) return;
  const [cuts, end] = [
    new CapacityCutBound(instance, isRings, parameters),
    counter.work + Math.max(parameters.budgetShare * budget, parameters.minWork),
  ];
  for (const _ of cuts.run(known)) {
    if (counter.work > end) break;
    yield cuts.bound * (1 - 1e-9);
  }
  yield cuts.bound * (1 - 1e-9);
}

class CapacityCutBound {
  bound = 0;
  readonly #instance: Relaxation;
  readonly #parameters: CapacitatedParameters['capacityCuts'];
  readonly #isRings: boolean;
  readonly #random = new Random(1);
  /** The number of nodes, with the sources as one. An arc is its head times this, plus its tail. */
  readonly #size: number;
  readonly #cost: Float64Array;

  constructor(instance: Relaxation, isRings: boolean, parameters: CapacitatedParameters['capacityCuts']) {
    const {
      siteCount,
      graph: { from, to, weight },
      rates,
    } = instance;
    [this.#instance, this.#isRings, this.#parameters, this.#size] = [instance, isRings, parameters, siteCount + 1];
    const cost = new Float64Array(this.#size ** 2).fill(Infinity);
    for (let edge = 0; edge < from.length; edge++) {
      const [site, other] = [from[edge], Math.min(to[edge], siteCount)];
      if (site >= siteCount) continue;
      const arc = site * this.#size + other;
      cost[arc] = Math.min(cost[arc], rates[0] * weight[edge]);
      if (isRings || other < siteCount) cost[other * this.#size + site] = cost[arc];
    }
    this.#cost = cost;
  }

  /** `known` has the tail and the head of each arc of a layout. It ends when no violated set is found. */
  *run(known: readonly (readonly number[])[]): Generator<void> {
    const { siteCount, counter } = this.#instance;
    const { nearest, pricingInterval, maxArcs } = this.#parameters;
    const size = this.#size;
    const isIn = flagsAt(
      size * size,
      known.map(([tail, head]) => Math.min(head, siteCount) * size + Math.min(tail, siteCount)),
    );
    for (let site = 0; site < siteCount; site++)
      for (const tail of [
        siteCount,
        ...sortedOrder(this.#cost.subarray(site * size, site * size + siteCount)).subarray(0, nearest),
      ])
        isIn[site * size + tail] = isIn[tail * size + site] = 1;
    for (let cuts: readonly Omit<ArcSet, 'variables'>[] = []; ; ) {
      const arcs = whereSet(isIn).filter((arc) => this.#cost[arc] < Infinity);
      const program = new DualSimplex<ArcSet>(gatherWeights(this.#cost, arcs), counter);
      const add = (row: Omit<ArcSet, 'variables'>) => {
        program.add({
          ...row,
          variables: identity(arcs.length).filter(
            (i) => row.tails[arcs[i] % size] & row.heads[Math.floor(arcs[i] / size)],
          ),
        });
        counter.work += 2 * arcs.length;
      };
      for (const row of [...this.#degreeRows(), ...cuts]) add(row);
      for (let round = 1; ; round++) {
        let status = program.solve(counter.work + PAUSE_WORK);
        for (; status === 'unfinished'; status = program.solve(counter.work + PAUSE_WORK)) yield;
        if (status === 'infeasible') return;
        const violated = this.#violatedSets(arcs, program.values());
        if (violated.length === 0 || round % pricingInterval === 1) {
          const missing = this.#price(program.duals())
            .filter((arc) => !isIn[arc])
            .subarray(0, Math.max(maxArcs - arcs.length, 0));
          const loss = 1 - this.bound / program.prices().bound;
          if (missing.length > 0 && (violated.length === 0 || loss > this.#parameters.maxLoss)) {
            for (const arc of missing.subarray(0, 2 * siteCount)) isIn[arc] = 1;
            cuts = program
              .duals()
              .map(([row]) => row)
              .filter(({ isCut }) => isCut);
            break;
          }
          if (violated.length === 0) return;
        }
        if (round % 3 === 0) program.dropSlack(1e-3);
        for (const row of violated) add(row);
        yield;
      }
    }
  }

  #degreeRows(): Omit<ArcSet, 'variables'>[] {
    const { siteCount, graph, feeders, isRadial } = this.#instance;
    const [all, only] = [new Uint8Array(this.#size).fill(1), (node: number) => flagsAt(this.#size, [node])];
    const sites = Array.from(identity(siteCount));
    const most = (this.#isRings ? Math.floor(feeders / 2) : feeders) * (graph.nodeCount - siteCount);
    return [
      ...sites.map((site) => ({ tails: all, heads: only(site), lower: 1, upper: 1 })),
      ...(this.#isRings || isRadial ? sites : []).map((site) => ({
        tails: only(site),
        heads: all,
        lower: +this.#isRings,
        upper: 1,
      })),
      {
        tails: only(siteCount),
        heads: all,
        lower: Math.ceil(sumOf(this.#instance.demand) / capacityOf(this.#instance)),
        upper: Math.min(most, siteCount),
      },
    ];
  }

  /** Raises the bound to that of these duals over all arcs. Returns the arcs of negative reduced cost, most negative first. */
  #price(duals: readonly [ArcSet, number][]): Int32Array {
    const [reducedCost, size] = [this.#cost.slice(), this.#size];
    let bound = 0;
    for (const [{ tails, heads, lower, upper }, dual] of duals) {
      const [some, others] = [whereSet(tails), whereSet(heads)];
      bound += dual * (dual > 0 ? lower : upper);
      for (const head of others) for (let i = 0; i < some.length; i++) reducedCost[head * size + some[i]] -= dual;
      this.#instance.counter.work += size + (some.length * others.length) / 5;
    }
    const negative = whereSet(Uint8Array.from(reducedCost, (cost) => +(cost < 0)));
    const costs = gatherWeights(reducedCost, negative);
    this.bound = Math.max(this.bound, bound + sumOf(costs));
    this.#instance.counter.work += 4 * reducedCost.length;
    return gatherIds(
      negative,
      sortedOrder(costs).filter((i) => costs[i] < -1e-9 * bound),
    );
  }

  #violatedSets(arcs: Int32Array, values: Float64Array): Omit<ArcSet, 'variables'>[] {
    const { siteCount, demand, counter } = this.#instance;
    const { seeds, maxCuts, minViolation } = this.#parameters;
    const [size, capacity, random] = [this.#size, capacityOf(this.#instance), this.#random];
    const used = identity(arcs.length).filter(
      (i) => values[i] > 1e-6 && arcs[i] % size < siteCount && arcs[i] < siteCount * size,
    );
    const ends = gatherIds(arcs, used);
    const { start, neighbour, weight } = adjacency({
      nodeCount: siteCount,
      from: ends.map((arc) => arc % size),
      to: ends.map((arc) => Math.floor(arc / size)),
      weight: gatherWeights(values, used),
    });
    const found = new Map<number, { sites: number[]; violation: number; lower: number }>();
    for (const seed of random.permutation(siteCount).subarray(0, seeds)) {
      // A site that is tied to the set lowers its ways in, and a heavy one raises its need.
      const [tie, isInside, frontier, sites] = [
        new Float64Array(siteCount),
        new Uint8Array(siteCount),
        [seed],
        [] as number[],
      ];
      const [greed, noise] = [random.fraction() / capacity, 0.3 * random.fraction() ** 2];
      let [waysIn, load, hash, best] = [0, 0, 0, { violation: minViolation, count: 0, hash: 0, lower: 0 }];
      const keep = () => best.count > 0 && found.set(best.hash, { ...best, sites: sites.slice(0, best.count) });
      while (frontier.length > 0) {
        const { place } = cheapestPlace(
          identity(frontier.length),
          (i) => noise * random.fraction() - tie[frontier[i]] - greed * demand[frontier[i]],
        );
        const [site] = frontier.splice(place, 1);
        counter.work += 25 + 2 * frontier.length;
        [waysIn, load, hash, isInside[site]] = [waysIn + 1 - tie[site], load + demand[site], hash + mix(site + 1), 1];
        sites.push(site);
        for (let slot = start[site]; slot < start[site + 1]; slot++) {
          if (!isInside[neighbour[slot]] && tie[neighbour[slot]] === 0) frontier.push(neighbour[slot]);
          tie[neighbour[slot]] += weight[slot];
        }
        const lower = Math.ceil(load / capacity);
        if (lower > best.lower && keep()) best = { violation: minViolation, count: 0, hash: 0, lower };
        if (lower - waysIn > best.violation) best = { violation: lower - waysIn, count: sites.length, hash, lower };
      }
      keep();
    }
    return [...found.values()]
      .sort((a, b) => b.violation / Math.sqrt(b.lower) - a.violation / Math.sqrt(a.lower))
      .slice(0, maxCuts)
      .map(({ sites, lower }) => {
        const heads = flagsAt(size, sites);
        return { heads, tails: heads.map((flag) => 1 - flag), lower, upper: Infinity, isCut: true };
      });
  }
}
