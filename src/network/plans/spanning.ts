import { isChanged } from '../../core/base/changes.js';
import type { MetricSpace } from '../../core/points/kd-tree.js';
import { pairKey } from '../../core/points/point-forest.js';
import { scenarioBetweenPoints } from '../../core/points/point-scenario.js';
import { builtEdges, cutOffNodes } from '../../core/spanning/plan-parts.js';
import type { Outcome } from '../../core/spanning/planner.js';
import { Scenario } from '../../core/spanning/scenario.js';
import type { List } from '../../lazy/list.js';
import type { Edge } from '../names.js';
import type { BuildableEdges } from './buildable.js';
import type { Change, EdgeList, PlanChanges, Solution } from './solution.js';
import { listsOf } from './solution.js';

/** The minimum spanning forest under changes. With a `price` that is known already, it is worked out only if it is read. */
export class SpanningSolution implements Solution {
  readonly cost: number;
  readonly difference: number;
  readonly sources: ArrayLike<number>;
  readonly #edges: BuildableEdges;
  readonly #changes: PlanChanges;
  readonly #scenario: Scenario;
  #outcome: Outcome | undefined;
  #built: Int32Array | undefined;

  constructor(
    edges: BuildableEdges,
    sources: ArrayLike<number>,
    changes: PlanChanges,
    price?: Pick<Solution, 'cost' | 'difference'>,
  ) {
    this.#edges = edges;
    this.#changes = changes;
    this.sources = sources;
    this.#scenario = edges.space
      ? scenarioBetweenPoints(edges.space, edges.planner(), changes.wholes, sources)
      : new Scenario(edges.graph(), changes.wholes, sources);
    const { cost, difference } = price ?? this.#solved();
    this.cost = cost;
    this.difference = difference;
  }

  get hasBuilt(): boolean {
    return this.#edges.hasBuilt;
  }

  get isChanged(): boolean {
    return isChanged(this.#changes.wholes) || this.sources.length > 0;
  }

  components(): number {
    // Only a range of sources leaves the outcome unsolved, and sources never split anything.
    return !this.#outcome && this.#edges.components === 1 ? 1 : this.#solved().components - this.#edges.bendCount;
  }

  cutsOff(): boolean {
    return this.components() > (this.sources.length > 0 ? 1 : this.#edges.components);
  }

  cutOff(): Int32Array {
    const nodes = cutOffNodes(this.#edges.planner().forest, this.#scenario, this.#builtEdges());
    return nodes.filter((node) => !this.isBend(node));
  }

  list(name: EdgeList): List<Edge> {
    return this.#lists.list(name);
  }

  wholes(name: EdgeList): List<Edge> {
    return this.#lists.wholes(name);
  }

  changed(kind: Change): List<Edge> {
    return this.#lists.changed(kind);
  }

  isBend(node: number): boolean {
    return this.#edges.isBend(node);
  }

  get #lists(): ReturnType<typeof listsOf> {
    const { space } = this.#edges;
    const keyOf = (edge: number) => {
      const { from, to } = this.#scenario.link(edge);
      return pairKey(from, to, (space as MetricSpace).count);
    };
    return listsOf(this.#edges, this.#changes, (name) => {
      if (name === 'exposed') return { keys: [] };
      const edges = name === 'edges' ? this.#builtEdges() : this.#solved()[name];
      return { keys: space ? Float64Array.from(edges, keyOf) : edges };
    });
  }

  #solved(): Outcome {
    this.#outcome ??= this.#edges.planner().plan(this.#scenario);
    return this.#outcome;
  }

  #builtEdges(): Int32Array {
    this.#built ??= builtEdges(this.#edges.planner().forest, this.#solved());
    return this.#built;
  }
}
