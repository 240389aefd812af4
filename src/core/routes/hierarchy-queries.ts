// Questions answered by the hierarchy. All is in ticks. A new link is no arc of it, so routes are put together from the
// stretches between the links' ends.

import { TICK_ROOM } from '../base/fixed-point.js';
import type { Link, Path } from '../base/graph.js';
import type { UpAndDown } from '../hierarchy/metric.js';
import { ContractionHierarchy, type Trip } from '../hierarchy/query.js';
import type { Structure } from '../hierarchy/structure.js';
import type { Unpacker } from '../hierarchy/unpack.js';
import { ROUNDING } from './dijkstra-queries.js';
import type { RoutingGraph } from './routing-graph.js';
import { chosenPath } from './tie-break.js';

export class HierarchyQueries {
  readonly hierarchy: ContractionHierarchy;
  readonly #routingGraph: RoutingGraph;

  constructor(routingGraph: RoutingGraph, structure: Structure, known?: UpAndDown) {
    this.#routingGraph = routingGraph;
    this.hierarchy = new ContractionHierarchy(structure, routingGraph.graph, routingGraph.costs, known);
  }

  distance(a: number, b: number): number {
    return this.#routingGraph.links.length === 0 ? this.hierarchy.distance(a, b) : this.matrix([a], [b])[0];
  }

  matrix(sources: ArrayLike<number>, targets: ArrayLike<number>): Float64Array {
    const costs = this.hierarchy.matrix(sources, targets);
    const linkArcs = this.#linkArcs();
    if (linkArcs.length === 0) return costs;
    const count = linkArcs.length;
    const [entries, exits] = [linkArcs.map(({ from }) => from), linkArcs.map(({ to }) => to)];
    const [before, between, after] = [
      [sources, entries],
      [exits, entries],
      [exits, targets],
    ].map(([from, to]) => this.hierarchy.matrix(from, to));
    for (let i = 0; i < sources.length; i++) {
      // Bellman and Ford's rounds, over the few links.
      const reach = before.subarray(i * count, (i + 1) * count);
      for (let round = 1; round < count; round++) {
        for (let pair = 0; pair < count * count; pair++) {
          const first = Math.floor(pair / count);
          reach[pair % count] = Math.min(reach[pair % count], reach[first] + linkArcs[first].weight + between[pair]);
        }
      }
      for (const [last, { weight }] of linkArcs.entries()) {
        for (let j = 0, at = i * targets.length; j < targets.length; j++, at++)
          costs[at] = Math.min(costs[at], reach[last] + weight + after[last * targets.length + j]);
      }
    }
    return costs;
  }

  path(a: number, b: number): Path | null {
    if (this.#routingGraph.links.length > 0) return this.#linkedPath(a, b);
    const found = this.hierarchy.routes([[a, b]]);
    if (!found) return null;
    return found.hasTies ? this.#chosenAmong(found.steps(), a, b) : found.pathFrom(a);
  }

  #chosenAmong(steps: Set<number>, a: number, b: number): Path {
    const { graph, links } = this.#routingGraph;
    const startOf = (edge: number) => graph.from[edge] ?? links[edge - graph.from.length].from;
    return chosenPath(this.#routingGraph, a, b, (from, _to, _weight, edge) =>
      steps.has(2 * edge + +(startOf(edge) === from)),
    );
  }

  #linkedPath(a: number, b: number): Path | null {
    const linkArcs = this.#linkArcs();
    const stops = [...new Set([b, a, ...linkArcs.flatMap(({ from, to }) => [from, to])])];
    const [soFar, left, direct] = [
      this.matrix([a], stops),
      this.matrix(stops, [b]),
      this.hierarchy.matrix(stops, stops),
    ];
    if (soFar[0] === Infinity) return null;
    const limit = soFar[0] > TICK_ROOM ? soFar[0] * (1 + ROUNDING) : soFar[0];
    const trips = stops.flatMap((from, i) =>
      stops.flatMap((to, j): Trip[] =>
        i !== j && soFar[i] + direct[i * stops.length + j] + left[j] <= limit ? [[from, to]] : [],
      ),
    );
    const steps = (this.hierarchy.routes(trips) as Unpacker).steps();
    for (const { from, to, weight, step } of linkArcs)
      if (soFar[stops.indexOf(from)] + weight + left[stops.indexOf(to)] <= limit) steps.add(step);
    return this.#chosenAmong(steps, a, b);
  }

  /** Each link, in each direction that it may be travelled. `step` is as in `Unpacker.steps`. */
  #linkArcs(): (Link & { step: number })[] {
    const { links, graph, isDirected } = this.#routingGraph;
    return links.flatMap(({ from, to, weight }, i) => {
      const step = 2 * (graph.from.length + i);
      return [{ from, to, weight, step: step + 1 }, ...(isDirected ? [] : [{ from: to, to: from, weight, step }])];
    });
  }
}
