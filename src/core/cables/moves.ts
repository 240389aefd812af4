import type { Adjacency } from '../base/adjacency.js';
import { NONE } from '../base/graph.js';
import type { Random } from '../base/random.js';
import type { Forest } from './forest.js';
import type { Problem } from './problem.js';
import { capacityOf } from './rules.js';

/** The shares of moves that take a single site, and with those the share that may start a chain. */
const [EXTRACT, CHAIN] = [0.1, 0.3];
/** How many sites of a feeder are looked at for a part that could leave it. */
const MOST_CONSIDERED = 60;
/** What the rest of a chain can be hoped to win back, in usual links. */
const SLACK = 0.6;

/** Random changes to a forest: a subtree or a single site goes elsewhere, and a feeder that overflows hands some on. */
export class Moves {
  /** What a tick of overload and a cable in excess cost. */
  overloadPrice = 0;
  excessPrice = 0;
  readonly #problem: Problem;
  readonly #forest: Forest;
  readonly #random: Random;
  readonly #lists: Adjacency;
  readonly #capacity: number;
  readonly #members: Int32Array;
  /** By site, while its feeder is looked at: the longest edge on its way to the source. */
  readonly #longest: Float64Array;
  /** The cost of a unit of length, as far as it can be told before a move is made. */
  readonly #rate: number;
  /** Whether that is all there is to it: one kind of cable, and no site without a demand. */
  readonly #isPlain: boolean;
  /** The best relinking that `#offer` has seen. */
  #least = 0;
  #cut = NONE;
  #site = NONE;
  #edge = NONE;

