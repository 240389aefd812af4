// What the polylines of edges say about their ends and their lengths.

import { NONE } from '../../core/base/graph.js';
import type { Line, Positions } from '../../network/geometry.js';
import { extentOf } from '../../network/geometry.js';
import type { Draft, Polylines } from '../model/draft.js';
import { Tally } from '../model/reading.js';
import { heightScale, rulerOf } from './measure.js';

type Axes = Pick<Positions, 'x' | 'y'>;

/** Puts each node with no position at the tip of one of its edges. A line may be drawn from either end. */
export function placeEnds({ from, to }: Pick<Draft, 'from' | 'to'>, polylines: Polylines, { x, y }: Axes): void {
  const { first, last } = polylines;
  const isFree = x.map((value, node) => +Number.isNaN(value + y[node]));
  const firstEdge = new Int32Array(x.length).fill(NONE);
  const put = (node: number, vertex: number) => {
    x[node] = polylines.x[vertex];
    y[node] = polylines.y[vertex];
  };
  const isAt = (node: number, vertex: number) => x[node] === polylines.x[vertex] && y[node] === polylines.y[vertex];
  const areSame = (a: number, b: number) => polylines.x[a] === polylines.x[b] && polylines.y[a] === polylines.y[b];
  // A tip that two of a node's edges share is certain.
  for (let end = 0; end < 2 * from.length; end++) {
    const edge = end >> 1;
    const node = (end & 1 ? to : from)[edge];
    if (!isFree[node] || first[edge] === NONE) continue;
    const other = firstEdge[node];
    if (other === NONE) firstEdge[node] = edge;
    const endpoints = end & 1 ? [last[edge], first[edge]] : [first[edge], last[edge]];
    const shared =
      other === NONE
        ? []
        : endpoints.filter((endpoint) => areSame(endpoint, first[other]) || areSame(endpoint, last[other]));
    if (shared.length !== 1) continue;
    put(node, shared[0]);
    isFree[node] = 0;
  }
  for (let node = 0; node < x.length; node++) {
    const edge = firstEdge[node];
    if (!isFree[node] || edge === NONE) continue;
    const [own, opposite, other] =
      from[edge] === node ? [first[edge], last[edge], to[edge]] : [last[edge], first[edge], from[edge]];
    put(node, isAt(other, own) ? opposite : own);
  }
}

/** The edges with a tip that is far, for their size, from where another edge has the same node. */
export function strayEnds(
  { from, to }: Pick<Draft, 'from' | 'to'>,
  { x, y, first, last }: Polylines,
  nodes: Axes,
): Tally {
  const tipOf = new Int32Array(nodes.x.length).fill(NONE);
  const gap = (a: number, b: number) => Math.hypot(x[a] - x[b], y[a] - y[b]);
  const away = (node: number, tip: number) => Math.hypot(nodes.x[node] - x[tip], nodes.y[node] - y[tip]);
  const [left, bottom, right, top] = extentOf(nodes);
  const tolerance = Math.hypot(right - left, top - bottom) / 500;
  const stray = new Tally();
  for (let edge = 0; edge < from.length; edge++) {
    const [a, b, start, end] = [from[edge], to[edge], first[edge], last[edge]];
    if (start === NONE) continue;
    const isReversed = away(a, start) + away(b, end) > away(a, end) + away(b, start);
    for (let side = 0; side < 2; side++) {
      const [node, tip] = [side ? b : a, isReversed === (side === 0) ? end : start];
      if (tipOf[node] === NONE) tipOf[node] = tip;
      else if (gap(tip, tipOf[node]) > Math.max(gap(start, end) / 20, tolerance)) stray.add(edge);
    }
  }
  return stray;
}

/** Along each edge's polyline, else straight between its ends. NaN where there is neither. */
export function lengthsOf(
  { from, to, polylines }: Draft,
  positions: Positions | undefined,
  withHeights: boolean,
): Float64Array {
  const lengths = new Float64Array(from.length).fill(NaN);
  if (!positions) return lengths;
  const [{ length }, scale] = [rulerOf(positions), heightScale(positions)];
  const between = ({ x, y, z }: Axes & { z?: Float64Array }, a: number, b: number) => {
    const level = length(x[a], y[a], x[b], y[b]);
    return withHeights && z ? Math.hypot(level, scale * (z[a] - z[b]) || 0) : level;
  };
  for (let edge = 0; edge < from.length; edge++) {
    if (!polylines || polylines.first[edge] === NONE) {
      lengths[edge] = between(positions, from[edge], to[edge]);
      continue;
    }
    lengths[edge] = 0;
    for (let vertex = polylines.first[edge]; vertex < polylines.last[edge]; vertex++) {
      if (!polylines.isJump?.[vertex + 1]) lengths[edge] += between(polylines, vertex, vertex + 1);
    }
  }
  return lengths;
}

export function shapesOf({ x, y, z, first, last }: Polylines): (edge: number) => Line | undefined {
  const pointAt = (vertex: number) => (z ? [x[vertex], y[vertex], z[vertex]] : [x[vertex], y[vertex]]);
  return (edge) =>
    first[edge] === NONE
      ? undefined
      : Array.from({ length: last[edge] - first[edge] + 1 }, (_, i) => pointAt(first[edge] + i));
}
