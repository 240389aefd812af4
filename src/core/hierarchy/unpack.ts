// Path unpacking: from shortcuts back to edges, in time linear in the route unless there are ties.
// Geisberger, Sanders, Schultes and Delling, "Contraction hierarchies", 2008.

import { type Metric, UNKNOWN } from './metric.js';
import { arcBetween } from './structure.js';

/** The edges of some shortest routes, each as 2 × edge + 1 if it is travelled from its first end. */
export interface ShortestPathEdges {
  readonly steps: number[];
  /** Whether they may be more than one route. */
  hasTies: boolean;
}

/** The stack has 2 × arc + 1 for an arc that is travelled upwards, and is worked off from its end. */
export function unpack(metric: Metric, stack: number[], found: ShortestPathEdges): void {
  const [up, down] = [metric.up.via, metric.down.via];
  // Tied routes share most of their arcs, which would otherwise be opened again for each.
  const opened = new Set<number>();
  while (stack.length > 0) {
    const item = stack.pop() as number;
    const isUp = item & 1;
    if (found.hasTies && opened.size === opened.add(item).size) continue;
    const first = (isUp ? up : down)[item & ~1];
    const second = (isUp ? up : down)[item | 1];
    if (first === UNKNOWN) openEveryWay(metric, item >> 1, isUp === 1, stack, found);
    else if (first < 0) found.steps.push(2 * ~first + +(second === isUp));
    else if (isUp) stack.push(2 * second + 1, 2 * first);
    else stack.push(2 * first + 1, 2 * second);
  }
}

function openEveryWay(metric: Metric, arc: number, isUp: boolean, stack: number[], found: ShortestPathEdges): void {
  const { tail, head, firstDown, downArc, downTail, firstUp } = metric.structure;
  const [up, down] = [metric.up.cost, metric.down.cost];
  const cost = (isUp ? up : down)[arc];
  const edge = metric.cheapestEdge(arc, isUp);
  let ways = +(metric.costOfEdge(edge, isUp) === cost);
  if (ways > 0) found.steps.push((edge & ~1) + +((edge & 1) === +isUp));
  for (let slot = firstDown[tail[arc]]; slot < firstDown[tail[arc] + 1]; slot++) {
    const toTail = downArc[slot];
    if ((isUp ? down : up)[toTail] > cost) continue;
    const toHead = arcBetween(metric.structure, downTail[slot], head[arc]);
    if (toHead === firstUp[downTail[slot] + 1] || head[toHead] !== head[arc]) continue;
    const [first, second] = isUp ? [toTail, toHead] : [toHead, toTail];
    if (down[first] + up[second] !== cost) continue;
    stack.push(2 * second + 1, 2 * first);
    ways++;
  }
  found.hasTies ||= ways > 1;
}
