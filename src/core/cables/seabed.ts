// Where cables run between points: which pairs are worth a cable, which of them cross, and how a layout is laid.

import { gatherIds, gatherWeights, identity } from '../base/arrays.js';
import type { Graph } from '../base/graph.js';
import type { Meter } from '../base/improving.js';
import { sortedOrder } from '../base/sort.js';
import type { Skeleton } from '../hierarchy/skeleton.js';
import { skeletonOf } from '../hierarchy/skeleton.js';
import type { Barrier, Margins } from '../plane/barriers.js';
import { outlineBarrier, pieceBarrier, siteBarrier } from '../plane/barriers.js';
import type { Point } from '../plane/segments.js';
import { boundsOf, coursesCross, gap } from '../plane/segments.js';
import { thread } from '../plane/threading.js';
import { pairKey } from '../points/point-forest.js';
import { cheapestPlace } from '../routes/router.js';
import type { CableRules } from './rules.js';
import { capacityOf } from './rules.js';

export interface Ground {
  /** The sites and the sources, and then the points that only stand in the way. */
  readonly points: readonly Point[];
  readonly obstacles: readonly (readonly Point[])[];
  readonly border: readonly Point[] | undefined;
  readonly margins: Margins;
  /** The true length of a straight piece. */
  measure(a: Point, b: Point): number;
}

const [CONES, NEAREST, NEAREST_SOURCES, CONSIDERED] = [14, 5, 3, 60];

/** The places of the least lengths, ascending. An evenly spaced sample gives a limit, so that few need sorting. */
function shortest(lengths: Float64Array, count: number): Int32Array {
  const stride = Math.max(Math.floor(Math.sqrt(lengths.length / CONSIDERED)), 1);
  const sample = new Float64Array(Math.ceil(lengths.length / stride)).map((_, i) => lengths[i * stride]);
  const limit = sample.sort()[count - 1];
  const near: number[] = [];
  for (let place = 0; place < lengths.length; place++) if (lengths[place] <= limit) near.push(place);
  return gatherIds(near, sortedOrder(gatherWeights(lengths, near)).subarray(0, count));
}

/** For each site: the nearest in each direction, the nearest few, and the nearest sources. As keys of `pairKey`. O(n²). */
export function candidateKeys({ points }: Ground, siteCount: number, nodeCount: number): number[] {
  const keys: number[] = [];
  const lengths = new Float64Array(nodeCount);
  for (let site = 0; site < siteCount; site++) {
    for (let other = 0; other < nodeCount; other++)
      lengths[other] = other === site ? Infinity : gap(points[site], points[other]);
    const sources = sortedOrder(lengths.subarray(siteCount))
      .subarray(0, NEAREST_SOURCES)
      .map((source) => siteCount + source);
    const isTaken = new Uint8Array(CONES);
    const chosen: number[] = [];
    for (const other of shortest(lengths.subarray(0, siteCount), Math.min(siteCount - 1, CONSIDERED))) {
      const cone =
        Math.floor(
          ((Math.atan2(points[other][1] - points[site][1], points[other][0] - points[site][0]) + Math.PI) * CONES) /
            (2 * Math.PI),
        ) % CONES;
      const isHidden = chosen.some((near) => lengths[near] + gap(points[near], points[other]) < 1.01 * lengths[other]);
      if (
        siteCount <= 15 ||
        (!isHidden && (chosen.length < NEAREST || (!isTaken[cone] && lengths[other] < 1.5 * lengths[sources[0]])))
      )
        chosen.push(other);
      isTaken[cone] = 1;
    }
    for (const other of [...chosen, ...sources]) keys.push(pairKey(site, other, nodeCount));
  }
  return keys;
}

