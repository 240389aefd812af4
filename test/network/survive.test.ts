import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { below, forAll, graphs, grid, list, range, seeded, weights } from '../support/graphs.js';
import { sum } from '../support/naive.js';
import { edgeId, nameOf, networkOf, numberOf, sketch } from '../support/networks.js';
import { partCount, reachable, weakEdges } from '../support/survival.js';

const edgesOf = (graph) => graph.weight.map((weight, id) => ({ id, from: graph.from[id], to: graph.to[id], weight }));

it('finds the cheapest plan that survives, under every mix of changes', () => {
  const questions = ({ nodeCount: n, weight }) =>
    fc.tuple(
      fc.option(list(below(n), 4, 1)),
      list(below(n), 2),
      weight.length === 0
        ? fc.constant([])
        : fc.uniqueArray(fc.tuple(below(weight.length), below(4), weights), {
            maxLength: 3,
            selector: ([edge]) => edge,
          }),
    );
  forAll(graphs(6, 10), questions, (graph, [terminals, sources, rows]) => {
    const [required, forbidden, built, repriced] = range(4).map((kind) =>
      rows.filter((row) => row[1] === kind).map(([edge]) => edge),
    );
    const offered = edgesOf(graph).filter(({ id }) => !forbidden.includes(id));
    for (const edge of offered)
      edge.weight = built.includes(edge.id)
        ? 0
        : repriced.includes(edge.id)
          ? rows.find(([id]) => id === edge.id)[2]
          : edge.weight;
    const wanted = reachable(
      offered,
      [...(terminals ?? range(graph.nodeCount)), ...required.flatMap((edge) => [graph.from[edge], graph.to[edge]])],
      sources,
    );
    const [fewest, exposed] = [partCount(offered, wanted, sources), weakEdges(offered, wanted, sources)];
    const isValid = (edges) =>
      required.every((edge) => edges.some(({ id }) => id === edge)) &&
      partCount(edges, wanted, sources) === fewest &&
      weakEdges(edges, wanted, sources).length === exposed.length;
    const costOf = (edges) => sum(edges.map(({ weight }) => weight));
    const subsets = range(2 ** offered.length).map((set) => offered.filter((_, i) => (set >> i) & 1));
    const cost = costOf(subsets.sort((a, b) => costOf(a) - costOf(b)).find(isValid));
    const plan = networkOf(graph).connect({
      survive: true,
      terminals: terminals?.map(nameOf),
      sources: sources.map(nameOf),
      require: required.map(edgeId),
      forbid: forbidden.map(edgeId),
      built: built.map(edgeId),
      price: rows.filter((row) => row[1] === 3).map(([edge, , price]) => [edgeId(edge), price]),
    });
    const own = (edges) => edges.map((edge) => offered.find(({ id }) => id === numberOf(edge.id) - 1));
    expect([plan.cost, plan.bound, costOf(own(plan.edges)), isValid(own(plan.edges)), own(plan.exposed)]).toEqual([
      cost,
      cost,
      cost,
      true,
      exposed,
    ]);
  });
});

it('gives a valid plan on a grid, which more effort never makes dearer', () => {
  const draw = seeded(5);
  const graph = grid(22, () => 20 + draw(60));
  const [network, terminals] = [networkOf(graph), range(70).map(() => nameOf(draw(22 * 22)))];
  const plans = [0.001, 0.01, 0.1].map((effort) => network.connect({ terminals, survive: true, effort }));
  expect(plans.map(({ cost }) => cost)).toEqual(plans.map(({ cost }) => cost).sort((a, b) => b - a));
  for (const { edges, bound } of plans)
    expect([partCount(edges, terminals, []), weakEdges(edges, terminals, []), bound <= plans[2].cost]).toEqual([
      1,
      [],
      true,
    ]);
});

it('prices a plan of the user’s own, and finds a fault just where there is one', () => {
  const questions = ({ nodeCount: n, weight }) =>
    fc.tuple(list(fc.boolean(), weight.length, weight.length), fc.option(list(below(n), 3, 1)), fc.boolean());
  forAll(graphs(6, 10), questions, (graph, [isTaken, terminals, survive]) => {
    const [all, wanted] = [edgesOf(graph), terminals ?? range(graph.nodeCount)];
    const own = all.filter(({ id }) => isTaken[id]);
    const hasCycle = own.length > graph.nodeCount - partCount(own, range(graph.nodeCount), []);
    const bridges = weakEdges(all, wanted, []);
    const kinds = {
      cycle: !survive && hasCycle,
      exposed: survive && weakEdges(own, wanted, []).some((edge) => !bridges.includes(edge)),
      unserved: partCount(own, wanted, []) > partCount(all, wanted, []),
    };
    const [network, question] = [networkOf(graph), { survive, terminals: terminals?.map(nameOf) }];
    const plan = network.connect({ ...question, against: own.map(({ id }) => edgeId(id)) });
    expect([...new Set(plan.against.faults.map(({ kind }) => kind))].sort()).toEqual(
      Object.keys(kinds).filter((kind) => kinds[kind]),
    );
    const cost = sum(own.map(({ weight }) => weight));
    const best = network.connect(question).cost;
    expect([plan.against.cost, plan.cost, plan.difference]).toEqual([cost, best, best - cost]);
    expect(sum(plan.added.map(({ weight }) => weight)) - sum(plan.removed.map(({ weight }) => weight))).toBe(
      best - cost,
    );
  });
});

it('names the entry of a plan that the network lacks, and a mix of rules that is not built', () => {
  const network = sketch('a b 1, b c 2, c d 3');
  expect(() =>
    network.connect({
      against: [
        ['a', 'b'],
        ['a', 'd'],
      ],
    }),
  ).toThrow(/Entry 2 .*no edge between "a" and "d"/);
  expect(() => network.connect({ survive: true, sources: 'a', reach: 3 })).toThrow(
    /--reach does not go with --survive/,
  );
});

it('keeps a bend beside a site a bend, and takes a vertex on a site as that site', async () => {
  const { network } = await readNetwork('id,x,y\ns,0,0\na,1000,0\nb,2000,0');
  const check = (...lines) =>
    network.connect({
      sources: 's',
      capacity: 1,
      clearance: 1,
      against: lines.map((coordinates) => ({ type: 'LineString', coordinates })),
    }).against;
  expect(
    check(
      [
        [0, 0],
        [1000, 0],
      ],
      [
        [0, 0],
        [1000, 2],
        [2000, 0],
      ],
    ).faults,
  ).toEqual([]);
  expect(
    check([
      [0, 0],
      [1000, 0],
      [2000, 0],
    ]).faults,
  ).toMatchObject([{ kind: 'overload', edges: [{ to: 'a', load: 2 }] }]);
  expect(
    check(
      [
        [0, 0],
        [1000, 0],
      ],
      [
        [0, 0],
        [2000, 0],
      ],
    ).faults,
  ).toMatchObject([{ kind: 'obstacle', nodes: ['a'] }]);
});
