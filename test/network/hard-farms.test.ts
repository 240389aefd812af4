import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { withMoves } from '../../src/questions/moves.js';
import { below, list, range, seeded } from '../support/graphs.js';
import { faultsOf } from '../support/layouts.js';
import { sum } from '../support/naive.js';

const CABLES = [
  { name: 'thin', capacity: 2, cost: 2 },
  { name: 'thick', capacity: 5, cost: 3 },
];
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((first) => orders(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));

async function farmOf(sources, sites, more = {}) {
  const yaml = { COORDINATE_FORMAT: 'planar', SUBSTATIONS: sources, TURBINES: sites, ...more };
  const { network } = await readNetwork(
    Object.entries(yaml)
      .map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
      .join('\n'),
  );
  const named = (points, letter) => points.map((point, i) => [`${letter}${i + 1}`, point]);
  return {
    network,
    places: new Map([...named(sites, 'T'), ...named(sources, 'S')]),
    sources: named(sources, 'S').map(([id]) => id),
  };
}

/** The cheapest rings if they may cross: every order of the sites, cut in every way. */
function bruteForce(sources, sites, capacity, cables) {
  const costOf = (ring, source) =>
    sum(
      [...ring, source].map(
        (end, i) =>
          distance(ring[i - 1] ?? source, end) *
          (cables?.find((cable) => cable.capacity >= Math.max(i, ring.length - i)).cost ?? 1),
      ),
    );
  const split = (order) => {
    const least = [0];
    for (const end of range(order.length))
      least.push(
        Math.min(
          ...range(Math.min(capacity, end + 1)).flatMap((back) =>
            sources.map((source) => least[end - back] + costOf(order.slice(end - back, end + 1), source)),
          ),
        ),
      );
    return least.at(-1);
  };
  return Math.min(...orders(sites).map(split));
}

it('lays valid rings, as cheap as any unless those would cross', async () => {
  let [count, equal] = [0, 0];
  const property = fc.asyncProperty(
    fc.nat(),
    fc.integer({ min: 2, max: 6 }),
    fc.integer({ min: 1, max: 5 }),
    below(2),
    fc.boolean(),
    async (seed, size, capacity, more, hasCables) => {
      const draw = seeded(seed + 1);
      const [stations, ...sites] = [
        range(1 + more).map(() => [draw(9973), draw(9973)]),
        ...range(size).map(() => [draw(9973), draw(9973)]),
      ];
      const { network, places, sources } = await farmOf(stations, sites);
      const rules = { sources, capacity, survive: true, clearance: 0.01, cables: hasCables ? CABLES : undefined };
      const plan = network.connect(rules);
      const least = bruteForce(stations, sites, capacity, rules.cables);
      expect([
        faultsOf(plan, places, rules),
        plan.bound <= least * (1 + 1e-9),
        plan.cost >= least * (1 - 1e-9),
      ]).toEqual([[], true, true]);
      expect(network.connect({ ...rules, against: plan.edges, effort: 0.001 }).against).toMatchObject({
        cost: expect.closeTo(plan.cost, 6),
        faults: [],
      });
      [count, equal] = [count + 1, equal + (plan.cost <= least * (1 + 1e-9))];
    },
  );
  await fc.assert(property, { numRuns: 40 });
  expect(equal / count).toBeGreaterThan(0.8);
});

const ZIGZAG = [
  [0, 0],
  [3000, 0],
  [3000, 3000],
  [8000, 3000],
  [8000, 5000],
  [4900, 5000],
  [4900, 3600],
  [2400, 3600],
  [2400, 700],
  [0, 700],
];

it.each([{}, { radial: true }, { survive: true }])(
  'lays many cables side by side through a corridor, with %o',
  async (more) => {
    const draw = seeded(4);
    const sites = range(20).map((i) => [5200 + 600 * (i % 5) + draw(200), 3150 + 480 * Math.floor(i / 5) + draw(200)]);
    const { network, places, sources } = await farmOf([[300, 350]], sites, { EXTENTS: ZIGZAG });
    const rules = { sources, capacity: 3, clearance: 1, ...more };
    const plan = network.connect({ ...rules, effort: 0.5 });
    expect([faultsOf(plan, places, { ...rules, border: ZIGZAG }), plan.bound > 0.93 * plan.cost]).toEqual([[], true]);
  },
);

it('obeys changes in rings, and tells the faults of rings that are drawn by hand', async () => {
  const { network, places, sources } = await farmOf(
    [[0, 0]],
    [
      [1000, 100],
      [2000, 300],
      [1900, 1200],
      [900, 1000],
      [-900, 500],
      [-1000, -600],
    ],
  );
  const rules = { sources, capacity: 4, survive: true };
  const has = (plan, ...ends) => plan.edges.some(({ from, to }) => ends.includes(from) && ends.includes(to));
  const plan = network.connect({ ...rules, forbid: [['T2', 'T3']], require: [['T4', 'T5']] });
  expect([faultsOf(plan, places, rules), has(plan, 'T2', 'T3'), has(plan, 'T4', 'T5'), plan.difference > 0]).toEqual([
    [],
    false,
    true,
    true,
  ]);
  const kindsOf = (...runs) =>
    network
      .connect({
        ...rules,
        against: runs.flatMap((run) => run.split(' ').flatMap((to, i, all) => (i > 0 ? [[all[i - 1], to]] : []))),
      })
      .against.faults.map(({ kind }) => kind);
  expect([
    kindsOf('S1 T1 T2 T3 T4 T5 T6 S1'),
    kindsOf('S1 T1 T2 T3 T4 S1', 'S1 T5 T6'),
    kindsOf('S1 T1 T3 T2 T4 S1', 'S1 T5 S1'),
  ]).toEqual([['overload'], ['exposed'], ['unserved', 'crossing']]);
  expect(() => network.connect({ ...rules, feeders: 3 })).toThrow(/No layout exists.*Allow 4 feeders/);
});

