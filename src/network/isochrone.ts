// An isochrone: the area round the parts of the edges that are within a radius.

import { SpanwiseError } from '../core/base/errors.js';
import { NONE } from '../core/base/graph.js';
import { bufferOf } from '../core/plane/buffer.js';
import type { Point } from '../core/plane/segments.js';
import { boundsOf } from '../core/plane/segments.js';
import type { Geometry, Line } from './geometry.js';
import type { Routing } from './routing.js';

/** A GeoJSON geometry: in degrees where the network's system is known, and else in its own coordinates. */
export interface Area {
  readonly type: 'MultiPolygon';
  readonly coordinates: number[][][][];
}

/** How far the area reaches to each side of an edge: in metres, or where the unit is not known as a share of its size. */
const [WIDTH, WIDTH_SHARE] = [40, 1 / 50];

/** In the network's own coordinates. */
export function areaWithin(
  routing: Routing,
  members: Int32Array,
  radius: number,
  { positions, ruler }: Geometry,
): Point[][][] {
  const { nodes, edges } = routing.naming;
  if (edges.space)
    throw new SpanwiseError('invalid-argument', 'An area lies round edges, and points have none. Drop --area.');
  const courses = edges.courses();
  const entryCost = routing.entryCosts(members, radius);
  const lines: Line[] = Array.from(members, (node) => [nodes.position(node), nodes.position(node)]).filter(
    ([[x]]) => !Number.isNaN(x),
  );
  const follow = (arc: number, start: number, left: number) => {
    const cost = routing.costOf(arc);
    if (left < 0 || cost === Infinity) return;
    const share = cost > left ? left / cost : 1;
    lines.push(courses.part(arc >> 1, start, arc & 1 ? Math.max(start - share, 0) : Math.min(start + share, 1)));
  };
  for (let arc = 0; arc < 2 * edges.listed.from.length; arc++)
    if (entryCost(arc) < Infinity) follow(arc, arc & 1, radius - entryCost(arc));
  for (const member of members) {
    const { edge = NONE, share = 0 } = nodes.placeOf(member) ?? {};
    if (edge !== NONE) for (const arc of [2 * edge, 2 * edge + 1]) follow(arc, share, radius);
  }
  const [origin] = lines.flat();
  if (!origin) return [];
  const scale = courses.scaleAt(origin);
  const local = lines.map((line) =>
    line.map((point) => scale.map((step, axis) => (point[axis] - origin[axis]) * step)),
  );
  const segments = local.flatMap((line) => line.slice(1).flatMap((end, i) => [...line[i], ...end]));
  const [left, bottom, right, top] = boundsOf(local.flat());
  const metres = ruler?.unit === 'm' ? 1 : positions?.system?.metres;
  const width = metres ? WIDTH / metres : WIDTH_SHARE * Math.max(right - left, top - bottom) || 1;
  return bufferOf(segments, width).map((rings) =>
    rings.map((ring) => ring.map((point) => scale.map((step, axis) => origin[axis] + point[axis] / step))),
  );
}

export function asGeoJson(polygons: readonly Point[][][], { positions }: Geometry): Area {
  const toLonLat = positions?.system?.toLonLat;
  const placed = ([x, y]: Point) => Array.from(toLonLat?.(x, y) ?? [x, y], (value) => Number(value.toFixed(7)));
  return { type: 'MultiPolygon', coordinates: polygons.map((rings) => rings.map((ring) => ring.map(placed))) };
}
