import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Network } from '../../src/index.js';
import { below, forAll, graphs, list, range, weights } from '../support/graphs.js';
import { errorOf, naivePlan, sum } from '../support/naive.js';
import { edgeId, nameOf, networkOf, numberOf, sketch } from '../support/networks.js';

const withEdges = graphs().filter((graph) => graph.weight.length > 0);
const ids = (edges) => edges.map((edge) => edge.id);
const without = (edges, others) => edges.filter((edge) => !others.includes(edge));

function expectPlan(graph, network, { required = [], forbidden = [], prices = [], sources = [] }, set) {
  const [expected, unchanged] = [naivePlan(graph, { required, forbidden, prices, sources }), naivePlan(graph)];
  const plan = network.connect({
    require: required.map(edgeId),
    forbid: forbidden.map(edgeId),
    price: prices.map(([edge, price]) => [edgeId(edge), price]),
    sources: set ?? sources.map(nameOf),
  });
  const { cost, components, part } = expected;
  expect([plan.cost, plan.difference + 0, plan.components]).toEqual([cost, cost - unchanged.cost, components]);
  expect(sum(plan.edges.map((edge) => edge.weight))).toBe(cost);
  expect([plan.edges, plan.added, plan.removed, plan.redundant].map(ids)).toEqual(
    [
      expected.edges,
      without(expected.edges, unchanged.edges),
      without(unchanged.edges, expected.edges),
      expected.redundant,
    ].map((edges) => edges.map(edgeId)),
  );
  const nodes = range(graph.nodeCount);
  const kept = without(nodes, plan.cutOff.map(numberOf));
  if (sources.length > 0) {
    expect(kept).toEqual(nodes.filter((node) => part[node] === part[sources[0]]));
    return;
  }
  for (const whole of new Set(unchanged.part)) {
    const [all, rest] = [nodes, kept].map((some) => some.filter((node) => unchanged.part[node] === whole));
    const largest = Math.max(...all.map((node) => all.filter((other) => part[other] === part[node]).length));
    expect([rest.length, new Set(rest.map((node) => part[node])).size]).toEqual([largest, 1]);
  }
}

it('plans any mix of changes', () => {
  const changes = ({ nodeCount, weight }) => {
    const edge = below(weight.length);
    const prices = list(fc.tuple(edge, weights), 2).map((entries) => [...new Map(entries)]);
    return list(
      fc.record(
        { required: list(edge, 3), forbidden: list(edge, 2), prices, sources: list(below(nodeCount), 3) },
        { requiredKeys: [] },
      ),
      8,
    );
  };
  forAll(withEdges, changes, (graph, mixes) => {
    const network = networkOf(graph);
    for (const mix of mixes)
      expectPlan(graph, network, { ...mix, forbidden: without(mix.forbidden ?? [], mix.required ?? []) });
  });
});

it('plans every single change', () => {
  forAll(
    withEdges,
    () => weights,
    (graph, price) => {
      const network = networkOf(graph);
      for (const edge of range(graph.weight.length)) {
        for (const change of [{ required: [edge] }, { forbidden: [edge] }, { prices: [[edge, price]] }])
          expectPlan(graph, network, change);
      }
    },
  );
});

it('plans every range of sources, before and after it has an index for them', () => {
  forAll(
    graphs(7),
    () => fc.constant(),
    (graph) => {
      const network = networkOf(graph);
      for (const last of range(graph.nodeCount)) {
        for (const first of range(last + 1)) {
          expectPlan(
            graph,
            network,
            { sources: range(last + 1).slice(first) },
            { range: [nameOf(first), nameOf(last)] },
          );
        }
      }
    },
  );
});

it('gives each edge the price at which the plan changes', () => {
  forAll(
    withEdges,
    () => fc.constant(),
    (graph) => {
      const { cost, edges } = networkOf(graph).sensitivity();
      const unchanged = naivePlan(graph);
      expect([cost, ids(edges).sort()]).toEqual([unchanged.cost, range(graph.weight.length).map(edgeId).sort()]);
      for (const { id, chosen, threshold, replacement, bridge, cutsOff } of edges) {
        const edge = numberOf(id) - 1;
        const other = naivePlan(graph, chosen ? { forbidden: [edge] } : { required: [edge] });
        const [rival] = chosen ? without(other.edges, unchanged.edges) : without(unchanged.edges, other.edges);
        const sideOf = (end) => other.part.filter((label) => label === other.part[end[edge]]).length;
        const isBridge = other.components > unchanged.components;
        expect({ chosen, bridge, threshold, cutsOff, rival: replacement?.id }).toEqual({
          chosen: unchanged.edges.includes(edge),
          bridge: isBridge,
          threshold: isBridge ? null : (graph.weight[rival] ?? 0),
          cutsOff: isBridge ? Math.min(sideOf(graph.from), sideOf(graph.to)) : 0,
          rival: rival === undefined ? undefined : edgeId(rival),
        });
      }
      const losses = edges
        .filter((edge) => edge.chosen)
        .map((edge) => (edge.bridge ? 1e9 + edge.cutsOff : edge.threshold - edge.weight));
      expect(losses).toEqual(losses.toSorted((a, b) => b - a));
      expect(edges.slice(0, losses.length).every((edge) => edge.chosen)).toBe(true);
    },
  );
});

it('takes two ends for the cheapest edge when requiring, and for all when forbidding or pricing', () => {
  const network = sketch('a b 5, b a 4, a c 1, c b 1');
  expect(ids(network.connect({ require: [['a', 'b']] }).added)).toEqual(['e2']);
  expect(
    network.connect({
      forbid: [
        ['b', 'a'],
        ['a', 'c'],
      ],
    }).cutOff,
  ).toEqual(['a']);
  expect(network.connect({ price: [['a', 'b', 9]], forbid: ['e3'] }).added).toEqual([
    { id: 'e1', from: 'a', to: 'b', weight: 9 },
  ]);
});

it('answers the example of the manual', () => {
  const plan = sketch('shore A1 12, A1 A2 4, shore A2 15').connect({ require: [['shore', 'A2']] });
  expect(JSON.parse(JSON.stringify(plan))).toMatchObject({
    cost: 19,
    difference: 3,
    removed: [{ from: 'shore', to: 'A1' }],
  });
});

it.each([
  [{ require: ['e1'], forbid: [['a', 'b']] }, 'conflict', /both required and forbidden/],
  [
    {
      price: [
        ['e1', 1],
        ['e1', 2],
      ],
    },
    'conflict',
    /two prices/,
  ],
  [{ price: [['a', 'b', -1]] }, 'invalid-weight', /-1/],
  [{ forbid: [['a', 'c']] }, 'unknown-edge', /"a" is joined to "b"/],
  [{ forbid: ['e9'] }, 'unknown-edge', /"e9"/],
  [{ required: [] }, 'invalid-argument', /no option "required"/],
  [{ forbid: 'e1' }, 'invalid-argument', /must be a list/],
])('refuses %j', (changes, code, message) => {
  expect(errorOf(() => sketch('a b 1, b c 2').connect(changes))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

it('plans an empty network', () => {
  expect(Network.from([]).connect().toJSON()).toMatchObject({ cost: 0, components: 0, edges: [] });
});
