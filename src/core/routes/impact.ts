// What trips lose if an edge is closed, and save if a link is built: replacement paths, by one what-if for each chain
// of edges on a route.

import { adjacency } from '../base/adjacency.js';
import { isLess } from '../base/exact.js';
import type { Directions, Graph, Link } from '../base/graph.js';
import { NONE, otherEnd } from '../base/graph.js';
import type { StartWorkers, Trips } from './closures.js';
import { runTasks, taskQueueOf } from './closures.js';
import type { Router } from './router.js';

export interface Loss {
  readonly stranded: number;
  readonly extra: number;
}

/** How the steps of a route make up roads. */
export interface RoadMap {
  /** The road of a step: a key of `RouteChanges.prices`. */
  roadOf(edge: number, from: number, to: number): number;
  /** The keys that close a road. */
  keysOf(road: number): number[];
  /** Whether just two roads meet at this node. */
  isThrough(node: number): boolean;
}

/** Only the trips whose route has an edge can lose by it. Roads in a row with no way off share one question. */
export function lossesOf(
  router: Router,
  trips: Trips,
  { roadOf, keysOf, isThrough }: RoadMap,
  { onProgress, startWorkers }: { onProgress?: (share: number) => void; startWorkers?: StartWorkers },
): Map<number, Loss> {
  const ends = new Set([...trips.from, ...trips.to]);
  const leaderOf = new Map<number, number>();
  const tripsOver = new Map<number, number[]>();
  for (let trip = 0; trip < trips.from.length; trip++) {
    const { nodes = [], edges = [] } = router.path(trips.from[trip], trips.to[trip]) ?? {};
    for (let i = 0, leader = NONE; i < edges.length; i++) {
      const road = roadOf(edges[i], nodes[i], nodes[i + 1]);
      if (!isThrough(nodes[i]) || ends.has(nodes[i])) {
        leader = leaderOf.get(road) ?? road;
        const over = tripsOver.get(leader) ?? [];
        // A route that turns round passes a road twice.
        if (over.at(-1) !== trip) over.push(trip);
        tripsOver.set(leader, over);
      }
      leaderOf.set(road, leader);
    }
  }
  const [leaders, affected] = [[...tripsOver.keys()], [...tripsOver.values()]];
  const closures = {
    trips,
    keys: leaders.map(keysOf),
    affected,
    size: affected.reduce((sum, some) => sum + some.length, 0),
  };
  const queue = startWorkers?.(closures) ?? taskQueueOf(leaders.length, (size) => new ArrayBuffer(size));
  runTasks(router, closures, queue, onProgress);
  const losses = new Map(leaders.map((leader, i) => [leader, { stranded: queue.stranded[i], extra: queue.extra[i] }]));
  return new Map([...leaderOf].map(([road, leader]) => [road, losses.get(leader) as Loss]));
}

/** `joined` counts the trips that had no way before. */
export function savingOf(
  router: Router,
  trips: Trips,
  { from, to, weight }: Link,
  isDirected: boolean,
): { saving: number; joined: number } {
  const over = (entry: number, exit: number) => {
    const after = router.matrix([exit], trips.to);
    return router.matrix(trips.from, [entry]).map((before, trip) => before + weight + after[trip]);
  };
  const ways = [over(from, to), ...(isDirected ? [] : [over(to, from)])];
  let [saving, joined] = [0, 0];
  for (const [trip, old] of trips.cost.entries()) {
    const cost = Math.min(...ways.map((costs) => costs[trip]));
    if (old === Infinity) joined += cost < Infinity ? trips.count[trip] : 0;
    else if (isLess(cost, old)) saving += trips.count[trip] * (old - cost);
  }
  return { saving, joined };
}

/** `twins` pairs edges that are one road, which has the number of the first. With `directions`, so are any opposite one-way edges. */
export function roadMapOf(graph: Graph, directions: Directions | undefined, twins?: Int32Array): RoadMap {
  const { start, neighbour, edge: edgeAt } = adjacency(graph);
  const twin = twins?.slice() ?? new Int32Array(graph.from.length).fill(NONE);
  const onlyTailOf = (edge: number) =>
    !directions || (directions.forward[edge] === Infinity) === (directions.backward[edge] === Infinity)
      ? NONE
      : (directions.forward[edge] < Infinity ? graph.from : graph.to)[edge];
  for (const mustMatch of directions ? [true, false] : []) {
    for (let edge = 0; edge < twin.length; edge++) {
      const tail = onlyTailOf(edge);
      if (tail === NONE || twin[edge] !== NONE) continue;
      const head = otherEnd(graph, edge, tail);
      const [node, other] = start[tail + 1] - start[tail] < start[head + 1] - start[head] ? [tail, head] : [head, tail];
      for (let slot = start[node]; slot < start[node + 1] && twin[edge] === NONE; slot++) {
        const opposite = edgeAt[slot];
        if (neighbour[slot] !== other || opposite === edge || twin[opposite] !== NONE || onlyTailOf(opposite) !== head)
          continue;
        if (!mustMatch || graph.weight[opposite] === graph.weight[edge])
          [twin[edge], twin[opposite]] = [opposite, edge];
      }
    }
  }
  const roadOf = (edge: number) => (twin[edge] === NONE ? edge : Math.min(edge, twin[edge]));
  const isThrough = (node: number) => {
    const slots = start[node + 1] - start[node];
    return slots <= 4 && new Set(edgeAt.subarray(start[node], start[node + 1]).map(roadOf)).size === 2;
  };
  return { roadOf, keysOf: (road) => (twin[road] === NONE ? [road] : [road, twin[road]]), isThrough };
}
