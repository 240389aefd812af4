// The prize-collecting Steiner tree problem, as a plain Steiner tree problem. Each prize gets a terminal of its own, which
// is joined either to its site, or to the root at the price of that prize. With no root, dual ascent on the directed form
// bounds the tree from each site, and the sites are tried as roots in that order.
// Ljubić and others, "An algorithmic framework for the exact solution of the prize-collecting Steiner tree problem",
// 2006; Leitner, Ljubić, Luipersbeck and Sinnl, "A dual ascent-based branch-and-bound framework for the prize-collecting
// Steiner tree and related problems", 2018.

import { adjacency } from '../base/adjacency.js';
import { flagsAt, gatherWeights, identity, whereSet } from '../base/arrays.js';
import { NO_CHANGES } from '../base/changes.js';
import { sumOf } from '../base/exact.js';
import { endsOf, NONE, otherEnd, subgraph } from '../base/graph.js';
import { sortedOrder } from '../base/sort.js';
import { Dijkstra } from '../routes/dijkstra.js';
import type { Solver, WarmStart } from '../search/solver.js';
import { PAUSE_WORK } from '../search/solver.js';
import { DualAscent } from '../steiner/dual-ascent.js';
import { instanceOf } from '../steiner/instance.js';
import { STEINER_PARAMETERS } from '../steiner/parameters.js';
import { ContractedProblem } from '../steiner/problem.js';
import { SteinerSolver } from '../steiner/solver.js';
import type { StreetParameters } from './parameters.js';
import { STREET_PARAMETERS } from './parameters.js';
import type { StreetProblem } from './problem.js';

type PrizeProblem = Pick<StreetProblem, 'graph' | 'required' | 'sources' | 'prize' | 'isTerminal'>;

export interface PrizeTree {
  /** Ascending. */
  readonly edges: Int32Array;
  /** With no source, a node of the tree, which may be all that it has. */
  readonly root: number;
}

/** Its cost counts the prizes that are forgone. */
export class PrizeSolver implements Solver<PrizeTree> {
  readonly budget: number;
  cost = Infinity;
  bound = 0;
  readonly #problem: PrizeProblem;
  readonly #start: WarmStart | undefined;
  readonly #parameters: StreetParameters['prizes'];
  readonly #counter = { work: 0 };
  #tree: PrizeTree = { edges: new Int32Array(0), root: NONE };

  constructor(problem: PrizeProblem, start?: WarmStart, parameters = STREET_PARAMETERS) {
    [this.#problem, this.#start, this.#parameters] = [problem, start, parameters.prizes];
    const { usual, perEdgeAndTerminal, perEdge } = STEINER_PARAMETERS.budget;
    const [edges, sites] = [problem.graph.from.length, problem.prize.filter(Boolean).length + 1];
    this.budget =
      this.#parameters.budgetShare *
      Math.max(Math.min(usual, perEdgeAndTerminal * (edges + 2 * sites) * sites), perEdge * edges, PAUSE_WORK);
  }

  get work(): number {
    return this.#counter.work;
  }

  solution(): PrizeTree {
    return this.#tree;
  }

  *run(): Generator<void> {
    const { graph, sources, isTerminal, required, prize } = this.#problem;
    const [fixed] = [...sources, ...whereSet(isTerminal), ...endsOf(graph, required)];
    const richest = prize.reduce((best, own, node) => (own > prize[best] ? node : best), 0);
    if (fixed !== undefined || prize[richest] === 0) {
      yield* this.#solveFrom(
        sources.length > 0 ? Array.from(sources) : [fixed ?? richest],
        [],
        Infinity,
        (bound) => bound,
      );
      return;
    }
    this.#offer([], richest);
    if (this.#start)
      this.#offer(
        Array.from(this.#start.edges).filter((edge) => graph.weight[edge] < Infinity),
        richest,
      );
    else this.#offerSteinerTrees(richest);
    yield;
    const { firstRootShare, boundShare, rootShare } = this.#parameters;
    const first = this.#richestServed();
    const firstBound = yield* this.#solveFrom([first], [], firstRootShare * this.budget, () => 0);
    const roots = (yield* this.#boundsByRoot(boundShare * this.budget)).filter(({ root }) => root !== first);
    // A root that was tried is kept out of the later trees.
    const tried = [first];
    let unproven = firstBound;
    for (const [i, { root, bound: least }] of roots.entries()) {
      if (least >= this.cost * (1 - 1e-9)) break;
      this.#raise(Math.min(unproven, least));
      yield;
      const work = rootShare * Math.max(this.budget - this.work, this.budget / 8);
      const others = Math.min(unproven, roots[i + 1]?.bound ?? Infinity);
      const bound = yield* this.#solveFrom([root], tried, work, (own) => Math.min(Math.max(own, least), others));
      unproven = Math.min(unproven, Math.max(bound, least));
      tried.push(root);
    }
    this.#raise(unproven);
  }

  /** First trees: those that join all sites, the richer half of them, and so on. */
  #offerSteinerTrees(richest: number): void {
    const { graph, prize } = this.#problem;
    const sites = sortedOrder(prize)
      .filter((node) => prize[node] > 0)
      .reverse();
    for (let count = sites.length; count > 1; count >>= 1) {
      const terminals = sites.subarray(0, count);
      const solver = new SteinerSolver(new ContractedProblem({ graph, terminals, sources: [], changes: NO_CHANGES }));
      this.#offer(solver.solution().edges, richest);
      this.#counter.work += solver.work + 20 * graph.from.length;
    }
  }

  #richestServed(): number {
    const { graph, prize } = this.#problem;
    return endsOf(graph, this.#tree.edges).reduce(
      (best, node) => (prize[node] > prize[best] ? node : best),
      this.#tree.root,
    );
  }

