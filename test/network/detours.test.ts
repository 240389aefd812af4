// Routes under changes and directions, with the index and without, against Floyd and Warshall.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/pipeline/read.js';
import { lazy } from '../../src/lazy/value.js';
import { Network } from '../../src/network/network.js';
import { below, forAll, forests, graphOf, graphs, list, range, weights } from '../support/graphs.js';
import { allDistances, cheapest, errorOf, expectClose, naiveTour, sum } from '../support/naive.js';
import { edgeId, nameOf, networkOf, numberOf, orNull } from '../support/networks.js';

const SIZE = 7;
/** Large enough to be cut by flows, with few different weights. Most streets run both ways. */
const towns = list(fc.tuple(below(3), below(6)), 2 * SIZE * SIZE, 2 * SIZE * SIZE).map((rows) => {
  const edges = rows.flatMap(([weight, kind], i) => {
    const [a, b] = [i >> 1, (i >> 1) + (i & 1 ? SIZE : 1)];
    return b >= SIZE * SIZE || kind === 0 ? [] : [[a, b, weight], ...(kind > 1 ? [[b, a, weight + (kind >> 2)]] : [])];
  });
  return graphOf(SIZE * SIZE, edges);
});

function questions({ nodeCount: n, weight: { length: m } }) {
  const price = fc.oneof(weights, fc.constant(2 ** -20));
  return fc.record({
    directed: fc.boolean(),
    forbid: m > 0 ? list(below(m), 3) : fc.constant([]),
    prices:
      m > 0 ? fc.uniqueArray(fc.tuple(below(m), price), { maxLength: 2, selector: ([edge]) => edge }) : fc.constant([]),
    links: fc.oneof(fc.constant([]), list(fc.tuple(below(n), below(n), price), 3)),
    first: list(below(n), 4, 1),
    second: list(below(n), 4, 1),
    radius: weights,
  });
}

function scene(graph, { directed, forbid, prices, links }) {
  const priced = new Map([...prices, ...forbid.map((edge) => [edge, Infinity])]);
  const edges = [
    ...graph.weight.map((weight, edge) => [graph.from[edge], graph.to[edge], priced.get(edge) ?? weight]),
    ...links,
  ];
  return {
    before: allDistances(graph, directed),
    d: allDistances(graphOf(graph.nodeCount, edges), directed),
    edges,
    options: {
      directed,
      forbid: forbid.map(edgeId),
      price: prices.map(([edge, price]) => [edgeId(edge), price]),
      link: links.map(([a, b, cost]) => [nameOf(a), nameOf(b), cost]),
    },
    // A fresh network has no index.
    networks: [() => networkOf(graph), lazy(() => networkOf(graph).prepare({ directed }))],
  };
}

const ascending = (nodes) => nodes.toSorted((a, b) => a - b);

