import { withRoom } from '../core/base/arrays.js';
import type { Box } from './layout/placement.js';
import type { LineSink } from './surface.js';
import type { Viewport } from './viewport.js';

// Many lines in two flat arrays, which are quick to scan and to send between threads.

/** x, y, x, y, … along a line of the layout. */
export type Course = ArrayLike<number>;

/** Line `i` is the points from `starts[i]` up to `starts[i + 1]`. */
export interface Polylines {
  readonly points: Float64Array;
  readonly starts: Int32Array;
}

export function packCourses(count: number, polylineOf: (index: number) => Course): Polylines {
  const starts = new Int32Array(count + 1);
  let points = new Float64Array(4 * count);
  for (let i = 0; i < count; i++) {
    const polyline = polylineOf(i);
    starts[i + 1] = starts[i] + polyline.length;
    points = withRoom(points, starts[i + 1]);
    for (let at = 0; at < polyline.length; at++) points[starts[i] + at] = polyline[at];
  }
  return { points, starts };
}

export function polylineAt({ points, starts }: Polylines, index: number): Course {
  return points.subarray(starts[index], starts[index + 1]);
}

/** Which of the lines have a piece whose box meets this one. */
export function coursesIn(
  { points, starts }: Polylines,
  { left, top, right, bottom }: Box,
  among?: Int32Array,
): Int32Array {
  const found = new Int32Array(among?.length ?? starts.length - 1);
  let count = 0;
  for (let i = 0; i < found.length; i++) {
    const line = among ? among[i] : i;
    for (let at = starts[line] + 2; at < starts[line + 1]; at += 2) {
      if ((points[at - 2] < left && points[at] < left) || (points[at - 2] > right && points[at] > right)) continue;
      if ((points[at - 1] < top && points[at + 1] < top) || (points[at - 1] > bottom && points[at + 1] > bottom))
        continue;
      found[count++] = line;
      break;
    }
  }
  return found.subarray(0, count);
}

export function traceCourse(pen: LineSink, { points, starts }: Polylines, line: number, view: Viewport): void {
  const { scale, left, top, width, height } = view;
  let isDown = false;
  for (let at = starts[line] + 2; at < starts[line + 1]; at += 2) {
    const x0 = points[at - 2] * scale + left;
    const y0 = points[at - 1] * scale + top;
    const x1 = points[at] * scale + left;
    const y1 = points[at + 1] * scale + top;
    const isOutside =
      (x0 < 0 && x1 < 0) || (x0 > width && x1 > width) || (y0 < 0 && y1 < 0) || (y0 > height && y1 > height);
    if (!isOutside && !isDown) pen.moveTo(x0, y0);
    if (!isOutside) pen.lineTo(x1, y1);
    isDown = !isOutside;
  }
}
