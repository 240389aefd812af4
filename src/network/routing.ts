import { pricesByEdge } from '../core/base/changes.js';
import { SpanwiseError } from '../core/base/errors.js';
import type { Directions, Link } from '../core/base/graph.js';
import { checkWeight, NONE } from '../core/base/graph.js';
import { pairKey } from '../core/points/point-forest.js';
import type { MeetingFinder, Router } from '../core/routes/router.js';
import type { RouteChanges } from '../core/routes/routing-graph.js';
import { costUnder } from '../core/routes/routing-graph.js';
import { TravelRouter } from '../core/routes/travel-router.js';
import { arcCost, tailOf } from '../core/routes/turn-expansion.js';
import type { Places } from '../core/trees/meeting.js';
import { listed } from './arguments.js';
import type { ChangeOptions } from './changes.js';
import { resolveChanges } from './changes.js';
import type { Obstacle } from './courses.js';
import type { Naming } from './edges.js';
import type { Edge, Name } from './names.js';

export type NewLink = readonly [Name, Name, number];

export interface RouteOptions extends Pick<ChangeOptions, 'forbid' | 'price' | 'factor'> {
  /** Every edge that touches one of these is closed. */
  readonly obstacles?: Iterable<Obstacle>;
  /** New edges, each as `[from, to, cost]`. */
  readonly link?: Iterable<NewLink>;
  /** Obeys one-way edges. An edge that says nothing of its direction, and a new link, run from `from` to `to`. */
  readonly directed?: boolean;
}

export const ROUTE_OPTIONS = ['forbid', 'price', 'factor', 'obstacles', 'link', 'directed'];

/** A network as routes see it: directed or not, and with the changes of one question. */
export class Routing {
  readonly naming: Naming;
  readonly router: Router;
  /** Absent if routes may take every edge both ways. */
  readonly directions: Directions | undefined;
  /** Present if there are changes. */
  readonly unchanged: Routing | undefined;
  readonly #changes: RouteChanges | undefined;
  readonly #meetingFinders = new WeakMap<Places, MeetingFinder>();

  constructor(
    naming: Naming,
    router: Router,
    directions: Directions | undefined,
    changes?: RouteChanges,
    unchanged?: Routing,
  ) {
    this.naming = naming;
    this.router = router;
    this.directions = directions;
    this.unchanged = unchanged;
    this.#changes = changes;
  }

  with({ forbid, price, factor, obstacles, link }: RouteOptions): Routing {
    const { naming, directions } = this;
    checkObstacles(naming.edges, obstacles);
    const resolved = resolveChanges({ forbid, price, factor, obstacles }, naming.edges, (edge) => this.roadOf(edge));
    const [prices, backwardPrices] = [pricesByEdge(resolved), new Map<number, number>()];
    for (const [edge, by] of directions ? (resolved.factors ?? []) : []) {
      const [there, back] = [0, 1].map((side) => this.costOf(2 * edge + side));
      if (there < Infinity) prices.set(edge, by * there);
      if (back < Infinity) backwardPrices.set(edge, by * back);
    }
    for (const edge of resolved.forbidden) {
      prices.set(edge, Infinity);
      backwardPrices.delete(edge);
    }
    const links = Array.from(listed('link', link), (entry) => this.linkOf(entry));
    // An obstacle that touches nothing is still a what-if, whose difference is 0.
    if (prices.size + links.length === 0 && !obstacles) return this;
    const changes = { prices, backwardPrices, links };
    return new Routing(naming, this.router.changed(changes), directions, changes, this);
  }

  /** An edge and its twin. Where direction counts, an arc stands alone, unless it is travelled both ways. */
  roadOf(edge: number): number[] {
    const twin = this.naming.edges.twins()?.[edge] ?? NONE;
    const isOneWay = () =>
      this.directions && this.directions.forward[edge] + this.directions.backward[edge] === Infinity;
    return twin === NONE || isOneWay() ? [edge] : [edge, twin];
  }

  /** Of an arc, as in `TurnRules`, under the changes. */
  costOf(arc: number): number {
    return costUnder(
      this.#changes,
      arc,
      this.directions ? arcCost(this.directions, arc) : this.naming.edges.listed.weight[arc >> 1],
    );
  }