describe.each([
  ['a forest', forests(12)],
  ['any network', graphs()],
  ['a town', towns],
])('on %s', (_, someGraphs) => {
  it('gives one shortest route, whether there is an index or not, and leaves no trace', () => {
    forAll(someGraphs, questions, (graph, question) => {
      const { before, d, edges, options, networks } = scene(graph, question);
      for (const [a, b] of question.first.flatMap((from) => question.second.map((to) => [from, to]))) {
        const [searched, indexed] = networks.map((network) =>
          network().distance(nameOf(a), nameOf(b), options).toJSON(),
        );
        expect(indexed).toEqual(searched);
        expect([indexed.cost, indexed.difference ?? null]).toEqual([
          orNull(d[a][b]),
          'difference' in indexed && d[a][b] + before[a][b] < Infinity ? d[a][b] - before[a][b] : null,
        ]);
        expect(networks[1]().distance(nameOf(a), nameOf(b), { directed: options.directed }).cost).toBe(
          orNull(before[a][b]),
        );
        if (indexed.cost === null) continue;
        expect([indexed.nodes[0], indexed.nodes.at(-1), sum(indexed.edges.map((edge) => edge.weight))]).toEqual([
          nameOf(a),
          nameOf(b),
          d[a][b],
        ]);
        for (const { id, from, to, weight } of indexed.edges) {
          const [start, end, price] =
            edges[id[0] === 'e' ? numberOf(id) - 1 : graph.weight.length + (Number(id.slice(4)) || 1) - 1];
          expect([[start, end, price], ...(options.directed ? [] : [[end, start, price]])]).toContainEqual([
            numberOf(from),
            numberOf(to),
            weight,
          ]);
        }
      }
    });
  });

  it('answers the questions about sets', () => {
    forAll(someGraphs, questions, (graph, question) => {
      const { d, options, networks } = scene(graph, question);
      const { first, second, radius } = question;
      const [sources, targets] = [first.map(nameOf), second.map(nameOf)];
      for (const network of networks) {
        expect(network().matrix(sources, targets, options).costs).toEqual(
          first.map((a) => second.map((b) => orNull(d[a][b]))),
        );
        const pair = cheapest(
          ascending(first).flatMap((a) => ascending(second).map((b) => [a, b])),
          ([a, b]) => d[a][b],
        );
        const route = network().closest(sources, targets, options);
        expect(route && [route.from, route.to, route.cost]).toEqual(
          pair.item ? [...pair.item.map(nameOf), pair.cost] : null,
        );
        const all = [...first, ...second];
        for (const other of [false, true]) {
          const nearest = all.map((a) => cheapest(ascending(second), (b) => (other && a === b ? Infinity : d[a][b])));
          expect(network().closestEach(all.map(nameOf), targets, { ...options, other })).toMatchObject(
            nearest.map(({ item, cost }) => ({ to: item === undefined ? null : nameOf(item), cost: orNull(cost) })),
          );
        }
        const [a, b] = [first[0], first.at(-1)];
        const place = cheapest(ascending(second), (at) => d[a][at] + d[b][at]);
        expect(network().meet(nameOf(a), nameOf(b), targets, options)).toMatchObject({
          cost: orNull(place.cost),
          place: place.item === undefined ? null : nameOf(place.item),
        });
        const reach = range(graph.nodeCount).map((node) => ({
          node,
          ...cheapest(first.includes(node) ? [node] : ascending(first), (from) => d[from][node]),
        }));
        expect(network().within(sources, radius, options)).toMatchObject(
          reach
            .filter(({ cost }) => cost <= radius)
            .sort((x, y) => x.cost - y.cost)
            .map(({ node, item, cost }) => ({ from: nameOf(item), to: nameOf(node), cost })),
        );
      }
    });
  });

  it('crosses the link of a directed tour one way', () => {
    forAll(someGraphs, questions, (graph, { first, second, radius: weight }) => {
      const [d, stops, from, to] = [allDistances(graph, true), [...first, ...second], first[0], second[0]];
      const legs = stops.slice(1).map((end, leg) => [stops[leg], end]);
      const plan = networkOf(graph)
        .tour(stops.map(nameOf), [nameOf(from), nameOf(to), weight], { directed: true })
        .plan();
      expect(plan.costs).toEqual(
        naiveTour(
          legs.map(([a, b]) => d[a][b]),
          legs.map(([a, b]) => d[a][from] + weight + d[to][b]),
        ).map(orNull),
      );
      expect(sum(plan.legs.flatMap((leg) => leg.edges.map((edge) => edge.weight)))).toBe(plan.cost ?? 0);
    });
  });
});

