// Where the edges run: the edges that an obstacle touches, and the place on an edge that is nearest to a point.

import { prefixSums } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import type { Graph } from '../core/base/graph.js';
import { NONE } from '../core/base/graph.js';
import { sortedOrder } from '../core/base/sort.js';
import type { Point } from '../core/plane/segments.js';
import {
  boundsOf,
  distanceToSegment,
  isInRing,
  mayMeet,
  planeDistance,
  pointBetween,
  segmentsTouch,
  shareAlong,
} from '../core/plane/segments.js';
import type { EdgePlace } from '../core/routes/travel-router.js';
import { lazy } from '../lazy/value.js';
import { wrongType } from './arguments.js';
import type { Geometry, Line, Positions, Ruler } from './geometry.js';

/** A GeoJSON geometry, in the network's coordinates. */
export type Shape =
  | { readonly type: 'LineString'; readonly coordinates: Line }
  | { readonly type: 'Polygon' | 'MultiLineString'; readonly coordinates: readonly Line[] }
  | { readonly type: 'MultiPolygon'; readonly coordinates: readonly (readonly Line[])[] };

/** A bare list of points is the ring of a polygon. */
export type Obstacle = Line | Shape;

export interface Foot extends EdgePlace {
  readonly point: Point;
  readonly gap: number;
}

/** Edges in a row mostly lie together, so one box round this many lets a search pass over them all. */
const RUN = 32;

export class Courses {
  readonly #graph: Graph;
  readonly #geometry: Geometry & { readonly positions: Positions; readonly ruler: Ruler };
  /** Left, bottom, right and top of each run of edges. */
  readonly #boxes: () => number[][];

  constructor(graph: Graph, geometry: Geometry) {
    const { positions, ruler } = geometry;
    if (!positions || !ruler)
      throw new SpanwiseError(
        'invalid-argument',
        'This needs the nodes’ true coordinates. Add them with --nodes, or set --coords.',
      );
    [this.#graph, this.#geometry] = [graph, { ...geometry, positions, ruler }];
    this.#boxes = lazy(() =>
      Array.from({ length: Math.ceil(graph.from.length / RUN) }, (_, run) =>
        geometry.shapeOf
          ? boundsOf(this.#edgesIn(run).flatMap((edge) => this.of(edge)))
          : boxOfEnds(graph, positions, run),
      ),
    );
  }

  /** From the edge's first end to its second. Empty if it has no place. */
  of(edge: number): Line {
    const { positions, shapeOf } = this.#geometry;
    const [start, end] = [this.#graph.from[edge], this.#graph.to[edge]].map((node) => [
      positions.x[node],
      positions.y[node],
    ]);
    const shape = shapeOf?.(edge);
    if (!shape) return Number.isNaN(start[0] + end[0]) ? [] : [start, end];
    const [first, last] = [shape[0], shape[shape.length - 1]];
    const isReversed =
      planeDistance(start, last) + planeDistance(end, first) < planeDistance(start, first) + planeDistance(end, last);
    return isReversed ? shape.toReversed() : shape;
  }

  /** The part between two shares of an edge's length, in that order. */
  part(edge: number, start: number, end: number): Line {
    const course = this.of(edge);
    const marks = this.#sharesAlong(course);
    const pointAt = (share: number) => {
      const next = Math.max(
        marks.findIndex((mark) => mark >= share),
        1,
      );
      return pointBetween(
        course[next - 1],
        course[next],
        (share - marks[next - 1]) / (marks[next] - marks[next - 1]) || 0,
      );
    };
    const inner = course.filter((_, i) => marks[i] > Math.min(start, end) && marks[i] < Math.max(start, end));
    return course.length === 0 ? [] : [pointAt(start), ...(start <= end ? inner : inner.reverse()), pointAt(end)];
  }

  /** The lengths of a step in x and of one in y, at a point. */
  scaleAt([x, y]: Point): number[] {
    const { ruler, positions } = this.#geometry;
    const step = (positions.kind === 'lonlat' ? 1e-4 : 1) * (y > 0 ? -1 : 1);
    return [ruler.length(x, y, x + step, y), ruler.length(x, y, x, y + step)].map((length) => length / Math.abs(step));
  }

