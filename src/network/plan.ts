import { builtEdges, cutOffNodes } from '../core/spanning/plan-parts.js';
import type { Outcome } from '../core/spanning/planner.js';
import type { Scenario } from '../core/spanning/scenario.js';
import { type List, listOf, toArray } from '../lazy/list.js';
import { onStretches } from './changes.js';
import type { Edge, Naming } from './edges.js';
import type { NetworkView } from './view.js';
import type { Works } from './works.js';

type EdgeList = 'edges' | 'added' | 'removed' | 'redundant';

/** @internal What writers and reports need. Its lists make no object for an edge that is not read. */
export interface PlanView {
  readonly network: NetworkView;
  /** Whether `cutOff` has any nodes, without listing them. */
  readonly cutsOff: boolean;
  readonly isChanged: boolean;
  readonly sources: List<string>;
  list(name: EdgeList): List<Edge>;
  /** As `list`, with each stretch of a line as one edge. */
  wholes(name: EdgeList): List<Edge>;
  changed(kind: 'required' | 'forbidden' | 'repriced'): List<Edge>;
  /** Whether the node is only a bend of a line, which the plan need not reach. */
  isBend(node: number): boolean;
}

/** The cheapest network under some changes. Its lists are made when first read, and are in input order. */
export class Plan {
  readonly cost: number;
  /** The cost less that of the unchanged plan. */
  readonly difference: number;
  readonly #network: NetworkView & Naming;
  readonly #works: Works;
  /** The changes to the pieces of lines, and to whole stretches. Without bends they are the same. */
  readonly #pieces: Scenario;
  readonly #scenario: Scenario;
  #outcome: Outcome | undefined;
  #built: Int32Array | undefined;
  #cutOff: string[] | undefined;
  readonly #lists: Partial<Record<EdgeList, Edge[]>> = {};

  /** @internal With a `price` that is known already, the plan itself is worked out only if it is read. */
  constructor(
    network: NetworkView & Naming,
    works: Works,
    scenario: Scenario,
    price?: Pick<Plan, 'cost' | 'difference'>,
  ) {
    this.#network = network;
    this.#works = works;
    this.#pieces = scenario;
    this.#scenario = works.stretches ? onStretches(scenario, works.stretches, network) : scenario;
    const { cost, difference } = price ?? this.#solved();
    this.cost = cost;
    this.difference = difference;
  }

  /** The number of connected parts. All sources count as one. */
  get components(): number {
    // Only a range of sources leaves the outcome unsolved, and sources never split anything.
    return !this.#outcome && this.#works.components === 1 ? 1 : this.#solved().components - this.#works.bendCount;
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
    const nodes = () =>
      cutOffNodes(this.#forest, this.#scenario, this.#builtEdges()).filter((node) => !this.#works.isBend(node));
    this.#cutOff ??= this.#cutsOff ? Array.from(nodes(), (node) => this.#network.nodes.id(node)) : [];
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
      sources: listOf(sources, (node) => this.#network.nodes.id(node)),
      list: (name) => this.#list(name),
      wholes: (name) => listOf(this.#numbers(name), (whole) => this.#whole(whole, name !== 'removed')),
      changed: (kind) =>
        listOf([...{ required, forbidden, repriced: prices }[kind].keys()], (whole) => this.#whole(whole, true)),
      isBend: (node) => this.#works.isBend(node),
    };
  }

  get #cutsOff(): boolean {
    return this.components > (this.#scenario.sources.length > 0 ? 1 : this.#works.components);
  }

  #numbers(name: EdgeList): ArrayLike<number> {
    return name === 'edges' ? this.#builtEdges() : this.#solved()[name];
  }

  #list(name: EdgeList): List<Edge> {
    const linkAt = (edge: number) => (name === 'removed' ? this.#pieces.link(edge) : this.#pieces.priced(edge));
    return listOf(this.#works.piecesOf(this.#numbers(name)), (edge) =>
      this.#network.edges.describe(edge, linkAt(edge)),
    );
  }

  #whole(whole: number, isPriced: boolean): Edge {
    const link = isPriced ? this.#scenario.priced(whole) : this.#scenario.link(whole);
    return this.#network.edges.describeWhole(this.#works.stretches, whole, link);
  }

  get #forest() {
    return this.#works.planner.forest;
  }

  #solved(): Outcome {
    this.#outcome ??= this.#works.planner.plan(this.#scenario);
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
