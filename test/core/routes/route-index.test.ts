import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RouteIndex } from '../../../src/core/index.js';
import { below, forAll, graphs, grid, list, range } from '../../support/graphs.js';
import { allDistances, errorOf, expectWalk } from '../../support/naive.js';

it('routes as Floyd and Warshall do, with any edges closed', () => {
  const questions = ({ weight }) => fc.tuple(fc.boolean(), list(list(below(weight.length), 2), 4, 1));
  forAll(
    graphs(12, 24).filter(({ weight }) => weight.length > 0),
    questions,
    (graph, [directed, closures]) => {
      const index = new RouteIndex(graph, { directed });
      for (const closed of [...closures, []]) {
        const weight = Array.from(graph.weight, (own, edge) => (closed.includes(edge) ? Infinity : own));
        const expected = allDistances({ ...graph, weight }, directed);
        for (const a of range(graph.nodeCount))
          for (const b of range(graph.nodeCount)) {
            const path = index.path(a, b, closed);
            expect([index.distance(a, b, closed), path === null]).toEqual([
              expected[a][b],
              expected[a][b] === Infinity,
            ]);
            if (path) expectWalk({ ...graph, weight }, path, a, b, expected[a][b]);
          }
      }
    },
  );
});

it('refuses a node or an edge that the graph lacks', () => {
  const index = new RouteIndex(grid(2, () => 1));
  expect(errorOf(() => index.distance(0, 4)).message).toMatch(/Node/);
  expect(errorOf(() => index.path(0, 3, [4])).message).toMatch(/Edge/);
});
