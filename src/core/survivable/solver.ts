// The search for a cheapest two-edge-connected Steiner network. Each round ruins and recreates chains, solves
// neighbourhoods of the incumbent exactly while the rest stays (large neighbourhood search; Shaw, 1998), and goes on
// with branch and cut on the whole.

import { flagsAt, gatherIds, identity, placesIn, whereSet } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { endsOf, NONE } from '../base/graph.js';
import { Random } from '../base/random.js';
import { sortedOrder } from '../base/sort.js';
import { Dijkstra } from '../routes/dijkstra.js';
import type { Solver, WarmStart, WorkCounter } from '../search/solver.js';
import { CutSearch } from './exact.js';
import { SurvivableIncumbent } from './incumbent.js';
import type { SurvivableParameters } from './parameters.js';
import { SURVIVABLE_PARAMETERS } from './parameters.js';
import type { SurvivableInstance } from './reductions.js';
import { reduceSurvivable } from './reductions.js';

/** Its solutions are the edges of the graph that was reduced, ascending. */
export class SurvivableSolver implements Solver<Int32Array> {
  readonly budget: number;
  readonly #incumbent: SurvivableIncumbent;
  readonly #parameters: SurvivableParameters;
  readonly #counter = { work: 0 };
  readonly #changedNodes: readonly number[];
  readonly #exact: CutSearch;
  #bound = 0;
  #subproblemSize: number;

