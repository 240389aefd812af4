// Points, segments and rings on a plane.

import { sortedOrder } from '../base/sort.js';

export type Point = readonly number[];

/** Positive if `p` is to the left of the way from `a` to `b`. */
export function orientation(a: Point, b: Point, p: Point): number {
  return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
}

export function planeDistance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** How far along a segment its nearest place to `p` is, from 0 to 1. */
export function shareAlong(a: Point, b: Point, p: Point): number {
  const [across, up] = [b[0] - a[0], b[1] - a[1]];
  return Math.min(Math.max(((p[0] - a[0]) * across + (p[1] - a[1]) * up) / (across * across + up * up) || 0, 0), 1);
}

export function distanceToSegment(a: Point, b: Point, p: Point): number {
  const share = shareAlong(a, b, p);
  return Math.sqrt((a[0] + share * (b[0] - a[0]) - p[0]) ** 2 + (a[1] + share * (b[1] - a[1]) - p[1]) ** 2);
}

/** Segments with a common end do not. A point on the other's line counts as to its right. */
export function cross(a: Point, b: Point, c: Point, d: Point): boolean {
  return (
    a !== c &&
    a !== d &&
    b !== c &&
    b !== d &&
    orientation(a, b, c) > 0 !== orientation(a, b, d) > 0 &&
    orientation(c, d, a) > 0 !== orientation(c, d, b) > 0
  );
}

export function pointBetween(a: Point, b: Point, share: number): Point {
  return share === 1 ? [b[0], b[1]] : [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

/** Where two segments come nearest, as a share of each, and how near. */
export function nearestShares(a: Point, b: Point, c: Point, d: Point): { gap: number; shares: number[] } {
  const shareOf = (before: number, after: number) => before / (before - after);
  if (cross(a, b, c, d))
    return {
      gap: 0,
      shares: [
        shareOf(orientation(c, d, a), orientation(c, d, b)),
        shareOf(orientation(a, b, c), orientation(a, b, d)),
      ],
    };
  return [
    [shareAlong(a, b, c), 0],
    [shareAlong(a, b, d), 1],
    [0, shareAlong(c, d, a)],
    [1, shareAlong(c, d, b)],
  ]
    .map((shares) => ({ gap: planeDistance(pointBetween(a, b, shares[0]), pointBetween(c, d, shares[1])), shares }))
    .reduce((best, other) => (other.gap < best.gap ? other : best));
}

/** Whether two segments have any point in common. */
export function segmentsTouch(a: Point, b: Point, c: Point, d: Point): boolean {
  return (
    orientation(a, b, c) * orientation(a, b, d) <= 0 &&
    orientation(c, d, a) * orientation(c, d, b) <= 0 &&
    mayMeet(boundsOf([a, b]), c, d)
  );
}

export function polylinesCross(one: readonly Point[], other: readonly Point[]): boolean {
  for (let i = 1; i < one.length; i++)
    for (let j = 1; j < other.length; j++) if (cross(one[i - 1], one[i], other[j - 1], other[j])) return true;
  return false;
}

export function lengthAlong(polyline: readonly Point[], measure = planeDistance): number {
  let length = 0;
  for (let i = 1; i < polyline.length; i++) length += measure(polyline[i - 1], polyline[i]);
  return length;
}

export function isInRing(ring: readonly Point[], p: Point): boolean {
  let isInside = false;
  for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
    if (a[1] > p[1] !== ring[i][1] > p[1] && orientation(a, ring[i], p) > 0 === ring[i][1] > a[1]) isInside = !isInside;
  }
  return isInside;
}

export function distanceToRing(ring: readonly Point[], p: Point): number {
  return ring.reduce(
    (least, corner, i) => Math.min(least, distanceToSegment(corner, ring[(i + 1) % ring.length], p)),
    Infinity,
  );
}

/** Left, bottom, right and top. */
export function boundsOf(points: readonly Point[], margin = 0): number[] {
  const bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 2; axis++) {
      bounds[axis] = Math.min(bounds[axis], point[axis] - margin);
      bounds[axis + 2] = Math.max(bounds[axis + 2], point[axis] + margin);
    }
  }
  return bounds;
}

export function mayMeet(bounds: readonly number[], a: Point, b: Point): boolean {
  return (
    Math.max(a[0], b[0]) >= bounds[0] &&
    Math.min(a[0], b[0]) <= bounds[2] &&
    Math.max(a[1], b[1]) >= bounds[1] &&
    Math.min(a[1], b[1]) <= bounds[3]
  );
}

/** The pairs of polylines that cross. It sweeps over their boxes. */
export function crossingPairs(
  polylines: readonly (readonly Point[])[],
  areCrossing = (one: number, other: number) => polylinesCross(polylines[one], polylines[other]),
): number[][] {
  const bounds = polylines.map((polyline) => boundsOf(polyline));
  const order = sortedOrder(bounds.map(([left]) => left));
  const pairs: number[][] = [];
  for (let i = 0; i < order.length; i++) {
    const one = order[i];
    for (let j = i + 1; j < order.length && bounds[order[j]][0] <= bounds[one][2]; j++) {
      const other = order[j];
      if (bounds[other][1] <= bounds[one][3] && bounds[other][3] >= bounds[one][1] && areCrossing(one, other))
        pairs.push([one, other]);
    }
  }
  return pairs;
}
