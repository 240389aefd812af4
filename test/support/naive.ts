// The naive twins: slow, and plain enough to be right at sight.
import { expect } from 'vitest';
import { range } from './graphs.js';

export const sum = (values) => Array.from(values).reduce((total, value) => total + value, 0);
export const weightOf = (graph, edges) => sum(Array.from(edges, (edge) => graph.weight[edge]));

/** Floyd–Warshall. */
export function allDistances({ nodeCount, from, to, weight }, isDirected = false) {
  const nodes = range(nodeCount);
  const d = nodes.map((a) => nodes.map((b) => (a === b ? 0 : Infinity)));
  weight.forEach((w, edge) => {
    const [a, b] = [from[edge], to[edge]];
    d[a][b] = Math.min(d[a][b], w);
    if (!isDirected) d[b][a] = d[a][b];
  });
  for (const via of nodes)
    for (const a of nodes) for (const b of nodes) d[a][b] = Math.min(d[a][b], d[a][via] + d[via][b]);
  return d;
}

/** The first of the cheapest items and its cost, or no item and Infinity. */
export function cheapest(items, costOf) {
  let best = { item: undefined, cost: Infinity };
  for (const item of items) if (costOf(item) < best.cost) best = { item, cost: costOf(item) };
  return best;
}

/** Kruskal's algorithm by relabelling, under any mix of changes. */
export function naivePlan(graph, { required = [], forbidden = [], prices = [], sources = [] } = {}) {
  const priced = new Map(prices);
  const price = (edge) => priced.get(edge) ?? graph.weight[edge];
  let part = range(graph.nodeCount);
  const join = (a, b) => {
    const [kept, gone] = [part[a], part[b]];
    part = part.map((label) => (label === gone ? kept : label));
    return kept !== gone;
  };
  const joinEnds = (edge) => join(graph.from[edge], graph.to[edge]);
  for (const source of sources) join(sources[0], source);
  const built = [...new Set(required)].sort((a, b) => a - b);
  const redundant = built.filter((edge) => !joinEnds(edge));
  const others = range(graph.weight.length).filter((edge) => !forbidden.includes(edge));
  built.push(...others.sort((a, b) => price(a) - price(b)).filter(joinEnds));
  built.sort((a, b) => a - b);
  return { edges: built, cost: sum(built.map(price)), components: new Set(part).size, part, redundant };
}

/** The least cost of the legs for each number of uses, by trying every subset. */
export function naiveTour(direct, linked) {
  const costs = Array(direct.length + 1).fill(Infinity);
  for (let subset = 0; subset < 2 ** direct.length; subset++) {
    const uses = sum(direct.map((_, leg) => (subset >> leg) & 1));
    costs[uses] = Math.min(costs[uses], sum(direct.map((cost, leg) => ((subset >> leg) & 1 ? linked[leg] : cost))));
  }
  return costs;
}

export function naiveLegs(d, stops, { from, to, weight }) {
  const legs = stops.slice(1).map((end, leg) => [stops[leg], end]);
  return {
    direct: legs.map(([a, b]) => d[a][b]),
    linked: legs.map(([a, b]) => weight + Math.min(d[a][from] + d[to][b], d[a][to] + d[from][b])),
  };
}

export function expectWalk(graph, { nodes, edges }, start, end, length) {
  expect([nodes[0], nodes.at(-1), nodes.length]).toEqual([start, end, edges.length + 1]);
  edges.forEach((edge, i) => {
    expect([graph.from[edge], graph.to[edge]].sort()).toEqual([nodes[i], nodes[i + 1]].sort());
  });
  expect(weightOf(graph, edges)).toBe(length);
}

export function expectClose(actual, expected) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(1e-9 * Math.abs(expected));
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}
