// The shortest way for a cable between barriers. It is sought among only those that have been in its way so far, which
// are few, and then tried against all.

import { Heap } from '../base/heap.js';
import type { Meter } from '../base/improving.js';
import type { Barrier } from './barriers.js';
import type { Point } from './segments.js';
import { gap, mayMeet } from './segments.js';

/** Past this many waypoints, a cable counts as having no way. */
const MOST_WAYPOINTS = 1500;

export function thread(start: Point, end: Point, barriers: readonly Barrier[], meter: Meter): Point[] | undefined {
  const ends = [start, end];
  const known = new Set<Barrier>();
  const waypoints = new Set(ends);
  for (
    let course: Point[] | undefined = ends;
    course && waypoints.size < MOST_WAYPOINTS;
    course = shortestWay([...waypoints], [...known], meter)
  ) {
    const before = known.size;
    for (let i = 1; i < course.length; i++) {
      for (const barrier of barriers)
        if (mayMeet(barrier.bounds, course[i - 1], course[i]) && barrier.blocks(course[i - 1], course[i], ends))
          known.add(barrier);
      meter.work += barriers.length;
    }
    if (known.size === before) return course;
    for (const barrier of [...known].slice(before)) for (const point of barrier.waypoints()) waypoints.add(point);
  }
  return undefined;
}

/** A* from the first point to the second. A step is tried against the barriers only when its turn has come. */
function shortestWay(points: Point[], barriers: Barrier[], meter: Meter): Point[] | undefined {
  const count = points.length;
  const ends = points.slice(0, 2);
  const distance = new Float64Array(count).fill(Infinity);
  const left = Float64Array.from(points, (point) => gap(point, points[1]));
  const before = new Int32Array(count);
  const heap = new Heap();
  heap.push(0, 0);
  while (heap.leastKey < Infinity) {
    const step = heap.pop();
    const [from, to] = [Math.floor(step / count), step % count];
    if (distance[to] < Infinity) continue;
    meter.work += 10 + barriers.length / 2;
    if (
      step > 0 &&
      barriers.some(
        (barrier) =>
          mayMeet(barrier.bounds, points[from], points[to]) && barrier.blocks(points[from], points[to], ends),
      )
    )
      continue;
    distance[to] = step === 0 ? 0 : distance[from] + gap(points[from], points[to]);
    before[to] = from;
    if (to === 1) {
      const course = [points[1]];
      for (let at = 1; at !== 0; at = before[at]) course.push(points[before[at]]);
      return course.reverse();
    }
    for (let next = 1; next < count; next++)
      if (distance[next] === Infinity)
        heap.push(distance[to] + gap(points[to], points[next]) + left[next], to * count + next);
    meter.work += 3 * count;
  }
  return undefined;
}
