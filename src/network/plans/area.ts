// The points of a network on a plane with true lengths, for laying cables.

import { identity } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import type { Area } from '../../core/capacitated/cable-router.js';
import { infeasible } from '../../core/capacitated/feasibility.js';
import { depthOnWrongSide } from '../../core/plane/barriers.js';
import type { Point } from '../../core/plane/segments.js';
import { boundsOf, planeDistance } from '../../core/plane/segments.js';
import { nearestOthers } from '../../core/points/candidates.js';
import type { MetricSpace } from '../../core/points/kd-tree.js';
import { quote, someOf } from '../../text/phrases.js';
import type { Line, Positions, Ruler } from '../geometry.js';
import type { NetworkView } from '../view.js';
import type { CableSpec } from './cable-options.js';
import type { PlanQuestion } from './kind.js';

const EARTH_RADIUS = 6.371e6;
/** Laying needs some room beside a site even if no clearance is asked for. As shares of the usual spacing. */
const [USUAL_CLEARANCE, MIN_CLEARANCE] = [0.01, 1e-5];

export interface MappedArea extends Area {
  /** The network's node for each point. */
  readonly nodes: Int32Array;
  toPlane(point: Point): number[];
  /** Back to the network's own coordinates. */
  toMap(point: Point): number[];
}

/** `order` has all nodes, of which the first `count` get cables. The plane only scales the map, so straight stays straight. */
export function areaOf(
  { nodes, geometry }: NetworkView,
  space: MetricSpace,
  order: Int32Array,
  count: number,
  spec: CableSpec,
): MappedArea {
  const { x, y, kind } = geometry.positions as Positions;
  const { length } = geometry.ruler as Ruler;
  const [east, north] = [x[order[0]], (y.reduce((a, b) => Math.min(a, b)) + y.reduce((a, b) => Math.max(a, b))) / 2];
  const isPlane = space.tolerance === 0;
  const step = kind === 'lonlat' ? 1e-3 : 100;
  const [wide, tall] = isPlane
    ? [1, 1]
    : [
        length(east, north, east + step, north) / step,
        length(east, north, east, north - Math.sign(north || 1) * step) / step,
      ];
  const wrapped = (degrees: number) => (kind === 'lonlat' ? degrees - 360 * Math.round(degrees / 360) : degrees);
  const toPlane = (point: Point) => [wrapped(point[0] - east) * wide, (point[1] - north) * tall];
  const toMap = (point: Point) => [wrapped(east + point[0] / wide), north + point[1] / tall];
  const points = Array.from(order, (node) => toPlane([x[node], y[node]]));
  const ringOf = (ring: Line) =>
    ring.map(toPlane).filter((point, i, all) => planeDistance(point, all.at(i - 1) as Point) > 0);

  const nearest = nearestOthers(space, order, 1);
  const gaps = Float64Array.from(order, (node, i) => (nearest[i] === NONE ? 1 : space.distance(node, nearest[i])));
  const spacing = gaps.toSorted()[gaps.length >> 1];
  const clearance = Math.max(spec.clearance ?? USUAL_CLEARANCE * spacing, MIN_CLEARANCE * spacing);
  const name = (node: number) => quote(nodes.uniqueName(node));
  const crowded = gaps.subarray(0, count).findIndex((distance) => distance <= clearance);
  if (crowded >= 0) {
    const pair = `${name(order[crowded])} and ${name(nearest[crowded])}`;
    throw infeasible(
      gaps[crowded] === 0
        ? `${pair} are in the same place. Move one, or make one site of them`
        : `${pair} are nearer to each other than the clearance of ${Number(clearance.toPrecision(3))}. Give a smaller one`,
    );
  }
  const obstacles = spec.obstacles.map(ringOf).filter((ring) => ring.length >= 3);
  for (const [i, ring] of obstacles.entries()) {
    const inside = points.slice(0, count).findIndex((point) => depthOnWrongSide(ring, false, point) > 1e-6 * clearance);
    if (inside >= 0)
      throw infeasible(`${name(order[inside])} lies inside obstacle ${i + 1}. Move it, or change the obstacle`);
  }
  const [left, bottom, right, top] = boundsOf(points);
  const span = planeDistance([left, bottom], [right, top]);
  const latitude = kind === 'lonlat' ? (Math.abs(north) * Math.PI) / 180 : Math.acos(Math.min(wide, 1));
  const slope = isPlane ? 0 : Math.tan(latitude) / EARTH_RADIUS;
  const measure = (a: Point, b: Point) => {
    const [from, to] = [toMap(a), toMap(b)];
    return length(from[0], from[1], to[0], to[1]);
  };
  // Away from the middle latitude, the plane's scale is a little off.
  const margins = { clearance: clearance * (1 + 1e-6 + (isPlane ? 0 : 0.01 + slope * span)), sag: 0.6 * slope, span };
  return {
    points,
    obstacles,
    border: geometry.border && ringOf(geometry.border),
    margins,
    measure,
    nodes: order,
    toPlane,
    toMap,
  };
}

/** Names the sites outside the border. */
export function borderNotices({ network: { nodes, geometry, isPoints } }: PlanQuestion): string[] {
  const { border } = geometry;
  if (!border || !isPoints) return [];
  const [left, bottom, right, top] = boundsOf(border);
  const outside = identity(nodes.count).filter(
    (node) => depthOnWrongSide(border, true, nodes.position(node)) > 1e-9 * (right - left + top - bottom),
  );
  const names = someOf(Array.from(outside, (node) => quote(nodes.uniqueName(node))));
  return outside.length > 0
    ? [
        `${names} ${outside.length > 1 ? 'lie' : 'lies'} outside the border. A cable from there enters it once, and then stays inside.`,
      ]
    : [];
}
