import type { EdgeChanges } from '../base/changes.js';
import { rekeyed } from '../base/changes.js';
import type { Graph, Link } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import type { SpanningPlanner } from '../spanning/planner.js';
import { Scenario } from '../spanning/scenario.js';
import type { MetricSpace } from './kd-tree.js';
import { linkOfPair, pairKey, pairKeys, pointForest } from './point-forest.js';

/** The scenario for a planner over `twoForests`, from changes to any pairs. The pairs that it lacks are extra edges. */
export function scenarioBetweenPoints(
  space: MetricSpace,
  planner: SpanningPlanner,
  changes: EdgeChanges,
  sources: ArrayLike<number>,
): Scenario {
  const { graph } = planner.forest;
  const extra: Link[] = [];
  const extraOf = new Map<number, number>();
  const edgeOf = (key: number) => {
    const edge = extraOf.get(key) ?? findPair(graph, key);
    if (edge !== NONE) return edge;
    extraOf.set(key, graph.weight.length + extra.length);
    return graph.weight.length + extra.push(linkOfPair(space, key)) - 1;
  };
  const scenario = new Scenario(graph, rekeyed(changes, edgeOf), sources, extra);
  const worsened = scenario.worsened();
  const forestsHit = new Set(
    worsened.filter((edge) => edge < graph.weight.length).map((edge) => planner.isChosen(edge)),
  );
  // The two forests are not enough once both have lost an edge.
  if (forestsHit.size === 2) {
    const excluded = worsened.map((edge) => scenario.link(edge)).map(({ from, to }) => pairKey(from, to, space.count));
    for (const key of pairKeys(pointForest(space, new Set(excluded)))) edgeOf(key);
  }
  return scenario;
}

/** The graph's edges are in the order of their keys. */
function findPair({ nodeCount, from, to }: Graph, key: number): number {
  let [low, high] = [0, from.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (pairKey(from[middle], to[middle], nodeCount) < key) low = middle + 1;
    else high = middle;
  }
  return low < from.length && pairKey(from[low], to[low], nodeCount) === key ? low : NONE;
}
