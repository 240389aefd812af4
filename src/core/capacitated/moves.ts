// The neighbourhood of the capacitated search: a subtree or a single site is shifted elsewhere, and an overloaded
// feeder passes a part on in an ejection chain. A move costs about the size of the feeders that it touches.
// Ahuja, Orlin and Sharma, "Multi-exchange neighborhood structures for the capacitated minimum spanning tree problem",
// 2001.

import type { Adjacency } from '../base/adjacency.js';
import { NONE } from '../base/graph.js';
import type { Random } from '../base/random.js';
import type { SearchContext } from './context.js';
import type { Forest } from './forest.js';
import type { Instance } from './instance.js';
import type { CapacitatedParameters } from './parameters.js';
import type { PenaltyManager } from './penalty-manager.js';
import { capacityOf } from './problem.js';

export class Moves {
  readonly #parameters: CapacitatedParameters['moves'];
  readonly #penalties: PenaltyManager;
  readonly #typicalLink: number;
  readonly #instance: Instance;
  readonly #forest: Forest;
  readonly #random: Random;
  readonly #lists: Adjacency;
  readonly #capacity: number;
  readonly #members: Int32Array;
  /** By site, while its feeder is looked at: the longest edge on its way to the source. */
  readonly #longest: Float64Array;
  /** The cost of a unit of length, as far as it can be told before a move is made. */
  readonly #rate: number;
  /** Whether that is all there is to it: one type of cable, and no site without a demand. */
  readonly #isPlain: boolean;
  /** The best relinking that `#offer` has seen. */
  #least = 0;
  #cut = NONE;
  #site = NONE;
  #edge = NONE;

