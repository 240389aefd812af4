import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/pipeline/read.js';
import { below, cube, forAll, graphs, grid, list, range, seeded, weights } from '../support/graphs.js';
import { allDistances, cheapest, expectClose, naivePlan } from '../support/naive.js';
import { edgeId, nameOf, networkOf, numberOf, refusal } from '../support/networks.js';
import { STEINLIB } from '../support/samples.js';

/** The cheapest plan over every choice of junctions that leaves the terminals in as few parts as can be. */
function bruteForce(graph, terminals, changes) {
  const wanted = [
    ...terminals,
    ...changes.sources,
    ...changes.required.flatMap((edge) => [graph.from[edge], graph.to[edge]]),
  ];
  const whole = naivePlan(graph, changes).part;
  // In a part that no source reaches, only the required edges are built.
  const isFed = (node) => changes.sources.length === 0 || whole[node] === whole[changes.sources[0]];
  const needed = wanted.filter(isFed);
  const partsOf = ({ part }) => new Set(wanted.map((node) => (isFed(node) ? part[node] : -1 - whole[node]))).size;
  const fewest = partsOf({ part: whole });
  const { cost } = cheapest(range(2 ** graph.nodeCount), (subset) => {
    const isIn = (node) => (subset >> node) & 1 && isFed(node);
    if (!needed.every(isIn)) return Infinity;
    const outside = range(graph.weight.length).filter((edge) => !isIn(graph.from[edge]) || !isIn(graph.to[edge]));
    const plan = naivePlan(graph, {
      ...changes,
      forbidden: [...changes.forbidden, ...outside.filter((edge) => !changes.required.includes(edge))],
    });
    return partsOf(plan) === fewest ? plan.cost : Infinity;
  });
  return { cost, components: fewest, partsOf };
}

it('finds the cheapest tree under every mix of changes', () => {
  const questions = ({ nodeCount: n, weight }) => {
    const changes =
      weight.length === 0
        ? fc.constant([])
        : fc.uniqueArray(fc.tuple(below(weight.length), below(3), weights), {
            maxLength: 4,
            selector: ([edge]) => edge,
          });
    return fc.tuple(list(below(n), 6, 1), list(below(n), 2), changes);
  };
  forAll(graphs(10, 26), questions, (graph, [terminals, sources, rows]) => {
    const ofKind = (kind) => rows.filter((row) => row[1] === kind);
    const [required, forbidden] = [0, 1].map((kind) => ofKind(kind).map(([edge]) => edge));
    const prices = ofKind(2).map(([edge, , price]) => [edge, price]);
    const plan = networkOf(graph).connect({
      terminals: terminals.map(nameOf),
      sources: sources.map(nameOf),
      require: required.map(edgeId),
      forbid: forbidden.map(edgeId),
      price: prices.map(([edge, price]) => [edgeId(edge), price]),
    });
    const { cost, components, partsOf } = bruteForce(graph, terminals, { required, forbidden, prices, sources });
    const unchanged = bruteForce(graph, terminals, { required: [], forbidden: [], sources }).cost;
    expect(plan.toJSON()).toMatchObject({ cost, components, bound: cost, optimal: true, difference: cost - unchanged });
    const built = plan.edges.map(({ id }) => numberOf(id) - 1);
    const only = naivePlan(graph, { required: built, forbidden: range(graph.weight.length), prices, sources });
    expect([
      only.cost,
      partsOf(only),
      required.every((edge) => built.includes(edge)),
      forbidden.some((edge) => built.includes(edge)),
    ]).toEqual([cost, components, true, false]);
  });
});

