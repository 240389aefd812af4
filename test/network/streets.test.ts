import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Network } from '../../src/index.js';
import { below, list, range } from '../support/graphs.js';
import { edgeId, nameOf, numberOf } from '../support/networks.js';
import { totalOf } from '../support/street-plans.js';

const CABLES = [
  { name: 'thin', capacity: 2, cost: 2 },
  { name: 'thick', capacity: 5, cost: 3 },
  { name: 'main', capacity: 9, cost: 7 },
];
const maybe = (value) => fc.option(value, { nil: undefined, freq: 2 });

/** A tree and some more edges, so that each site has a way to a source. */
const towns = fc.integer({ min: 3, max: 7 }).chain((n) =>
  fc.record({
    parents: list(fc.nat(), n - 1, n - 1),
    more: list(fc.tuple(below(n), below(n)), 4),
    lengths: list(below(9), 10, 10),
    rates: list(below(4), 10, 10),
    sites: list(fc.record({ role: below(3), demand: fc.integer({ min: 1, max: 3 }), prize: below(60) }), n, n),
    sourceCount: fc.constantFrom(1, 1, 2),
    hasCables: fc.boolean(),
    isShared: fc.boolean(),
    hasPrizes: fc.boolean(),
    reach: maybe(fc.integer({ min: 10, max: 30 })),
    feeders: maybe(fc.integer({ min: 1, max: 2 })),
    built: maybe(below(n - 1)),
    change: maybe(fc.tuple(fc.constantFrom('forbid', 'require', 'factor'), below(n - 1))),
  }),
);

function distances(edges, sources, count) {
  const distance = range(count).map((node) => (sources.includes(nameOf(node)) ? 0 : Infinity));
  for (const _ of range(count))
    for (const { from, to, length } of edges)
      for (const [a, b] of [
        [from, to],
        [to, from],
      ])
        distance[numberOf(b)] = Math.min(distance[numberOf(b)], distance[numberOf(a)] + length);
  return distance;
}

it('finds the cheapest plan along streets under every mix of flags', () => {
  const property = fc.property(towns, (town) => {
    const { hasCables, hasPrizes, reach, built, change: [change, changed] = [] } = town;
    const ends = [...town.parents.map((pick, i) => [pick % (i + 1), i + 1]), ...town.more.filter(([a, b]) => a !== b)];
    const edges = ends.map(([a, b], i) => ({
      from: nameOf(a),
      to: nameOf(b),
      length: 1 + town.lengths[i],
      rate: town.rates[i],
      digging: i === built ? 0 : (1 + town.lengths[i]) * town.rates[i] * (change === 'factor' && i === changed ? 3 : 1),
    }));
    const sources = range(town.sourceCount).map(nameOf);
    const nodes = town.sites.map(({ role, demand, prize }, node) => ({
      id: nameOf(node),
      demand,
      prize: hasPrizes && role === 1 ? prize : 0,
      isTerminal: role === 0 || node === town.sites.length - 1,
    }));
    const rules = { sources, reach, ...(hasCables && { cables: CABLES, feeders: town.feeders }) };
    const isShared = hasCables && town.isShared;
    const least = (offered, required) => {
      const distance = distances(offered, sources, nodes.length);
      const sites = new Map(
        nodes
          .filter(({ id, prize, isTerminal }) => !sources.includes(id) && (prize > 0 || isTerminal))
          .map((site) => [
            site.id,
            { ...site, isTerminal: site.isTerminal && distance[numberOf(site.id)] <= (reach ?? 1e9) },
          ]),
      );
      for (const site of sites.values()) if (nodes[numberOf(site.id)].isTerminal && !site.isTerminal) site.demand = 0;
      const price = (some) =>
        required && !some.includes(required) ? Infinity : totalOf(some, { ...rules, isShared, sites });
      return [
        Math.min(...range(2 ** offered.length).map((set) => price(offered.filter((_, i) => (set >> i) & 1)))),
        price,
      ];
    };
    const [unchanged] = least(edges);
    const [best, price] = least(
      edges.filter((_, i) => change !== 'forbid' || i !== changed),
      change === 'require' ? edges[changed] : undefined,
    );
    const ask = () =>
      Network.from(edges, { weight: 'length', nodes }).connect({
        ...rules,
        terminals: nodes.filter(({ isTerminal }) => isTerminal).map(({ id }) => id),
        dig: 'rate',
        share: isShared,
        demand: hasCables ? 'demand' : undefined,
        prize: hasPrizes ? 'prize' : undefined,
        built: built === undefined ? undefined : [edgeId(built)],
        ...(change && { [change]: [change === 'factor' ? [edgeId(changed), 3] : edgeId(changed)] }),
      });
    // With nothing but digging, a required edge may close a ring, as it may among terminals.
    fc.pre(best < Infinity || hasCables || reach !== undefined);
    if (best === Infinity || unchanged === Infinity) return void expect(ask).toThrow(/\./);
    const plan = ask();
    expect([plan.total ?? plan.cost, price(plan.edges.map(({ id }) => edges[numberOf(id) - 1]))]).toEqual([best, best]);
    expect(plan.bound).toBeLessThanOrEqual(best);
  });
  fc.assert(property);
});

it('finds the best single tree for its prizes, with no source', () => {
  const property = fc.property(towns, ({ parents, more, lengths, sites }) => {
    const ends = [...parents.map((pick, i) => [pick % (i + 1), i + 1]).slice(1), ...more.filter(([a, b]) => a !== b)];
    const edges = ends.map(([a, b], i) => ({ from: nameOf(a), to: nameOf(b), length: 1, digging: 5 * lengths[i] }));
    const nodes = sites.map(({ prize }, node) => ({ id: nameOf(node), prize }));
    const rules = { sites: new Map(nodes.map((site) => [site.id, site])) };
    const totals = range(2 ** edges.length).flatMap((set) =>
      nodes.map(({ id }) =>
        totalOf(
          edges.filter((_, i) => (set >> i) & 1),
          { ...rules, sources: [id] },
        ),
      ),
    );
    const plan = Network.from(edges, { weight: 'digging', nodes }).connect({ prize: 'prize' });
    expect(plan.total).toBe(Math.min(...totals));
    expect(plan.bound).toBeLessThanOrEqual(plan.total);
  });
  fc.assert(property);
});
