import type { Path } from '../core/base/graph.js';
import type { Context } from './context.js';
import type { Edge } from './edges.js';

/** The engine says Infinity where users see null. */
export function finiteOrNull(cost: number): number | null {
  return cost === Infinity ? null : cost;
}

/** A shortest way between two nodes. Its lists are made when first read, and are empty if there is no way. */
export class Route {
  /** Null if there is no way. */
  readonly cost: number | null;
  readonly #context: Context;
  readonly #start: number;
  readonly #end: number;
  #path: Path | null | undefined;
  #nodes: string[] | undefined;
  #edges: Edge[] | undefined;

  /** @internal */
  constructor(context: Context, start: number, end: number, cost = context.indexes.router().distance(start, end)) {
    this.cost = finiteOrNull(cost);
    this.#context = context;
    this.#start = start;
    this.#end = end;
  }

  get from(): string {
    return this.#context.nodes.ids[this.#start];
  }

  get to(): string {
    return this.#context.nodes.ids[this.#end];
  }

  /** The ids of the nodes passed, both ends included. */
  get nodes(): readonly string[] {
    this.#nodes ??= Array.from(this.#findPath()?.nodes ?? [], (node) => this.#context.nodes.ids[node]);
    return this.#nodes;
  }

  /** The edges in order, each turned the way that it is travelled. */
  get edges(): readonly Edge[] {
    const { nodes = [], edges = [] } = this.#findPath() ?? {};
    this.#edges ??= Array.from(edges, (edge, i) => this.#context.edges.travelled(edge, nodes[i], nodes[i + 1]));
    return this.#edges;
  }

  toJSON(): Pick<Route, 'cost' | 'from' | 'to' | 'nodes' | 'edges'> {
    return { cost: this.cost, from: this.from, to: this.to, nodes: this.nodes, edges: this.edges };
  }

  #findPath(): Path | null {
    this.#path ??= this.cost === null ? null : this.#context.indexes.router().path(this.#start, this.#end);
    return this.#path;
  }
}
