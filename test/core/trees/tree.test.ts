import fc from 'fast-check';
import { expect, it } from 'vitest';
import { closestPair, MeetingIndex, Tree } from '../../../src/core/index.js';
import { below, forAll, forests, graphOf, list, range } from '../../support/graphs.js';
import { allDistances, cheapest, errorOf, expectClose, expectWalk } from '../../support/naive.js';

const ascending = (nodes) => nodes.toSorted((a, b) => a - b);

it('gives the distance, path and common ancestor of any two nodes', () => {
  const questions = ({ nodeCount: n }) => fc.tuple(below(n), list(fc.tuple(below(n), below(n)), 12));
  forAll(forests(70), questions, (graph, [root, pairs]) => {
    const tree = new Tree(graph, root);
    const d = allDistances(graph);
    const hops = allDistances({ ...graph, weight: graph.weight.map(() => 1) });
    for (const [a, b] of pairs) {
      expect(tree.distance(a, b)).toBe(d[a][b]);
      if (d[a][b] === Infinity) {
        expect([tree.path(a, b), tree.commonAncestor(a, b)]).toEqual([null, -1]);
        continue;
      }
      expectWalk(graph, tree.path(a, b), a, b, d[a][b]);
      const median = cheapest(range(graph.nodeCount), (v) => hops[v][a] + hops[v][b] + hops[v][root]);
      if (median.cost < Infinity) expect(tree.commonAncestor(a, b)).toBe(median.item);
    }
  });
});

it('finds the closest pair, the lowest of equals', () => {
  const sets = ({ nodeCount: n }) =>
    fc.constantFrom(2, 6, 40).chain((k) => fc.tuple(list(below(n), k), list(below(n), k)));
  forAll(forests(70), sets, (graph, [first, second]) => {
    const d = allDistances(graph);
    const pairs = ascending(first).flatMap((a) => ascending(second).map((b) => [a, b]));
    const { item = [-1, -1], cost } = cheapest(pairs, ([a, b]) => d[a][b]);
    expect(closestPair(new Tree(graph), first, second)).toEqual({ distance: cost, first: item[0], second: item[1] });
  });
});

it('finds the cheapest meeting place of each kind, the lowest of equals', () => {
  const questions = ({ nodeCount: n }) =>
    fc.tuple(list(fc.tuple(below(n), below(3)), 60), list(fc.tuple(below(n), below(n), below(4)), 30));
  forAll(forests(70), questions, (graph, [places, meetings]) => {
    const d = allDistances(graph);
    const [nodes, kinds] = [0, 1].map((i) => places.map((place) => place[i]));
    const index = new MeetingIndex(new Tree(graph), { kindCount: 4, nodes, kinds });
    for (const [a, b, kind] of meetings) {
      const { item = -1, cost } = cheapest(
        ascending(nodes.filter((_, i) => kinds[i] === kind)),
        (v) => d[a][v] + d[b][v],
      );
      expect(index.meet(a, b, kind)).toEqual({ cost, place: item });
    }
    const columns = [0, 1, 2].map((i) => meetings.map((meeting) => meeting[i]));
    expect([...index.costs(...columns)]).toEqual(meetings.map((meeting) => index.meet(...meeting).cost));
  });
});

it('keeps tiny distances far from the root', () => {
  const edges = range(1000).map((i) => [i, i + 1, i < 990 ? 1e12 + 0.1 : 1e-6]);
  const tree = new Tree(graphOf(1001, edges));
  expectClose(tree.distance(997, 1000), 3e-6);
  expectClose(closestPair(tree, [0, 995], [5, 997]).distance, 2e-6);
  expectClose(new MeetingIndex(tree, { kindCount: 1, nodes: [0, 1000], kinds: [0, 0] }).meet(998, 999, 0).cost, 3e-6);
});

it('gives integers exactly or not at all', () => {
  const tree = new Tree(
    graphOf(
      5,
      [2 ** 52, 2 ** 52, 2 ** 52, 1].map((weight, i) => [i, i + 1, weight]),
    ),
  );
  expect(tree.distance(2, 4)).toBe(2 ** 52 + 1);
  expect(errorOf(() => tree.distance(0, 4)).code).toBe('inexact');
});

it.each([
  [
    'a cycle',
    [
      [0, 1, 1],
      [1, 2, 1],
      [2, 0, 1],
    ],
    'not-a-forest',
    2,
  ],
  ['a loop', [[1, 1, 1]], 'not-a-forest', 0],
  [
    'a parallel edge',
    [
      [0, 1, 1],
      [1, 0, 1],
    ],
    'not-a-forest',
    1,
  ],
  ['a negative weight', [[0, 1, -1]], 'invalid-weight', -1],
  ['NaN', [[0, 1, NaN]], 'invalid-weight', NaN],
  ['a node out of range', [[0, 3, 1]], 'invalid-argument', 3],
  ['a fractional node', [[0, 1.5, 1]], 'invalid-argument', 1.5],
])('refuses %s', (_, edges, code, value) => {
  expect(errorOf(() => new Tree(graphOf(3, edges)))).toMatchObject({ code, value });
});
