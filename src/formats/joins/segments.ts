import Flatbush from 'flatbush';
import { NONE } from '../../core/base/graph.js';
import type { Point } from '../../core/plane/segments.js';
import { boundsOf, nearestShares, pointBetween } from '../../core/plane/segments.js';
import type { Line, Positions, Ruler } from '../../network/geometry.js';
import { isOnGlobe, rulerOf } from '../geo/measure.js';
import type { Polylines } from '../model/draft.js';

/** A place on an edge: `share` of the way from a vertex of its polyline to the next. */
export interface Foot {
  readonly edge: number;
  readonly vertex: number;
  readonly share: number;
  readonly x: number;
  readonly y: number;
}

/** Segments in a row lie together, so that one box does for this many. */
const RUN = 8;

/** Finds the nearest place on any edge. */
export class Segments {
  readonly #polylines: Polylines;
  /** The edge whose segment starts at each vertex, or NONE. */
  readonly #edgeAt: Int32Array;
  /** The first vertex of each box, and its last. */
  readonly #firsts: Int32Array;
  readonly #lasts: Int32Array;
  readonly #boxes: Flatbush | undefined;
  readonly #ruler: Ruler | undefined;
  readonly #step: number;
  #usualGap = 0;

  constructor(polylines: Polylines, positions: Positions) {
    const { x, y, first, last, isJump } = polylines;
    const edgeAt = new Int32Array(x.length).fill(NONE);
    for (let edge = 0; edge < first.length; edge++) {
      for (let vertex = first[edge]; vertex < last[edge]; vertex++) {
        const isWrapped = positions.kind === 'lonlat' && Math.abs(x[vertex] - x[vertex + 1]) > 180;
        if (!isJump?.[vertex + 1] && !isWrapped) edgeAt[vertex] = edge;
      }
    }
    const [firsts, lasts] = [0, 0].map(() => new Int32Array(x.length));
    let count = 0;
    for (let vertex = 0; vertex < x.length; vertex++) {
      if (edgeAt[vertex] === NONE) continue;
      if (count === 0 || lasts[count - 1] !== vertex || vertex - firsts[count - 1] === RUN) firsts[count++] = vertex;
      lasts[count - 1] = vertex + 1;
    }
    this.#boxes = count > 0 ? new Flatbush(count) : undefined;
    for (let box = 0; box < count; box++) {
      let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
      for (let vertex = firsts[box]; vertex <= lasts[box]; vertex++) {
        left = Math.min(left, x[vertex]);
        right = Math.max(right, x[vertex]);
        bottom = Math.min(bottom, y[vertex]);
        top = Math.max(top, y[vertex]);
      }
      this.#boxes?.add(left, bottom, right, top);
    }
    this.#boxes?.finish();
    [this.#polylines, this.#edgeAt, this.#firsts, this.#lasts] = [polylines, edgeAt, firsts, lasts];
    this.#ruler = isOnGlobe(positions) ? rulerOf(positions) : undefined;
    this.#step = positions.kind === 'lonlat' ? 1e-4 : 10;
  }

  /** The lengths of a step in x and of one in y, at a place. */
  #scaleAt(east: number, north: number): number[] {
    const [ruler, step] = [this.#ruler, north > 0 ? -this.#step : this.#step];
    return ruler
      ? [
          ruler.length(east, north, east + step, north) / this.#step,
          ruler.length(east, north, east, north + step) / this.#step,
        ]
      : [1, 1];
  }

  /** The nearest place to an outline, and the point of the outline that it is nearest to. A single point is an outline too. */
  nearestTo(
    rings: readonly Line[],
    reach: number,
    accepts?: (edge: number) => boolean,
  ): { foot: Foot; point: Point } | undefined {
    const { x, y } = this.#polylines;
    const [[origin]] = rings;
    const first = this.nearest(origin[0], origin[1], reach, accepts);
    if (rings[0].length === 1) return first && { foot: first, point: origin };
    const [wide, tall] = this.#scaleAt(origin[0], origin[1]);
    const local = ([east, north]: Point) => [(east - origin[0]) * wide, (north - origin[1]) * tall];
    const sides = rings.flatMap((ring) => ring.map((corner, i) => [ring.at(i - 1) as Point, corner]));
    const radius = (first ? Math.hypot(...local([first.x, first.y])) : reach) * (1 + 1e-9);
    const [left, bottom, right, top] = boundsOf(rings.flat());
    let [least, best] = [radius, first && { foot: first, point: origin }];
    for (const box of this.#boxes
      ?.search(left - radius / wide, bottom - radius / tall, right + radius / wide, top + radius / tall)
      .sort((a, b) => a - b) ?? []) {
      for (let vertex = this.#firsts[box]; vertex < this.#lasts[box]; vertex++) {
        const [edge, start, end] = [this.#edgeAt[vertex], [x[vertex], y[vertex]], [x[vertex + 1], y[vertex + 1]]];
        for (const [a, b] of accepts?.(edge) === false ? [] : sides) {
          const {
            gap,
            shares: [share, along],
          } = nearestShares(local(start), local(end), local(a), local(b));
          if (gap >= least) continue;
          const [east, north] = pointBetween(start, end, share);
          [least, best] = [gap, { foot: { edge, vertex, share, x: east, y: north }, point: pointBetween(a, b, along) }];
        }
      }
    }
    return best;
  }

  /** Of equally near places, the first. A search with no limit must accept every edge. */
  nearest(east: number, north: number, reach: number, accepts?: (edge: number) => boolean): Foot | undefined {
    const { x, y } = this.#polylines;
    const [wide, tall] = this.#scaleAt(east, north);
    let [least, best, bestShare] = [reach * reach, Infinity, 0];
    const visit = (box: number) => {
      for (let vertex = this.#firsts[box]; vertex < this.#lasts[box]; vertex++) {
        const dx = (x[vertex + 1] - x[vertex]) * wide;
        const dy = (y[vertex + 1] - y[vertex]) * tall;
        const px = (east - x[vertex]) * wide;
        const py = (north - y[vertex]) * tall;
        const share = Math.min(Math.max((px * dx + py * dy) / (dx * dx + dy * dy) || 0, 0), 1);
        const square = (px - share * dx) ** 2 + (py - share * dy) ** 2;
        if (square > least || (square === least && vertex > best) || accepts?.(this.#edgeAt[vertex]) === false)
          continue;
        least = square;
        best = vertex;
        bestShare = share;
      }
      return false;
    };
    const search = (radius: number) =>
      this.#boxes?.search(
        east - radius / wide,
        north - radius / tall,
        east + radius / wide,
        north + radius / tall,
        visit,
      );
    // Most points lie about as near as the last did. For the others, the nearest box bounds the search.
    const guess = reach === Infinity ? 2 * this.#usualGap : reach;
    search(guess * (1 + 1e-9));
    if (least > guess * guess) {
      if (best === Infinity) this.#boxes?.neighbors(east, north, 1).forEach(visit);
      search(Math.sqrt(least) * (1 + 1e-9));
    }
    if (reach === Infinity)
      this.#usualGap += (Math.min(Math.sqrt(least), 4 * this.#usualGap || Infinity) - this.#usualGap) / 8;
    if (best === Infinity) return undefined;
    const along = (axis: Float64Array) =>
      bestShare === 1 ? axis[best + 1] : axis[best] + bestShare * (axis[best + 1] - axis[best]);
    return { edge: this.#edgeAt[best], vertex: best, share: bestShare, x: along(x), y: along(y) };
  }
}
