// The rules that a plan of the user's own may break, whatever its kind.

import { binarySearch, gatherIds, identity, placesIn, whereSet } from '../../core/base/arrays.js';
import type { EdgeChanges } from '../../core/base/changes.js';
import { DisjointSets } from '../../core/base/disjoint-sets.js';
import { ExactSum, exactCost } from '../../core/base/exact.js';
import type { Link } from '../../core/base/graph.js';
import { areIntegers, degreesIn, NONE, otherEnd } from '../../core/base/graph.js';
import { partsOf, splitOff } from '../../core/base/parts.js';
import type { CableRouter } from '../../core/capacitated/cable-router.js';
import { crossingPairs } from '../../core/plane/segments.js';
import type { StreetProblem } from '../../core/streets/problem.js';
import { evaluate, REACH_SLACK } from '../../core/streets/problem.js';
import { bridgesOf, withMerged } from '../../core/survivable/bridges.js';
import { counted, numberText } from '../../text/phrases.js';
import type { MappedArea } from './area.js';
import type { Design, OwnFault, OwnPlan } from './kind.js';
import type { Fault } from './solution.js';

/** None if it has no edges and no nodes. The text goes on from "The plan". */
export function faultOf(
  kind: Fault['kind'],
  text: string,
  places: ArrayLike<number>,
  nodes: ArrayLike<number> = [],
): OwnFault[] {
  return places.length + nodes.length > 0
    ? [{ kind, message: `The plan ${text}.`, places: Array.from(places), nodes: Array.from(nodes) }]
    : [];
}

/** It costs the sum of its weights. */
export function plainDesign({ keys, graph: { weight }, bends }: OwnPlan): Design {
  return {
    cost: exactCost(new ExactSum(weight).value, areIntegers(weight)),
    edges: keys,
    details: bends.some((some) => some.length > 0)
      ? (place) => (bends[place].length > 0 ? { weight: weight[place], bends: bends[place] } : {})
      : undefined,
  };
}

/** `parts` are the network's. Without them, it has one. */
export function unservedFaults(
  own: OwnPlan,
  wanted: Int32Array,
  sources: Int32Array,
  parts?: DisjointSets,
): OwnFault[] {
  const nodes = splitOff(wanted, partsOf(own.graph, sources), (node) => parts?.find(node) ?? 0, sources);
  return faultOf(
    'unserved',
    `leaves ${counted(nodes.length, 'node')} ${sources.length > 0 ? 'with no source' : 'apart from the rest'}`,
    [],
    nodes,
  );
}

/** Those of a plan that should be a forest. Required edges may close a cycle among themselves. */
export function treeFaults(
  own: OwnPlan,
  wanted: Int32Array,
  sources: Int32Array,
  { required }: EdgeChanges,
  parts?: DisjointSets,
): OwnFault[] {
  const graph = withMerged(own.graph, sources);
  const isRequired = Uint8Array.from(own.keys, (key) => +required.includes(key));
  const { isBridge, component } = bridgesOf(graph, new Uint8Array(graph.nodeCount));
  const [sets, cycles] = [new DisjointSets(graph.nodeCount), new Map<number, number[]>()];
  for (const place of whereSet(isRequired)) sets.join(graph.from[place], graph.to[place]);
  for (const place of identity(own.keys.length))
    if (!isRequired[place] && !sets.join(graph.from[place], graph.to[place]))
      cycles.set(component[graph.from[place]], []);
  for (const place of identity(own.keys.length))
    if (!isBridge[place]) cycles.get(component[graph.from[place]])?.push(place);
  const text = (count: number) =>
    `has ${counted(count, 'edge')} in a cycle${sources.length > 1 ? ' or between two sources' : ''}`;
  return [
    ...[...cycles.values()].flatMap((places) => faultOf('cycle', text(places.length), places)),
    ...unservedFaults(own, wanted, sources, parts),
  ];
}

