import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shortestFirst } from '../../src/core/base/adjacency.js';
import { solveExactly } from '../../src/core/capacitated/exact.js';
import { LagrangianBound } from '../../src/core/capacitated/lagrangian-bound.js';
import { simpleBound } from '../../src/core/capacitated/simple-bound.js';
import { readNetwork } from '../../src/formats/pipeline/read.js';
import { below, forAll, graphOf, list, range, weights } from '../support/graphs.js';
import { faultsOf } from '../support/layouts.js';
import { cheapest, errorOf, sum } from '../support/naive.js';
import { edgeId, nameOf, networkOf, refusal, sketch } from '../support/networks.js';
import { FARM_YAML } from '../support/samples.js';

const CABLES = [
  { name: 'thin', capacity: 1, cost: 2 },
  { name: 'thick', capacity: 4, cost: 3 },
];
const someRules = fc.record({
  capacity: fc.integer({ min: 2, max: 4 }),
  cables: fc.constantFrom(undefined, CABLES),
  feeders: fc.constantFrom(undefined, 2, 3),
  radial: fc.boolean(),
});

async function farm(points, demands = []) {
  const { network } = await readNetwork(
    `id,x,y,need\n${points.map((point, i) => `${nameOf(i)},${point},${demands[i] ?? 1}`).join('\n')}`,
    { coords: 'planar' },
  );
  return { network, places: new Map(points.map((point, i) => [nameOf(i), point])) };
}

/** The least cost over every choice of each site's edge. Node 0 is the source. */
function bruteForce(graph, { capacity, cables, feeders = Infinity, radial }, required = []) {
  const sites = range(graph.nodeCount).slice(1);
  const choices = sites.reduce(
    (all, site) =>
      all.flatMap((up) =>
        range(graph.weight.length)
          .filter((edge) => (graph.from[edge] === site) !== (graph.to[edge] === site))
          .map((edge) => [...up, edge]),
      ),
    [[]],
  );
  return cheapest(choices, (up) => {
    const parent = (site) => graph.from[up[site - 1]] + graph.to[up[site - 1]] - site;
    const load = range(graph.nodeCount).fill(0);
    for (const site of sites) for (let at = site; at !== 0; at = parent(at)) if (++load[at] > capacity) return Infinity;
    const fits = range(graph.nodeCount).every(
      (node) => sites.filter((site) => parent(site) === node).length <= (node === 0 ? feeders : radial ? 1 : Infinity),
    );
    return fits && required.every((edge) => up.includes(edge))
      ? sum(
          sites.map(
            (site) => graph.weight[up[site - 1]] * (cables?.find((cable) => cable.capacity >= load[site]).cost ?? 1),
          ),
        )
      : Infinity;
  }).cost;
}

it('finds the cheapest layout on a small file with edges, or says that there is none', () => {
  const networks = fc
    .tuple(list(fc.tuple(fc.nat(), weights), 5, 2), list(fc.tuple(fc.nat(), fc.nat(), weights), 6))
    .map(([tree, more]) => {
      const count = tree.length + 1;
      return graphOf(count, [
        ...tree.map(([pick, weight], i) => [pick % (i + 1), i + 1, weight]),
        ...more.map(([a, b, weight]) => [a % count, b % count, weight]),
      ]);
    });
  forAll(
    networks,
    () => fc.tuple(someRules, list(below(2), 1)),
    (graph, [rules, required]) => {
      const connect = (require) => networkOf(graph).connect({ ...rules, sources: 'n0', require: require.map(edgeId) });
      const [cost, changed] = [bruteForce(graph, rules), bruteForce(graph, rules, required)];
      if (cost === Infinity) return expect(errorOf(() => connect([])).message).toMatch(/No layout exists/);
      expect(connect([])).toMatchObject({ cost, optimal: true });
      if (changed === Infinity) return expect(errorOf(() => connect(required)).message).toMatch(/No layout/);
      return expect(connect(required)).toMatchObject({ cost: changed, difference: changed - cost, optimal: true });
    },
  );
});

it('lays valid cables between points on a grid, whose rows are in line, under any rules and changes', async () => {
  const grids = fc
    .uniqueArray(below(36), { minLength: 4, maxLength: 20, size: 'max' })
    .map((cells) => cells.map((cell) => [100 * (cell % 6), 100 * Math.floor(cell / 6)]));
  const property = fc.asyncProperty(
    grids,
    someRules,
    below(2),
    list(below(2), 20),
    fc.nat(),
    async (points, given, more, extra, pick) => {
      const demands = extra.map((amount) => 1 + amount / 2);
      const { network, places } = await farm(points, demands);
      const rules = {
        ...given,
        feeders: given.feeders && points.length - 1,
        sources: ['n0', 'n1'].slice(0, 1 + more),
        clearance: 3,
      };
      const ask = (changes) => network.connect({ ...rules, demand: 'need', effort: 0.05, ...changes });
      const plan = ask();
      const gone = plan.edges[pick % plan.edges.length];
      const changed = ask({ forbid: [gone] });
      for (const some of [plan, changed]) {
        expect(
          faultsOf(some, places, { ...rules, demands: new Map(demands.map((amount, i) => [nameOf(i), amount])) }),
        ).toEqual([]);
        expect(some.bound).toBeLessThanOrEqual(some.cost);
      }
      expect([changed.edges.some(({ id }) => id === gone.id), changed.difference >= 0]).toEqual([false, true]);
    },
  );
  await fc.assert(property, { numRuns: 40 });
});

