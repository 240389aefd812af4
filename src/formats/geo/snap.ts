import { identity } from '../../core/base/arrays.js';
import { DisjointSets } from '../../core/base/disjoint-sets.js';
import { NONE } from '../../core/base/graph.js';
import { PointTree, type Space } from '../../core/points/point-tree.js';

/** The vertices of lines, and the pieces between them. */
export interface Mesh {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly lineOf: Int32Array;
}

/**
 * The vertex that stands for each. A loose end joins the other lines' loose ends within reach, or else their nearest
 * vertex. Only loose ends move, so a line with close vertices never collapses.
 */
export function snapEnds(space: Space, { from, to, lineOf }: Mesh, reach: number): Int32Array {
  const vertices = identity(space.count);
  const degree = new Int32Array(space.count);
  const lineAt = new Int32Array(space.count).fill(NONE);
  for (let piece = 0; piece < from.length; piece++) {
    for (const vertex of [from[piece], to[piece]]) {
      degree[vertex]++;
      lineAt[vertex] = lineOf[piece];
    }
  }
  const groups = new DisjointSets(space.count);
  // Two ends of a line meet only if it bends back on itself; two points that are on no line never do.
  const neighbours = new Set(Array.from(from, (start, piece) => `${start} ${to[piece]}`));
  const isExcluded = (a: number, b: number) =>
    lineAt[a] === lineAt[b] &&
    (degree[a] !== 1 || degree[b] !== 1 || neighbours.has(`${a} ${b}`) || neighbours.has(`${b} ${a}`));
  const joinNearest = (tree: PointTree, ends: Int32Array) => {
    tree.setParts(vertices.map((vertex) => groups.find(vertex)));
    return ends.filter((end) => {
      const best = { distance: reach, low: Infinity, high: Infinity };
      tree.improve(end, best, isExcluded);
      return best.low < Infinity && groups.join(best.low, best.high);
    }).length;
  };
  const loose = vertices.filter((vertex) => degree[vertex] <= 1);
  const looseTree = new PointTree(space, loose);
  while (joinNearest(looseTree, loose) > 0);
  joinNearest(
    new PointTree(space, vertices),
    loose.filter((end) => groups.sizeOf(groups.find(end)) === 1),
  );
  // Named points come first, so the earliest vertex of a group keeps its name.
  const earliest = new Int32Array(space.count).fill(NONE);
  return vertices.map((vertex) => {
    const group = groups.find(vertex);
    if (earliest[group] === NONE) earliest[group] = vertex;
    return earliest[group];
  });
}
