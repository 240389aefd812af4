import { expect } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { Network } from '../../src/index.js';
import { range } from './graphs.js';
import { sum } from './naive.js';

export const nameOf = (node) => `n${node}`;
export const numberOf = (name) => Number(name.slice(1));
export const edgeId = (edge) => `e${edge + 1}`;
export const orNull = (cost) => (cost === Infinity ? null : cost);

export function networkOf(graph) {
  const edges = graph.weight.map((weight, i) => ({ from: nameOf(graph.from[i]), to: nameOf(graph.to[i]), weight }));
  return Network.from(edges, { nodes: range(graph.nodeCount).map((node) => ({ id: nameOf(node), kind: node % 3 })) });
}

/** From text such as `a b 1, b c 2`. */
export function sketch(text, options) {
  const rows = text.split(', ').map((row) => row.split(' '));
  return Network.from(
    rows.map(([from, to, weight]) => ({ from, to, weight: Number(weight) })),
    options,
  );
}

/** Checks that the edges are the graph's, lead from start to end, and add up to the cost. */
export function expectRoute(graph, edges, start, end, cost) {
  expect([start, ...edges.map((edge) => edge.to)]).toEqual([...edges.map((edge) => edge.from), end]);
  for (const { id, from, to, weight } of edges.filter((edge) => edge.id !== 'link')) {
    const edge = numberOf(id) - 1;
    expect([[from, to].sort(), weight]).toEqual([
      [graph.from[edge], graph.to[edge]].map(nameOf).sort(),
      graph.weight[edge],
    ]);
  }
  expect(sum(edges.map((edge) => edge.weight))).toBe(cost);
}

/** A network's edges in input order, in the form that `sketch` takes. */
export function edgesOf(network) {
  const { edges } = network.view;
  return range(edges.listed.weight.length)
    .map((edge) => edges.describe(edge))
    .map(({ from, to, weight }) => `${from} ${to} ${weight}`)
    .join(', ');
}

export async function readEdges(content, options) {
  return edgesOf((await readNetwork(content, options)).network);
}

/** The message of the typed error with which a file is refused. */
export async function refusal(content, options) {
  const error = await readNetwork(content, options).then(
    ({ network }) => new Error(`It was read as ${edgesOf(network)}`),
    (reason) => reason,
  );
  if (error.name !== 'SpanwiseError') throw error;
  return error.message;
}
