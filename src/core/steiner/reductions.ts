// Reduction tests by distances: the special distance test deletes edges that no cheapest tree has, and the nearest
// vertex and short link tests contract edges that some cheapest tree has. O(m log m) a pass.
// Duin and Volgenant, "Reduction tests for the Steiner problem in graphs", 1989; with Voronoi regions as in Polzin and
// Vahdati Daneshmand, "Improved algorithms for the Steiner problem in networks", 2001.

import { placesIn } from '../base/arrays.js';
import { NONE } from '../base/graph.js';
import type { Instance } from './instance.js';
import { CONTRACT, DELETE, KEEP } from './reducer.js';
import { VoronoiDiagram } from './voronoi.js';

export function distanceTests(instance: Instance): Uint8Array {
  const { nodeCount, terminals, from } = instance;
  const voronoi = new VoronoiDiagram(instance, placesIn(terminals, nodeCount), 2);
  const actions = new Uint8Array(from.length);
  specialDistanceTest(instance, voronoi, actions);
  nearestVertexTest(instance, voronoi, actions);
  instance.counter.work += 10 * from.length;
  return actions;
}

/** An edge can go if a walk joins its ends on which no stretch between terminals is as long, so that their bottleneck Steiner distance is less. */
function specialDistanceTest(
  { from, to, weight, terminals }: Instance,
  voronoi: VoronoiDiagram,
  actions: Uint8Array,
): void {
  const { base, distance } = voronoi;
  const { line, lengths } = voronoi.mst(terminals.length);
  for (let edge = 0; edge < from.length; edge++) {
    if (base[2 * from[edge]] === NONE) actions[edge] = DELETE;
    for (let pair = 0; pair < 4 && actions[edge] === KEEP; pair++) {
      const a = 2 * from[edge] + (pair & 1);
      const b = 2 * to[edge] + (pair >> 1);
      if (distance[a] >= weight[edge] || distance[b] >= weight[edge]) continue;
      if (
        base[a] === base[b] ||
        lengths[line.joiningMerge(line.placeOf[base[a]], line.placeOf[base[b]])] < weight[edge]
      )
        actions[edge] = DELETE;
    }
  }
}

/**
 * Every tree leaves a terminal, and leaves its region. If the cheapest edge out leads all the way to another terminal for
 * no more than the next cheapest costs, it can stand in for any other: the nearest vertex and the short link tests.
 */
function nearestVertexTest(
  { from, to, weight, terminals, lists }: Instance,
  { base, distance }: VoronoiDiagram,
  actions: Uint8Array,
): void {
  const cheapest = new Int32Array(2 * terminals.length).fill(NONE);
  const runnerUp = new Float64Array(2 * terminals.length).fill(Infinity);
  const offer = (cut: number, edge: number) => {
    const isCheaper = cheapest[cut] === NONE || weight[edge] < weight[cheapest[cut]];
    runnerUp[cut] = Math.min(runnerUp[cut], weight[isCheaper ? cheapest[cut] : edge] ?? Infinity);
    if (isCheaper) cheapest[cut] = edge;
  };
  for (const [i, terminal] of terminals.entries())
    for (let slot = lists.start[terminal]; slot < lists.start[terminal + 1]; slot++) offer(2 * i, lists.edge[slot]);
  for (let edge = 0; edge < from.length; edge++) {
    if (base[2 * from[edge]] === base[2 * to[edge]]) continue;
    offer(2 * base[2 * from[edge]] + 1, edge);
    offer(2 * base[2 * to[edge]] + 1, edge);
  }
  // A contraction changes the cuts of the regions that it touches.
  const isTouched = new Uint8Array(terminals.length);
  for (const [cut, edge] of cheapest.entries()) {
    const own = cut >> 1;
    if (edge === NONE || isTouched[own] || actions[edge] !== KEEP) continue;
    const isFromInside = cut & 1 ? base[2 * from[edge]] === own : from[edge] === terminals[own];
    const [inside, outside] = isFromInside ? [2 * from[edge], 2 * to[edge]] : [2 * to[edge], 2 * from[edge]];
    if (distance[inside] + weight[edge] + distance[outside + +(base[outside] === own)] > runnerUp[cut]) continue;
    actions[edge] = CONTRACT;
    isTouched[own] = isTouched[base[outside]] = 1;
  }
}
