// A seeded force layout. It starts from a good guess, since a large network gets few steps of the simulation.

import { forceLink, forceManyBody, forceSimulation } from 'd3-force';
import { adjacency } from '../../core/base/adjacency.js';
import type { Graph } from '../../core/base/graph.js';
import { Random } from '../../core/base/random.js';
import { Dijkstra } from '../../core/routes/dijkstra.js';
import { placeByPivots } from './pivots.js';
import { boxOf, type Placement } from './placement.js';

/** The length of an edge at rest, for which d3's default forces are tuned. */
const HOP = 30;
const MAX_STEPS = 300;
/** Steps times nodes: a few seconds of work. */
const BUDGET = 300_000;

export function placeByForce(graph: Graph, partOf: (node: number) => number): Placement {
  const random = new Random(1);
  const bodies = firstGuess(graph, partOf, random);
  const steps = Math.min(MAX_STEPS, Math.floor(BUDGET / (bodies.length + graph.weight.length / 10)));
  const links = Array.from(graph.from, (source, edge) => ({ source, target: graph.to[edge] }));
  forceSimulation(bodies)
    .stop()
    .randomSource(() => random.fraction())
    .alpha(steps / MAX_STEPS)
    .alphaDecay(1 - 0.01 ** (1 / Math.max(steps, 1)))
    .force('edges', forceLink(links.filter(({ source, target }) => source !== target)).distance(HOP))
    .force('room', forceManyBody().distanceMax(8 * HOP))
    .tick(steps);
  return { kind: 'force', x: Float64Array.from(bodies, ({ x }) => x), y: Float64Array.from(bodies, ({ y }) => y) };
}

/** Each part drawn alone, and then all set in rows, largest first. */
function firstGuess(graph: Graph, partOf: (node: number) => number, random: Random): { x: number; y: number }[] {
  const search = new Dijkstra(adjacency({ ...graph, weight: new Uint8Array(graph.weight.length).fill(1) }));
  const membersOf = new Map<number, number[]>();
  for (let node = 0; node < graph.nodeCount; node++) {
    const part = partOf(node);
    if (!membersOf.get(part)?.push(node)) membersOf.set(part, [node]);
  }
  const drawings = [...membersOf.values()]
    .sort((a, b) => b.length - a.length)
    .map((members) => {
      const [x, y] = members.length > 1 ? placeByPivots(members, search, random) : [[0], [0]];
      const box = boxOf(x, y);
      const margin = 2 + members.length ** 0.3;
      return { members, x, y, box, width: box.right - box.left + margin, height: box.bottom - box.top + margin };
    });
  const rowWidth = 1.3 * Math.sqrt(drawings.reduce((area, { width, height }) => area + width * height, 0));
  const bodies = new Array<{ x: number; y: number }>(graph.nodeCount);
  const cursor = { left: 0, top: 0, bottom: 0 };
  const shaken = (hops: number) => HOP * (hops + 0.2 * random.fraction());
  for (const { members, x, y, box, width, height } of drawings) {
    if (cursor.left + width > rowWidth) Object.assign(cursor, { left: 0, top: cursor.bottom });
    for (const [i, node] of members.entries()) {
      bodies[node] = { x: shaken(cursor.left + x[i] - box.left), y: shaken(cursor.top + y[i] - box.top) };
    }
    cursor.left += width;
    cursor.bottom = Math.max(cursor.bottom, cursor.top + height);
  }
  return bodies;
}
