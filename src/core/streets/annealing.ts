// Simulated annealing by ruin and recreate. A move cuts one key path, or several near each other, and rejoins each subtree
// or gives up its prizes; or it adds sites for their prizes. It may break the rules on the way, at a penalty.
// Schrimpf, Schneider, Stamm-Wilbrandt and Dueck, "Record breaking optimization results using the ruin and recreate
// principle", 2000.

import { sumOf } from '../base/exact.js';
import { NONE } from '../base/graph.js';
import type { Random } from '../base/random.js';
import type { WorkCounter } from '../search/solver.js';
import { overreachOf, StreetForest } from './forest.js';
import type { StreetParameters } from './parameters.js';
import type { StreetInstance } from './reductions.js';
import { Rejoiner } from './rejoining.js';

export class StreetAnnealing {
  readonly forest: StreetForest;
  /** The best forest that keeps the rules, and its cost. */
  best: Int32Array | undefined;
  bestCost: number;
  readonly #instance: StreetInstance;
  readonly #parameters: StreetParameters;
  readonly #random: Random;
  readonly #counter: WorkCounter;
  readonly #rejoiner: Rejoiner;
  readonly #meanLength: number;
  /** The tops of the subtrees that a move has cut off, and the edges that they had. */
  readonly #tops: number[] = [];
  readonly #cutEdges: number[] = [];
  /** The work at which a better forest may next be copied out, since that costs more than a move. */
  #copyAt = 0;

  constructor(
    instance: StreetInstance,
    up: Int32Array,
    toBeat: number,
    random: Random,
    parameters: StreetParameters,
    counter: WorkCounter,
  ) {
    [this.#instance, this.bestCost, this.#random, this.#parameters, this.#counter] = [
      instance,
      toBeat,
      random,
      parameters,
      counter,
    ];
    this.forest = new StreetForest(instance, counter, up);
    this.#rejoiner = new Rejoiner(instance, this.forest, parameters.moves.maxExits, counter);
    this.#meanLength = sumOf(instance.length) / instance.length.length || 1;
    this.#keep();
  }