it('lets no cable through the point at which two obstacles touch', async () => {
  const square = (x, y) => [
    [x, y],
    [x + 500, y],
    [x + 500, y + 500],
    [x, y + 500],
  ];
  const { network, sources } = await farmOf([[-400, 400]], [[400, -400]], {
    OBSTACLES: [square(0, 0), square(-500, -500)],
  });
  expect(network.connect({ sources, capacity: 1, clearance: 1 }).cost).toBeGreaterThan(2 * Math.hypot(400, 100) + 1000);
});

it('bounds unequal demands from below, and finds their optimum', async () => {
  const property = fc.asyncProperty(list(fc.integer({ min: 1, max: 100 }), 14, 14), fc.nat(), async (demands, seed) => {
    const draw = seeded(seed + 1);
    const rows = range(15).flatMap((a) => range(a).map((b) => [b, a, 1 + draw(100)]));
    const { network } = await readNetwork(`from,to,cost\n${rows.join('\n')}`, {
      nodes: { content: `id,demand\n${[0, ...demands].map((demand, id) => [id, demand]).join('\n')}` },
    });
    // The least cost of each set of sites as one feeder, by Kruskal's algorithm, and then of each set as any number.
    const sorted = rows.toSorted((a, b) => a[2] - b[2]);
    const single = range(2 ** 14).map((set) => {
      const has = (node) => node > 0 && (set >> (node - 1)) & 1;
      if (set === 0 || sum(demands.filter((_, i) => has(i + 1))) > 130) return Infinity;
      let [part, cost] = [range(15), sorted.find(([a, b]) => a === 0 && has(b))[2]];
      for (const [a, b, weight] of sorted)
        if (has(a) && has(b) && part[a] !== part[b])
          [part, cost] = [part.map((own) => (own === part[a] ? part[b] : own)), cost + weight];
      return cost;
    });
    const [feeders, least] = [range(2 ** 14).filter((set) => single[set] < Infinity), [0]];
    for (let set = 1; set < 2 ** 14; set++)
      least.push(
        feeders.reduce(
          (best, some) => ((some & set) === some ? Math.min(best, single[some] + least[set ^ some]) : best),
          Infinity,
        ),
      );
    const plan = network.connect({ sources: '0', demand: 'demand', capacity: 130 });
    expect([plan.cost, plan.bound <= least.at(-1), plan.bound > 0.8 * least.at(-1)]).toEqual([
      least.at(-1),
      true,
      true,
    ]);
  });
  await fc.assert(property, { numRuns: 6 });
});

it('reads a farm from OpenStreetMap, and moves a turbine with latitude first', async () => {
  const node = (id, lon, lat, tags = '') => `<node id="${id}" lon="${lon}" lat="${lat}">${tags}</node>`;
  const tag = (key, value) => `<tag k="${key}" v="${value}"/>`;
  const way = (id, ...nodes) => `<way id="${id}">${nodes.map((ref) => `<nd ref="${ref}"/>`).join('')}</way>`;
  const { network, notices } = await readNetwork(`<osm version="0.6">
    ${node(1, 6.51, 54.31, tag('power', 'generator') + tag('ref', 'A1'))}${node(2, 6.52, 54.31, tag('power', 'construction') + tag('construction', 'generator'))}
    ${node(3, 6.53, 54.31, tag('power', 'generator') + tag('generator:source', 'solar'))}${node(4, 6.49, 54.31, tag('power', 'substation'))}
    ${node(5, 6.5, 54.3)}${node(6, 6.54, 54.3)}${node(7, 6.54, 54.32)}${node(8, 6.5, 54.32)}${way(1, 5, 6, 7)}${way(2, 5, 8, 7)}
    <relation id="1"><member type="way" ref="1" role="outer"/><member type="way" ref="2" role="outer"/>${tag('power', 'plant')}</relation></osm>`);
  const rules = { sources: { attribute: 'kind', value: 'substation' }, capacity: 2 };
  expect([network.nodes, network.view.geometry.border.length, notices, network.connect(rules).notices]).toEqual([
    ['1', '2', '4'],
    4,
    [expect.stringMatching(/1 generator/)],
    [expect.stringMatching(/"4" lies outside the border/)],
  ]);
  const told = [];
  const [one, other] = ['A1,6.51,54.315', 'A1,54.315,6.51'].map(
    (move) => withMoves(network, [move], (text) => told.push(text)).connect(rules).cost,
  );
  expect([other, told]).toEqual([one, [expect.stringMatching(/latitude first/)]]);
});