/** Overloads, too long a reach and too many feeders. `edges` has the problem's edge for each place. */
export function cableFaults(problem: StreetProblem, edges: ArrayLike<number>, scale: number): OwnFault[] {
  const { graph, tariff, reach, feeders, sources, sourceSpurs, isTerminal, prize } = problem;
  const { order, up, distance, loadsAbove } = evaluate(problem, edges);
  const placeOf = placesIn(edges, graph.from.length);
  const heaviest = (node: number) => (up[node] === NONE ? 0 : Math.max(...loadsAbove(node)));
  const overloaded = order.filter((node) => heaviest(node) > tariff.capacity);
  const far = order.filter((node) => (isTerminal[node] || prize[node] > 0) && distance[node] > reach * REACH_SLACK);
  const degree = degreesIn(graph, edges);
  const waysFrom = (source: number) => {
    const spur = sourceSpurs.find(
      (edge) => placeOf[edge] !== NONE && (graph.from[edge] === source || graph.to[edge] === source),
    );
    return spur === undefined ? degree[source] : degree[otherEnd(graph, spur, source)] - 1;
  };
  const crowded = sources.filter((source) => waysFrom(source) > feeders);
  const most = (nodes: Int32Array, amountAt: (node: number) => number) =>
    numberText(nodes.reduce((max, node) => Math.max(max, amountAt(node)), 0));
  return [
    ...faultOf(
      'overload',
      `puts up to ${most(overloaded, (node) => heaviest(node) / scale)} on ${counted(overloaded.length, 'edge')}, where a cable carries ${tariff.capacity / scale}`,
      overloaded.map((node) => placeOf[up[node]]),
    ),
    ...faultOf(
      'reach',
      `has ${counted(far.length, 'site')} past the reach of ${reach}, at up to ${most(far, (node) => distance[node])}`,
      [],
      far,
    ),
    ...faultOf(
      'feeders',
      `has up to ${most(crowded, waysFrom)} feeders at a source, where ${feeders} are allowed`,
      [],
      crowded,
    ),
  ];
}

/** Between points: cables that cross, and those that come too near a site or an outline. */
export function layoutFaults({ graph, bends, keys }: OwnPlan, router: CableRouter, area: MappedArea): OwnFault[] {
  const pointOf = placesIn(area.nodes, graph.nodeCount);
  const polylines = bends.map((some, place) => [
    area.points[pointOf[graph.from[place]]],
    ...some.map(area.toPlane),
    area.points[pointOf[graph.to[place]]],
  ]);
  const blocked = polylines.map((polyline) => router.obstructionsOf(polyline));
  const places = Array.from(identity(polylines.length));
  const [stray, near] = [
    places.filter((place) => blocked[place].hasOutline),
    places.filter((place) => blocked[place].points.length > 0),
  ];
  return [
    ...crossingPairs(polylines)
      .filter(([one, other]) => keys[one] !== keys[other])
      .flatMap((pair) => faultOf('crossing', 'has two cables that cross', pair)),
    ...faultOf('obstacle', `has ${counted(stray.length, 'cable')} in an obstacle or outside the border`, stray),
    ...faultOf(
      'obstacle',
      `has ${counted(near.length, 'cable')} within the clearance of another site`,
      near,
      gatherIds(area.nodes, [...new Set(blocked.flatMap(({ points }) => points))]),
    ),
  ];
}

export function changeFaults(
  { keys }: OwnPlan,
  { forbidden, required }: EdgeChanges,
  linkOf: (key: number) => Link,
): OwnFault[] {
  const isForbidden = new Set(forbidden);
  const used = identity(keys.length).filter((place) => isForbidden.has(keys[place]));
  const lacking = required.filter((key) => binarySearch(keys, key) === NONE).map(linkOf);
  return [
    ...faultOf('obstacle', `uses ${counted(used.length, 'forbidden edge')}`, used),
    ...faultOf(
      'unserved',
      `lacks ${counted(lacking.length, 'required edge')}`,
      [],
      lacking.flatMap(({ from, to }) => [from, to]),
    ),
  ];
}
