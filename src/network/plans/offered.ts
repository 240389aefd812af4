import { binarySearch } from '../../core/base/arrays.js';
import type { EdgeChanges } from '../../core/base/changes.js';
import { changedEdges, rekeyed, totalDiscount } from '../../core/base/changes.js';
import type { Graph } from '../../core/base/graph.js';
import { graphOfPairs } from '../../core/points/candidates.js';
import { pairKeys } from '../../core/points/point-forest.js';
import { steinerCandidates } from '../../core/steiner/points.js';
import type { BuildableEdges } from './buildable.js';

/** The edges that a search may build, as a graph. Between points, these are the likely pairs. */
export interface OfferedEdges {
  readonly graph: Graph;
  /** By the graph's edges. */
  readonly changes: EdgeChanges;
  keyOf(edge: number): number;
  /** NONE for a pair that the graph lacks. */
  edgeOf(key: number): number;
  /** Present if the graph lacks some pairs, so that a search in it proves nothing. */
  readonly bound?: number;
}

export function offeredEdges(
  edges: BuildableEdges,
  terminals: Int32Array,
  sources: Int32Array,
): (changes: EdgeChanges) => OfferedEdges {
  const { space } = edges;
  if (!space) return (changes) => ({ graph: edges.graph(), changes, keyOf: (edge) => edge, edgeOf: (key) => key });
  const candidates = steinerCandidates(space, terminals, sources);
  return (changes) => {
    const graph = graphOfPairs(space, [...candidates.keys, ...changedEdges(changes)]);
    const keys = pairKeys(graph);
    const edgeOf = (key: number) => binarySearch(keys, key);
    const discount = totalDiscount(changes, (key) => edges.link(key).weight);
    const bound = candidates.bound === undefined ? undefined : Math.max(candidates.bound - discount, 0);
    return { graph, changes: rekeyed(changes, edgeOf), keyOf: (edge) => keys[edge], edgeOf, bound };
  };
}
