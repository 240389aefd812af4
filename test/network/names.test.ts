import { expect, it } from 'vitest';
import { Network, SpanwiseError } from '../../src/index.js';
import { errorOf } from '../support/naive.js';
import { sketch } from '../support/networks.js';

it('keeps names as text', () => {
  const names = ['01', '1', '1.0', '__proto__', 'constructor', 'http://example.org/a#b', 'http://example.org/a#c', ''];
  const network = Network.from(names.slice(1).map((to, i) => ({ from: names[i], to, weight: 1 })));
  expect(network.nodes).toEqual(names);
  expect(names.map((name) => network.distance('01', name).cost)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

it('finds a node by its id, else by a label that only it has', () => {
  const nodes = [
    { id: 'a', label: 'b' },
    { id: 'b', name: 'Bank' },
    { id: 'c', label: 'Twin' },
    { id: 'd', label: 'Twin' },
  ];
  const network = sketch('a b 1, c d 1', { nodes });
  expect(['b', 'Bank'].map((name) => network.node(name).id)).toEqual(['b', 'b']);
  expect(errorOf(() => network.node('Twin'))).toMatchObject({
    code: 'ambiguous-name',
    message: expect.stringContaining('"c", "d"'),
  });
  const unknown = errorOf(() => network.node('bnk'));
  expect(unknown).toBeInstanceOf(SpanwiseError);
  expect(unknown).toMatchObject({
    code: 'unknown-node',
    value: 'bnk',
    message: expect.stringContaining('Did you mean "Bank"'),
  });
});

it('takes either way of storing an accent', () => {
  expect(sketch('Cafe\u0301 b 1').distance('Caf\u00e9', 'b').cost).toBe(1);
  expect(sketch('Caf\u00e9 b 1').distance('Cafe\u0301', 'b').cost).toBe(1);
});

it('takes a range of integers by value, and any other by input order', () => {
  const network = sketch('10 x 1, 2 07 1, 9 y 1');
  expect(network.select({ range: [2, 10] }).ids).toEqual(['2', '9', '10']);
  expect(network.select({ range: ['x', '9'] }).ids).toEqual(['x', '2', '07', '9']);
  expect(errorOf(() => network.select({ range: [10, 2] })).message).toContain('backwards');
});

it('takes weights from a field or a function, and uses the edges’ own ids', () => {
  const edges = [{ id: 'main', from: 'a', to: 'b', km: 3 }];
  expect(Network.from(edges, { weight: 'km' }).connect().edges).toEqual([
    { id: 'main', from: 'a', to: 'b', weight: 3 },
  ]);
  expect(Network.from(edges, { weight: (edge) => 2 * edge.km }).connect().cost).toBe(6);
});

it.each([undefined, null, '3', -1, NaN, Infinity])('refuses the weight %s', (weight) => {
  const error = errorOf(() => Network.from([{ from: 'a', to: 'b', weight }]));
  expect(error).toMatchObject({
    code: 'invalid-weight',
    value: weight,
    message: expect.stringContaining('edges[0], from "a" to "b"'),
  });
});

it('counts what it holds', () => {
  const info = sketch('a b 1, b a 2, c c 1', { nodes: ['z'] }).info();
  expect(info).toEqual({ nodes: 4, edges: 3, components: 3, kind: 'cyclic', parallelEdges: 1, loops: 1 });
  expect(['a b 1', 'a b 1, c d 1'].map((text) => sketch(text).info().kind)).toEqual(['tree', 'forest']);
});
