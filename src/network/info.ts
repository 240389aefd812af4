import type { Edges } from './edges.js';

export interface NetworkInfo {
  readonly nodes: number;
  /** For points, the number of pairs. */
  readonly edges: number;
  readonly components: number;
  /** `points` if any two nodes may be joined at their distance; `cyclic` if there is a cycle, a loop included. */
  readonly kind: 'tree' | 'forest' | 'cyclic' | 'points';
  /** How many edges repeat the ends of an earlier one. */
  readonly parallelEdges: number;
  readonly loops: number;
}

export function infoOfPoints(nodes: number): NetworkInfo {
  return { nodes, edges: (nodes * (nodes - 1)) / 2, components: 1, kind: 'points', parallelEdges: 0, loops: 0 };
}

export function infoOfEdges(edges: Edges, components: number): NetworkInfo {
  const { nodeCount: nodes, from, to } = edges.listed;
  const kind = from.length > nodes - components ? 'cyclic' : components === 1 ? 'tree' : 'forest';
  let loops = 0;
  for (let edge = 0; edge < from.length; edge++) loops += +(from[edge] === to[edge]);
  return { nodes, edges: from.length, components, kind, parallelEdges: edges.countParallel(), loops };
}
