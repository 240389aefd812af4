// The length of the shortest way round some outlines, for all pairs of points at once: Floyd and Warshall's algorithm on
// the visibility graph of the corners. O(c³ + n c² + n² c) for c corners. No cable can be shorter.

import { lazy } from '../../lazy/value.js';
import type { Margins } from './barriers.js';
import { outlineBarriers } from './barriers.js';
import type { Point } from './segments.js';
import { mayMeet } from './segments.js';

/** Outlines are left out past this many corners, which only makes the lengths shorter. */
const MAX_CORNERS = 250;
/** The ways pass the corners at this share of the clearance. What that adds is taken off again. */
const NEARNESS = 1e-3;

export interface Outlines {
  readonly obstacles: readonly (readonly Point[])[];
  readonly border: readonly Point[] | undefined;
  readonly margins: Margins;
  /** The true length of a straight piece. */
  measure(a: Point, b: Point): number;
}

/** Gives 0 for two points that see each other, and a very long way for two that have none. */
export function distancesRound(
  points: readonly Point[],
  { obstacles, border: whole, margins, measure }: Outlines,
): (a: number, b: number) => number {
  const border = whole && whole.length <= 2 * MAX_CORNERS ? whole : undefined;
  let room = MAX_CORNERS - (border?.length ?? 0) / 2;
  const kept = obstacles.filter((ring) => {
    room -= ring.length;
    return room >= 0;
  });
  const clearance = NEARNESS * margins.clearance;
  const barriers = outlineBarriers(kept, border, { ...margins, clearance });
  const corners = [...new Set(barriers.flatMap((barrier) => barrier.waypoints()))];
  const sees = (a: Point, b: Point, ends: Point[]) =>
    !barriers.some((barrier) => mayMeet(barrier.bounds, a, b) && barrier.blocks(a, b, ends));
  const sightsFrom = (point: Point, ends: Point[]) =>
    Float64Array.from(corners, (corner) =>
      corner === point ? 0 : sees(point, corner, ends) ? Math.max(measure(point, corner) - 2 * clearance, 0) : Infinity,
    );
  const between = lazy(() => {
    const rows = corners.map((corner) => sightsFrom(corner, []));
    for (const [via, onward] of rows.entries())
      for (const row of rows) if (row[via] < Infinity) relax(row, row[via], onward);
    return rows;
  });
  const sights = points.map((point) => lazy(() => sightsFrom(point, [point])));
  const toCorners = sights.map((own) =>
    lazy(() => {
      const row = own().slice();
      for (const [via, length] of own().entries()) if (length < Infinity) relax(row, length, between()[via]);
      return row;
    }),
  );
  return (a, b) => {
    if (corners.length === 0 || sees(points[a], points[b], [points[a], points[b]])) return 0;
    const [there, on] = [toCorners[a](), sights[b]()];
    let least = 1e3 * margins.span;
    for (let corner = 0; corner < corners.length; corner++) least = Math.min(least, there[corner] + on[corner]);
    return least;
  };
}

function relax(row: Float64Array, length: number, onward: Float64Array): void {
  for (let i = 0; i < row.length; i++) row[i] = Math.min(row[i], length + onward[i]);
}
