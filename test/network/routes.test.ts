import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Network } from '../../src/index.js';
import { below, forAll, forests, graphs, list, range, weights } from '../support/graphs.js';
import { allDistances, cheapest, errorOf, expectClose, naiveLegs, naiveTour, sum } from '../support/naive.js';
import { expectRoute, nameOf, networkOf, orNull, sketch } from '../support/networks.js';

const ascending = (nodes) => nodes.toSorted((a, b) => a - b);

describe.each([
  ['a forest', forests(12)],
  ['any network', graphs()],
])('on %s', (_, someGraphs) => {
  it('distance gives a shortest route', () => {
    const pairs = ({ nodeCount: n }) => list(fc.tuple(below(n), below(n)), 6);
    forAll(someGraphs, pairs, (graph, questions) => {
      const [network, d] = [networkOf(graph), allDistances(graph)];
      for (const [a, b] of questions) {
        const { cost, nodes, edges } = network.distance(nameOf(a), nameOf(b));
        expect(cost).toBe(orNull(d[a][b]));
        expect(nodes).toEqual(cost === null ? [] : [nameOf(a), ...edges.map((edge) => edge.to)]);
        if (cost !== null) expectRoute(graph, edges, nameOf(a), nameOf(b), cost);
      }
    });
  });

  it('closest gives the earliest of the closest pairs, and each node its nearest', () => {
    const sets = ({ nodeCount: n }) => fc.tuple(list(below(n), 4), list(below(n), 4));
    forAll(someGraphs, sets, (graph, [first, second]) => {
      const [network, d] = [networkOf(graph), allDistances(graph)];
      const pairs = ascending(first).flatMap((a) => ascending(second).map((b) => [a, b]));
      const { item, cost } = cheapest(pairs, ([a, b]) => d[a][b]);
      const route = network.closest(first.map(nameOf), second.map(nameOf));
      expect(route && [route.from, route.to, route.cost]).toEqual(item ? [...item.map(nameOf), cost] : null);
      if (route) expectRoute(graph, route.edges, route.from, route.to, cost);
      expect(network.closestEach(first.map(nameOf), second.map(nameOf))).toEqual(
        first.map((a) => {
          const nearest = cheapest(ascending(second), (b) => d[a][b]);
          const to = nearest.item === undefined ? null : nameOf(nearest.item);
          return { from: nameOf(a), to, cost: orNull(nearest.cost) };
        }),
      );
    });
  });

  it('meet gives the earliest of the cheapest places, with each share', () => {
    const questions = ({ nodeCount: n }) => fc.tuple(below(n), below(n), fc.oneof(below(4), list(below(n), 4)));
    forAll(someGraphs, questions, (graph, [a, b, at]) => {
      const d = allDistances(graph);
      const places = Array.isArray(at) ? ascending(at) : range(graph.nodeCount).filter((node) => node % 3 === at);
      const { item, cost } = cheapest(places, (node) => d[a][node] + d[b][node]);
      const set = Array.isArray(at) ? at.map(nameOf) : { attribute: 'kind', value: at };
      const meeting = networkOf(graph).meet(nameOf(a), nameOf(b), set);
      const isNone = item === undefined;
      expect([meeting.cost, meeting.place, meeting.routes.length]).toEqual(
        isNone ? [null, null, 0] : [cost, nameOf(item), 2],
      );
      for (const [i, start] of isNone ? [] : [a, b].entries()) {
        expectRoute(graph, meeting.routes[i].edges, nameOf(start), meeting.place, d[start][item]);
      }
    });
  });

  it('tour costs every number of uses, with legs that add up', () => {
    const questions = ({ nodeCount: n }) =>
      fc.tuple(list(below(n), 7, 2), below(n), below(n), weights, fc.nat(), fc.nat());
    forAll(someGraphs, questions, (graph, [stops, from, to, weight, i, j]) => {
      const between = ascending([i % stops.length, j % stops.length]);
      const stretch = stops.slice(between[0], between[1] + 1);
      const { direct, linked } = naiveLegs(allDistances(graph), stretch, { from, to, weight });
      const costs = naiveTour(direct, linked);
      const tour = networkOf(graph).tour(stops.map(nameOf), [nameOf(from), nameOf(to), weight]);
      const least = Math.min(...costs);
      expect({ ...tour.plan({ between }) }).toMatchObject({
        cost: orNull(least),
        uses: costs.indexOf(least),
        costs: costs.map(orNull),
      });
      for (const [uses, expected] of costs.entries()) {
        const { cost, legs } = tour.plan({ between, uses });
        expect([cost, legs.length]).toEqual(expected === Infinity ? [null, 0] : [expected, direct.length]);
        if (cost === null) continue;
        expect([sum(legs.map((leg) => leg.cost)), sum(legs.map((leg) => +leg.usesLink))]).toEqual([cost, uses]);
        for (const [k, leg] of legs.entries()) {
          expectRoute(graph, leg.edges, nameOf(stretch[k]), nameOf(stretch[k + 1]), leg.cost);
          expect(leg.edges.filter((edge) => edge.id === 'link').length).toBe(+leg.usesLink);
        }
      }
    });
  });
});

