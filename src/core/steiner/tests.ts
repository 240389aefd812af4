// Tests by distances, for edges that no cheapest tree has and for edges that some cheapest tree has.

import { NONE } from '../base/graph.js';
import type { Instance } from './instance.js';
import { CONTRACT, DELETE, KEEP } from './reducer.js';
import { basesAt, Regions } from './regions.js';

export function testByDistances(instance: Instance): Uint8Array {
  const { nodeCount, terminals, from } = instance;
  const regions = new Regions(instance, basesAt(nodeCount, terminals), 2);
  const fates = new Uint8Array(from.length);
  deleteLongEdges(instance, regions, fates);
  contractShortEdges(instance, regions, fates);
  instance.meter.work += 10 * from.length;
  return fates;
}

/** An edge can go if a walk joins its ends on which no stretch between terminals is as long: the special distance test. */
function deleteLongEdges({ from, to, weight, terminals }: Instance, regions: Regions, fates: Uint8Array): void {
  const { base, distance } = regions;
  const { line, lengths } = regions.span(terminals.length);
  for (let edge = 0; edge < from.length; edge++) {
    if (base[2 * from[edge]] === NONE) fates[edge] = DELETE;
    for (let pair = 0; pair < 4 && fates[edge] === KEEP; pair++) {
      const a = 2 * from[edge] + (pair & 1);
      const b = 2 * to[edge] + (pair >> 1);
      if (distance[a] >= weight[edge] || distance[b] >= weight[edge]) continue;
      if (
        base[a] === base[b] ||
        lengths[line.joiningMerge(line.placeOf[base[a]], line.placeOf[base[b]])] < weight[edge]
      )
        fates[edge] = DELETE;
    }
  }
}

/**
 * Every tree leaves a terminal, and leaves its region. If the cheapest edge out leads all the way to another terminal for
 * no more than the next cheapest costs, it can stand in for any other: the nearest vertex and the short link tests.
 */
function contractShortEdges(
  { from, to, weight, terminals, lists }: Instance,
  { base, distance }: Regions,
  fates: Uint8Array,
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
    if (edge === NONE || isTouched[own] || fates[edge] !== KEEP) continue;
    const isFromInside = cut & 1 ? base[2 * from[edge]] === own : from[edge] === terminals[own];
    const [inside, outside] = isFromInside ? [2 * from[edge], 2 * to[edge]] : [2 * to[edge], 2 * from[edge]];
    if (distance[inside] + weight[edge] + distance[outside + +(base[outside] === own)] > runnerUp[cut]) continue;
    fates[edge] = CONTRACT;
    isTouched[own] = isTouched[base[outside]] = 1;
  }
}