it('agrees with Dreyfus and Wagner where the reductions leave work to do', () => {
  const { graph: shape } = cube(6);
  const property = fc.property(
    list(below(4), 192, 192),
    fc.uniqueArray(below(64), { minLength: 5, maxLength: 8 }),
    (extra, terminals) => {
      const graph = { ...shape, weight: extra.map((weight) => 10 + weight) };
      const d = allDistances(graph);
      const best = [];
      for (let set = 1; set < 2 ** terminals.length; set++) {
        const halves = range(set).filter((half) => half > 0 && (half & set) === half);
        const joined = range(64).map((node) =>
          halves.length === 0
            ? d[node][terminals[Math.log2(set)]]
            : Math.min(...halves.map((half) => best[half][node] + best[set ^ half][node])),
        );
        best[set] = range(64).map((node) => Math.min(...joined.map((cost, via) => cost + d[via][node])));
      }
      expect(networkOf(graph).connect({ terminals: terminals.map(nameOf) })).toMatchObject({
        cost: Math.min(...best.at(-1)),
        optimal: true,
      });
    },
  );
  fc.assert(property, { numRuns: 30 });
});

describe('where no proof is in reach', () => {
  const { graph, terminals: nodes } = cube(7);
  const [network, terminals] = [networkOf(graph), nodes.map(nameOf)];

  it('gives a valid plan that more effort never makes dearer', () => {
    const plans = [0.001, 0.01, 0.05].map((effort) => network.connect({ terminals, effort }));
    expect(plans.map(({ cost }) => cost)).toEqual(plans.map(({ cost }) => cost).sort((a, b) => b - a));
    for (const { edges, cost, bound, optimal } of plans) {
      const { part } = naivePlan(graph, {
        required: edges.map(({ id }) => numberOf(id) - 1),
        forbidden: range(graph.weight.length),
      });
      // SteinLib's hc7u, whose optimum is 77.
      expect([new Set(nodes.map((node) => part[node])).size, edges.length, optimal, bound <= 77, cost >= 77]).toEqual([
        1,
        cost,
        false,
        true,
        true,
      ]);
    }
  });

  it('keeps a what-if consistent with the unchanged plan', () => {
    const base = network.connect({ terminals, effort: 1e-6 });
    const unused = range(graph.weight.length)
      .map(edgeId)
      .find((id) => !base.edges.some((edge) => edge.id === id));
    expect(network.connect({ terminals, effort: 1e-6, forbid: [unused] }).edges).toEqual(base.edges);
  });

  it('shows no saving when a restriction finds a better plan by luck', () => {
    const draw = seeded(1);
    const hard = { graph: grid(30, () => 1 + draw(99)), terminals: range(100).map(() => draw(900)) };
    const [big, question] = [networkOf(hard.graph), { terminals: hard.terminals.map(nameOf), effort: 0.01 }];
    const base = big.connect(question);
    const whatIfs = base.edges.slice(0, 40).map((edge) => big.connect({ ...question, forbid: [edge] }));
    const lucky = whatIfs.find(({ cost }) => cost < base.cost);
    expect([lucky.difference, lucky.notices.length]).toEqual([0, 1]);
  });

  it('stops when it is told to', () => {
    const seen = [];
    const plan = network.connect({ terminals, effort: 100, onProgress: (progress) => seen.push(progress) < 2 });
    expect([seen.length, plan.cost]).toEqual([2, seen[1].cost]);
  });
});

it.each([0, 600])('uses other points as junctions, with %i more far away', async (more) => {
  const far = range(more).map((i) => `f${i},${5000 + i},${(i * i) % 97}`);
  const { network } = await readNetwork(['id,x,y', 'a,-400,0', 'b,400,0', 'c,0,900', 'hub,0,300', ...far].join('\n'));
  const terminals = ['a', 'b', 'c'];
  const plan = network.connect({ terminals });
  expect([plan.cost, plan.optimal, plan.bound <= 1600]).toEqual([1600, more === 0, true]);
  expectClose(network.connect({ terminals, forbid: [['hub', 'c']] }).cost, 800 + Math.hypot(400, 900));
});

it('takes the terminals of a SteinLib file unless it is given others', async () => {
  const { network } = await readNetwork(STEINLIB);
  expect([network.connect().cost, network.connect({ terminals: [1, 3] }).cost]).toEqual([7, 9]);
  expect(await refusal(STEINLIB.replace('E 2 3 2\n', ''))).toMatch(/cut off/);
});
