// Ruin and recreate by strings: runs of sites are taken out of neighbouring rings, and each site is put back where it
// adds least, with a small chance of overlooking a place. O(n) for each site that is removed.
// Christiaens and Vanden Berghe, "Slack induction by string removals for vehicle routing problems", 2020.

import { NONE } from '../base/graph.js';
import type { Random } from '../base/random.js';
import { cableTypeFor, capacityOf } from '../capacitated/problem.js';
import type { Ring, RingInstance } from './instance.js';
import { ringOf } from './instance.js';
import type { RingParameters } from './parameters.js';

interface OpenRing {
  readonly source: number;
  sites: readonly number[];
  load: number;
  /** Absent once it has changed. */
  ring: Ring | undefined;
}

export class StringRemoval {
  readonly #instance: RingInstance;
  readonly #parameters: RingParameters['ruin'];
  readonly #random: Random;
  readonly #ringOfSite: Int32Array;
  /** By site: the length to its nearest source. */
  readonly #away: Float64Array;

  constructor(instance: RingInstance, parameters: RingParameters['ruin'], random: Random) {
    const { siteCount, nodeCount, length } = instance;
    [this.#instance, this.#parameters, this.#random, this.#ringOfSite] = [
      instance,
      parameters,
      random,
      new Int32Array(siteCount),
    ];
    this.#away = new Float64Array(siteCount).map((_, site) =>
      Math.min(...length.subarray(site * nodeCount + siteCount, (site + 1) * nodeCount)),
    );
  }

  /** The rings that did not change are the same objects. */
  neighbourOf(rings: readonly Ring[], seed: number): Ring[] {
    const {
      siteCount,
      lists: { start, neighbour },
      demand,
      counter,
    } = this.#instance;
    const { meanRemoved, maxString, splitShare } = this.#parameters;
    const [random, ringOfSite] = [this.#random, this.#ringOfSite];
    const open = rings.map((ring): OpenRing => ({ source: ring.source, sites: ring.sites, load: ring.load, ring }));
    for (let i = 0; i < rings.length; i++) for (const site of rings[i].sites) ringOfSite[site] = i;
    const longest = Math.min(maxString, siteCount / rings.length);
    const removed: number[] = [];
    let strings = 1 + Math.floor(random.fraction() * ((4 * meanRemoved) / (1 + longest) - 1));
    for (let slot = start[seed] - 1; slot < start[seed + 1] && strings > 0; slot++) {
      const site = slot < start[seed] ? seed : neighbour[slot];
      const ruined = site < siteCount ? open[ringOfSite[site]] : undefined;
      if (!ruined?.ring) continue;
      const { sites } = ruined;
      const count = Math.min(1 + Math.floor(random.fraction() * Math.min(sites.length, longest)), sites.length);
      const kept =
        count > 1 && count < sites.length && random.fraction() < splitShare
          ? random.between(1, sites.length - count)
          : 0;
      const at = sites.indexOf(site);
      const first = random.between(Math.max(at - count - kept + 1, 0), Math.min(at, sites.length - count - kept));
      const gap = first + random.between(1, Math.max(count - 1, 1));
      const left: number[] = [];
      for (let i = 0; i < sites.length; i++) {
        const isRemoved = i >= first && i < first + count + kept && (i < gap || i >= gap + kept);
        (isRemoved ? removed : left).push(sites[i]);
        if (isRemoved) ruined.load -= demand[sites[i]];
      }
      ruined.sites = left;
      ruined.ring = undefined;
      strings--;
    }
    counter.work += 80 + siteCount / 3;
    return this.#recreate(open, removed);
  }

  /** Rings that hold these sites too. */
  completed(rings: readonly Ring[], sites: number[]): Ring[] {
    return this.#recreate(
      rings.map(({ source, sites: own, load }) => ({ source, sites: [...own], load, ring: undefined })),
      sites,
    );
  }

  #recreate(open: OpenRing[], removed: number[]): Ring[] {
    const [random, away, { demand }] = [this.#random, this.#away, this.#instance];
    for (let i = removed.length - 1; i > 0; i--) {
      const [other, site] = [random.below(i + 1), removed[i]];
      removed[i] = removed[other];
      removed[other] = site;
    }
    // The paper's odds for the orders: at random, by demand, farthest first, and nearest first.
    const draw = random.below(11);
    if (draw >= 4)
      removed.sort((a, b) => (draw < 8 ? demand[b] - demand[a] : draw < 10 ? away[b] - away[a] : away[a] - away[b]));
    for (const site of removed) this.#insert(open, site);
    const rings: Ring[] = [];
    for (const { source, sites, ring } of open)
      if (sites.length > 0) rings.push(ring ?? this.#atBestSource(source, sites));
    return rings;
  }

  #insert(open: OpenRing[], site: number): void {
    const instance = this.#instance;
    const { guide, nodeCount, demand, rates, counter } = instance;
    const { blinkRate, openRate } = this.#parameters;
    const [row, room, random] = [site * nodeCount, capacityOf(instance) - demand[site], this.#random];
    const source = this.#sourceFor(open, site);
    const mayOpen = source !== NONE && random.fraction() < openRate;
    let [least, chosen, place] = [Infinity, NONE, 0];
    for (let index = 0; index < open.length && !mayOpen; index++) {
      const { sites, load, source: own } = open[index];
      if (load > room || sites.length === 0) continue;
      const [rate, dearer] = rates.length === 1 ? [rates[0], 0] : this.#priceOfLoad(open[index], site);
      for (let i = 0, last = own; i <= sites.length; i++) {
        const next = i < sites.length ? sites[i] : own;
        const added = rate * (guide[row + last] + guide[row + next] - guide[last * nodeCount + next]) + dearer;
        last = next;
        if (added >= least || random.fraction() < blinkRate) continue;
        least = added;
        chosen = index;
        place = i;
      }
      counter.work += 2 + sites.length / 2;
    }
    counter.work += 16 + open.length / 2;
    if (chosen === NONE || (source !== NONE && 2 * rates[0] * instance.length[row + source] < least)) {
      open.push({
        source: source === NONE ? random.between(instance.siteCount, nodeCount - 1) : source,
        sites: [site],
        load: demand[site],
        ring: undefined,
      });
      return;
    }
    const target = open[chosen];
    if (target.ring) target.sites = target.sites.slice();
    (target.sites as number[]).splice(place, 0, site);
    target.load += demand[site];
    target.ring = undefined;
  }

  /** With several kinds of cable: about what a unit of length costs in a ring with one more site, and what its other edges cost more. */
  #priceOfLoad({ source, sites, load }: OpenRing, site: number): number[] {
    const instance = this.#instance;
    const { length, nodeCount, demand, rates } = instance;
    const rateAt = (some: number) => rates[cableTypeFor(instance, some)];
    const feeders = length[source * nodeCount + sites[0]] + length[source * nodeCount + sites[sites.length - 1]];
    return [rateAt(0.75 * (load + demand[site])), feeders * (rateAt(load + demand[site]) - rateAt(load))];
  }

  /** The nearest that has room for another ring, or NONE. */
  #sourceFor(open: readonly OpenRing[], site: number): number {
    const { siteCount, nodeCount, guide, ringsPerSource } = this.#instance;
    let best = NONE;
    for (let source = siteCount; source < nodeCount; source++) {
      if (best !== NONE && guide[site * nodeCount + source] >= guide[site * nodeCount + best]) continue;
      if (
        open.length < ringsPerSource ||
        open.filter((ring) => ring.source === source && ring.sites.length > 0).length < ringsPerSource
      )
        best = source;
    }
    return best;
  }

  /** Now and then another source is tried. */
  #atBestSource(source: number, sites: readonly number[]): Ring {
    const { siteCount, nodeCount } = this.#instance;
    const ring = ringOf(this.#instance, source, sites);
    if (nodeCount === siteCount + 1 || this.#random.below(4) > 0) return ring;
    const other = ringOf(this.#instance, this.#random.between(siteCount, nodeCount - 1), sites);
    return other.cost < ring.cost ? other : ring;
  }
}
