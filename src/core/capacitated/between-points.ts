// A capacitated problem between points, where cables do not cross and may bend. Edges are keyed by `pairKey`.

import { lazy } from '../../lazy/value.js';
import { binarySearch, flagsAt, placesIn, whereSet } from '../base/arrays.js';
import { changedEdges, pricesByEdge, rekeyed, totalDiscount } from '../base/changes.js';
import { NONE } from '../base/graph.js';
import type { Point } from '../plane/segments.js';
import { lengthAlong } from '../plane/segments.js';
import { graphOfPairs, subspace } from '../points/candidates.js';
import type { MetricSpace } from '../points/kd-tree.js';
import { completeGraph, endsOfPairs, linkOfPair, pairKey, pairKeys, pointForest } from '../points/point-forest.js';
import type { CableRouter } from './cable-router.js';
import { infeasible } from './feasibility.js';
import type { Formulation } from './instance.js';
import { loadsOf, relaxationOf } from './instance.js';
import { CAPACITATED_PARAMETERS } from './parameters.js';
import type { CapacitatedProblem } from './problem.js';
import { simpleBound } from './simple-bound.js';
import { sweepKeys } from './sweep.js';

/** What a question between points and its what-ifs share. */
export interface PointSet {
  readonly space: MetricSpace;
  /** The sites and then the sources. The router numbers its points in this order. */
  readonly nodes: Int32Array;
  readonly router: CableRouter;
  /** The pairs that are worth a cable, keyed by their places in `nodes`. */
  readonly candidates: readonly number[];
}

export function formulateBetweenPoints(
  { space: whole, nodes, router, candidates }: PointSet,
  problem: CapacitatedProblem,
  parameters = CAPACITATED_PARAMETERS,
): Formulation {
  const { sources } = problem;
  const count = nodes.length;
  const siteCount = count - sources.length;
  const local = placesIn(nodes, whole.count);
  const space = subspace(whole, nodes);
  const localEnds = (key: number) => [local[Math.floor(key / whole.count)], local[key % whole.count]];
  const changes = rekeyed(problem.changes, (key) => {
    const [a, b] = localEnds(key);
    return a === NONE || b === NONE || Math.min(a, b) >= siteCount ? NONE : pairKey(a, b, count);
  });
  if (changes.required.length < problem.changes.required.length) throw infeasible('a required edge joins two sources');
  const [required, forbidden, priceOf] = [new Set(changes.required), new Set(changes.forbidden), pricesByEdge(changes)];
  const isNeeded = flagsAt(whole.count, problem.terminals, endsOfPairs(problem.changes.required, whole.count));
  const { amountOf, ...loads } = loadsOf(problem, nodes.subarray(0, siteCount), isNeeded);
  const sweep = sweepKeys(router, loads.demand, count, loads);
  const isOpen = (key: number) => !forbidden.has(key);
  const hasWay = (key: number) => isOpen(key) && router.polyline(Math.floor(key / count), key % count) !== undefined;
  const straight = graphOfPairs(space, [...candidates, ...sweep, ...required, ...priceOf.keys()].filter(hasWay));
  const keys = pairKeys(straight);
  const weight = keys.map((key, edge) => {
    const polyline = router.polyline(straight.from[edge], straight.to[edge]) as Point[];
    return (
      priceOf.get(key) ?? (polyline.length > 2 ? lengthAlong(polyline, router.area.measure) : straight.weight[edge])
    );
  });
  const requiredAmong = (some: Float64Array) => Uint8Array.from(some, (key) => +required.has(key));
  const isRequired = requiredAmong(keys);
  if (whereSet(isRequired).length < required.size) throw infeasible('the obstacles leave a required edge no way');
  const instance = { ...loads, graph: { ...straight, weight }, isRequired, router, counter: { work: 0 } };

  const isPartial = siteCount > parameters.candidates.maxForFullBound;
  const bounding = pairKeys(isPartial ? pointForest(space, forbidden) : completeGraph(space));
  const pairs = graphOfPairs(space, [...bounding, ...priceOf.keys()].filter(isOpen));
  const priced = {
    ...pairs,
    weight: pairKeys(pairs).map(
      (key, edge) =>
        priceOf.get(key) ??
        (isPartial ? pairs.weight[edge] : router.leastLength(pairs.from[edge], pairs.to[edge], pairs.weight[edge])),
    ),
  };
  const relaxation = { ...relaxationOf(instance, priced, requiredAmong(pairKeys(pairs))), isPartial };
  const discount = totalDiscount(changes, (key) => {
    const { from, to, weight: length } = linkOfPair(space, key);
    return router.leastLength(from, to, length);
  });
  const toSource = loads.demand.map((_, site) =>
    Math.max(
      Math.min(
        ...Array.from(sources, (_source, i) =>
          router.leastLength(site, siteCount + i, space.distance(site, siteCount + i)),
        ),
      ) - discount,
      0,
    ),
  );
  const wholeKey = (key: number) => pairKey(nodes[Math.floor(key / count)], nodes[key % count], whole.count);
  return {
    instance,
    relaxation,
    nodes,
    keys: keys.map(wholeKey),
    prices: pricesByEdge(rekeyed(changes, (key) => binarySearch(keys, key))),
    changedSites: changedEdges(problem.changes)
      .flatMap(localEnds)
      .filter((site) => site !== NONE && site < siteCount),
    cutOff: new Int32Array(0),
    bound: siteCount > 0 ? simpleBound(relaxation, toSource) : 0,
    conflicts: lazy(() => router.conflicts(instance.graph, siteCount)),
    starts: () => [sweep.map(wholeKey)],
    amountOf,
  };
}
