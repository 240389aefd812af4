// Necessary conditions for a layout, checked before any search so that an error can name the cause.

import { identity, whereSet } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { SpanwiseError } from '../base/errors.js';
import { sumOf } from '../base/exact.js';
import { FixedPoint } from '../base/fixed-point.js';
import { degreesIn, degreesOf } from '../base/graph.js';
import { partsOf } from '../base/parts.js';
import type { Point } from '../plane/segments.js';
import { polylinesCross } from '../plane/segments.js';
import type { Formulation, Instance } from './instance.js';
import type { CapacitatedProblem } from './problem.js';
import { capacityOf } from './problem.js';

export function infeasible(cause: string): SpanwiseError {
  return new SpanwiseError('conflict', `No layout exists: ${cause}.`);
}

/** Refuses rules that plainly cannot be met. */
export function checkFeasibility({ instance, nodes, amountOf }: Formulation, nameOf: (node: number) => string): void {
  const { graph, siteCount, demand, isRequired, feeders, isRadial, router } = instance;
  const name = (node: number) => nameOf(nodes[node]);
  const [capacity, total] = [capacityOf(instance), sumOf(demand)];
  const degree = degreesOf(graph);
  const gates = sumOf(
    Float64Array.from(degree.subarray(siteCount), (count) => Math.min(router ? Infinity : count, feeders)),
  );
  if (gates * capacity < total) {
    const needed = Math.ceil(total / capacity / (graph.nodeCount - siteCount));
    throw infeasible(
      `${gates} feeder${gates === 1 ? '' : 's'} of ${amountOf(capacity)} cannot carry ${amountOf(total)}. ${needed > feeders ? `Allow ${needed} feeders at each source` : 'The sources have too few edges: add some'}, or raise the capacity`,
    );
  }
  const sets = new DisjointSets(graph.nodeCount);
  for (let source = siteCount; source < graph.nodeCount; source++) sets.join(siteCount, source);
  const required = whereSet(isRequired);
  const ends = (edge: number) => `${name(graph.from[edge])} and ${name(graph.to[edge])}`;
  const closing = required.find((edge) => !sets.join(graph.from[edge], graph.to[edge]));
  if (closing !== undefined)
    throw infeasible(`the required edge between ${ends(closing)} closes a ring, or joins two sources. Drop it`);
  checkReachable(instance, name);
  const groups = new DisjointSets(siteCount);
  for (const edge of required) if (graph.to[edge] < siteCount) groups.join(graph.from[edge], graph.to[edge]);
  const loads = new Float64Array(siteCount);
  for (let site = 0; site < siteCount; site++) loads[groups.find(site)] += demand[site];
  const heavy = loads.findIndex((load) => load > capacity);
  if (heavy >= 0)
    throw infeasible(`the required edges at ${name(heavy)} tie more together than a cable carries. Drop one`);
  const crowded = degreesIn(graph, required).findIndex(
    (count, node) => count > (node >= siteCount ? feeders : isRadial ? 2 : Infinity),
  );
  if (crowded >= 0) throw infeasible(`more edges are required at ${name(crowded)} than it may have. Drop one`);
  const straight = (edge: number) =>
    [graph.from[edge], graph.to[edge]].map((node) => router?.area.points[node] as Point);
  for (const one of router ? required : []) {
    const other = required.find((edge) => edge > one && polylinesCross(straight(one), straight(edge)));
    if (other !== undefined)
      throw new SpanwiseError(
        'conflict',
        `The required cables between ${ends(one)} and between ${ends(other)} cross. Drop one of the two.`,
      );
  }
}

export function checkReachable({ graph, siteCount }: Instance, nameOf: (site: number) => string): void {
  const parts = partsOf(graph, identity(graph.nodeCount).subarray(siteCount));
  const lost = identity(siteCount).find((site) => parts.find(site) !== parts.find(siteCount));
  if (lost !== undefined)
    throw new SpanwiseError(
      'conflict',
      `No layout was found: obstacles, the border or forbidden edges part ${nameOf(lost)} from the sources.`,
    );
}

/** Demands and ascending capacities in fixed point. A demand that no cable carries is an error. */
export function inTicks(
  amounts: Float64Array,
  capacities: readonly number[],
  nameOf: (node: number) => string,
  isShared = false,
): Pick<CapacitatedProblem, 'demand' | 'capacities' | 'scale'> {
  const largest = capacities[capacities.length - 1];
  const heavy = amounts.findIndex((amount) => amount > largest);
  if (heavy >= 0 && !isShared)
    throw infeasible(
      `${nameOf(heavy)} has the demand ${amounts[heavy]}, and no cable carries more than ${largest}. Add a larger one`,
    );
  const useful = capacities.map((capacity) => (isShared ? capacity : Math.min(capacity, 2 * sumOf(amounts) + 1)));
  const fixedPoint = new FixedPoint([amounts, useful]);
  return { demand: fixedPoint.ofAll(amounts), capacities: [...fixedPoint.ofAll(useful)], scale: fixedPoint.scale };
}
