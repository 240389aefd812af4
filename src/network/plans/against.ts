// Our plan beside one of the user's own.

import { gatherWeights, identity } from '../../core/base/arrays.js';
import type { EdgeChanges } from '../../core/base/changes.js';
import { weightsAfter } from '../../core/base/changes.js';
import { partsOf } from '../../core/base/parts.js';
import type { List } from '../../lazy/list.js';
import { asList, toArray } from '../../lazy/list.js';
import type { Edge } from '../names.js';
import { changeFaults, plainDesign, treeFaults } from './faults.js';
import type { CheckedPlan, OwnPlan, PlanQuestion } from './kind.js';
import type { EdgeList, PlanChanges, Solution } from './solution.js';
import { listsOf } from './solution.js';

/** The same plan, with its difference and its added and removed edges taken against the user's. */
export function comparedWith(
  ours: Solution,
  own: OwnPlan,
  { design, faults }: CheckedPlan,
  { edges, network }: Pick<PlanQuestion, 'edges' | 'network'>,
  changes: PlanChanges,
): Solution {
  const theirs = (places: readonly number[]) =>
    listsOf(edges, changes, () => ({
      keys: gatherWeights(own.keys, places),
      details: design.details && ((i, piece) => design.details?.(places[i], piece)),
    }));
  const all = theirs(Array.from(identity(own.keys.length)));
  const listed = (form: 'list' | 'wholes') => (name: EdgeList) =>
    name === 'added'
      ? lacking(ours[form]('edges'), all[form]('edges'))
      : name === 'removed'
        ? lacking(all[form]('edges'), ours[form]('edges'))
        : ours[form](name);
  const difference = totalOf(ours) - design.cost;
  return {
    ...pickOf(ours),
    list: listed('list'),
    wholes: listed('wholes'),
    isChanged: true,
    // The same lengths, added up in another order, are no saving.
    difference: Math.abs(difference) <= 1e-12 * design.cost && !Number.isInteger(difference) ? 0 : difference,
    proof: ours.proof && { ...ours.proof, luck: undefined },
    against: {
      cost: design.bill?.cost ?? design.cost,
      ...(design.bill?.leftOut && { total: design.cost }),
      faults: [...faults, ...changeFaults(own, changes.wholes, (key) => edges.link(key))].map(
        ({ kind, message, places, nodes }) => ({
          kind,
          message,
          edges: toArray(theirs(places).list('edges')),
          nodes: nodes.map((node) => network.nodes.id(node)),
        }),
      ),
    },
  };
}

/** What is least: with prizes, the cost and those forgone. */
export function totalOf({ cost, bill }: Solution): number {
  return cost + (bill?.forgone ?? 0);
}

/** A solution may be an instance of a class, whose methods no spread would copy. */
function pickOf(solution: Solution): Omit<Solution, 'list' | 'wholes'> {
  return {
    ...solution,
    hasBuilt: solution.hasBuilt,
    components: () => solution.components(),
    cutsOff: () => solution.cutsOff(),
    cutOff: () => solution.cutOff(),
    changed: (kind) => solution.changed(kind),
    isBend: (node) => solution.isBend(node),
  };
}

/** Those of the first list that the second lacks, or has less often. */
function lacking(some: List<Edge>, others: List<Edge>): List<Edge> {
  const counts = new Map<string, number>();
  for (const { id } of toArray(others)) counts.set(id, (counts.get(id) ?? 0) + 1);
  return asList(toArray(some).filter(({ id }) => (counts.set(id, (counts.get(id) ?? 0) - 1).get(id) as number) < 0));
}

/** For a plan that joins all nodes. */
export function checkSpanning(
  own: OwnPlan,
  { network, edges, sources }: Omit<PlanQuestion, 'terminals' | 'isPriced'>,
  changes: EdgeChanges,
): CheckedPlan {
  const wanted = identity(network.nodes.count).filter((node) => !edges.isBend(node));
  const parts = edges.space
    ? undefined
    : partsOf({ ...edges.graph(), weight: weightsAfter(edges.graph().weight, changes) }, sources);
  return { design: plainDesign(own), faults: treeFaults(own, wanted, sources, changes, parts) };
}