it('is right to 1e-9 with weights from 1e-6 to 1e12 in one tree', () => {
  const weight = fc.tuple(fc.integer({ min: -6, max: 11 }), fc.double({ min: 1, max: 10, noNaN: true }));
  const chains = list(
    weight.map(([exponent, digits]) => digits * 10 ** exponent),
    60,
    4,
  );
  fc.assert(
    fc.property(chains, fc.nat(), (lengths, pick) => {
      const network = Network.from(lengths.map((length, i) => ({ from: i, to: i + 1, weight: length })));
      const a = pick % (lengths.length - 2);
      const [near, next] = lengths.slice(a);
      expectClose(network.distance(a, a + 1).cost, near);
      expectClose(network.closest([a], [a + 2, lengths.length]).cost, near + next);
      expectClose(network.meet(a, a + 1, [a + 2]).cost, near + 2 * next);
      expectClose(network.tour([0, a, a + 1], [a, a + 1, 1e-6]).plan({ between: [1, 2], uses: 1 }).cost, 1e-6);
      expectClose(network.connect({ sources: [a, a + 1] }).difference, -near);
      // The later of these go through the range index.
      for (let i = 0; i < 8; i++)
        expectClose(network.connect({ sources: { range: [1, lengths.length] } }).cost, lengths[0]);
    }),
  );
});

it('takes a chain of a million nodes', () => {
  const count = 1_000_000;
  const from = Int32Array.from({ length: count - 1 }, (_, i) => i);
  const network = Network.fromArrays({ nodeCount: count, from, to: from.map((i) => i + 1), weight: from.map(() => 2) });
  expect(network.distance(0, count - 1).nodes.length).toBe(count);
  expect(network.closest([0, 5], [count - 1]).cost).toBe(2 * (count - 6));
  expect(network.meet(0, 1, [count - 1]).cost).toBe(4 * count - 6);
  expect(network.connect({ forbid: [[2, 3]] }).cutOff).toEqual(['0', '1', '2']);
  expect(network.sensitivity().cost).toBe(2 * (count - 1));
});

it.each(['', ', a a 1'])('gives an integer exactly or not at all%s', (loop) => {
  const network = sketch(`a b ${2 ** 53 - 1}, b c 2${loop}`);
  expect(network.distance('a', 'b').cost).toBe(2 ** 53 - 1);
  const questions = [
    () => network.distance('a', 'c'),
    () => network.closest('a', 'c'),
    () => network.closestEach('a', 'c'),
    () => network.meet('a', 'c', 'b'),
    () => network.tour(['a', 'c'], ['a', 'a', 1]).plan({ uses: 0 }),
    () => network.connect(),
  ];
  expect(questions.map((question) => errorOf(question).code)).toEqual(questions.map(() => 'inexact'));
});
