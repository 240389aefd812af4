import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SpanningForest } from '../../../src/core/index.js';
import { below, forAll, graphOf, graphs, list, range } from '../../support/graphs.js';
import { expectClose, naivePlan } from '../../support/naive.js';

const without = (edges, others) => edges.filter((edge) => !others.includes(edge));

it('finds the cheapest forest, and what each required edge displaces', () => {
  fc.assert(
    fc.property(fc.oneof(graphs(), graphs(12, 120)), (graph) => {
      const forest = new SpanningForest(graph);
      const base = naivePlan(graph);
      expect([forest.cost, forest.components]).toEqual([base.cost, base.components]);
      expect([...forest.edges.toSorted()]).toEqual(base.edges);
      for (const edge of range(graph.weight.length)) {
        const plan = naivePlan(graph, { required: [edge] });
        const [displaced = base.edges.includes(edge) ? edge : -1] = without(base.edges, plan.edges);
        expect([forest.costWithEdge(edge), forest.displacedBy(edge)]).toEqual([plan.cost, displaced]);
      }
    }),
  );
});

it('saves the right edges for any free set', () => {
  forAll(
    graphs(40, 80),
    (graph) => list(below(graph.nodeCount), 12),
    (graph, sources) => {
      const { cost, saved } = new SpanningForest(graph).withFreeNodes(sources);
      const plan = naivePlan(graph, { sources });
      expect([cost, [...saved]]).toEqual([plan.cost, without(naivePlan(graph).edges, plan.edges)]);
    },
  );
});

it('costs a free range alike by set, by index and by sweep', () => {
  const ranges = ({ nodeCount: n }) =>
    list(
      fc.tuple(below(n), below(n)).map((ends) => ends.sort((a, b) => a - b)),
      12,
    );
  forAll(fc.oneof(graphs(), graphs(90, 200)), ranges, (graph, asked) => {
    const forest = new SpanningForest(graph);
    const costs = asked.map(([first, last]) => naivePlan(graph, { sources: range(last + 1).slice(first) }).cost);
    expect(asked.map(([first, last]) => forest.withFreeRange(first, last).cost)).toEqual(costs);
    expect(asked.map(([first, last]) => forest.costWithFreeRange(first, last))).toEqual(costs);
    expect([
      ...forest.costsWithFreeRanges(
        asked.map((ends) => ends[0]),
        asked.map((ends) => ends[1]),
      ),
    ]).toEqual(costs);
  });
});

it('keeps a tiny remainder when huge edges are saved', () => {
  const forest = new SpanningForest(
    graphOf(
      4,
      [1e12 + 0.1, 1e12 + 0.3, 1e-6].map((weight, i) => [i, i + 1, weight]),
    ),
  );
  expectClose(forest.withFreeNodes([0, 1, 2]).cost, 1e-6);
  expectClose(forest.costWithFreeRange(0, 2), 1e-6);
  expectClose(forest.costsWithFreeRanges([0], [2])[0], 1e-6);
});
