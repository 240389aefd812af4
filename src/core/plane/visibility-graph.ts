// The shortest way for a cable between barriers, by A* on a visibility graph. The graph is lazy: it has only the
// barriers that have been in the way so far, which are few, and each way is then tried against all. O(w² b) for w
// waypoints and b such barriers.
// Lozano-Pérez and Wesley, "An algorithm for planning collision-free paths among polyhedral obstacles", 1979.

import { Heap } from '../base/heap.js';
import type { WorkCounter } from '../search/solver.js';
import type { Barrier, Lanes } from './barriers.js';
import type { Point } from './segments.js';
import { mayMeet, planeDistance } from './segments.js';

/** Past this many waypoints, a cable counts as having no way. */
const MAX_WAYPOINTS = 1500;

export function shortestPolyline(
  start: Point,
  end: Point,
  barriers: readonly Barrier[],
  counter: WorkCounter,
  laneAt?: Lanes,
  lastWork = Infinity,
): Point[] | undefined {
  const ends = [start, end];
  const known = new Set<Barrier>();
  const waypoints = new Set(ends);
  for (
    let polyline: Point[] | undefined = ends;
    polyline && waypoints.size < MAX_WAYPOINTS;
    polyline = aStar([...waypoints], [...known], counter, lastWork)
  ) {
    const before = known.size;
    for (let i = 1; i < polyline.length; i++) {
      for (const barrier of barriers)
        if (mayMeet(barrier.bounds, polyline[i - 1], polyline[i]) && barrier.blocks(polyline[i - 1], polyline[i], ends))
          known.add(barrier);
      counter.work += barriers.length;
    }
    if (known.size === before) return polyline;
    for (const barrier of [...known].slice(before)) for (const point of barrier.waypoints(laneAt)) waypoints.add(point);
  }
  return undefined;
}

/** A* from the first point to the second. A step is tried against the barriers only when its turn has come. */
function aStar(points: Point[], barriers: Barrier[], counter: WorkCounter, lastWork: number): Point[] | undefined {
  const count = points.length;
  const ends = points.slice(0, 2);
  const distance = new Float64Array(count).fill(Infinity);
  const left = Float64Array.from(points, (point) => planeDistance(point, points[1]));
  const before = new Int32Array(count);
  const heap = new Heap();
  heap.push(0, 0);
  while (heap.leastKey < Infinity && counter.work < lastWork) {
    const step = heap.pop();
    const [from, to] = [Math.floor(step / count), step % count];
    if (distance[to] < Infinity) continue;
    counter.work += 10 + barriers.length / 2;
    if (
      step > 0 &&
      barriers.some(
        (barrier) =>
          mayMeet(barrier.bounds, points[from], points[to]) && barrier.blocks(points[from], points[to], ends),
      )
    )
      continue;
    distance[to] = step === 0 ? 0 : distance[from] + planeDistance(points[from], points[to]);
    before[to] = from;
    if (to === 1) {
      const polyline = [points[1]];
      for (let at = 1; at !== 0; at = before[at]) polyline.push(points[before[at]]);
      return polyline.reverse();
    }
    for (let next = 1; next < count; next++)
      if (distance[next] === Infinity)
        heap.push(distance[to] + planeDistance(points[to], points[next]) + left[next], to * count + next);
    counter.work += 3 * count;
  }
  return undefined;
}
