// From a graph with changes, sources and several parts to one plain instance, and from its tree back to a plan.

import { gatherIds, gatherWeights, whereSet } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import type { Graph } from '../base/graph.js';
import type { Improving, Meter } from '../base/improving.js';
import { Ticks } from '../base/ticks.js';
import type { Scenario } from '../spanning/scenario.js';
import { instanceOf, pruned } from './instance.js';
import { ALWAYS_PROVEN, Solver } from './solver.js';

/** What a what-if may take over from the unchanged plan. */
export interface SteinerStart {
  readonly edges: ArrayLike<number>;
  /** It holds while the terminals are in as many parts as they were. In more, there is less to join. */
  readonly bound: number;
  readonly components: number;
}

export class SteinerSearch implements Improving {
  /** The required edges that close a cycle. */
  readonly redundant: number[] = [];
  /** With sources, the terminals that can reach none. Without, those outside the part that has the most. */
  readonly cutOff: Int32Array;
  /** The parts that have a terminal or a source. All sources count as one. */
  readonly components: number;
  readonly #graph: Graph;
  readonly #isNeeded: Uint8Array;
  /** The required edges, and the free ones that join what those do not. */
  readonly #given: number[] = [];
  /** The graph's edge for each of the instance. */
  readonly #edgeOf: Int32Array;
  readonly #ticks: Ticks;
  readonly #requiredCost: number;
  readonly #meter: Meter = { work: 0 };
  readonly #solver: Solver;
  readonly #start: SteinerStart | undefined;

  constructor(graph: Graph, scenario: Scenario, terminals: Int32Array, start?: SteinerStart) {
    const { nodeCount, from, to } = graph;
    const weight = Float64Array.from(graph.weight);
    for (const [edge, price] of scenario.prices) weight[edge] = price;
    for (const edge of scenario.forbidden) weight[edge] = Infinity;
    [this.#graph, this.#start, this.#ticks] = [graph, start, new Ticks([weight])];
    const sources = Array.from(scenario.sources);
    const required = [...scenario.required].sort((a, b) => a - b);
    const wanted = [...terminals, ...required.flatMap((edge) => [from[edge], to[edge]])];
    this.#isNeeded = new Uint8Array(nodeCount);
    for (const node of [...wanted, ...sources]) this.#isNeeded[node] = 1;
    this.#requiredCost = required.reduce((sum, edge) => sum + weight[edge], 0);

    const [merged, parts] = [new DisjointSets(nodeCount), new DisjointSets(nodeCount)];
    for (const source of sources) for (const sets of [merged, parts]) sets.join(sources[0], source);
    for (const edge of required) (merged.join(from[edge], to[edge]) ? this.#given : this.redundant).push(edge);
    for (let edge = 0; edge < weight.length; edge++) {
      if (weight[edge] < Infinity) parts.join(from[edge], to[edge]);
      if (weight[edge] === 0 && merged.join(from[edge], to[edge])) this.#given.push(edge);
    }
    // Parts are problems of their own. Glued together at one terminal each, they still are.
    const leaders = new Map<number, { node: number; count: number }>();
    for (const node of whereSet(this.#isNeeded)) {
      const leader = leaders.get(parts.find(node)) ?? { node, count: 0 };
      leaders.set(parts.find(node), leader);
      leader.count++;
    }
    const largest = [...leaders.values()].reduce((best, leader) => (leader.count > best.count ? leader : best));
    const main = (sources.length > 0 ? leaders.get(parts.find(sources[0])) : largest)?.node as number;
    for (const { node } of leaders.values()) merged.join(main, node);
    this.components = leaders.size;
    this.cutOff = Int32Array.from(new Set(wanted))
      .filter((node) => parts.find(node) !== parts.find(main))
      .sort();

    this.#edgeOf = whereSet(
      new Uint8Array(weight.length).map(
        (_, edge) => +(weight[edge] < Infinity && merged.find(from[edge]) !== merged.find(to[edge])),
      ),
    );
    const ends = (column: ArrayLike<number>, edges: ArrayLike<number>) =>
      gatherIds(column, edges).map((node) => merged.find(node));
    const isTerminal = new Uint8Array(nodeCount);
    for (const node of [...wanted, ...sources]) isTerminal[merged.find(node)] = 1;
    const instance = instanceOf({
      from: ends(from, this.#edgeOf),
      to: ends(to, this.#edgeOf),
      weight: this.#ticks.ofAll(gatherWeights(weight, this.#edgeOf)),
      isTerminal,
      meter: this.#meter,
    });
    const isPassed = isTerminal.slice();
    for (const column of start ? [from, to] : [])
      for (const node of ends(column, start?.edges ?? [])) isPassed[node] = 1;
    this.#solver = new Solver(instance, whereSet(isPassed));
    this.#solver.insists = instance.terminals.length <= ALWAYS_PROVEN;
  }

  get cost(): number {
    return this.#requiredCost + this.#solver.cost / this.#ticks.scale;
  }

  get bound(): number {
    if (this.#solver.bound >= this.#solver.cost) return this.cost;
    // Ticks may have rounded the weights up.
    const own = (this.#requiredCost + this.#solver.bound / this.#ticks.scale) * (this.#ticks.integral ? 1 : 1 - 1e-9);
    return Math.min(Math.max(own, this.#start?.components === this.components ? this.#start.bound : 0), this.cost);
  }

  get work(): number {
    return this.#meter.work;
  }

  get allowance(): number {
    return this.#solver.allowance;
  }

  get insists(): boolean {
    return this.#solver.insists;
  }

  run(): Generator<void> {
    return this.#solver.run(this.#start !== undefined);
  }

  /** The best plan so far, ascending. */
  edges(): Int32Array {
    const { edges } = pruned(this.#graph, this.#isNeeded, [
      ...this.#given,
      ...gatherIds(this.#edgeOf, this.#solver.edges),
    ]);
    return Int32Array.from([...edges, ...this.redundant]).sort();
  }
}
