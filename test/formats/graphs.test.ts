import { gzipSync } from 'node:zlib';
import Graph from 'graphology';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { fromGraphology, readNetwork } from '../../src/formats/index.js';
import { edgesOf, readEdges, refusal } from '../support/networks.js';
import { DIMACS, SAMPLE_EDGES, SAMPLES } from '../support/samples.js';

const SAVED = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with bare CR': (text) => text.replaceAll('\n', '\r'),
  'as UTF-16': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'as big-endian UTF-16 with no mark': (text) => iconv.encode(text, 'utf-16be'),
  gzipped: (text) => gzipSync(text),
};

describe.each([...Object.entries(SAMPLES), ['DIMACS', DIMACS]])('%s', (_, text) => {
  it.each(Object.entries(SAVED))('is told by its content, and read %s', async (_, save) => {
    expect(await readEdges(save(text), { name: 'network.txt' })).toBe(text === DIMACS ? '1 2 7, 2 3 0' : SAMPLE_EDGES);
  });
});

const graphMl = (keys, body, direction = 'undirected') =>
  `<graphml xmlns:y="http://www.yworks.com/xml/graphml">${keys}<graph edgedefault="${direction}">${body}</graph></graphml>`;

it('reads OSMnx’s GraphML as undirected, and says so', async () => {
  const keys = ['length', 'x', 'y', 'crs']
    .map((name) => `<key id="${name}" attr.name="${name}" attr.type="string"/>`)
    .join('');
  const node = (id, x) => `<node id="${id}"><data key="x">${x}</data><data key="y">50</data></node>`;
  const edge = (ends) => `<edge ${ends} id="0"><data key="length">9.5</data></edge>`;
  const body = `<data key="crs">epsg:4326</data>${node(1, 7)}${node(2, 8)}${edge('source="1" target="2"')}${edge('source="2" target="1"')}`;
  const { network, notices, choices } = await readNetwork(graphMl(keys, body, 'directed'));
  expect(network.sensitivity().edges.map((some) => some.id)).toEqual(['e1']);
  expect([notices, choices.coordinates]).toEqual([
    [expect.stringContaining('directed')],
    expect.stringContaining('longitude'),
  ]);
});

it('takes labels and a layout from yEd’s GraphML', async () => {
  const node = (id) =>
    `<node id="n${id}"><data key="g"><y:ShapeNode><y:Geometry x="${id}" y="0"/><y:NodeLabel>Site ${id}</y:NodeLabel></y:ShapeNode></data></node>`;
  const text = graphMl(
    '<key id="g" for="node" yfiles.type="nodegraphics"/>',
    `${node(0)}${node(1)}<edge source="n0" target="n1"/>`,
  );
  const { network, choices } = await readNetwork(text, { weight: 'hops' });
  expect([network.distance('Site 0', 'Site 1').cost, choices.coordinates]).toEqual([
    1,
    expect.stringContaining('layout'),
  ]);
});

it('never expands an entity of a DTD', async () => {
  for (const entity of ['"text"', 'SYSTEM "absent.txt"']) {
    expect(await refusal(`<!DOCTYPE graphml [<!ENTITY e ${entity}>]>${graphMl('', '<node id="&e;"/>')}`)).toMatch(
      /never expanded/,
    );
  }
});

it('decodes GML’s entities', async () => {
  expect((await readNetwork(SAMPLES.GML)).network.node('Köln').id).toBe('a');
});

it('reads d3’s links by position, and long integer ids in full', async () => {
  const links = '"links":[{"source":1,"target":0,"value":4}]';
  expect(await readEdges(`{"nodes":[{"name":"a"},{"name":"b"}],${links}}`, { weight: 'value' })).toBe('1 0 4');
  expect(await readEdges('[{"from":9007199254740993,"to":9007199254740992,"weight":1}]')).toBe(
    '9007199254740993 9007199254740992 1',
  );
});

it('takes a graphology graph as it is', () => {
  const graph = new Graph({ multi: true });
  graph.mergeEdgeWithKey('k', 'a', 'b', { km: 3 });
  graph.addNode('alone', { kind: 'depot' });
  const network = fromGraphology(graph, { weight: ({ km }) => 2 * km });
  expect([network.connect().edges[0].id, edgesOf(network), network.node('alone').attributes]).toEqual([
    'k',
    'a b 6',
    { kind: 'depot' },
  ]);
});

describe('a phylogeny', () => {
  it('keeps quotes, underscores, polytomies, support values and annotations', async () => {
    const { network } = await readNetwork(
      "(('it''s (a), b':1,Homo_sapiens:2e-1[&rate=0.5],c:0)95:1,(d:1,e:1)95:2):0.0;",
    );
    expect(network.select({ attribute: 'leaf', value: true }).ids).toEqual([
      "it's (a), b",
      'Homo_sapiens',
      'c',
      'd',
      'e',
    ]);
    expect(network.select({ attribute: 'support', value: 95 }).ids).toHaveLength(2);
    expect([network.distance('c', 'd').cost, network.node('Homo_sapiens').attributes.rate]).toEqual([4, '0.5']);
  });

  it('may be nested to any depth', async () => {
    const depth = 200_000;
    const { network } = await readNetwork(`${'('.repeat(depth)}tip${':1)'.repeat(depth)};`);
    expect(network.distance('tip', 'root').cost).toBe(depth);
  });

  it('says that it read only the first of several', async () => {
    expect((await readNetwork('(a:1,b:1);\n(a:2,b:2);')).notices).toEqual([expect.stringContaining('first tree')]);
  });
});

it.each([
  ['a.nwk', '(a:1,(b:1,c', /line 1, column 12.*cut off/],
  ['a.nwk', '(a:1,b);', /no weight.*--missing-weight/],
  ['a.nex', '#NEXUS\nbegin taxa; end;', /no tree/],
  ['a.gr', 'p sp 3 2\na 1 2 7\n        ', /ends after 1 of 2 arcs/],
  ['a.gr', 'p sp 3 1\na 1 4 7', /line 2: a node is "4"/],
  ['a.gml', 'graph [\n node [ id 1 ]\n edge [ source 1 target 2 ]\n]', /line 3: an edge leads to "2"/],
  ['a.gml', 'graph [\n node [ id 1 ]\n node [ id 1 ]\n]', /line 3: a second node/],
  ['a.graphml', '<graphml>\n<graph>\n<node id="a">', /line 3.*not valid XML/],
  ['a.xml', '<?xml version="1.0"?><svg/>', /"svg", not GraphML/],
  ['a.json', '{"nodes":\n[', /line 2.*not valid JSON/],
  [
    'a.json',
    '{"links":[{"source":"a","target":"b","weight":1},{"source":"b","target":"c"}]}',
    /links\[1\].*--missing-weight/,
  ],
])('refuses %s holding %j', async (name, text, message) => {
  expect(await refusal(text, { name })).toMatch(message);
});
