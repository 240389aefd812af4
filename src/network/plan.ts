import { builtEdges, cutOffNodes } from '../core/spanning/plan-parts.js';
import type { Outcome } from '../core/spanning/planner.js';
import type { Scenario } from '../core/spanning/scenario.js';
import { type Changes, scenarioOf } from './changes.js';
import type { Context } from './context.js';
import { type List, listOf, toArray } from './data.js';
import type { Edge } from './edges.js';

type EdgeList = 'edges' | 'added' | 'removed' | 'redundant';

/** The cheapest network under some changes. Its lists are made when first read, and are in input order. */
export class Plan {
  readonly cost: number;
  /** The cost less that of the unchanged plan. */
  readonly difference: number;
  /** @internal */
  readonly context: Context;
  /** @internal */
  readonly scenario: Scenario;
  #outcome: Outcome | undefined;
  #built: Int32Array | undefined;
  #cutOff: string[] | undefined;
  readonly #lists: Partial<Record<EdgeList, Edge[]>> = {};

  /** @internal */
  constructor(context: Context, changes: Changes) {
    const scenario = scenarioOf(context, changes);
    const sources = changes.sources === undefined ? undefined : context.selector.select(changes.sources);
    if (sources) scenario.sources = sources.members;
    this.context = context;
    this.scenario = scenario;
    const span =
      scenario.required.size + scenario.forbidden.size + scenario.prices.size === 0 ? sources?.span : undefined;
    const price = (span && context.indexes.rangeForest(span)?.priceFreeRange(span.first, span.last)) ?? this.#solved();
    this.cost = price.cost;
    this.difference = price.difference;
  }

  /** The number of connected parts. All sources count as one. */
  get components(): number {
    // Only a range of sources leaves the outcome unsolved, and sources never split anything.
    return !this.#outcome && this.#forest.components === 1 ? 1 : this.#solved().components;
  }

  /** Every edge built, at the price paid. */
  get edges(): readonly Edge[] {
    return this.#array('edges');
  }

  /** The edges that the unchanged plan lacks. */
  get added(): readonly Edge[] {
    return this.#array('added');
  }

  /** The edges of the unchanged plan that are no longer built, at their old price. */
  get removed(): readonly Edge[] {
    return this.#array('removed');
  }

  /** The required edges that close a cycle: paid for, but not needed. */
  get redundant(): readonly Edge[] {
    return this.#array('redundant');
  }

  /** With sources, the nodes that none supplies. Without, the nodes split from the largest piece of their part. */
  get cutOff(): readonly string[] {
    const { context, scenario } = this;
    this.#cutOff ??= this.cutsOff
      ? Array.from(cutOffNodes(this.#forest, scenario, this.#builtEdges()), (node) => context.nodes.ids[node])
      : [];
    return this.#cutOff;
  }

  /** @internal Whether `cutOff` has any nodes, without listing them. */
  get cutsOff(): boolean {
    return this.components > (this.scenario.sources.length > 0 ? 1 : this.#forest.components);
  }

  toJSON(): Pick<Plan, 'cost' | 'difference' | 'components' | 'cutOff' | EdgeList> {
    const { cost, difference, components, cutOff, added, removed, redundant, edges } = this;
    return { cost, difference, components, cutOff, added, removed, redundant, edges };
  }

  /** @internal One of the lists, without an object for every edge. */
  list(name: EdgeList): List<Edge> {
    const edges = name === 'edges' ? this.#builtEdges() : this.#solved()[name];
    return listOf(edges, (edge) => (name === 'removed' ? this.context.edges.describe(edge) : this.priced(edge)));
  }

  /** @internal */
  priced(edge: number): Edge {
    return this.context.edges.describe(edge, { ...this.scenario.link(edge), weight: this.scenario.price(edge) });
  }

  get #forest() {
    return this.context.indexes.planner().forest;
  }

  #solved(): Outcome {
    this.#outcome ??= this.context.indexes.planner().plan(this.scenario);
    return this.#outcome;
  }

  #builtEdges(): Int32Array {
    this.#built ??= builtEdges(this.#forest, this.#solved());
    return this.#built;
  }

  #array(name: EdgeList): Edge[] {
    this.#lists[name] ??= toArray(this.list(name));
    return this.#lists[name];
  }
}
