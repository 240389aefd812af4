import { type Graph, type Link, linkOf, NONE } from '../base/graph.js';

/** A mix of changes to a graph. No edge is both required and forbidden. */
export class Scenario {
  readonly required = new Set<number>();
  readonly forbidden = new Set<number>();
  readonly prices = new Map<number, number>();
  sources: ArrayLike<number> = [];
  /** Edges that the graph lacks, numbered on from its last. */
  readonly extra: Link[] = [];
  readonly #graph: Graph;
  #added: Map<number, number> | undefined;

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** Returns the new edge's number, or that of the one with the same ends that was added before. */
  add(link: Link): number {
    const key = link.from * this.#graph.nodeCount + link.to;
    this.#added ??= new Map();
    if (!this.#added.has(key)) this.#added.set(key, this.#graph.weight.length + this.extra.push(link) - 1);
    return this.#added.get(key) as number;
  }

  /** An edge's ends and its weight before any change. */
  link(edge: number): Link {
    const edgeCount = this.#graph.weight.length;
    return edge < edgeCount ? linkOf(this.#graph, edge) : this.extra[edge - edgeCount];
  }

  price(edge: number): number {
    return this.prices.get(edge) ?? this.link(edge).weight;
  }

  priced(edge: number): Link {
    return { ...this.link(edge), weight: this.price(edge) };
  }

  get changesEdges(): boolean {
    return this.required.size + this.forbidden.size + this.prices.size > 0;
  }

  /** The only edge that is changed, if there is just one change. Otherwise NONE. */
  get loneChange(): number {
    const { required, forbidden, prices } = this;
    if (required.size + forbidden.size + prices.size !== 1 || this.sources.length > 1 || this.extra.length > 0)
      return NONE;
    return (required.size > 0 ? required : forbidden.size > 0 ? forbidden : prices).keys().next().value as number;
  }

  isChanged(edge: number): boolean {
    return this.required.has(edge) || this.forbidden.has(edge) || this.prices.has(edge);
  }

  /** The edges that are lost or dearer, and so might leave the plan with nothing to push them out. */
  worsened(): number[] {
    const dearer = [...this.prices.keys()].filter((edge) => this.price(edge) > this.link(edge).weight);
    return [...new Set([...this.forbidden, ...dearer])].filter((edge) => !this.required.has(edge));
  }

  /** The repriced and extra edges that are free to be chosen, in the order of Kruskal's algorithm. */
  offers(): number[] {
    const extra = this.extra.map((_, i) => this.#graph.weight.length + i);
    return [...new Set([...this.prices.keys(), ...extra])]
      .filter((edge) => !this.required.has(edge) && !this.forbidden.has(edge))
      .sort((a, b) => this.price(a) - this.price(b) || a - b);
  }
}
