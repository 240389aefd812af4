// Cuts edges where spurs meet them, and adds the spurs. No node is ever merged with another, so none loses its name.

import { gatherIds, identity } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { idsAfter, indexIds } from '../../network/data.js';
import { EdgeIds } from '../../network/edge-ids.js';
import type { Positions } from '../../network/geometry.js';
import { Shapes } from '../geo/shapes.js';
import { positionName } from '../maps/points.js';
import type { Draft, Polylines } from '../model/draft.js';
import { withEdges, withNodes } from '../model/draft.js';
import type { Located } from '../settle/weighing.js';
import type { Foot } from './segments.js';

/** A new edge from a node to another, or to a place on an edge. */
export interface Spur {
  readonly node: number;
  readonly to: number | Foot;
  readonly length: number;
}

/** Gives every edge between placed nodes a polyline that runs from its first end to its second. */
export function orientedPolylines({ from, to, polylines, lineOf }: Draft, { x, y }: Positions): Polylines {
  if (polylines && lineOf) return polylines;
  const shapes = new Shapes();
  const first = new Int32Array(from.length).fill(NONE);
  const last = first.slice();
  const jumps: number[] = [];
  for (let edge = 0; edge < from.length; edge++) {
    const [a, b] = [from[edge], to[edge]];
    if (polylines && polylines.first[edge] !== NONE) {
      const [start, end] = [polylines.first[edge], polylines.last[edge]];
      const gap = (node: number, vertex: number) =>
        Math.hypot(x[node] - polylines.x[vertex], y[node] - polylines.y[vertex]);
      const isBackwards = gap(a, end) + gap(b, start) < gap(a, start) + gap(b, end);
      first[edge] = shapes.vertexCount;
      for (let i = 0; i <= end - start; i++) {
        const vertex = isBackwards ? end - i : start + i;
        if (i > 0 && polylines.isJump?.[vertex + +isBackwards]) jumps.push(shapes.vertexCount);
        shapes.add(polylines.x[vertex], polylines.y[vertex], polylines.z?.[vertex]);
      }
    } else if (!Number.isNaN(x[a] + y[a] + x[b] + y[b])) {
      // The pieces of one way share their vertices.
      const goesOn = lineOf !== undefined && to[edge - 1] === a && last[edge - 1] !== NONE;
      if (!goesOn) shapes.add(x[a], y[a]);
      first[edge] = shapes.vertexCount - 1;
      shapes.add(x[b], y[b]);
    }
    if (first[edge] !== NONE) last[edge] = shapes.vertexCount - 1;
  }
  const isJump = new Uint8Array(shapes.vertexCount);
  for (const vertex of jumps) isJump[vertex] = 1;
  return { ...shapes.polylines(0), isJump, first, last };
}

export function withSpurs(
  { draft, source, positions }: Located & { positions: Positions },
  polylines: Polylines,
  spurs: readonly Spur[],
): Located {
  const nodeCount = draft.nodeIds.length;
  const { feet, targets, ...cut } = cutEdges(draft, polylines, spurs);
  const { parent, rank } = cut;
  const listedCount = parent.length - spurs.length;
  for (const [i, { node }] of spurs.entries())
    [cut.from[listedCount + i], cut.to[listedCount + i]] = [targets[i], node];

  const numberOf = indexIds(draft.nodeIds);
  const names = new Set<string>();
  for (const [i, { x, y }] of feet.entries()) {
    const name = positionName(x, y);
    names.add(names.has(name) || numberOf(name) !== NONE ? `${name} (${nodeCount + i + 1})` : name);
  }
  const before = identity(nodeCount + feet.length).fill(NONE, nodeCount);
  const grown = withNodes({ ...draft, positions }, before, idsAfter(draft.nodeIds, [...names], numberOf));
  const placed = { ...positions, ...grown.positions };
  for (const [i, foot] of feet.entries()) [placed.x[nodeCount + i], placed.y[nodeCount + i]] = [foot.x, foot.y];
  for (const node of targets) if (grown.mayBend) grown.mayBend[node] = 0;

  const ids = new EdgeIds(draft.from.length, draft.edgeIds, []);
  const idOf = (edge: number) =>
    edge >= listedCount
      ? `spur${edge - listedCount + 1}`
      : ids.of(parent[edge]) + (rank[edge] > 0 ? `.${rank[edge]}` : '');
  const listedParents = parent.subarray(0, listedCount);
  const pieces = withEdges(grown, parent);
  return {
    source,
    positions: placed,
    draft: {
      ...pieces,
      from: cut.from,
      to: cut.to,
      polylines: cut.polylines,
      edgeIds: Object.assign(idOf, { isDistinct: true }),
      edgeAliases: [...(pieces.edgeAliases ?? []), (edge) => (rank[edge] > 0 ? ids.of(parent[edge]) : '')],
      lineOf: draft.lineOf ? gatherIds(draft.lineOf, listedParents) : listedParents,
      spurs: spurs.map(({ length }) => length),
    },
  };
}