  nearest(point: Point, accepts: (edge: number) => boolean, reach = Infinity): Foot | undefined {
    const [wide, tall] = this.scaleAt(point);
    const local = ([x, y]: Point) => [(x - point[0]) * wide, (y - point[1]) * tall];
    const gaps = Float64Array.from(this.#boxes(), ([left, bottom, right, top]) =>
      Math.hypot(
        wide * Math.max(left - point[0], 0, point[0] - right),
        tall * Math.max(bottom - point[1], 0, point[1] - top),
      ),
    );
    let best = { gap: reach, edge: NONE, segment: 0 };
    for (const run of sortedOrder(gaps)) {
      if (gaps[run] > best.gap) break;
      for (const edge of this.#edgesIn(run).filter(accepts)) {
        const course = this.of(edge).map(local);
        for (let segment = 0; segment + 1 < course.length; segment++) {
          const gap = distanceToSegment(course[segment], course[segment + 1], [0, 0]);
          if (gap < best.gap || (gap === best.gap && edge < best.edge)) best = { gap, edge, segment };
        }
      }
    }
    const { edge, segment, gap } = best;
    if (edge === NONE) return undefined;
    const course = this.of(edge);
    const [marks, along] = [
      this.#sharesAlong(course),
      shareAlong(local(course[segment]), local(course[segment + 1]), [0, 0]),
    ];
    const share = along === 1 ? marks[segment + 1] : marks[segment] + along * (marks[segment + 1] - marks[segment]);
    return { edge, share, gap, point: pointBetween(course[segment], course[segment + 1], along) };
  }

  /** The edges that touch any of the obstacles, ascending. A polygon's holes are no part of it. */
  touching(obstacles: Iterable<Obstacle>): number[] {
    const touched = new Set<number>();
    for (const { lines, isArea } of [...obstacles].flatMap(partsOfObstacle)) {
      const bounds = boundsOf(lines.flat());
      const sides = lines.flatMap((line) =>
        line.flatMap((corner, i) => (i > 0 || isArea ? [[line.at(i - 1) as Point, corner]] : [])),
      );
      for (const [run, box] of this.#boxes().entries()) {
        if (!mayMeet(bounds, box, box.slice(2))) continue;
        const near = sides.filter(([a, b]) => mayMeet(box, a, b));
        for (const edge of this.#edgesIn(run)) {
          const course = this.of(edge);
          const isInside = () =>
            mayMeet(bounds, course[0], course[0]) && lines.filter((ring) => isInRing(ring, course[0])).length % 2 === 1;
          const isCut = course.some(
            (end, i) => i > 0 && near.some(([a, b]) => segmentsTouch(course[i - 1], end, a, b)),
          );
          if (isCut || (isArea && course.length > 0 && isInside())) touched.add(edge);
        }
      }
    }
    return [...touched].sort((a, b) => a - b);
  }

  #edgesIn(run: number): number[] {
    const edges: number[] = [];
    for (let edge = run * RUN; edge < Math.min((run + 1) * RUN, this.#graph.from.length); edge++) edges.push(edge);
    return edges;
  }

  #sharesAlong(course: Line): number[] {
    const lengths = course.slice(1).map(([x, y], i) => this.#geometry.ruler.length(course[i][0], course[i][1], x, y));
    const sums = prefixSums(Float64Array.from(lengths));
    return Array.from(sums, (sum, i) => sum / sums[lengths.length] || +(i === lengths.length));
  }
}

/** As `boundsOf` for a run of straight edges, with no object for each. */
function boxOfEnds({ from, to }: Graph, { x, y }: Positions, run: number): number[] {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let edge = run * RUN, end = Math.min(edge + RUN, from.length); edge < end; edge++) {
    const a = from[edge];
    const b = to[edge];
    if (Number.isNaN(x[a] + x[b])) continue;
    box[0] = Math.min(box[0], x[a], x[b]);
    box[1] = Math.min(box[1], y[a], y[b]);
    box[2] = Math.max(box[2], x[a], x[b]);
    box[3] = Math.max(box[3], y[a], y[b]);
  }
  return box;
}

/** Each polygon as its rings, and each line by itself. */
export function partsOfObstacle(obstacle: Obstacle): { lines: readonly Line[]; isArea: boolean }[] {
  const shape = (Array.isArray(obstacle) ? { type: 'Polygon', coordinates: [obstacle] } : obstacle) as
    | Shape
    | undefined;
  const isArea = `${shape?.type}`.endsWith('Polygon');
  const members = (`${shape?.type}`.startsWith('Multi') ? shape?.coordinates : [shape?.coordinates]) as unknown[];
  const parts = Array.isArray(members)
    ? members.map((member) => (isArea ? member : [member]) as readonly Line[])
    : [undefined];
  const isLine = (line: Line) => Array.isArray(line) && line.every((point) => Number.isFinite(point?.[0] + point?.[1]));
  return parts.map((lines) => {
    if (/^(Multi)?(Polygon|LineString)$/.test(`${shape?.type}`) && Array.isArray(lines) && lines.every(isLine))
      return { lines, isArea };
    throw wrongType('An obstacle', obstacle, 'a list of [x, y], or a GeoJSON polygon or line');
  });
}
