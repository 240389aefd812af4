import { pricesByEdge } from '../core/base/changes.js';
import { SpanwiseError } from '../core/base/errors.js';
import type { Directions, Link } from '../core/base/graph.js';
import { checkWeight } from '../core/base/graph.js';
import { pairKey } from '../core/points/point-forest.js';
import type { MeetingFinder, Router } from '../core/routes/router.js';
import type { RouteChanges } from '../core/routes/routing-graph.js';
import type { Places } from '../core/trees/meeting.js';
import { listed } from './arguments.js';
import type { ChangeOptions } from './changes.js';
import { resolveChanges } from './changes.js';
import type { Naming } from './edges.js';
import type { Edge, Name } from './names.js';

export type NewLink = readonly [Name, Name, number];

export interface RouteOptions extends Pick<ChangeOptions, 'forbid' | 'price'> {
  /** New edges, each as `[from, to, cost]`. */
  readonly link?: Iterable<NewLink>;
  /** Obeys one-way edges. An edge that says nothing of its direction, and a new link, run from `from` to `to`. */
  readonly directed?: boolean;
}

export const ROUTE_OPTIONS = ['forbid', 'price', 'link', 'directed'];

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

  with({ forbid, price, link }: RouteOptions): Routing {
    const resolved = resolveChanges({ forbid, price }, this.naming.edges);
    const prices = pricesByEdge(resolved);
    for (const edge of resolved.forbidden) prices.set(edge, Infinity);
    const links = Array.from(listed('link', link), (entry) => this.linkOf(entry));
    if (prices.size + links.length === 0) return this;
    const changes = { prices, links };
    return new Routing(this.naming, this.router.changed(changes), this.directions, changes, this);
  }

  linkOf(link: NewLink): Link {
    if (!Array.isArray(link) || link.length !== 3)
      throw new SpanwiseError('invalid-argument', 'Give the link as [from, to, cost].', link);
    const [from, to] = [link[0], link[1]].map((end) => this.naming.nodes.find(end));
    checkWeight('The cost of the link', link[2]);
    return { from, to, weight: link[2] };
  }

  meetingFinder(places: Places): MeetingFinder {
    const meetingFinder = this.#meetingFinders.get(places) ?? this.router.meetings(places);
    this.#meetingFinders.set(places, meetingFinder);
    return meetingFinder;
  }

  /** An edge of a route, turned the way that it is travelled, at what that costs. */
  step(edge: number, from: string, to: string, start: number, end: number): Edge {
    const { edges } = this.naming;
    const { listed: graph, space } = edges;
    const link = edge - graph.weight.length;
    if (link >= 0)
      return {
        id: link === 0 ? 'link' : `link${link + 1}`,
        from,
        to,
        weight: (this.#changes as RouteChanges).links[link].weight,
      };
    const price = this.#changes?.prices.get(space ? pairKey(start, end, space.count) : edge);
    const weights = this.directions
      ? graph.from[edge] === start
        ? this.directions.forward
        : this.directions.backward
      : graph.weight;
    return {
      id: edges.idOf(edge, start, end),
      from,
      to,
      weight: price ?? space?.distance(start, end) ?? weights[edge],
    };
  }
}
