// Where cables run between points: the way of each round the outlines, which of them cross, and the routing of a whole
// layout.

import { lazy } from '../../lazy/value.js';
import { identity, inverse } from '../base/arrays.js';
import type { Graph } from '../base/graph.js';
import type { SimpleGraph } from '../base/simple-graph.js';
import { simpleGraphOf } from '../base/simple-graph.js';
import type { Barrier } from '../plane/barriers.js';
import { outlineBarriers, pieceBarrier, siteBarrier } from '../plane/barriers.js';
import type { Outlines } from '../plane/outline-distances.js';
import { distancesRound } from '../plane/outline-distances.js';
import type { Point } from '../plane/segments.js';
import { crossingPairs, lengthAlong, mayMeet } from '../plane/segments.js';
import { shortestPolyline } from '../plane/visibility-graph.js';
import { lanesOf, waysCross } from '../plane/ways.js';
import type { WorkCounter } from '../search/solver.js';

export interface Area extends Outlines {
  /** The sites and the sources, and then the points that only stand in the way. */
  readonly points: readonly Point[];
}

export interface CableToLay {
  readonly from: number;
  /** For a feeder, its source. */
  readonly to: number;
  /** Lower ranks are laid first. Links have 0, and feeders more. */
  readonly rank: number;
}

/** How often the cables are taken up and laid again, with one that was blocked laid earlier. */
const MAX_RETRIES = 4;
/** A layout that takes more work than this to route is too crooked to be good. */
const MAX_WORK = { base: 3e6, perCable: 4e4 };

export class CableRouter {
  readonly area: Area;
  readonly #outlines: Barrier[];
  readonly #round: () => (a: number, b: number) => number;
  readonly #leastLengths = new Map<number, number>();
  readonly #sites: Map<Point, Barrier>;
  readonly #polylines = new Map<number, Point[] | undefined>();

  constructor(area: Area) {
    const { points, obstacles, border, margins } = area;
    this.area = area;
    this.#outlines = outlineBarriers(obstacles, border, margins);
    this.#round = lazy(() => distancesRound(points, area));
    this.#sites = new Map(points.map((point) => [point, siteBarrier(point, margins)]));
  }

  /** The way of a cable round the outlines alone. Undefined if there is none. */
  polyline(from: number, to: number): Point[] | undefined {
    const { points } = this.area;
    if (this.#outlines.length === 0) return [points[from], points[to]];
    const key = from * points.length + to;
    if (!this.#polylines.has(key))
      this.#polylines.set(key, shortestPolyline(points[from], points[to], this.#outlines, { work: 0 }));
    return this.#polylines.get(key);
  }

  /** No cable between two points is shorter. `straight` is their distance. */
  leastLength(from: number, to: number, straight: number): number {
    if (this.#outlines.length === 0) return straight;
    const key = from * this.area.points.length + to;
    if (!this.#leastLengths.has(key)) this.#leastLengths.set(key, this.#round()(from, to));
    return Math.max(this.#leastLengths.get(key) as number, straight);
  }

  /** For each edge, those that it crosses. Two cables to one source can always be laid side by side. */
  conflicts({ from, to }: Graph, siteCount: number): SimpleGraph {
    const polylines = Array.from(from, (start, edge) => this.polyline(start, to[edge]) as Point[]);
    const pairs = crossingPairs(
      polylines,
      (one, other) => (to[one] !== to[other] || to[one] < siteCount) && waysCross(polylines[one], polylines[other]),
    );
    return simpleGraphOf(
      from.length,
      pairs.map(([one]) => one),
      pairs.map(([, other]) => other),
    );
  }

  /** What a cable between two of the points comes too near. */
  obstructionsOf(polyline: readonly Point[]): { hasOutline: boolean; points: number[] } {
    const ends = [polyline[0], polyline[polyline.length - 1]];
    const blocks = (barrier: Barrier) =>
      polyline.some(
        (end, i) =>
          i > 0 && mayMeet(barrier.bounds, polyline[i - 1], end) && barrier.blocks(polyline[i - 1], end, ends),
      );
    return {
      hasOutline: this.#outlines.some(blocks),
      points: [...this.#sites.values()].flatMap((barrier, point) => (blocks(barrier) ? [point] : [])),
    };
  }

  /**
   * Routes cables one after the other, each round all before it. One that is blocked goes to the front of its rank, and all
   * are laid again. Undefined if that does not help.
   */
  route(cables: readonly CableToLay[], counter: WorkCounter): Point[][] | undefined {
    const order = this.#orderOf(cables);
    const end = counter.work + MAX_WORK.base + MAX_WORK.perCable * cables.length;
    for (let tries = 0; tries <= MAX_RETRIES && counter.work < end; tries++) {
      const laid = this.#lay(
        order.map((i) => cables[i]),
        counter,
        end,
      );
      if (laid.length === order.length) return Array.from(inverse(Int32Array.from(order)), (place) => laid[place]);
      const [blocked] = order.splice(laid.length, 1);
      const first = order.findIndex((i) => cables[i].rank >= Math.min(cables[blocked].rank, 1));
      if (first < 0 || first >= laid.length) break;
      order.splice(first, 0, blocked);
    }
    return undefined;
  }

  /** By rank, and then by length. */
  #orderOf(cables: readonly CableToLay[]): number[] {
    const lengths = cables.map(({ from, to }) => lengthAlong(this.polyline(from, to) ?? []));
    return Array.from(identity(cables.length)).sort(
      (a, b) => cables[a].rank - cables[b].rank || lengths[a] - lengths[b],
    );
  }

  /** The polylines up to the first cable that has no way. */
  #lay(cables: readonly CableToLay[], counter: WorkCounter, end: number): Point[][] {
    const { points, margins } = this.area;
    const barriers = [...this.#sites.values(), ...this.#outlines];
    const lanes = lanesOf(cables.map(({ from, to }) => this.polyline(from, to) ?? []));
    const polylines: Point[][] = [];
    // A cable that went close round one in its lane would take the room of the lanes between them. So that is a last resort.
    const inLanes = new Set<Point>();
    let keepsLanes = true;
    const isSealed = (bend: Point) => keepsLanes && inLanes.has(bend);
    for (const [place, { from, to }] of cables.entries()) {
      const search = () => shortestPolyline(points[from], points[to], barriers, counter, lanes[place], end);
      keepsLanes = true;
      let polyline = search();
      keepsLanes = false;
      if (!polyline && inLanes.size > 0) polyline = search();
      if (!polyline) break;
      if ((this.polyline(from, to)?.length ?? 0) > 2)
        for (const point of this.#outlines.flatMap((outline) => outline.waypoints(lanes[place])))
          if (polyline.includes(point)) inLanes.add(point);
      for (let i = 1; i < polyline.length; i++)
        barriers.push(
          pieceBarrier(polyline[i - 1], polyline[i], margins, (site) => this.#sites.get(site)?.waypoints(), isSealed),
        );
      polylines.push(polyline);
    }
    return polylines;
  }
}