it('improves a farm of eighty feeders at one source, and mends it after a change', async () => {
  const points = range(321).map((i) => [100 * (i % 18) + ((i * 37) % 41), 100 * Math.floor(i / 18) + ((i * 53) % 47)]);
  const { network, places } = await farm(points);
  const rules = { sources: [nameOf(170)], capacity: 4, clearance: 0.1 };
  const [first, plan] = [0.001, 0.2].map((effort) => network.connect({ ...rules, effort }));
  const gone = plan.edges[100];
  const changed = network.connect({ ...rules, effort: 0.2, forbid: [gone] });
  expect(plan.cost).toBeLessThan(0.95 * first.cost);
  expect([plan, changed].flatMap((some) => faultsOf(some, places, rules))).toEqual([]);
  expect(changed.edges.map(({ id }) => id)).not.toContain(gone.id);
});

it('has a bound that no layout is below', async () => {
  const property = fc.property(
    list(fc.tuple(below(50), below(50)), 8, 8),
    someRules,
    list(below(2), 7, 7),
    (points, { capacity, cables, radial }, extra) => {
      const pairs = range(8).flatMap((a) =>
        range(a).map((b) => [b, a, Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1])]),
      );
      const graph = graphOf(8, pairs);
      const kinds = cables ? { capacities: [1, capacity], rates: [2, 3] } : { capacities: [capacity], rates: [1] };
      const problem = {
        ...kinds,
        feeders: Infinity,
        isRadial: radial,
        siteCount: 7,
        demand: Float64Array.from(extra, (more) => 1 + more),
        graph,
        isRequired: new Uint8Array(pairs.length),
        lists: shortestFirst(graph),
        counter: { work: 0 },
      };
      const [least, prizes] = [solveExactly(problem).cost, LagrangianBound.of(problem)];
      for (let step = 0; step < 200; step++) prizes.improve(1.05 * least);
      expect(Math.max(prizes.bound, simpleBound(problem))).toBeLessThanOrEqual(least + 1e-9);
    },
  );
  fc.assert(property);
});

describe('with obstacles', () => {
  const wall = [
    [40, -50],
    [60, -50],
    [60, 30],
    [40, 30],
  ];
  const points = [
    [0, 0],
    [100, 0],
    [110, 20],
    [200, 0],
  ];

  it('goes round them', async () => {
    const { network, places } = await farm(points);
    const rules = { sources: ['n0'], capacity: 1, obstacles: [wall], clearance: 1 };
    const plan = network.connect(rules);
    expect([faultsOf(plan, places, rules), plan.optimal]).toEqual([[], false]);
    expect(plan.edges[0].weight).toBeCloseTo(120, -1);
  });

  it.each([
    [
      {
        obstacles: [
          [
            [90, -9],
            [109, -9],
            [100, 9],
          ],
        ],
      },
      /"n1" lies inside obstacle 1/,
    ],
    [{ feeders: 1 }, /1 feeder of 2 cannot carry 3. Allow 2/],
    [{ capacity: 0.5 }, /"n1" has the demand 1/],
    [{ clearance: 30 }, /nearer to each other than the clearance/],
    [
      {
        require: [
          ['n1', 'n2'],
          ['n2', 'n3'],
        ],
      },
      /tie more together/,
    ],
  ])('names the cause if the rules cannot be met: %j', async (rules, message) => {
    const { network } = await farm(points);
    expect(errorOf(() => network.connect({ sources: 'n0', capacity: 2, ...rules })).message).toMatch(message);
  });
});

it('serves only the terminals, through other nodes', () => {
  const network = sketch('s j 5, j a 1, j b 1, j c 1, s k 6, k c 2, k x 1');
  const plan = network.connect({ sources: 's', terminals: ['a', 'b', 'c'], capacity: 2 });
  expect([plan.cost, plan.optimal, plan.edges.map(({ load }) => load)]).toEqual([15, true, [2, 1, 1, 1, 1]]);
});

it('reads a farm of OptiWindNet and of windIO', async () => {
  const { network } = await readNetwork(FARM_YAML);
  expect([network.nodes, network.node('01').attributes]).toEqual([['01', 'T2', 'OSS'], { kind: 'turbine' }]);
  expect([...network.view.geometry.positions.x, network.view.geometry.positions.y[1]]).toEqual([
    -3.5, -3.51, -3.52, 54.01,
  ]);
  expect((await readNetwork(FARM_YAML.replaceAll('\n', '\r'), { name: 'a.yaml' })).network.nodes).toEqual(
    network.nodes,
  );
  const files = {
    'farm/a.yaml':
      'layouts: [!include b.yaml]\nelectrical_substations:\n- electrical_substation: { coordinates: { x: [0], y: [0] } }',
    'farm/b.yaml': 'coordinates: { x: [3, 6], y: [4, 8.0e+00] }',
  };
  const system =
    'wind_farm: !include farm/a.yaml\nsite:\n  energy_resource: !include missing.nc\n  boundaries: { circle: { center: { x: 0, y: 0 }, radius: 10 } }';
  const { network: other } = await readNetwork(system, { include: (path) => files[path] && Buffer.from(files[path]) });
  expect([other.connect({ sources: 'S1', capacity: 2 }).cost, other.view.geometry.border.length]).toEqual([10, 180]);
  expect(await refusal('wind_farm: !include /etc/farm.yaml', { include: () => Buffer.from('') })).toMatch(
    /relative path/,
  );
});
