// A network that was read for one way of travelling. Coordinates then mean places along its edges.

import type { Directions, Graph } from '../core/base/graph.js';
import { NONE } from '../core/base/graph.js';
import type { Point } from '../core/plane/segments.js';
import { strongComponents } from '../core/routes/strong-components.js';
import type { EdgePlace, TravelGraph } from '../core/routes/travel-router.js';
import { arcCost, headOf, TurnExpansion, tailOf } from '../core/routes/turn-expansion.js';
import { lazy } from '../lazy/value.js';
import type { Attributes, Column } from './attributes.js';
import { membersOf } from './conditions.js';
import type { Courses } from './courses.js';
import type { LeftOut, NetworkData, TravelRules } from './data.js';
import { indexIds } from './data.js';

/** A place along an edge, or a node of the file that this traveller has no way to. */
export interface Place extends EdgePlace {
  readonly id: string;
  readonly point: Point;
}

/** In metres. A tunnel and the like is passed over if another line is at most this much farther. */
export const PASS_OVER = 100;
/** A part with less than this share of a map's length is a fragment. */
export const FRAGMENT_SHARE = 0.01;

/** Whether an edge is one that nobody steps onto from the side: a tunnel, a bridge, a motorway or a ferry. */
export function hasNoSideAccess(attributes: Attributes): (edge: number) => boolean {
  const [tunnel, bridge, highway, route] = ['tunnel', 'bridge', 'highway', 'route'].map((name) => attributes.get(name));
  const has = (column: Column | undefined, edge: number, pattern: RegExp) =>
    column !== undefined && membersOf(column(edge)).some((value) => pattern.test(value));
  const isSet = /^(?!(no|false|f|0|nan|none|building_passage|)$)/i;
  return (edge) =>
    has(tunnel, edge, isSet) ||
    has(bridge, edge, isSet) ||
    has(highway, edge, /^motorway/) ||
    has(route, edge, /^ferry$/);
}

/** Numbers the places that are asked for, on from the last node. */
export class Travel implements TravelGraph {
  readonly graph: Graph;
  readonly directions: Directions;
  readonly #data: NetworkData & { readonly travel: TravelRules };
  readonly #courses: () => Courses;
  readonly #places: Place[] = [];
  readonly #numbers = new Map<string, number>();
  readonly #expansion = lazy(() => new TurnExpansion(this.graph, this.directions, this.#data.travel));
  /** By edge. */
  readonly isInMainPart = lazy(() => this.#data.travel.isInMainPart?.() ?? this.#findMainPart());
  readonly #leftOutNumber = lazy(() => indexIds((this.#data.travel.leftOut as LeftOut).ids));

  constructor(data: NetworkData, travel: TravelRules, courses: () => Courses) {
    [this.graph, this.#data, this.#courses] = [data.graph, { ...data, travel }, courses];
    this.directions = (data.directions as () => Directions)();
  }

  get expansion(): TurnExpansion {
    return this.#expansion();
  }

  placeOf(node: number): Place {
    return this.#places[node - this.graph.nodeCount];
  }

  /** A place that was given before, or a node that was left out; else NONE. */
  lookUp(id: string): number {
    const { leftOut } = this.#data.travel;
    const node = this.#numbers.has(id) || !leftOut ? NONE : this.#leftOutNumber()(id);
    if (!leftOut || node === NONE) return this.#numbers.get(id) ?? NONE;
    return this.#add({ id, point: [leftOut.x[node] ?? NaN, leftOut.y[node] ?? NaN], edge: NONE, share: 0 });
  }

  /** The nearest place from which the main part of the network can be reached and left. At an edge's end, that node. */
  near(point: Point): { node: number; gap: number } | undefined {
    const [courses, isInMainPart] = [this.#courses(), this.isInMainPart()];
    const isMain = (edge: number) => isInMainPart[edge] === 1;
    const isApart = hasNoSideAccess(this.#data.edgeAttributes);
    const nearest = courses.nearest(point, isMain);
    if (!nearest) return undefined;
    const farther = PASS_OVER / (this.#data.positions?.system?.metres ?? 1);
    const other = isApart(nearest.edge)
      ? courses.nearest(point, (edge) => isMain(edge) && !isApart(edge), nearest.gap + farther)
      : undefined;
    const foot = other ?? nearest;
    const { edge, share, gap } = foot;
    if (share === 0 || share === 1) return { node: (share === 0 ? this.graph.from : this.graph.to)[edge], gap };
    // A centimetre tells places apart.
    const id = foot.point
      .map((value) => Number(value.toFixed(this.#data.positions?.kind === 'lonlat' ? 7 : 2)))
      .join(' ');
    return { node: this.#numbers.get(id) ?? this.#add({ id, edge, share, point: foot.point }), gap };
  }

  #add(place: Place): number {
    const node = this.graph.nodeCount + this.#places.push(place) - 1;
    this.#numbers.set(place.id, node);
    return node;
  }

  /** The heaviest strongly connected component. Where no route ever comes back, every edge counts. */
  #findMainPart(): Uint8Array {
    const { expansion } = this;
    const { graph, directions } = expansion;
    const component = strongComponents(graph, directions);
    const weights = new Float64Array(graph.nodeCount);
    for (let edge = 0; edge < graph.from.length; edge++) {
      const [a, b] = [graph.from[edge], graph.to[edge]];
      if (a !== b && component[a] === component[b]) weights[component[a]] += graph.weight[edge];
    }
    const main = weights.reduce((best, weight, some) => (weight > weights[best] ? some : best), 0);
    const isWithin = (arc: number) =>
      arcCost(directions, arc) < Infinity &&
      component[tailOf(graph, arc)] === main &&
      component[headOf(graph, arc)] === main;
    const isIn = (edge: number) =>
      expansion.copiesOf(2 * edge).some(isWithin) || expansion.copiesOf(2 * edge + 1).some(isWithin);
    return new Uint8Array(this.graph.from.length).map((_, edge) => +(weights[main] === 0 || isIn(edge)));
  }
}