/** The pieces, with room after them for the spurs. `rank` counts the pieces of an edge that was cut, from 1. */
function cutEdges(draft: Draft, old: Polylines, spurs: readonly Spur[]) {
  const footOf = (spur: number) => spurs[spur].to as Foot;
  const order = identity(spurs.length)
    .filter((spur) => typeof spurs[spur].to !== 'number')
    .sort(
      (a, b) =>
        footOf(a).edge - footOf(b).edge || footOf(a).vertex - footOf(b).vertex || footOf(a).share - footOf(b).share,
    );
  const [from, to, parent, first, last, rank] = [0, 0, NONE, NONE, NONE, 0].map((blank) =>
    new Int32Array(draft.from.length + 2 * spurs.length).fill(blank),
  );
  const targets = spurs.map((spur) => (typeof spur.to === 'number' ? spur.to : NONE));
  const feet: Foot[] = [];
  const added = new Shapes();
  const jumps: number[] = [];
  const copy = (vertex: number) => {
    if (old.isJump?.[vertex]) jumps.push(old.x.length + added.vertexCount);
    added.add(old.x[vertex], old.y[vertex], old.z?.[vertex]);
  };
  const newest = () => old.x.length + added.vertexCount - 1;
  let count = 0;
  for (let edge = 0, next = 0; edge < draft.from.length; edge++, count++) {
    from[count] = draft.from[edge];
    parent[count] = edge;
    first[count] = old.first[edge];
    let [copied, cuts] = [old.first[edge], 0];
    for (; next < order.length && footOf(order[next]).edge === edge; next++) {
      const foot = footOf(order[next]);
      const { vertex, share } = foot;
      const isAtEnd = vertex + share === old.first[edge] || vertex + share === old.last[edge];
      if (!isAtEnd && (cuts === 0 || feet[feet.length - 1].x !== foot.x || feet[feet.length - 1].y !== foot.y)) {
        if (cuts === 0) first[count] = newest() + 1;
        while (copied <= vertex) copy(copied++);
        added.add(foot.x, foot.y, old.z && old.z[vertex] + share * (old.z[vertex + 1] - old.z[vertex]));
        rank[count] = ++cuts;
        to[count] = from[count + 1] = draft.nodeIds.length + feet.push(foot) - 1;
        last[count] = first[count + 1] = newest();
        parent[++count] = edge;
      }
      targets[order[next]] = !isAtEnd
        ? from[count]
        : vertex + share === old.first[edge]
          ? draft.from[edge]
          : draft.to[edge];
    }
    while (cuts > 0 && copied <= old.last[edge]) copy(copied++);
    to[count] = draft.to[edge];
    last[count] = cuts > 0 ? newest() : old.last[edge];
    rank[count] = cuts > 0 ? cuts + 1 : 0;
  }
  const joined = (earlier: Float64Array, later: Float64Array | undefined) => {
    const all = new Float64Array(newest() + 1);
    all.set(earlier);
    all.set(later?.subarray(0, added.vertexCount) ?? [], earlier.length);
    return all;
  };
  const isJump = new Uint8Array(newest() + 1);
  isJump.set(old.isJump ?? []);
  for (const vertex of jumps) isJump[vertex] = 1;
  const used = (column: Int32Array) => column.subarray(0, count + spurs.length);
  const polylines = {
    x: joined(old.x, added.x),
    y: joined(old.y, added.y),
    z: old.z && joined(old.z, added.z),
    isJump,
    first: used(first),
    last: used(last),
  };
  return { from: used(from), to: used(to), parent: used(parent), rank, polylines, feet, targets };
}
