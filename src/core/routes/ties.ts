// One rule for equally short routes, whoever found them: the fewest edges, and then from the end backwards the edge that
// comes first in the input.

import { gatherIds } from '../base/arrays.js';
import type { Path } from '../base/graph.js';
import { NONE } from '../base/graph.js';
import { forEachArc, type Roads } from './roads.js';

/** `isTight` must accept every edge of every shortest route, and no route from `a` to `b` that is longer. */
export function chosenPath(
  { inward }: Roads,
  a: number,
  b: number,
  isTight: (from: number, to: number, weight: number, edge: number) => boolean,
): Path {
  // Breadth first from the end. Each node reached notes the edge and the place in the queue that it leads to.
  const [queue, edgeOf, nextOf] = [[b], [NONE], [NONE]];
  const placeOf = new Map([[b, 0]]);
  let place = 0;
  const visit = (node: number, weight: number, edge: number) => {
    if (!isTight(node, queue[place], weight, edge) || placeOf.has(node)) return;
    placeOf.set(node, queue.push(node) - 1);
    edgeOf.push(edge);
    nextOf.push(place);
  };
  for (; place < queue.length && queue[place] !== a; place++) forEachArc(inward, queue[place], visit);
  const places = [place];
  while (place > 0) {
    place = nextOf[place];
    places.push(place);
  }
  return { nodes: gatherIds(queue, places), edges: gatherIds(edgeOf, places.slice(0, -1)) };
}
