import { expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { Network } from '../../src/index.js';
import { cube, grid, range, seeded } from '../support/graphs.js';
import { errorOf } from '../support/naive.js';
import { nameOf, networkOf } from '../support/networks.js';

const below = seeded(5);
const hard = cube(7, () => 100 + below(11));

it.each([
  ['terminals', hard.graph, { terminals: hard.terminals.map(nameOf) }],
  ['a capacity', grid(6, () => 1 + below(99)), { sources: ['n8', 'n27'], capacity: 6 }],
])('never gives a dearer what-if for more effort, with %s', (_, graph, question) => {
  const network = networkOf(graph);
  for (const edge of network.connect({ ...question, effort: 0.1 }).edges.slice(0, 4)) {
    const costs = [0.01, 0.03, 0.1, 0.15, 0.5].map(
      (effort) => network.connect({ ...question, effort, forbid: [edge] }).cost,
    );
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  }
});

it('remembers a plan only for its own question', async () => {
  const rows = range(6).map((i) => `n${i},${100 * i},${(i * i) % 7},1e6,1e9`);
  const { network } = await readNetwork(['id,x,y,kw,watts', ...rows].join('\n'));
  const largestLoad = (demand, capacity) =>
    Math.max(...network.connect({ sources: 'n0', demand, capacity }).edges.map(({ load }) => load));
  expect([largestLoad('kw', 2e6), largestLoad('watts', 2e9)]).toEqual([2e6, 2e9]);
});

const ROAD = [
  { from: 'b', to: 'a', weight: 1 },
  { from: 'a', to: 'c', weight: 2, directed: false },
];

it('never changes with what it was given or has given', () => {
  const nodes = [{ id: 'c', kind: 'shop' }];
  const network = Network.from(ROAD, { nodes });
  nodes[0].kind = 'home';
  network.nodes.sort();
  expect([network.node('c').attributes.kind, network.distance('b', 'c').nodes]).toEqual(['shop', ['b', 'a', 'c']]);
});

it('obeys or refuses a switch', () => {
  const network = Network.from(ROAD);
  expect(errorOf(() => network.distance('a', 'b', { directed: 1 })).code).toBe('invalid-argument');
  expect(errorOf(() => network.closestEach('a', ['a', 'b'], { other: 'true' })).code).toBe('invalid-argument');
  expect(['a', 'b'].map((to) => network.distance('c', to, { directed: true }).cost)).toEqual([2, null]);
});

it('names an option that had no effect', async () => {
  const { network, notices } = await readNetwork('from,to,weight\na,b,1\n', { nodeId: 'code' });
  expect([notices, network.connect({ effort: 2 }).notices]).toEqual([
    [expect.stringContaining('--node-id changes nothing')],
    [expect.stringContaining('--effort changes nothing')],
  ]);
});
