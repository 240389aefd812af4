// One small network, a – b at 1.5 and b – c at 2, as each program writes it.

export const SAMPLE_EDGES = 'a b 1.5, b c 2';

const json = (value) => JSON.stringify(value, null, 1);
const nodes = ['a', 'b', 'c'];
const edges = [
  { source: 'a', target: 'b', weight: 1.5 },
  { source: 'b', target: 'c', weight: 2 },
];
const feature = (type, coordinates, properties) => ({ type: 'Feature', properties, geometry: { type, coordinates } });

export const SAMPLES = {
  CSV: 'from,to,weight\na,b,1.5\n"b",c,2\n',
  'an edge list': '# made by hand\na b 1.5\nb  c\t2\n',
  'NetworkX’s edge list': "a b {'weight': np.float64(1.5)}\nb c {'note': 'x, y', 'weight': 2}\n",
  'GraphML with a default': `<?xml version='1.0' encoding='utf-8'?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="edge" attr.name="weight" attr.type="double"><default>2</default></key>
  <graph edgedefault="undirected">
    <node id="a"/><node id="b"/>
    <edge source="a" target="b"><data key="d0"> 1.5 </data></edge>
    <edge source="b" target="c"/>
    <node id="c"/>
  </graph>
</graphml>`,
  GML: `Creator "a program"
graph [
  directed 0
  node [ id "a" label "K&ouml;ln" ] node [ id "b" graphics [ x 1.0 y 2.0 ] ] node [ id "c" ]
  # a remark
  edge [ source "a" target "b" weight 1.5E0 ]
  edge [ source "b" target "c" weight 2 ]
]`,
  'node-link JSON with links': json({ directed: false, nodes: nodes.map((id) => ({ id })), links: edges }),
  'node-link JSON with edges': json({ multigraph: true, nodes: nodes.map((id) => ({ id })), edges }),
  'd3 JSON after a simulation': json({
    nodes: nodes.map((id) => ({ id })),
    links: edges.map(({ source, target, weight }) => ({ source: { id: source }, target: { id: target }, weight })),
  }),
  'graphology JSON': json({
    options: { type: 'undirected' },
    nodes: nodes.map((key) => ({ key })),
    edges: edges.map(({ weight, ...ends }, i) => ({ key: `geid_1_${i}`, ...ends, attributes: { weight } })),
  }),
  'Cytoscape JSON': json({
    elements: { nodes: nodes.map((id) => ({ data: { id } })), edges: edges.map((data) => ({ data })) },
  }),
  'a flat Cytoscape list': json([...nodes.map((id) => ({ data: { id } })), ...edges.map((data) => ({ data }))]),
  GeoJSON: json({
    type: 'FeatureCollection',
    features: [
      ...nodes.map((name, i) => feature('Point', [i, 50], { name })),
      ...edges.map(({ weight }, i) =>
        feature(
          'LineString',
          [i, i + 1].map((x) => [x, 50]),
          { cost: weight },
        ),
      ),
    ],
  }),
  GEXF: `<gexf xmlns="http://gexf.net/1.3"><graph><nodes><node id="a"/><node id="b"/><node id="c"/></nodes>
<edges><edge source="a" target="b" weight="1.5"/><edge source="b" target="c" weight="2"/></edges></graph></gexf>`,
  EPANET: '[JUNCTIONS]\na 0\nb 0 ; a remark\n[TANKS]\nc 1\n[PIPES]\np1 a b 1.5 6 100\np2 b c 2 6 100 Closed\n[END]\n',
  'a matrix': ',a,b,c\na,0,1.5,\nb,1.5,0,2\nc,,2,0\n',
  'pandas’ columns': json({ source: { 0: 'a', 1: 'b' }, target: { 0: 'b', 1: 'c' }, weight: { 0: 1.5, 1: 2 } }),
  'R’s table': '"from" "to" "weight"\n"1" "a" "b" 1.5\n"2" "b" "c" 2\n',
  'a header with #': '# from,to,weight\na,b,1.5\nb,c,2\n',
  'a row of totals': 'Pole 1,Pole 2,length\na,b,1.5\nb,c,2\nTotal,,3.5\n',
  KML: `<kml><Document><Folder><name>pipes</name>${edges.map(({ source, target, weight }, i) => `<Placemark><ExtendedData><Data name="source"><value>${source}</value></Data><Data name="target"><value>${target}</value></Data><Data name="cost"><value>${weight}</value></Data></ExtendedData><MultiGeometry><LineString><coordinates>${i},50,0 ${i + 1},50,0</coordinates></LineString></MultiGeometry></Placemark>`).join('\n')}</Folder></Document></kml>`,
  Newick: "(('c'[a remark]:2e0)b[&&NHX:S=bird]:1.5)a;",
  NEXUS: '#NEXUS\nbegin trees;\n translate 1 c;\n tree * one = [&R] ((1:2)b:1.5)a;\nend;\n',
};

export const DIMACS = 'c roads\np sp 3 2\na 1 2 7\nc between\na 2 3 0\n';

export const STEINLIB =
  '33D32945 STP File\nSECTION Graph\nNodes 3\nEdges 2\nE 1 2 7\nE 2 3 2\nEND\nSECTION Terminals\nTerminals 2\nT 1\nT 2\nEND\nEOF\n';

export const FARM_YAML = `TURBINES: |-\n  01 54°00.0'N 03°30.0'W\n  54°0'36"N, 3°30'36"W\nSUBSTATIONS:\n  - [OSS, 54.02, -3.52]\n`;
