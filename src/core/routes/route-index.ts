import { checkIndex, checkIndexes } from '../base/checks.js';
import type { Graph, Path } from '../base/graph.js';
import { graphRouter } from './graph-router.js';
import type { Router } from './router.js';

/** Shortest routes on any graph, by a customizable contraction hierarchy. A graph that suits none is searched. */
export class RouteIndex {
  readonly #router: Router;
  readonly #graph: Graph;

  /** With `directed`, each edge runs only from its first end to its second. About a hundred searches' time on roads. */
  constructor(graph: Graph, { directed = false }: { readonly directed?: boolean } = {}) {
    const forward = Float64Array.from(directed ? graph.weight : []);
    this.#graph = graph;
    this.#router = graphRouter(graph, directed ? { forward, backward: forward.map(() => Infinity) } : undefined);
    this.#router.expect(Infinity);
  }

  /** Infinity if there is no way. The `closed` edges are not used. */
  distance(a: number, b: number, closed?: ArrayLike<number>): number {
    return this.#routerFor(a, b, closed).distance(a, b);
  }

  /** Null if there is no way. */
  path(a: number, b: number, closed?: ArrayLike<number>): Path | null {
    return this.#routerFor(a, b, closed).path(a, b);
  }

  #routerFor(a: number, b: number, closed: ArrayLike<number> | undefined): Router {
    checkIndex('Node', a, this.#graph.nodeCount);
    checkIndex('Node', b, this.#graph.nodeCount);
    if (!closed?.length) return this.#router;
    checkIndexes('Edge', closed, this.#graph.weight.length);
    return this.#router.changed({ prices: new Map(Array.from(closed, (edge) => [edge, Infinity])), links: [] });
  }
}
