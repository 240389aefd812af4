// One rule for equally short routes, whoever found them: the fewest edges, and then from the end backwards the edge that
// starts nearest to the route's start, as in Dijkstra's algorithm, and of those the first in the input.

import { gatherIds } from '../base/arrays.js';
import type { Path } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import { forEachArc, type RoutingGraph } from './routing-graph.js';

/** `isTight` must accept every edge of every shortest route, and no route from `a` to `b` that is longer. */
export function chosenPath(
  { inward }: RoutingGraph,
  a: number,
  b: number,
  isTight: (from: number, to: number, weight: number, edge: number) => boolean,
): Path {
  // Breadth first from the end. Each node reached notes the edge and the place in the queue that it leads to.
  const [queue, edgeOf, nextOf] = [[b], [NONE], [NONE]];
  const placeOf = new Map([[b, 0]]);
  let place = 0;
  const tight: { node: number; weight: number; edge: number }[] = [];
  const visit = (node: number, weight: number, edge: number) => {
    if (isTight(node, queue[place], weight, edge)) tight.push({ node, weight, edge });
  };
  for (; place < queue.length && queue[place] !== a; place++) {
    tight.length = 0;
    forEachArc(inward, queue[place], visit);
    for (const { node, edge } of tight.length > 1 ? tight.sort((one, other) => other.weight - one.weight) : tight) {
      if (placeOf.has(node)) continue;
      placeOf.set(node, queue.push(node) - 1);
      edgeOf.push(edge);
      nextOf.push(place);
    }
  }
  const places = [place];
  while (place > 0) {
    place = nextOf[place];
    places.push(place);
  }
  return { nodes: gatherIds(queue, places), edges: gatherIds(edgeOf, places.slice(0, -1)) };
}
