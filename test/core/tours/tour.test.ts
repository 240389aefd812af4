import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TourIndex, Tree, tourLegs } from '../../../src/core/index.js';
import { below, forAll, forests, list, range, weights } from '../../support/graphs.js';
import { allDistances, errorOf, expectClose, naiveLegs, naiveTour, sum } from '../../support/naive.js';

it('costs every stretch for every number of uses, with legs that add up', () => {
  const tours = ({ nodeCount: n }) =>
    fc.tuple(list(below(n), 8, 1), fc.record({ from: below(n), to: below(n), weight: weights }));
  forAll(forests(10), tours, (graph, [stops, link]) => {
    const index = new TourIndex(tourLegs(new Tree(graph), stops, link));
    const { direct, linked } = naiveLegs(allDistances(graph), stops, link);
    for (const last of range(stops.length)) {
      for (const first of range(last + 1)) {
        const costs = naiveTour(direct.slice(first, last), linked.slice(first, last));
        const uses = range(costs.length);
        const planned = (legs) =>
          sum(
            range(last)
              .slice(first)
              .map((leg) => (legs.includes(leg) ? linked : direct)[leg]),
          );
        const plans = uses.map((count) => index.linkedLegs(first, last, count));
        expect(uses.map((count) => index.cost(first, last, count))).toEqual(costs);
        expect([...index.costByUses(first, last)]).toEqual(costs);
        expect([
          ...index.costs(
            uses.map(() => first),
            uses.map(() => last),
            uses,
          ),
        ]).toEqual(costs);
        expect(plans.map((legs, count) => (legs?.length === count ? planned(legs) : Infinity))).toEqual(costs);
      }
    }
  });
});

it('agrees with sorting on long tours', () => {
  fc.assert(
    fc.property(list(fc.tuple(weights, weights), 300, 1), fc.nat(), fc.nat(), fc.nat(), (legs, i, j, k) => {
      const index = new TourIndex({ direct: legs.map((leg) => leg[0]), linked: legs.map((leg) => leg[1]) });
      const [first, last] = [i % (legs.length + 1), j % (legs.length + 1)].sort((a, b) => a - b);
      const uses = k % (last - first + 1);
      const stretch = legs.slice(first, last).sort((a, b) => a[1] - a[0] - (b[1] - b[0]));
      const cost = sum(stretch.map((leg, rank) => leg[+(rank < uses)]));
      expect([index.cost(first, last, uses), index.costs([first], [last], [uses])[0]]).toEqual([cost, cost]);
    }),
  );
});

it('keeps a tiny stretch after huge legs', () => {
  const index = new TourIndex({ direct: [1e12 + 0.1, 1e12, 1e-6, 3e-6], linked: [0.3, 1e12, 2e-6, 1e-6] });
  expectClose(index.cost(2, 4, 1), 2e-6);
  expectClose(index.cost(0, 1, 1), 0.3);
});

it('refuses more uses than legs, and an integer past 2^53', () => {
  const index = new TourIndex({ direct: [2 ** 52, 2 ** 52, 1], linked: [1, 2 ** 52, 2] });
  expect(errorOf(() => index.cost(0, 2, 3)).code).toBe('invalid-argument');
  expect(errorOf(() => index.cost(0, 3, 0)).code).toBe('inexact');
  expect(index.cost(0, 3, 1)).toBe(2 ** 52 + 2);
});

it('gives a batch the same costs on a tour so long that its questions are reordered', () => {
  const count = 300_000;
  const [direct, linked] = [7919, 104_729].map((step) => range(count).map((leg) => (leg * step) % 1000));
  const index = new TourIndex({ direct, linked });
  const stretches = range(30).map((i) => [(i * 7919) % 100_000, count - ((i * 104_729) % 150_000), (i * i) % 40_000]);
  const columns = [0, 1, 2].map((column) => stretches.map((stretch) => stretch[column]));
  expect([...index.costs(...columns)]).toEqual(
    stretches.map(([first, last, uses]) => index.costByUses(first, last)[uses]),
  );
});

it.each([null, '3', -1, NaN])('refuses %s as the cost of a leg', (value) => {
  for (const legs of [
    { direct: [value], linked: [1] },
    { direct: [1], linked: [value] },
  ]) {
    expect(errorOf(() => new TourIndex(legs))).toMatchObject({ code: 'invalid-weight', value });
  }
});
