import { builtEdges, cutOffNodes } from '../core/spanning/plan-parts.js';
import type { Outcome, Planner } from '../core/spanning/planner.js';
import type { Scenario } from '../core/spanning/scenario.js';
import { type List, listOf, toArray } from '../lazy/list.js';
import type { Edge, Naming } from './edges.js';
import type { NetworkView } from './view.js';

type EdgeList = 'edges' | 'added' | 'removed' | 'redundant';

/** @internal What writers and reports need. Its lists make no object for an edge that is not read. */
export interface PlanView {
  readonly network: NetworkView;
  /** Whether `cutOff` has any nodes, without listing them. */
  readonly cutsOff: boolean;
  readonly isChanged: boolean;
  readonly sources: List<string>;
  list(name: EdgeList): List<Edge>;
  changed(kind: 'required' | 'forbidden' | 'repriced'): List<Edge>;
}

/** The cheapest network under some changes. Its lists are made when first read, and are in input order. */
export class Plan {
  readonly cost: number;
  /** The cost less that of the unchanged plan. */
  readonly difference: number;
  readonly #network: NetworkView & Naming;
  readonly #planner: Planner;
  readonly #scenario: Scenario;
  #outcome: Outcome | undefined;
  #built: Int32Array | undefined;
  #cutOff: string[] | undefined;
  readonly #lists: Partial<Record<EdgeList, Edge[]>> = {};

  /** @internal With a `price` that is known already, the plan itself is worked out only if it is read. */
  constructor(
    network: NetworkView & Naming,
    planner: Planner,
    scenario: Scenario,
    price?: Pick<Plan, 'cost' | 'difference'>,
  ) {
    this.#network = network;
    this.#planner = planner;
    this.#scenario = scenario;
    const { cost, difference } = price ?? this.#solved();
    this.cost = cost;
    this.difference = difference;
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
    this.#cutOff ??= this.#cutsOff
      ? Array.from(
          cutOffNodes(this.#forest, this.#scenario, this.#builtEdges()),
          (node) => this.#network.nodes.ids[node],
        )
      : [];
    return this.#cutOff;
  }

  toJSON(): Pick<Plan, 'cost' | 'difference' | 'components' | 'cutOff' | EdgeList> {
    const { cost, difference, components, cutOff, added, removed, redundant, edges } = this;
    return { cost, difference, components, cutOff, added, removed, redundant, edges };
  }

  /** @internal */
  get view(): PlanView {
    const scenario = this.#scenario;
    const { required, forbidden, prices, sources } = scenario;
    return {
      network: this.#network,
      cutsOff: this.#cutsOff,
      isChanged: scenario.changesEdges || sources.length > 0,
      sources: listOf(sources, (node) => this.#network.nodes.ids[node]),
      list: (name) => this.#list(name),
      changed: (kind) =>
        listOf([...{ required, forbidden, repriced: prices }[kind].keys()], (edge) => this.#priced(edge)),
    };
  }

  get #cutsOff(): boolean {
    return this.components > (this.#scenario.sources.length > 0 ? 1 : this.#forest.components);
  }

  #list(name: EdgeList): List<Edge> {
    const edges = name === 'edges' ? this.#builtEdges() : this.#solved()[name];
    return listOf(edges, (edge) => (name === 'removed' ? this.#network.edges.describe(edge) : this.#priced(edge)));
  }

  #priced(edge: number): Edge {
    return this.#network.edges.describe(edge, { ...this.#scenario.link(edge), weight: this.#scenario.price(edge) });
  }

  get #forest() {
    return this.#planner.forest;
  }

  #solved(): Outcome {
    this.#outcome ??= this.#planner.plan(this.#scenario);
    return this.#outcome;
  }

  #builtEdges(): Int32Array {
    this.#built ??= builtEdges(this.#forest, this.#solved());
    return this.#built;
  }

  #array(name: EdgeList): Edge[] {
    this.#lists[name] ??= toArray(this.#list(name));
    return this.#lists[name];
  }
}
