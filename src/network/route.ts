import type { Path } from '../core/base/graph.js';
import type { Edge } from './names.js';
import type { Routing } from './routing.js';

/** The engine says Infinity where users see null. */
export function finiteOrNull(cost: number): number | null {
  return cost === Infinity ? null : cost;
}

/** Null if either has no way. */
export function differenceOf(cost: number | null, unchanged: number): number | null {
  return cost === null || cost === Infinity || unchanged === Infinity ? null : cost - unchanged;
}

/** A shortest way between two nodes. Its lists are made when first read, and are empty if there is no way. */
export class Route {
  /** Null if there is no way. */
  readonly cost: number | null;
  /** Only under changes: the cost less that of the unchanged answer. Null if either has no way. */
  declare readonly difference?: number | null;
  readonly #routing: Routing;
  readonly #start: number;
  readonly #end: number;
  #path: Path | null | undefined;
  #nodes: string[] | undefined;
  #edges: Edge[] | undefined;

  /** @internal */
  constructor(
    routing: Routing,
    start: number,
    end: number,
    cost = routing.router.distance(start, end),
    unchanged?: number,
  ) {
    this.cost = finiteOrNull(cost);
    if (unchanged !== undefined) this.difference = differenceOf(cost, unchanged);
    this.#routing = routing;
    this.#start = start;
    this.#end = end;
  }

  get from(): string {
    return this.#routing.naming.nodes.id(this.#start);
  }

  get to(): string {
    return this.#routing.naming.nodes.id(this.#end);
  }

  /** The ids of the nodes passed, both ends included. */
  get nodes(): readonly string[] {
    if (this.#nodes) return this.#nodes;
    const passed = this.#findPath()?.nodes ?? [];
    const { nodes } = this.#routing.naming;
    const ids: string[] = new Array(passed.length);
    for (let i = 0; i < passed.length; i++) ids[i] = nodes.id(passed[i]);
    this.#nodes = ids;
    return ids;
  }

  /** The edges in order, each turned the way that it is travelled. */
  get edges(): readonly Edge[] {
    if (this.#edges) return this.#edges;
    const { nodes = [], edges = [] } = this.#findPath() ?? {};
    const ids = this.nodes;
    this.#edges = this.#routing.steps(edges, nodes, ids);
    return this.#edges;
  }

  toJSON(): Pick<Route, 'cost' | 'difference' | 'from' | 'to' | 'nodes' | 'edges'> {
    const { cost, difference, from, to, nodes, edges } = this;
    return { cost, ...(difference !== undefined && { difference }), from, to, nodes, edges };
  }

  #findPath(): Path | null {
    this.#path ??= this.cost === null ? null : this.#routing.router.path(this.#start, this.#end);
    return this.#path;
  }
}
