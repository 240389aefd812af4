// What a cable must keep away from, each with the places at which it can be rounded.

import { lazy } from '../../lazy/value.js';
import type { Point } from './segments.js';
import {
  boundsOf,
  cross,
  distanceToRing,
  distanceToSegment,
  isInRing,
  mayMeet,
  orientation,
  planeDistance,
  pointBetween,
  shareAlong,
} from './segments.js';

/** Cables round a corner side by side, in lanes from 0. A corner goes by its waypoint in lane 0. */
export type Lanes = (corner: Point) => number;

export interface Barrier {
  readonly bounds: readonly number[];
  /** `ends` are those of the whole cable. */
  blocks(a: Point, b: Point, ends: readonly Point[]): boolean;
  waypoints(laneAt?: Lanes): Point[];
}

/** The distances that cables keep. */
export interface Margins {
  /** From a site at which they do not end. Above 0. */
  readonly clearance: number;
  /** On a map of degrees, a geodesic strays from the straight line by up to this times its distances from both ends. */
  readonly sag: number;
  /** The length of the longest cable there might be. */
  readonly span: number;
}

/** Between two cables, and beside an outline, as shares of the clearance: the least, and that at a bend. */
const [APART, AROUND] = [0.02, 0.2];
/** The width of a lane, in that distance at a bend. It has room for a cable that goes round the bends of another. */
const LANE = 3;

function ringAround([x, y]: Point, distance: number, corners: number): Point[] {
  const radius = (1.01 * distance) / Math.cos(Math.PI / corners);
  return Array.from({ length: corners }, (_, i) => [
    x + radius * Math.cos(0.3 + (2 * Math.PI * i) / corners),
    y + radius * Math.sin(0.3 + (2 * Math.PI * i) / corners),
  ]);
}

export function siteBarrier(site: Point, { clearance, sag, span }: Margins): Barrier {
  return {
    bounds: boundsOf([site], clearance + (sag * span * span) / 4),
    blocks(a, b, ends) {
      const share = shareAlong(a, b, site);
      return (
        distanceToSegment(a, b, site) < clearance + sag * planeDistance(a, b) ** 2 * share * (1 - share) &&
        !ends.includes(site)
      );
    },
    waypoints: lazy(() => ringAround(site, clearance, 8)),
  };
}

/** One straight piece of a cable. `around` gives the waypoints at an end that is a site. A sealed bend has none for now. */
export function pieceBarrier(
  c: Point,
  d: Point,
  { clearance }: Margins,
  around: (end: Point) => Point[] | undefined,
  isSealed: (bend: Point) => boolean,
): Barrier {
  const least = APART * clearance;
  const touches = (a: Point, b: Point, p: Point) => p !== a && p !== b && distanceToSegment(a, b, p) < least;
  // Cables may share a site, but not a bend.
  const bends = [c, d].filter((end) => !around(end));
  return {
    bounds: boundsOf([c, d], least),
    blocks: (a, b) =>
      bends.includes(a) ||
      bends.includes(b) ||
      cross(a, b, c, d) ||
      touches(a, b, c) ||
      touches(a, b, d) ||
      touches(c, d, a) ||
      touches(c, d, b),
    waypoints: () =>
      [c, d].flatMap((end) => around(end) ?? (isSealed(end) ? [] : ringAround(end, AROUND * clearance, 5))),
  };
}

/** How far a point is on the wrong side of an outline: inside an obstacle, or outside a border. */
export function depthOnWrongSide(ring: readonly Point[], isBorder: boolean, point: Point): number {
  return isInRing(ring, point) === isBorder ? 0 : distanceToRing(ring, point);
}

/** A site may lie on an outline, or outside a border. Its cable then enters the border once. */
function outlineBarrier(ring: readonly Point[], isBorder: boolean, { clearance }: Margins): Barrier {
  const inLane = (i: number, lane: number) =>
    besideCorner(ring.at(i - 1) as Point, ring[i], ring[(i + 1) % ring.length], AROUND * clearance * (1 + LANE * lane));
  const known = new Map<number, Point[]>();
  const keptInLane = (i: number, lane: number, key = lane * ring.length + i) =>
    known.get(key) ?? (known.set(key, inLane(i, lane)).get(key) as Point[]);
  const corners = lazy(() =>
    ring
      .flatMap((_, i) => inLane(i, 0).map((point) => ({ i, point })))
      .filter(({ point }) => depthOnWrongSide(ring, isBorder, point) === 0),
  );
  return {
    bounds: isBorder ? [-Infinity, -Infinity, Infinity, Infinity] : boundsOf(ring),
    blocks(a, b, ends) {
      const shares = [0, 1];
      for (let i = 0, c = ring[ring.length - 1]; i < ring.length; c = ring[i++]) {
        if (cross(a, b, c, ring[i]))
          shares.push(orientation(c, ring[i], a) / (orientation(c, ring[i], a) - orientation(c, ring[i], b)));
      }
      shares.sort((one, other) => one - other);
      const isWrong = (point: Point) => depthOnWrongSide(ring, isBorder, point) > 1e-6 * clearance;
      const leadsOut = (end: Point) =>
        isBorder && ends.includes(end) && !isInRing(ring, end) && distanceToRing(ring, end) > 1e-6 * clearance;
      return shares
        .slice(1)
        .some(
          (share, i) =>
            isWrong(pointBetween(a, b, (share + shares[i]) / 2)) &&
            !(i === 0 && leadsOut(a)) &&
            !(i === shares.length - 2 && leadsOut(b)),
        );
    },
    waypoints: (laneAt) =>
      corners().flatMap(({ i, point }) => (laneAt?.(point) ? keptInLane(i, laneAt(point)) : [point])),
  };
}

/** Those of the outlines, and one for each corner at which two of them touch, so that no cable slips between. */
export function outlineBarriers(
  obstacles: readonly (readonly Point[])[],
  border: readonly Point[] | undefined,
  margins: Margins,
): Barrier[] {
  const rings = border ? [...obstacles, border] : obstacles;
  const barriers = rings.map((ring) => outlineBarrier(ring, ring === border, margins));
  const least = APART * margins.clearance;
  const boxes = rings.map((ring) => boundsOf(ring, least));
  const seams = rings.flatMap((ring, one) =>
    ring.flatMap((corner): Barrier[] => {
      const other = rings.findIndex(
        (some, i) => i !== one && mayMeet(boxes[i], corner, corner) && distanceToRing(some, corner) < least,
      );
      if (other < 0) return [];
      return [
        {
          bounds: boundsOf([corner], least),
          blocks: (a, b, ends) =>
            distanceToSegment(a, b, corner) < least && ends.every((end) => planeDistance(end, corner) >= least),
          waypoints: (laneAt) => [...barriers[one].waypoints(laneAt), ...barriers[other].waypoints(laneAt)],
        },
      ];
    }),
  );
  return [...barriers, ...seams];
}

/** On the outer side of the corner's angle, which is where a short way passes. At a sharp corner it lies farther out. */
function besideCorner(before: Point, corner: Point, after: Point, distance: number): Point[] {
  const away = [0, 1].map(
    (axis) =>
      (corner[axis] - before[axis]) / planeDistance(before, corner) +
      (corner[axis] - after[axis]) / planeDistance(after, corner),
  );
  const length = planeDistance(away, [0, 0]);
  const step = distance / Math.max(Math.sqrt(2 - length ** 2 / 2), 0.25) / length;
  return length > 1e-9 ? [[corner[0] + step * away[0], corner[1] + step * away[1]]] : [];
}
