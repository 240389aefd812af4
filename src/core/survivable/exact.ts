// Branch and cut on the cut formulation. The linear programme starts with the shortest edges at each node. The others are
// priced by its duals, and come in while they could be part of a cheaper solution.

import { adjacency, shortestFirst } from '../base/adjacency.js';
import { flagsAt, identity, whereSet } from '../base/arrays.js';
import { areIntegers, subgraph } from '../base/graph.js';
import { sortedOrder } from '../base/sort.js';
import { BranchAndCut } from '../linear/branch-and-cut.js';
import type { Cut } from './cuts.js';
import { cutOf, violatedCuts } from './cuts.js';
import type { SurvivableIncumbent } from './incumbent.js';
import type { SurvivableParameters } from './parameters.js';

export class CutSearch {
  bound = 0;
  readonly #incumbent: SurvivableIncumbent;
  readonly #parameters: SurvivableParameters['cuts'];
  readonly #isIntegral: boolean;

  constructor(incumbent: SurvivableIncumbent, parameters: SurvivableParameters['cuts']) {
    [this.#incumbent, this.#parameters, this.#isIntegral] = [
      incumbent,
      parameters,
      areIntegers(incumbent.instance.weight),
    ];
  }

  /** Ends with a proof, or at once if the instance is too large. */
  *run(): Generator<void> {
    const incumbent = this.#incumbent;
    const { instance } = incumbent;
    const { maxEdges, nearest } = this.#parameters;
    const { start, edge: edgeAt } = shortestFirst(instance);
    const isIn = incumbent.isChosen.slice();
    for (let node = 0; node < instance.nodeCount; node++)
      for (let slot = start[node]; slot < Math.min(start[node] + nearest, start[node + 1]); slot++)
        isIn[edgeAt[slot]] = 1;
    let cuts: Int32Array[] = Array.from(instance.terminals, (node) => Int32Array.of(node));
    for (let edges = whereSet(isIn); edges.length <= maxEdges; edges = whereSet(isIn)) {
      const search = this.#searchOn(edges, cuts);
      const steps = search.run();
      const isWhole = edges.length === isIn.length;
      for (let step = steps.next(); !step.done && !step.value; step = steps.next()) {
        if (isWhole) this.#raise(search.bound);
        yield;
      }
      const { bound, reducedCost } = this.#priceAll(search.program.duals());
      this.#raise(this.#roundUp(bound));
      if (this.bound >= incumbent.cost) return;
      const outside = sortedOrder(reducedCost).filter((edge) => !isIn[edge]);
      const leastWith = (edge: number) => this.#roundUp(bound + Math.max(reducedCost[edge], 0));
      const wanted = outside
        .filter((edge) => leastWith(edge) < incumbent.cost)
        .subarray(0, Math.min(maxEdges - edges.length, edges.length));
      if (
        wanted.length > 0 &&
        (reducedCost[wanted[0]] < 0 ||
          leastWith(outside[wanted.length] ?? wanted[0]) >= incumbent.cost ||
          wanted.length === outside.length)
      ) {
        for (const edge of wanted) isIn[edge] = 1;
        cuts = search.program.duals().map(([{ nodes }]) => nodes);
        continue;
      }
      const withOthers = outside.length > 0 ? leastWith(outside[0]) : Infinity;
      for (const _ of steps) {
        this.#raise(Math.min(search.bound, withOthers));
        yield;
      }
      this.#raise(Math.min(search.bound, withOthers));
      if (withOthers >= incumbent.cost || wanted.length === 0) return;
      for (const edge of wanted) isIn[edge] = 1;
    }
  }

  #raise(bound: number): void {
    this.bound = Math.max(this.bound, Math.min(bound, this.#incumbent.cost));
  }

  /** Sums of fractions are rounded, so a bound this near to a cost proves it. */
  #roundUp(bound: number): number {
    return this.#isIntegral ? Math.ceil(bound - 1e-6 - 1e-13 * bound) : bound * (1 + 1e-10);
  }

  #searchOn(edges: Int32Array, first: readonly Int32Array[]): BranchAndCut<Cut> {
    const incumbent = this.#incumbent;
    const { instance, counter } = incumbent;
    const { maxNested, guideInterval } = this.#parameters;
    const graph = subgraph(instance, edges);
    const lists = adjacency(graph);
    let offers = 0;
    const search = new BranchAndCut<Cut>(
      {
        cost: graph.weight,
        toBeat: () => incumbent.cost,
        // A dear edge that is half built moves the bound most.
        priorityOf: (edge, value) => graph.weight[edge] * Math.min(value, 1 - value),
        roundUp: (bound) => this.#roundUp(bound),
        separate: (values) => violatedCuts(graph, lists, incumbent.shuffledTerminals(), values, maxNested, counter),
        offer(values, isWhole) {
          if (isWhole)
            incumbent.offer(
              flagsAt(
                instance.from.length,
                edges.filter((_, i) => values[i] > 0.5),
              ),
            );
          if (isWhole || offers++ % guideInterval > 0) return;
          const guided = instance.weight.slice();
          for (const [i, edge] of edges.entries()) guided[edge] *= Math.max(1.001 - values[i], 0);
          incumbent.build(guided);
        },
        ones: identity(edges.length).filter((edge) => graph.weight[edge] === 0),
      },
      counter,
    );
    const isInside = new Uint8Array(instance.nodeCount);
    for (const nodes of first) search.program.add(cutOf(lists, nodes, isInside));
    return search;
  }

  /** The Lagrangian bound of some duals, over all edges of the instance. */
  #priceAll(duals: readonly [Cut, number][]): { bound: number; reducedCost: Float64Array } {
    const {
      instance: { lists, weight, nodeCount },
      counter,
    } = this.#incumbent;
    const [reducedCost, isInside] = [weight.slice(), new Uint8Array(nodeCount)];
    let bound = 0;
    for (const [{ nodes }, dual] of duals) {
      const { variables } = cutOf(lists, nodes, isInside);
      for (const edge of variables) reducedCost[edge] -= dual;
      bound += 2 * dual;
      counter.work += variables.length + nodes.length;
    }
    return { bound: reducedCost.reduce((sum, cost) => sum + Math.min(cost, 0), bound), reducedCost };
  }
}