  #raise(bound: number): void {
    this.bound = Math.max(this.bound, bound >= this.cost * (1 - 1e-9) ? this.cost : bound);
  }

  /** Returns a bound on the trees from these roots. `overall` makes one on all trees of it. */
  *#solveFrom(
    roots: number[],
    avoided: readonly number[],
    work: number,
    overall: (bound: number) => number,
  ): Generator<void, number> {
    const { graph, prize, isTerminal, required } = this.#problem;
    const isAvoided = flagsAt(graph.nodeCount, avoided);
    const weight = Float64Array.from(graph.weight, (own, edge) =>
      isAvoided[graph.from[edge]] || isAvoided[graph.to[edge]] ? Infinity : own,
    );
    const distance = new Dijkstra(adjacency({ ...graph, weight })).start(roots).settleWithin(Infinity).distance;
    const optional = identity(graph.nodeCount).filter(
      (node) => prize[node] > 0 && !isTerminal[node] && !roots.includes(node),
    );
    const sites = optional.filter((node) => distance[node] < Infinity);
    // Each further edge has a toll so high that no path gains by passing through a prize's terminal.
    const tolls = gatherWeights(distance, sites);
    const extra = sites.map((_, i) => graph.nodeCount + i);
    const steinerGraph = {
      nodeCount: graph.nodeCount + sites.length,
      from: Int32Array.from([...Array.from(graph.from), ...sites, ...sites.map(() => roots[0])]),
      to: Int32Array.from([...Array.from(graph.to), ...extra, ...extra]),
      weight: Float64Array.from([...weight, ...tolls, ...tolls.map((toll, i) => toll + prize[sites[i]])]),
    };
    const offset =
      sumOf(
        gatherWeights(
          prize,
          optional.filter((node) => distance[node] === Infinity),
        ),
      ) - sumOf(tolls);
    const problem = new ContractedProblem({
      graph: steinerGraph,
      terminals: [...extra, ...whereSet(isTerminal)],
      sources: roots,
      changes: { ...NO_CHANGES, required },
    });
    const solver = new SteinerSolver(
      problem,
      this.#tree.edges.length > 0 && avoided.length === 0 ? this.#tree : this.#start,
    );
    const began = this.work + 60 * steinerGraph.from.length;
    let seen = Infinity;
    const take = () => {
      this.#counter.work = began + solver.work;
      if (solver.cost < seen)
        this.#offer(
          solver.solution().edges.filter((edge) => edge < graph.from.length),
          roots[0],
        );
      seen = solver.cost;
      // Tolls are rounded too, so a proof counts as such, and not by its number.
      const bound = solver.bound >= solver.cost ? Math.max(solver.bound + offset, this.cost) : solver.bound + offset;
      this.#raise(overall(bound));
      return bound;
    };
    for (const _ of solver.run()) {
      if (take() >= this.cost || solver.work > work) break;
      yield;
    }
    return take();
  }

  /** Keeps the best subtree of a forest, by strong pruning (Johnson, Minkoff and Phillips, 2000). */
  #offer(edges: ArrayLike<number>, root: number): void {
    const { graph, prize, isTerminal, required, sources } = this.#problem;
    const { start, neighbour, edge: placeAt } = adjacency(subgraph(graph, edges));
    const [up, order] = [new Int32Array(graph.nodeCount).fill(NONE), sources.length > 0 ? Array.from(sources) : [root]];
    const isSeen = flagsAt(graph.nodeCount, order);
    const isFree = sources.length === 0 && required.length === 0 && !isTerminal.includes(1);
    const others = isFree ? Array.from(endsOf(graph, edges)) : [];
    for (let i = 0; i < order.length; i++) {
      const node = order[i];
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        if (isSeen[neighbour[slot]]) continue;
        [isSeen[neighbour[slot]], up[neighbour[slot]]] = [1, edges[placeAt[slot]]];
        order.push(neighbour[slot]);
      }
      // With no root, the best tree may lie in any part of the forest.
      while (i === order.length - 1 && others.length > 0) {
        const other = others.pop() as number;
        if (!isSeen[other]) order.push(other);
        isSeen[other] = 1;
      }
    }
    const [worth, isNeeded] = [prize.slice(), flagsAt(graph.nodeCount, whereSet(isTerminal), endsOf(graph, required))];
    const pays = (node: number) => isNeeded[node] === 1 || worth[node] > graph.weight[up[node]];
    for (const node of order.toReversed()) {
      if (up[node] === NONE || !pays(node)) continue;
      worth[otherEnd(graph, up[node], node)] += worth[node] - graph.weight[up[node]];
      isNeeded[otherEnd(graph, up[node], node)] |= isNeeded[node];
    }
    const top = isFree ? order.reduce((best, node) => (worth[node] > worth[best] ? node : best)) : root;
    const [isServed, kept] = [flagsAt(graph.nodeCount, sources, [top]), new Set(required)];
    for (const node of order) {
      if (up[node] === NONE || !isServed[otherEnd(graph, up[node], node)] || !pays(node)) continue;
      isServed[node] = 1;
      kept.add(up[node]);
    }
    const cost =
      sumOf(gatherWeights(graph.weight, [...kept])) + sumOf(prize.map((own, node) => (isServed[node] ? 0 : own)));
    this.#counter.work += 3 * graph.nodeCount;
    if (cost < this.cost) [this.cost, this.#tree] = [cost, { edges: Int32Array.from(kept).sort(), root: top }];
  }

  /** For each site, a bound on the trees that have it, ascending. */
  *#boundsByRoot(work: number): Generator<void, { root: number; bound: number }[]> {
    const { graph, prize } = this.#problem;
    const sites = identity(graph.nodeCount).filter((node) => prize[node] > 0);
    const [root, hub, toll] = [graph.nodeCount, graph.nodeCount + 1, 2 * sumOf(prize)];
    const extra = sites.map((_, i) => hub + 1 + i);
    const [roots, hubs, free] = [sites.map(() => root), sites.map(() => hub), sites.map(() => 0)];
    // Arcs lead from the root to each site, and from each site to its terminal and to a hub that sells the others.
    const instance = instanceOf({
      from: Int32Array.from([...Array.from(graph.from), ...roots, ...sites, ...sites, ...hubs]),
      to: Int32Array.from([...Array.from(graph.to), ...sites, ...extra, ...hubs, ...extra]),
      weight: Float64Array.from([
        ...Array.from(graph.weight),
        ...Array.from(sites, () => toll),
        ...free,
        ...free,
        ...gatherWeights(prize, sites),
      ]),
      isTerminal: flagsAt(hub + 1 + sites.length, [root], extra),
      counter: this.#counter,
    });
    const { lists, to } = instance;
    for (let slot = 0; slot < lists.edge.length; slot++)
      if (lists.edge[slot] >= graph.from.length && to[lists.edge[slot]] === lists.neighbour[slot])
        lists.weight[slot] = Infinity;
    const dual = new DualAscent(instance, root, STEINER_PARAMETERS.dualAscent.growth);
    const end = this.work + work;
    for (const _ of dual.run()) {
      if (this.work > end) break;
      yield;
    }
    const { forward } = dual.reducedCostsByEdge();
    const bounds = Array.from(sites, (site, i) => ({
      root: site,
      bound: dual.bound - toll + forward[graph.from.length + i],
    }));
    return bounds.sort((a, b) => a.bound - b.bound || prize[b.root] - prize[a.root]);
  }
}
