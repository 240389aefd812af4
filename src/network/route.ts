import type { Path } from '../core/base/graph.js';
import type { Router } from '../core/routes/router.js';
import type { Edge, Naming } from './edges.js';

/** The engine says Infinity where users see null. */
export function finiteOrNull(cost: number): number | null {
  return cost === Infinity ? null : cost;
}

/** A shortest way between two nodes. Its lists are made when first read, and are empty if there is no way. */
export class Route {
  /** Null if there is no way. */
  readonly cost: number | null;
  readonly #naming: Naming;
  readonly #router: Router;
  readonly #start: number;
  readonly #end: number;
  #path: Path | null | undefined;
  #nodes: string[] | undefined;
  #edges: Edge[] | undefined;

  /** @internal */
  constructor(naming: Naming, router: Router, start: number, end: number, cost = router.distance(start, end)) {
    this.cost = finiteOrNull(cost);
    this.#naming = naming;
    this.#router = router;
    this.#start = start;
    this.#end = end;
  }

  get from(): string {
    return this.#naming.nodes.id(this.#start);
  }

  get to(): string {
    return this.#naming.nodes.id(this.#end);
  }

  /** The ids of the nodes passed, both ends included. */
  get nodes(): readonly string[] {
    this.#nodes ??= Array.from(this.#findPath()?.nodes ?? [], (node) => this.#naming.nodes.id(node));
    return this.#nodes;
  }

  /** The edges in order, each turned the way that it is travelled. */
  get edges(): readonly Edge[] {
    const { nodes = [], edges = [] } = this.#findPath() ?? {};
    this.#edges ??= Array.from(edges, (edge, i) => this.#naming.edges.travelled(edge, nodes[i], nodes[i + 1]));
    return this.#edges;
  }

  toJSON(): Pick<Route, 'cost' | 'from' | 'to' | 'nodes' | 'edges'> {
    return { cost: this.cost, from: this.from, to: this.to, nodes: this.nodes, edges: this.edges };
  }

  #findPath(): Path | null {
    this.#path ??= this.cost === null ? null : this.#router.path(this.#start, this.#end);
    return this.#path;
  }
}
