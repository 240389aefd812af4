// Where cables run between points: the way of each round the outlines, which of them cross, and the routing of a whole
// layout.

import type { Graph } from '../base/graph.js';
import type { SimpleGraph } from '../base/simple-graph.js';
import { simpleGraphOf } from '../base/simple-graph.js';
import type { Barrier, Margins } from '../plane/barriers.js';
import { outlineBarrier, pieceBarrier, siteBarrier } from '../plane/barriers.js';
import type { Point } from '../plane/segments.js';
import { crossingPairs, mayMeet, polylinesCross } from '../plane/segments.js';
import { shortestPolyline } from '../plane/visibility-graph.js';
import type { WorkCounter } from '../search/solver.js';

export interface Area {
  /** The sites and the sources, and then the points that only stand in the way. */
  readonly points: readonly Point[];
  readonly obstacles: readonly (readonly Point[])[];
  readonly border: readonly Point[] | undefined;
  readonly margins: Margins;
  /** The true length of a straight piece. */
  measure(a: Point, b: Point): number;
}

export class CableRouter {
  readonly area: Area;
  readonly #outlines: Barrier[];
  readonly #sites: Map<Point, Barrier>;
  readonly #polylines = new Map<number, Point[] | undefined>();

  constructor(area: Area) {
    const { points, obstacles, border, margins } = area;
    this.area = area;
    this.#outlines = [
      ...obstacles.map((ring) => outlineBarrier(ring, false, margins)),
      ...(border ? [outlineBarrier(border, true, margins)] : []),
    ];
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

  /** For each edge, those that it crosses. Two cables to one source can always be laid side by side. */
  conflicts({ from, to }: Graph, siteCount: number): SimpleGraph {
    const polylines = Array.from(from, (start, edge) => this.polyline(start, to[edge]) as Point[]);
    const pairs = crossingPairs(
      polylines,
      (one, other) =>
        (to[one] !== to[other] || to[one] < siteCount) && polylinesCross(polylines[one], polylines[other]),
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

  /** Routes cables one after the other, each round all before it. Undefined if one finds no way. */
  route(cables: readonly (readonly [from: number, to: number])[], counter: WorkCounter): Point[][] | undefined {
    const { points, margins } = this.area;
    const barriers = [...this.#sites.values(), ...this.#outlines];
    const polylines: Point[][] = [];
    for (const [from, to] of cables) {
      const polyline = shortestPolyline(points[from], points[to], barriers, counter);
      if (!polyline) return undefined;
      for (let i = 1; i < polyline.length; i++)
        barriers.push(pieceBarrier(polyline[i - 1], polyline[i], margins, (end) => this.#sites.get(end)?.waypoints()));
      polylines.push(polyline);
    }
    return polylines;
  }
}