  get isFeasible(): boolean {
    this.#counter.work += 3 * this.#instance.nodeCount * +this.#instance.hasReach;
    return this.forest.excess < 1e-9 && overreachOf(this.#instance, this.forest.up) === 0;
  }

  /** Moves only these nodes, or if there are none any. */
  run(work: number, temperature: number, penalty: number, nodes?: readonly number[]): void {
    const [forest, random, counter] = [this.forest, this.#random, this.#counter];
    const { nodeCount, prize } = this.#instance;
    [this.#rejoiner.penalty, this.#rejoiner.reachPenalty] = [penalty, penalty / this.#meanLength];
    for (const end = counter.work + work; counter.work < end; ) {
      const node = nodes ? random.pick(nodes) : random.below(nodeCount);
      counter.work++;
      if (forest.up[node] === NONE && !(prize[node] > 0)) continue;
      counter.work += 25;
      const limit = this.#value - temperature * Math.log(1 - random.fraction());
      if (forest.up[node] === NONE ? this.#add(node, limit) : this.#ruinAndRecreate(node, limit)) forest.commit();
      else forest.undo();
      if (counter.work >= this.#copyAt) this.#keep();
    }
    this.#keep();
  }

  get #value(): number {
    return this.forest.cost + this.#rejoiner.penalty * this.forest.excess;
  }

  #keep(): void {
    const { cost, excess, up } = this.forest;
    if (!(cost < this.bestCost - 1e-11 * Math.abs(cost)) || excess >= 1e-9) return;
    this.#copyAt = this.#counter.work + (this.#instance.hasReach ? 12 : 1) * up.length;
    if (this.isFeasible) [this.best, this.bestCost] = [up.slice(), cost];
  }

  #ruinAndRecreate(first: number, given: number): boolean {
    const [forest, random, rejoiner, tops] = [this.forest, this.#random, this.#rejoiner, this.#tops];
    const { ruinShare, maxRuined, tabuShare } = this.#parameters.moves;
    let limit = given;
    tops.length = this.#cutEdges.length = 0;
    for (let node = first, left = random.fraction() < ruinShare ? random.between(2, maxRuined) : 1; left > 0; left--) {
      limit += rejoiner.reachPenalty * this.#cutAbove(node);
      node = this.#walkFrom(node);
    }
    for (let i = 0; i < tops.length; i++) tops[i] = this.#withoutStem(tops[i]);
    const tabu = random.fraction() < tabuShare ? this.#cutEdges[0] : NONE;
    // A subtree that only others surround finds its way once they are back.
    for (let tries = 2 * tops.length - 1; tops.length > 0; tries--) {
      const [top] = tops.splice(random.below(tops.length), 1);
      // A lone site may have been taken along by another subtree's path.
      if (top === NONE || forest.up[top] !== NONE) continue;
      const waiting = tops.reduce((sum, other) => sum + (other === NONE ? 0 : forest.prizes[other]), 0);
      const mayDrop = forest.terminals[top] === 0;
      const saved = mayDrop ? this.#innerCost(top) : 0;
      const room = limit - this.#value + forest.prizes[top] + waiting;
      if (rejoiner.rejoin(top, mayDrop ? Math.min(room, forest.prizes[top] - saved) : room, tabu))
        limit -= rejoiner.reachPenalty * rejoiner.overreach;
      else if (mayDrop) this.#dissolve(top);
      else if (tries <= tops.length + 1) return false;
      else tops.push(top);
    }
    return this.#value < limit;
  }

  /** Adds a site and some near it, and goes back to the best point on that way. */
  #add(first: number, given: number): boolean {
    const [forest, rejoiner] = [this.forest, this.#rejoiner];
    const { prize } = this.#instance;
    let [least, mark, penalties] = [Infinity, 0, 0];
    for (
      let node = first, left = this.#random.between(1, this.#parameters.moves.maxAdded);
      left > 0;
      left--, node = this.#walkFrom(node)
    ) {
      if (!forest.isFree(node) || !(prize[node] > 0)) continue;
      if (!rejoiner.rejoin(node, node === first ? given - this.#value + left * prize[node] : prize[node], NONE))
        continue;
      penalties += rejoiner.reachPenalty * rejoiner.overreach;
      if (this.#value + penalties < least) [least, mark] = [this.#value + penalties, forest.mark];
    }
    forest.undo(mark);
    return least < given;
  }

  /** Cuts the key path above a node. Returns how far its subtree lay past its reach. */
  #cutAbove(node: number): number {
    const forest = this.forest;
    const { isRequired, isTerminal, isSource, prize } = this.#instance;
    if (forest.up[node] === NONE || isRequired[forest.up[node]]) return 0;
    const overreach = this.#rejoiner.overreachAt(node);
    this.#tops.push(node);
    this.#cutEdges.push(forest.up[node]);
    for (let at = node; forest.up[at] !== NONE; ) {
      const parent = forest.parent[at];
      forest.cut(at);
      if (forest.childCount[parent] > 0 || isTerminal[parent] || isSource[parent] || prize[parent] > 0) break;
      at = parent;
    }
    return overreach;
  }

  /** The first site or fork from a top down, after cutting the junctions above it. NONE if nothing is left. */
  #withoutStem(first: number): number {
    const forest = this.forest;
    const {
      isTerminal,
      prize,
      lists: { start, neighbour, edge },
    } = this.#instance;
    let top = first;
    while (forest.childCount[top] === 1 && !isTerminal[top] && !(prize[top] > 0)) {
      let slot = start[top];
      while (forest.up[neighbour[slot]] !== edge[slot]) slot++;
      top = neighbour[slot];
      forest.cut(top);
    }
    return forest.childCount[top] > 0 || isTerminal[top] || prize[top] > 0 ? top : NONE;
  }

  #subtreeOf(top: number): number[] {
    const { start, neighbour, edge } = this.#instance.lists;
    const nodes = [top];
    for (const node of nodes)
      for (let slot = start[node]; slot < start[node + 1]; slot++)
        if (this.forest.up[neighbour[slot]] === edge[slot]) nodes.push(neighbour[slot]);
    this.#counter.work += 3 * nodes.length;
    return nodes;
  }

  #innerCost(top: number): number {
    const { up, load } = this.forest;
    const costAbove = (node: number) =>
      this.#instance.weight[up[node]] + this.forest.cablesCost(up[node], load[node], this.#rejoiner.penalty);
    return this.#subtreeOf(top).reduce((sum, node) => sum + (node === top ? 0 : costAbove(node)), 0);
  }

  #dissolve(top: number): void {
    for (const node of this.#subtreeOf(top)) if (node !== top) this.forest.cut(node);
  }

  #walkFrom(first: number): number {
    const { start, neighbour } = this.#instance.lists;
    let node = first;
    for (let steps = this.#random.between(1, this.#parameters.moves.walkSteps); steps > 0; steps--)
      node = neighbour[this.#random.between(start[node], start[node + 1] - 1)];
    return node;
  }
}