  constructor(
    instance: Instance,
    forest: Forest,
    penalties: PenaltyManager,
    { lists, random, typicalLink, parameters }: SearchContext,
  ) {
    [this.#parameters, this.#penalties, this.#typicalLink] = [parameters.moves, penalties, typicalLink];
    [this.#instance, this.#forest, this.#lists, this.#random] = [instance, forest, lists, random];
    this.#capacity = capacityOf(instance);
    this.#members = new Int32Array(instance.siteCount);
    this.#longest = new Float64Array(instance.siteCount);
    this.#rate = (instance.rates[0] + instance.rates[instance.rates.length - 1]) / 2;
    this.#isPlain = instance.rates.length === 1 && !instance.demand.includes(0);
  }

  /** Changes the forest, unless the move it drew is unlikely to come in below `allowed`. */
  make(site: number, allowed: number): void {
    const { relocateShare, chainShare, chainSlack, shortEdgeBias, cutDraw } = this.#parameters;
    const typicalLink = this.#typicalLink;
    const { start, neighbour, edge: edgeAt, weight } = this.#lists;
    const { siteCount, isRequired, graph, counter } = this.#instance;
    const { parent, up } = this.#forest;
    const random = this.#random;
    const draw = random.fraction();
    const slot =
      start[site] + Math.floor((start[site + 1] - start[site]) * draw * (1 - shortEdgeBias + shortEdgeBias * draw));
    const kind = random.fraction();
    let cut = site;
    for (
      let left = random.below(cutDraw.range);
      left >= cutDraw.stay && parent[cut] < siteCount;
      left -= left >= cutDraw.toGate ? 0 : cutDraw.step
    )
      cut = parent[cut];
    counter.work += 4;
    if (edgeAt[slot] === up[site] || parent[neighbour[slot]] === site) return;
    const longer = this.#rate * (weight[slot] - graph.weight[up[cut]]);
    if (kind < relocateShare) {
      if (
        longer < allowed + typicalLink &&
        cut === site &&
        !isRequired[up[site]] &&
        this.#relocateSite(site, edgeAt[slot], neighbour[slot])
      )
        this.#ejectionChain(site, allowed + typicalLink);
      return;
    }
    const penalty = this.#penaltyChange(cut, neighbour[slot]);
    if (
      isRequired[up[cut]] ||
      longer + Math.min(penalty, 0) >
        allowed + typicalLink * (this.#isPlain ? chainSlack.plain : chainSlack.loadDependent) ||
      this.#forest.isBelow(neighbour[slot], cut)
    )
      return;
    if (kind > chainShare && longer + penalty > allowed + (this.#isPlain ? 0 : typicalLink)) return;
    this.#forest.relink(cut, site, edgeAt[slot]);
    if (kind <= chainShare) this.#ejectionChain(site, allowed + typicalLink - longer);
  }

  /** How the penalties change if all from `cut` down is hung from `target`. */
  #penaltyChange(cut: number, target: number): number {
    const forest = this.#forest;
    const { load, gate, parent, childCount } = forest;
    const capacity = this.#capacity;
    let penaltyChange = 0;
    if (gate[target] !== gate[cut]) {
      const [left, joined] = [load[gate[cut]], load[gate[target]]];
      const after = Math.max(left - load[cut] - capacity, 0) + Math.max(joined + load[cut] - capacity, 0);
      penaltyChange =
        this.#penalties.overload * (after - Math.max(left - capacity, 0) - Math.max(joined - capacity, 0));
    }
    if (target === parent[cut]) return penaltyChange;
    return (
      penaltyChange +
      this.#penalties.excess *
        (+(childCount[target] >= forest.mostChildren(target)) -
          +(childCount[parent[cut]] > forest.mostChildren(parent[cut])))
    );
  }

  /** Moves a site by itself. What hung from it finds another way, and it may come to lie within a cable. */
  #relocateSite(site: number, edge: number, target: number): boolean {
    const forest = this.#forest;
    const { isRequired } = this.#instance;
    for (let child = forest.firstChild[site]; child !== NONE; child = forest.firstChild[site]) {
      this.#least = Infinity;
      if (!isRequired[forest.up[child]])
        for (let i = forest.gather(child, this.#members) - 1; i >= 0; i--)
          this.#considerReattaching(this.#members[i], child, site);
      if (this.#least === Infinity) return false;
      forest.relink(this.#cut, this.#site, this.#edge);
    }
    forest.relink(site, site, edge);
    const { start, neighbour, edge: edgeAt, weight } = this.#lists;
    for (let slot = start[site]; slot < start[site + 1]; slot++) {
      const other = neighbour[slot];
      if (forest.parent[other] !== target || other === site || isRequired[forest.up[other]]) continue;
      if (
        this.#instance.isRadial
          ? target < this.#instance.siteCount
          : weight[slot] < this.#instance.graph.weight[forest.up[other]]
      ) {
        if (forest.gate[other] === forest.gate[site] || forest.load[other] + forest.load[site] <= this.#capacity)
          forest.relink(other, other, edgeAt[slot]);
      }
    }
    return true;
  }

  /** While the feeder that took something in breaks a rule, the best part to leave it does. */
  #ejectionChain(arrived: number, room: number): void {
    const forest = this.#forest;
    const { maxEjections, maxEjectionSites, ejectionSlack } = this.#parameters;
    const before = forest.cost;
    for (let site = arrived, step = 0; step < maxEjections && forest.cost - before < room; step++) {
      const gate = forest.gate[site];
      if (forest.load[gate] <= this.#capacity && forest.excess === 0) return;
      this.#least = ejectionSlack * room;
      this.#edge = NONE;
      const count = Math.min(forest.gather(gate, this.#members), maxEjectionSites);
      for (let i = 0; i < count; i++) {
        const member = this.#members[i];
        this.#longest[member] = Math.max(
          this.#instance.graph.weight[forest.up[member]],
          i === 0 ? 0 : this.#longest[forest.parent[member]],
        );
        this.#considerLeaving(member);
      }
      if (this.#edge === NONE) return;
      site = this.#site;
      forest.relink(this.#cut, site, this.#edge);
    }
  }

  /** Tries a site's edges for a subtree that is cut at `cut`. */
  #considerReattaching(site: number, cut: number, excluded: number): void {
    const { start, neighbour, edge, weight } = this.#lists;
    const forest = this.#forest;
    const relief = this.#penalties.overload * Math.max(forest.load[forest.gate[site]] - this.#capacity, 0);
    const saved = this.#instance.graph.weight[forest.up[cut]];
    let slot = start[site];
    for (; slot < start[site + 1] && this.#rate * (weight[slot] - saved) - relief < this.#least; slot++) {
      if (neighbour[slot] !== excluded)
        this.#offer(this.#rate * (weight[slot] - saved), cut, site, edge[slot], neighbour[slot]);
    }
    this.#instance.counter.work += 2 + 2 * (slot - start[site]);
  }

  /** Tries a site's edges to other feeders, with each cut above it. The last swap is not undone. */
  #considerLeaving(site: number): void {
    const { start, neighbour, edge, weight } = this.#lists;
    const { siteCount, isRequired, graph, isRadial } = this.#instance;
    const { parent, up, gate, swaps, load, excess } = this.#forest;
    const rate = this.#rate;
    const overload = Math.max(load[gate[site]] - this.#capacity, 0);
    const most = rate * this.#longest[site] + this.#penalties.excess * excess;
    let tries = 0;
    for (
      let slot = start[site];
      slot < start[site + 1] && rate * weight[slot] - most - this.#penalties.overload * overload < this.#least;
      slot++
    ) {
      const target = neighbour[slot];
      if (gate[target] === gate[site] && !isRadial) continue;
      // A feeder gives relief only as far as it has room.
      const room = Math.max(this.#capacity - load[gate[target]], 0);
      const maxGain =
        this.#least +
        this.#penalties.overload * Math.min(overload, room) +
        this.#penalties.excess * excess -
        rate * weight[slot];
      if (
        maxGain + rate * this.#longest[site] <= 0 ||
        edge[slot] === swaps[swaps.length - 1] ||
        edge[slot] === up[site]
      )
        continue;
      for (
        let cut = site;
        cut < siteCount && (load[cut] <= room + overload || load[cut] === load[site]);
        cut = parent[cut]
      ) {
        tries++;
        if (maxGain + rate * graph.weight[up[cut]] <= 0 || isRequired[up[cut]] || up[cut] === swaps[swaps.length - 2])
          continue;
        this.#offer(rate * (weight[slot] - graph.weight[up[cut]]), cut, site, edge[slot], target);
      }
    }
    this.#instance.counter.work += 6 + 2 * tries;
  }

  #offer(longer: number, cut: number, site: number, edge: number, target: number): void {
    // Turned round at a site in its middle, a string branches there.
    const branches = this.#instance.isRadial && cut !== site && this.#forest.childCount[site] > 0;
    const change = longer + this.#penaltyChange(cut, target) + (branches ? this.#penalties.excess : 0);
    if (change >= this.#least || this.#forest.isBelow(target, cut)) return;
    this.#least = change;
    this.#cut = cut;
    this.#site = site;
    this.#edge = edge;
  }
}
