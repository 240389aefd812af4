// From a forest to a layout that can be built: its cables are routed one by one, and priced at their true lengths.

import { gatherWeights } from '../base/arrays.js';
import { ExactSum } from '../base/exact.js';
import type { Point } from '../plane/segments.js';
import { lengthAlong } from '../plane/segments.js';
import type { SearchContext } from './context.js';
import { crossingsOf } from './context.js';
import type { Forest } from './forest.js';
import type { Instance } from './instance.js';
import { cableTypeFor } from './problem.js';

/** A solution that keeps every rule. All is by site, of the edge towards its source. */
export interface Layout {
  readonly cost: number;
  readonly up: Int32Array;
  /** The edge's whole length, and its bends from the site onwards. */
  readonly lengths: Float64Array;
  readonly bends: readonly (readonly Point[])[];
}

/** Undefined if a cable finds no way. Long detours are noted in the context's surcharges. */
export function routeForest(
  instance: Instance,
  forest: Forest,
  context: SearchContext,
  prices: ReadonlyMap<number, number>,
): Layout | undefined {
  const { siteCount, graph, router, rates, counter } = instance;
  const { parent, load } = forest;
  const up = forest.up.slice(0, siteCount);
  const lengths = gatherWeights(graph.weight, up);
  const bends: Point[][] = Array.from(up, () => []);
  const crossings = crossingsOf(instance, forest, context);
  if (router && crossings) {
    // Links go first, then the feeders that nothing crosses, and then those that must go round.
    const rankOf = (site: number) => (parent[site] < siteCount ? 0 : 1 + +crossings.isCrossed(up[site]));
    const polylines = router.route(
      Array.from(up, (_, site) => ({ from: site, to: parent[site], rank: rankOf(site) })),
      counter,
    );
    if (!polylines) return undefined;
    const { threshold, ofDetour, ofLength } = context.parameters.detours.surcharge;
    for (let site = 0; site < siteCount; site++) {
      bends[site] = polylines[site].slice(1, -1);
      if (bends[site].length > 0)
        lengths[site] = prices.get(up[site]) ?? lengthAlong(polylines[site], router.area.measure);
      const detour = lengths[site] - graph.weight[up[site]];
      if (detour * rates[0] > threshold * context.typicalLink)
        context.surcharges[up[site]] += Math.min(ofDetour * detour, ofLength * graph.weight[up[site]]);
    }
  }
  const costs = lengths.map((length, site) =>
    load[site] > 0 ? length * rates[cableTypeFor(instance, load[site])] : 0,
  );
  return { cost: new ExactSum(costs).value, up, lengths, bends };
}