  /** `start` and `changedNodes` are the graph's. */
  constructor(
    instance: SurvivableInstance,
    start?: WarmStart,
    changedNodes: ArrayLike<number> = [],
    parameters = SURVIVABLE_PARAMETERS,
  ) {
    const { perNode, usual, perTerminal, maxLarge } = parameters.budget;
    const { nodeCount, terminals, weight, edgeOf, nodeOf } = instance;
    this.budget = Math.min(perNode * nodeCount, usual) + Math.min(perTerminal * terminals.length, maxLarge);
    [this.#parameters, this.#subproblemSize] = [parameters, parameters.subproblems.nodes];
    this.#incumbent = new SurvivableIncumbent(instance, this.#counter, new Random(1));
    this.#exact = new CutSearch(this.#incumbent, parameters.cuts);
    this.#changedNodes = [...gatherIds(nodeOf, changedNodes)].filter((node) => node !== NONE);
    const isKept = flagsAt(weight.length, gatherIds(edgeOf, start?.edges ?? []));
    this.#incumbent.build(weight.map((own, edge) => (isKept[edge] ? parameters.ruin.keptWeight * own : own)));
  }

  get cost(): number {
    return this.#incumbent.instance.fixedCost + this.#incumbent.cost;
  }

  get bound(): number {
    const bound = Math.max(this.#bound, this.#exact.bound);
    return bound >= this.#incumbent.cost
      ? this.cost
      : this.#incumbent.instance.fixedCost + (Number.isInteger(bound) ? bound : bound * (1 - 1e-9));
  }

  get work(): number {
    return this.#counter.work;
  }

  solution(): Int32Array {
    return this.#incumbent.instance.expand(this.#incumbent.isChosen);
  }

  *run(): Generator<void> {
    const { ruinShare, subproblemShare, exactShare, firstShare } = this.#parameters.rounds;
    const { instance } = this.#incumbent;
    const exact = this.#exact.run();
    this.#bound = moatBound(instance, this.#counter);
    if (this.#changedNodes.length > 0) this.#solveSubproblem(this.#changedNodes);
    const isOpen = () => this.bound < this.cost;
    for (let scale = firstShare; isOpen(); scale = Math.min(2 * scale, 1)) {
      const endOf = (share: number) => this.work + scale * share * this.budget;
      for (const end = endOf(ruinShare); isOpen() && this.work < end; yield) this.#ruinAndRecreate();
      for (const end = endOf(exactShare); isOpen() && this.work < end && !exact.next().done; ) yield;
      for (const end = endOf(subproblemShare); isOpen() && this.work < end; yield)
        this.#solveSubproblem([this.#randomNode()]);
    }
  }

  /** A node of the incumbent. */
  #randomNode(): number {
    const { instance, random, isChosen } = this.#incumbent;
    const chosen = whereSet(isChosen);
    this.#counter.work += isChosen.length / 6;
    return (random.below(2) ? instance.from : instance.to)[random.pick(chosen)];
  }

  #ruinAndRecreate(): void {
    const incumbent = this.#incumbent;
    const {
      instance: {
        lists: { start, edge: edgeAt },
        weight,
        terminals,
      },
      random,
      isChosen,
      ears,
    } = incumbent;
    const { maxNodes, noise, keptWeight } = this.#parameters.ruin;
    const removed: number[] = [];
    const queue = [random.below(2) ? random.pick(terminals) : this.#randomNode()];
    for (let i = 0, count = random.between(1, maxNodes); i < Math.min(count, queue.length); i++)
      for (let slot = start[queue[i]]; slot < start[queue[i] + 1]; slot++)
        if (isChosen[edgeAt[slot]] && !removed.includes(edgeAt[slot]))
          queue.push(ears.chainFrom(slot, isChosen, removed));
    const changed = weight.slice();
    for (let edge = 0; edge < weight.length; edge++) if (isChosen[edge]) changed[edge] *= keptWeight;
    const factor = 1 + noise * random.fraction();
    for (const edge of removed) changed[edge] = weight[edge] * factor * (1 + noise * random.fraction());
    this.#counter.work += weight.length / 4;
    incumbent.build(changed);
  }

  /** The edges among the nearest nodes may change. The incumbent's other edges are free, and no further one is offered. */
  #solveSubproblem(seeds: readonly number[]): void {
    const incumbent = this.#incumbent;
    const { instance, isChosen, random } = incumbent;
    const { lists, from, to, weight, nodeCount, isTerminal } = instance;
    const { minNodes, growth, decay, work } = this.#parameters.subproblems;
    const near = new Set(seeds);
    const search = new Dijkstra(lists).start(seeds);
    while (near.size < this.#subproblemSize && search.radius < Infinity) near.add(search.step());
    const isNear = flagsAt(nodeCount, [...near]);
    const isOpen = (edge: number) => isNear[from[edge]] === 1 && isNear[to[edge]] === 1;
    const edges = identity(from.length).filter((edge) => isChosen[edge] || isOpen(edge));
    const nodes = whereSet(flagsAt(nodeCount, endsOf(instance, edges)));
    const numberOf = placesIn(nodes, nodeCount);
    const part = reduceSurvivable(
      {
        nodeCount: nodes.length,
        from: gatherIds(numberOf, gatherIds(from, edges)),
        to: gatherIds(numberOf, gatherIds(to, edges)),
        weight: Float64Array.from(edges, (edge) => (isOpen(edge) ? weight[edge] : 0)),
      },
      Uint8Array.from(nodes, (node) => isTerminal[node]),
    );
    this.#counter.work += 90 * edges.length + 2 * from.length;
    const inner = new SurvivableIncumbent(part, this.#counter, random);
    inner.offer(
      flagsAt(
        part.from.length,
        part.edgeOf.filter((edge, i) => edge !== NONE && isChosen[edges[i]]),
      ),
    );
    const exact = new CutSearch(inner, this.#parameters.cuts);
    const end = this.work + work;
    if (inner.cost > 0) for (const _ of exact.run()) if (this.work > end) break;
    const size = this.#subproblemSize * (exact.bound >= inner.cost ? growth : decay);
    this.#subproblemSize = Math.min(Math.max(size, minNodes), nodeCount);
    const isNew = flagsAt(from.length, gatherIds(edges, part.expand(inner.isChosen)));
    // Building it again drops what the change has made needless elsewhere.
    if (isNew.some((flag, edge) => flag !== isChosen[edge] && weight[edge] > 0))
      incumbent.build(weight.map((own, edge) => (isNew[edge] ? own : Infinity)));
  }
}

/** Moats that grow round the terminals are as wide as half their minimum spanning tree and its longest path. A solution crosses each twice. */
function moatBound(instance: SurvivableInstance, counter: WorkCounter): number {
  const { terminals, lists, from, to, weight, nodeCount } = instance;
  if (terminals.length < 2) return 0;
  const search = new Dijkstra(lists).start(terminals).settleWithin(Infinity);
  const [{ distance }, origin] = [search, search.origins(terminals)];
  const lengths = weight.map((own, edge) => distance[from[edge]] + own + distance[to[edge]]);
  const sets = new DisjointSets(nodeCount);
  let [total, longest] = [0, 0];
  for (const edge of sortedOrder(lengths))
    if (sets.join(origin[from[edge]], origin[to[edge]])) [total, longest] = [total + lengths[edge], lengths[edge]];
  counter.work += 30 * from.length;
  return (total + longest) * (1 - 1e-12);
}
