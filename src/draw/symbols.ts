// One edge style or node style, painted wherever it is needed: in the drawing, and in its legend.

import type { Course } from './polylines.js';
import type { EdgeStyle, NodeStyle, Theme } from './style.js';
import type { Paint, PathSink, Surface } from './surface.js';

export type Point = readonly [number, number];

export const BADGE_RADIUS = 8;

/** `boldness` thins the lines of a dense drawing. */
export function strokeOf({ colour, width, dash }: EdgeStyle, theme: Theme, boldness = 1): Paint {
  return {
    stroke: theme[colour],
    width: Math.max(width * boldness, 0.6),
    dash: dash?.map((length) => length * Math.max(boldness, 0.5)),
  };
}

/** The point halfway along a polyline, and the polyline's length. */
export function measure(polyline: Course): { middle: Point; length: number } {
  const pieceLength = (i: number) => Math.hypot(polyline[i + 2] - polyline[i], polyline[i + 3] - polyline[i + 1]);
  let length = 0;
  for (let i = 0; i + 2 < polyline.length; i += 2) length += pieceLength(i);
  let [i, rest] = [0, length / 2];
  for (; i + 4 < polyline.length && rest > pieceLength(i); i += 2) rest -= pieceLength(i);
  const along = (axis: number) =>
    polyline[i + axis] + (polyline[i + 2 + axis] - polyline[i + axis]) * (rest / pieceLength(i) || 0);
  return { middle: [along(0), along(1)], length };
}

export function paintBadges(
  surface: Surface,
  { colour, badge = '' }: EdgeStyle,
  theme: Theme,
  points: readonly Point[],
): void {
  const paint = { fill: theme[colour], stroke: theme.paper, width: 1.5 };
  surface.figures(paint, points.length, (pen, i) => pen.circle(...points[i], BADGE_RADIUS));
  for (const [x, y] of points)
    surface.text(badge, x, y, { colour: theme.paper, size: 12, isBold: true, anchor: 'middle' });
}

export function paintNodes(surface: Surface, style: NodeStyle, theme: Theme, points: readonly Point[], size = 1): void {
  const { colour, corners, tilt = 0, isHollow } = style;
  const radius = style.radius * size;
  const trace = (pen: PathSink, i: number) => {
    const [x, y] = points[i];
    if (corners === 0) return pen.circle(x, y, radius);
    for (let corner = 0; corner < corners; corner++) {
      const angle = 2 * Math.PI * (corner / corners + tilt / 8);
      pen[corner === 0 ? 'moveTo' : 'lineTo'](x + radius * Math.sin(angle), y - radius * Math.cos(angle));
    }
    pen.closePath();
  };
  // All the rims go first, so that symbols in a heap merge and do not erase each other.
  surface.figures({ stroke: theme.paper, width: (isHollow ? 4.5 : 3) * size }, points.length, trace);
  surface.figures(
    isHollow ? { stroke: theme[colour], width: 2.2 * size } : { fill: theme[colour] },
    points.length,
    trace,
  );
}
