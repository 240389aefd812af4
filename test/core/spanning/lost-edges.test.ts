import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SpanningPlanner } from '../../../src/core/spanning/planner.js';
import { Scenario } from '../../../src/core/spanning/scenario.js';
import { SpanningForest } from '../../../src/core/spanning/spanning-forest.js';
import { below, forAll, graphs, list, weights } from '../../support/graphs.js';
import { naivePlan } from '../../support/naive.js';

it.each([
  [9, 16],
  [40, 45],
  [30, 200],
])('plans for lost edges from its index as Kruskal does, on up to %i nodes and %i edges', (nodes, edges) => {
  const changes = ({ nodeCount, weight }) => {
    const edge = below(weight.length);
    const prices = list(fc.tuple(edge, weights), 3).map((entries) => [...new Map(entries)]);
    const sources = list(below(nodeCount), 3);
    return list(fc.record({ required: list(edge, 2), picks: list(fc.nat(), 6, 1), prices, sources }), 6, 1);
  };
  forAll(
    graphs(nodes, edges).filter(({ from, to }) => from.some((node, edge) => node !== to[edge])),
    changes,
    (graph, mixes) => {
      const planner = new SpanningPlanner(new SpanningForest(graph));
      const before = naivePlan(graph).edges;
      planner.indexLosses();
      for (const { required, picks, prices, sources } of mixes) {
        const forbidden = picks.map((pick) => before[pick % before.length]).filter((edge) => !required.includes(edge));
        const [repriced, newPrices] = [0, 1].map((i) => prices.map((entry) => entry[i]));
        const outcome = planner.plan(
          new Scenario(graph, { required, forbidden, repriced, prices: newPrices }, sources),
        );
        const after = [...before.filter((edge) => !outcome.removed.includes(edge)), ...outcome.added];
        const expected = naivePlan(graph, { required, forbidden, prices, sources });
        expect([outcome.cost, after.sort((a, b) => a - b)]).toEqual([expected.cost, expected.edges]);
      }
    },
  );
});
