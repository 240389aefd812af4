import { builtEdges, cutOffNodes } from '../../core/spanning/plan-parts.js';
import type { Outcome } from '../../core/spanning/planner.js';
import type { List } from '../../lazy/list.js';
import type { Edge } from '../edges.js';
import type { Works } from '../works.js';
import type { Change, EdgeList, Edits, Solution } from './solution.js';
import { listsOf } from './solution.js';

/** The cheapest network that joins everything. With a `price` that is known already, it is worked out only if it is read. */
export class SpanningSolution implements Solution {
  readonly cost: number;
  readonly difference: number;
  readonly #works: Works;
  readonly #edits: Edits;
  #outcome: Outcome | undefined;
  #built: Int32Array | undefined;

  constructor(works: Works, edits: Edits, price?: Pick<Solution, 'cost' | 'difference'>) {
    this.#works = works;
    this.#edits = edits;
    const { cost, difference } = price ?? this.#solved();
    this.cost = cost;
    this.difference = difference;
  }

  get sources(): ArrayLike<number> {
    return this.#edits.wholes.sources;
  }

  get isChanged(): boolean {
    return this.#edits.wholes.changesEdges || this.sources.length > 0;
  }

  components(): number {
    // Only a range of sources leaves the outcome unsolved, and sources never split anything.
    return !this.#outcome && this.#works.components === 1 ? 1 : this.#solved().components - this.#works.bendCount;
  }

  cutsOff(): boolean {
    return this.components() > (this.sources.length > 0 ? 1 : this.#works.components);
  }

  cutOff(): Int32Array {
    return cutOffNodes(this.#works.planner.forest, this.#edits.wholes, this.#builtEdges()).filter(
      (node) => !this.isBend(node),
    );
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
    return this.#works.isBend(node);
  }

  get #lists(): ReturnType<typeof listsOf> {
    return listsOf(this.#edits, (name) => (name === 'edges' ? this.#builtEdges() : this.#solved()[name]));
  }

  #solved(): Outcome {
    this.#outcome ??= this.#works.planner.plan(this.#edits.wholes);
    return this.#outcome;
  }

  #builtEdges(): Int32Array {
    this.#built ??= builtEdges(this.#works.planner.forest, this.#solved());
    return this.#built;
  }
}