/** Wedges round each source, each with as many sites as a cable carries. No two cables of it cross. */
export function sweepKeys({ points }: Ground, demand: Float64Array, nodeCount: number, rules: CableRules): number[] {
  const siteCount = demand.length;
  const sources = identity(nodeCount).subarray(siteCount);
  const sourceOf = identity(siteCount).map(
    (site) => cheapestPlace(sources, (source) => gap(points[site], points[source])).place,
  );
  const keys: number[] = [];
  for (const source of sources) {
    const away = (site: number) => gap(points[site], points[source]);
    const angle = (site: number) =>
      Math.atan2(points[site][1] - points[source][1], points[site][0] - points[source][0]);
    const sites = [...identity(siteCount).filter((site) => sourceOf[site] === source)].sort(
      (a, b) => angle(a) - angle(b) || away(a) - away(b),
    );
    for (let first = 0, end = 0; first < sites.length; first = end) {
      for (let load = 0; end < sites.length && load + demand[sites[end]] <= capacityOf(rules); )
        load += demand[sites[end++]];
      const wedge = Int32Array.from(sites.slice(first, end).sort((a, b) => away(a) - away(b)));
      for (const [i, site] of wedge.entries()) {
        const inner = wedge.subarray(rules.isRadial ? i - 1 : 0, i);
        keys.push(
          pairKey(
            site,
            i === 0 ? source : cheapestPlace(inner, (other) => gap(points[site], points[other])).place,
            nodeCount,
          ),
        );
      }
    }
  }
  return keys;
}

export class Seabed {
  readonly ground: Ground;
  readonly #outlines: Barrier[];
  readonly #sites: Map<Point, Barrier>;
  readonly #courses = new Map<number, Point[] | undefined>();

  constructor(ground: Ground) {
    const { points, obstacles, border, margins } = ground;
    this.ground = ground;
    this.#outlines = [
      ...obstacles.map((ring) => outlineBarrier(ring, false, margins)),
      ...(border ? [outlineBarrier(border, true, margins)] : []),
    ];
    this.#sites = new Map(points.map((point) => [point, siteBarrier(point, margins)]));
  }

  /** The way of a cable round the outlines alone. Undefined if there is none. */
  course(from: number, to: number): Point[] | undefined {
    const { points } = this.ground;
    if (this.#outlines.length === 0) return [points[from], points[to]];
    const key = from * points.length + to;
    if (!this.#courses.has(key)) this.#courses.set(key, thread(points[from], points[to], this.#outlines, { work: 0 }));
    return this.#courses.get(key);
  }

  /** For each edge, those that it crosses. Two cables to one source can always be laid side by side. */
  crossings({ from, to }: Graph, siteCount: number): Skeleton {
    const courses = Array.from(from, (start, edge) => this.course(start, to[edge]) as Point[]);
    const bounds = courses.map((course) => boundsOf(course));
    const order = sortedOrder(bounds.map(([left]) => left));
    const [ones, others]: number[][] = [[], []];
    for (let i = 0; i < order.length; i++) {
      const one = order[i];
      for (let j = i + 1; j < order.length && bounds[order[j]][0] <= bounds[one][2]; j++) {
        const other = order[j];
        if (
          bounds[other][1] > bounds[one][3] ||
          bounds[other][3] < bounds[one][1] ||
          (to[one] === to[other] && to[one] >= siteCount) ||
          !coursesCross(courses[one], courses[other])
        )
          continue;
        ones.push(one);
        others.push(other);
      }
    }
    return skeletonOf(from.length, ones, others);
  }

  /** Lays cables one after the other, each round all before it. Undefined if one finds no way. */
  lay(cables: readonly (readonly [from: number, to: number])[], meter: Meter): Point[][] | undefined {
    const { points, margins } = this.ground;
    const barriers = [...this.#sites.values(), ...this.#outlines];
    const courses: Point[][] = [];
    for (const [from, to] of cables) {
      const course = thread(points[from], points[to], barriers, meter);
      if (!course) return undefined;
      for (let i = 1; i < course.length; i++)
        barriers.push(pieceBarrier(course[i - 1], course[i], margins, (end) => this.#sites.get(end)?.waypoints()));
      courses.push(course);
    }
    return courses;
  }
}