  /** For each arc, the least cost at which a route from the members may enter it. Past the radius, Infinity. */
  entryCosts(members: Int32Array, radius: number): (arc: number) => number {
    if (this.router instanceof TravelRouter) return this.router.entryCosts(members, radius);
    const { listed: graph } = this.naming.edges;
    const { nodes, distance } = this.router.within(members, radius);
    const costs = new Float64Array(graph.nodeCount).fill(Infinity);
    for (const [i, node] of nodes.entries()) costs[node] = distance[i];
    return (arc) => costs[tailOf(graph, arc)];
  }

  linkOf(link: NewLink): Link {
    return linkOf(this.naming.nodes, link);
  }

  meetingFinder(places: Places): MeetingFinder {
    const meetingFinder = this.#meetingFinders.get(places) ?? this.router.meetings(places);
    this.#meetingFinders.set(places, meetingFinder);
    return meetingFinder;
  }

  /** The edges of a route through these nodes, which have these ids. Each is turned the way that it is travelled. */
  steps(path: ArrayLike<number>, nodes: ArrayLike<number>, ids: readonly string[]): Edge[] {
    const { edges } = this.naming;
    const { weight, from, nodeCount } = edges.listed;
    const isPlain = !this.#changes && !this.directions;
    // In a loop of their own, the cache misses overlap.
    const costs = new Float64Array(path.length);
    for (let i = 0; i < path.length && !edges.space; i++) {
      if (path[i] >= weight.length) continue;
      costs[i] = isPlain ? weight[path[i]] : this.costOf(2 * path[i] + +(from[path[i]] !== nodes[i]));
    }
    const steps: Edge[] = new Array(path.length);
    for (let i = 0; i < path.length; i++) {
      steps[i] =
        !edges.space && path[i] < weight.length && nodes[i] < nodeCount && nodes[i + 1] < nodeCount
          ? { id: edges.idOf(path[i], NONE, NONE), from: ids[i], to: ids[i + 1], weight: costs[i] }
          : this.#otherStep(path[i], ids[i], ids[i + 1], nodes[i], nodes[i + 1]);
    }
    return steps;
  }

  /** A new link, a line between points, or a part of an edge. */
  #otherStep(edge: number, from: string, to: string, start: number, end: number): Edge {
    const { edges } = this.naming;
    const { listed: graph, space } = edges;
    const link = edge - graph.weight.length;
    if (link >= 0)
      return {
        id: linkId(link),
        from,
        to,
        weight: (this.#changes as RouteChanges).links[link].weight,
      };
    const id = edges.idOf(edge, start, end);
    if (space)
      return {
        id,
        from,
        to,
        weight: this.#changes?.prices.get(pairKey(start, end, space.count)) ?? space.distance(start, end),
      };
    const [first, last] = [start, end].map(
      (node) => this.naming.nodes.placeOf(node)?.share ?? +(graph.from[edge] !== node),
    );
    const bends = edges.courses().part(edge, first, last).slice(1, -1);
    return {
      id,
      from,
      to,
      weight: Math.abs(last - first) * this.costOf(2 * edge + +(last < first)),
      ...(bends.length > 0 && { bends }),
    };
  }
}

export function linkOf(nodes: Naming['nodes'], link: NewLink): Link {
  if (!Array.isArray(link) || link.length !== 3)
    throw new SpanwiseError('invalid-argument', 'Give the link as [from, to, cost].', link);
  const [from, to] = [link[0], link[1]].map((end) => nodes.findNode(end));
  checkWeight('The cost of the link', link[2]);
  return { from, to, weight: link[2] };
}

/** Of a question's new links, from 0. */
export function linkId(link: number): string {
  return link === 0 ? 'link' : `link${link + 1}`;
}

export function checkObstacles({ space }: Naming['edges'], obstacles: unknown): void {
  if (obstacles && space)
    throw new SpanwiseError(
      'invalid-argument',
      'Between points, a distance is a straight line, and only cables go round --obstacles. Drop it.',
    );
}
