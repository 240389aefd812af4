import { whereSet } from '../base/arrays.js';
import { SpanwiseError } from '../base/errors.js';
import { sumOf } from '../base/exact.js';
import { degreesIn } from '../base/graph.js';
import { checkReachable, infeasible } from '../capacitated/feasibility.js';
import type { Formulation } from '../capacitated/instance.js';
import { CAPACITATED_PARAMETERS } from '../capacitated/parameters.js';
import { capacityOf } from '../capacitated/problem.js';

/** Refuses rules that rings plainly cannot meet, so that an error can name the cause. */
export function checkRings(
  { instance, relaxation, nodes, amountOf }: Formulation,
  nameOf: (node: number) => string,
): void {
  const { graph, siteCount, demand, feeders, isRequired } = instance;
  if (relaxation.isPartial)
    throw new SpanwiseError(
      'too-large',
      `Rings are laid for at most ${CAPACITATED_PARAMETERS.candidates.maxForFullBound} sites. Plan the parts one by one.`,
      siteCount,
    );
  const [sourceCount, capacity, total] = [graph.nodeCount - siteCount, capacityOf(instance), sumOf(demand)];
  const count = Math.floor(feeders / 2) * sourceCount;
  if (count * capacity < total)
    throw infeasible(
      `a ring takes two feeders, and ${count} ring${count === 1 ? '' : 's'} of ${amountOf(capacity)} cannot hold ${amountOf(total)}. Allow ${2 * Math.ceil(total / capacity / sourceCount)} feeders at each source, or raise the capacity`,
    );
  const crowded = degreesIn(graph, whereSet(isRequired)).findIndex(
    (degree, node) => degree > (node < siteCount ? 2 : feeders),
  );
  if (crowded >= 0)
    throw infeasible(`more edges are required at ${nameOf(nodes[crowded])} than rings can have. Drop one`);
  checkReachable(instance, (site) => nameOf(nodes[site]));
}