it('says what closing each edge costs the trips, and what each link saves', () => {
  forAll(fc.oneof(graphs(), forests(12)), questions, (graph, { first, second, links, directed }) => {
    const edges = graph.weight.map((weight, edge) => [graph.from[edge], graph.to[edge], weight]);
    // Opposite arcs are one road, which has a test of its own.
    fc.pre(!directed || !edges.some(([a, b], i) => edges.some(([x, y], j) => i !== j && a === y && b === x)));
    const before = allDistances(graph, directed);
    const trips = first.map((a, i) => [a, second[i % second.length], i + 1]);
    const total = (some, amountOf) => {
      const d = allDistances(graphOf(graph.nodeCount, some), directed);
      return sum(trips.map(([a, b, count]) => (before[a][b] < Infinity ? count * amountOf(d[a][b], before[a][b]) : 0)));
    };
    const named = (rows) => rows.map(([a, b, number]) => [nameOf(a), nameOf(b), number]);
    const impact = networkOf(graph).impact(named(trips), { directed, links: named(links) });
    const losses = edges.map((_, edge) => ({
      id: edgeId(edge),
      stranded: total(edges.toSpliced(edge, 1), (cost) => +(cost === Infinity)),
      extra: total(edges.toSpliced(edge, 1), (cost, old) => (cost === Infinity ? 0 : cost - old)),
    }));
    expect(impact.edges).toMatchObject(losses.sort((a, b) => b.stranded - a.stranded || b.extra - a.extra));
    expect(impact.links.map(({ saving }) => saving)).toEqual(
      links.map((link) => total([...edges, link], (cost, old) => old - cost)).sort((a, b) => b - a),
    );
  });
});

it('closes opposite arcs as one road', async () => {
  const { network } = await readNetwork('p sp 3 4\na 1 2 5\na 2 1 5\na 1 3 4\na 3 2 4\n');
  expect(network.impact([[1, 2]]).edges).toMatchObject([
    { id: 'e1', extra: 3 },
    { id: 'e3', extra: 0 },
    { id: 'e4', extra: 0 },
  ]);
});

it('gives the same digits and the same route with the index, for weights of any size', () => {
  const kinds = fc.constantFrom(
    (w) => w / 10,
    (w) => Math.sqrt(w),
    (w) => 10 ** (6 * w - 6) / 3,
  );
  forAll(
    towns,
    () => fc.tuple(kinds, below(SIZE * SIZE), below(SIZE * SIZE)),
    (town, [weigh, a, b]) => {
      const graph = { ...town, weight: town.weight.map(weigh) };
      const [searched, indexed] = [networkOf(graph), networkOf(graph).prepare()].map((network) =>
        network.distance(nameOf(a), nameOf(b)).toJSON(),
      );
      if (searched.cost !== null)
        for (const route of [searched, indexed])
          expectClose(sum(route.edges.map((edge) => edge.weight)), allDistances(graph)[a][b]);
      if (weigh(3) < 1e6) expect(indexed).toEqual(searched);
    },
  );
});

it('answers on points as on their complete graph', async () => {
  const property = fc.asyncProperty(
    list(fc.tuple(below(9), below(9)), 6, 6),
    list(fc.tuple(below(6), below(5), weights, below(3)), 3),
    fc.boolean(),
    async (points, changes, directed) => {
      const { network } = await readNetwork(`id,x,y\n${points.map((point, i) => `${nameOf(i)},${point}`).join('\n')}`);
      const rows = changes
        .map(([a, step, cost, kind]) => [a, (a + step + 1) % 6, cost, kind])
        .filter((_, i) => i === 0 || changes[i][3] !== 1);
      const ofKind = (kind) => rows.filter((row) => row[3] === kind);
      const changed = (kind, a, b) => ofKind(kind).find(([x, y]) => (x === a && y === b) || (x === b && y === a));
      const pairs = range(6).flatMap((a) =>
        range(6).map((b) => [
          a,
          b,
          changed(0, a, b)
            ? Infinity
            : (changed(1, a, b)?.[2] ?? Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1])),
        ]),
      );
      const d = allDistances(graphOf(6, [...pairs, ...ofKind(2)]), directed);
      const named = (kind, size) => ofKind(kind).map(([a, b, cost]) => [nameOf(a), nameOf(b), cost].slice(0, size));
      for (const [a, b] of pairs) {
        const route = network.distance(nameOf(a), nameOf(b), {
          directed,
          forbid: named(0, 2),
          price: named(1, 3),
          link: named(2, 3),
        });
        for (const cost of [route.cost, sum(route.edges.map((edge) => edge.weight))]) expectClose(cost, d[a][b]);
      }
    },
  );
  await fc.assert(property);
});

it('refuses a matrix that is too large before it starts', () => {
  const network = Network.fromArrays({ nodeCount: 20_000, from: [], to: [], weight: [] });
  expect(errorOf(() => network.matrix({ range: [0, 19_999] })).code).toBe('too-large');
});