  /** Each node's edges in `lists` come shortest first. */
  constructor(problem: Problem, forest: Forest, lists: Adjacency, random: Random) {
    [this.#problem, this.#forest, this.#lists, this.#random] = [problem, forest, lists, random];
    this.#capacity = capacityOf(problem);
    this.#members = new Int32Array(problem.siteCount);
    this.#longest = new Float64Array(problem.siteCount);
    this.#rate = (problem.rates[0] + problem.rates[problem.rates.length - 1]) / 2;
    this.#isPlain = problem.rates.length === 1 && !problem.demand.includes(0);
  }

  /** Changes the forest, unless the move it drew is unlikely to come in below `allowed`. `usual` is what a link costs. */
  make(site: number, allowed: number, usual: number): void {
    const { start, neighbour, edge: edgeAt, weight } = this.#lists;
    const { siteCount, isRequired, graph, meter } = this.#problem;
    const { parent, up } = this.#forest;
    const random = this.#random;
    const draw = random.fraction();
    const slot = start[site] + Math.floor((start[site + 1] - start[site]) * draw * (0.35 + 0.65 * draw));
    const kind = random.fraction();
    let cut = site;
    for (let climb = random.below(16); climb > 5 && parent[cut] < siteCount; climb -= climb > 12 ? 0 : 2)
      cut = parent[cut];
    meter.work += 4;
    if (edgeAt[slot] === up[site] || parent[neighbour[slot]] === site) return;
    const longer = this.#rate * (weight[slot] - graph.weight[up[cut]]);
    if (kind < EXTRACT) {
      if (
        longer < allowed + usual &&
        cut === site &&
        !isRequired[up[site]] &&
        this.#extract(site, edgeAt[slot], neighbour[slot])
      )
        this.#handOn(site, allowed + usual);
      return;
    }
    const fine = this.#fine(cut, neighbour[slot]);
    if (
      isRequired[up[cut]] ||
      longer + Math.min(fine, 0) > allowed + usual * (this.#isPlain ? SLACK : 3) ||
      this.#forest.isBelow(neighbour[slot], cut)
    )
      return;
    if (kind > CHAIN && longer + fine > allowed + (this.#isPlain ? 0 : usual)) return;
    this.#forest.relink(cut, site, edgeAt[slot]);
    if (kind <= CHAIN) this.#handOn(site, allowed + usual - longer);
  }

  /** How the price of broken rules changes if all from `cut` down is hung from `target`. */
  #fine(cut: number, target: number): number {
    const forest = this.#forest;
    const { load, gate, parent, childCount } = forest;
    const capacity = this.#capacity;
    let fine = 0;
    if (gate[target] !== gate[cut]) {
      const [left, joined] = [load[gate[cut]], load[gate[target]]];
      const after = Math.max(left - load[cut] - capacity, 0) + Math.max(joined + load[cut] - capacity, 0);
      fine = this.overloadPrice * (after - Math.max(left - capacity, 0) - Math.max(joined - capacity, 0));
    }
    if (target === parent[cut]) return fine;
    return (
      fine +
      this.excessPrice *
        (+(childCount[target] >= forest.mostChildren(target)) -
          +(childCount[parent[cut]] > forest.mostChildren(parent[cut])))
    );
  }

  /** Moves a site by itself. What hung from it finds another way, and it may come to lie within a cable. */
  #extract(site: number, edge: number, target: number): boolean {
    const forest = this.#forest;
    const { isRequired } = this.#problem;
    for (let child = forest.firstChild[site]; child !== NONE; child = forest.firstChild[site]) {
      this.#least = Infinity;
      if (!isRequired[forest.up[child]])
        for (let i = forest.gather(child, this.#members) - 1; i >= 0; i--)
          this.#considerRehanging(this.#members[i], child, site);
      if (this.#least === Infinity) return false;
      forest.relink(this.#cut, this.#site, this.#edge);
    }
    forest.relink(site, site, edge);
    const { start, neighbour, edge: edgeAt, weight } = this.#lists;
    for (let slot = start[site]; slot < start[site + 1]; slot++) {
      const other = neighbour[slot];
      if (forest.parent[other] !== target || other === site || isRequired[forest.up[other]]) continue;
      if (
        this.#problem.isRadial
          ? target < this.#problem.siteCount
          : weight[slot] < this.#problem.graph.weight[forest.up[other]]
      ) {
        if (forest.gate[other] === forest.gate[site] || forest.load[other] + forest.load[site] <= this.#capacity)
          forest.relink(other, other, edgeAt[slot]);
      }
    }
    return true;
  }

  /** While the feeder that took something in breaks a rule, the best part to leave it does. */
  #handOn(arrived: number, room: number): void {
    const forest = this.#forest;
    const before = forest.cost;
    for (let site = arrived, step = 0; step < 3 && forest.cost - before < room; step++) {
      const gate = forest.gate[site];
      if (forest.load[gate] <= this.#capacity && forest.excess === 0) return;
      this.#least = 0.2 * room;
      this.#edge = NONE;
      const count = Math.min(forest.gather(gate, this.#members), MOST_CONSIDERED);
      for (let i = 0; i < count; i++) {
        const member = this.#members[i];
        this.#longest[member] = Math.max(
          this.#problem.graph.weight[forest.up[member]],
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
  #considerRehanging(site: number, cut: number, shunned: number): void {
    const { start, neighbour, edge, weight } = this.#lists;
    const forest = this.#forest;
    const relief = this.overloadPrice * Math.max(forest.load[forest.gate[site]] - this.#capacity, 0);
    const saved = this.#problem.graph.weight[forest.up[cut]];
    let slot = start[site];
    for (; slot < start[site + 1] && this.#rate * (weight[slot] - saved) - relief < this.#least; slot++) {
      if (neighbour[slot] !== shunned)
        this.#offer(this.#rate * (weight[slot] - saved), cut, site, edge[slot], neighbour[slot]);
    }
    this.#problem.meter.work += 2 + 2 * (slot - start[site]);
  }

  /** Tries a site's edges to other feeders, with each cut above it. The last swap is not undone. */
  #considerLeaving(site: number): void {
    const { start, neighbour, edge, weight } = this.#lists;
    const { siteCount, isRequired, graph, isRadial } = this.#problem;
    const { parent, up, gate, swaps, load, excess } = this.#forest;
    const rate = this.#rate;
    const overload = Math.max(load[gate[site]] - this.#capacity, 0);
    const most = rate * this.#longest[site] + this.excessPrice * excess;
    let tries = 0;
    for (
      let slot = start[site];
      slot < start[site + 1] && rate * weight[slot] - most - this.overloadPrice * overload < this.#least;
      slot++
    ) {
      const target = neighbour[slot];
      if (gate[target] === gate[site] && !isRadial) continue;
      // A feeder gives relief only as far as it has room.
      const room = Math.max(this.#capacity - load[gate[target]], 0);
      const hope =
        this.#least + this.overloadPrice * Math.min(overload, room) + this.excessPrice * excess - rate * weight[slot];
      if (hope + rate * this.#longest[site] <= 0 || edge[slot] === swaps[swaps.length - 1] || edge[slot] === up[site])
        continue;
      for (
        let cut = site;
        cut < siteCount && (load[cut] <= room + overload || load[cut] === load[site]);
        cut = parent[cut]
      ) {
        tries++;
        if (hope + rate * graph.weight[up[cut]] <= 0 || isRequired[up[cut]] || up[cut] === swaps[swaps.length - 2])
          continue;
        this.#offer(rate * (weight[slot] - graph.weight[up[cut]]), cut, site, edge[slot], target);
      }
    }
    this.#problem.meter.work += 6 + 2 * tries;
  }

  #offer(longer: number, cut: number, site: number, edge: number, target: number): void {
    // Turned round at a site in its middle, a string branches there.
    const branches = this.#problem.isRadial && cut !== site && this.#forest.childCount[site] > 0;
    const change = longer + this.#fine(cut, target) + (branches ? this.excessPrice : 0);
    if (change >= this.#least || this.#forest.isBelow(target, cut)) return;
    this.#least = change;
    this.#cut = cut;
    this.#site = site;
    this.#edge = edge;
  }
}
