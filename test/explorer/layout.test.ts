import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { lookFor } from '../../src/draw/colouring.js';
import { layOut } from '../../src/draw/layout/layout.js';
import { Scene } from '../../src/draw/scene.js';
import { LIGHT } from '../../src/draw/style.js';
import { readNetwork } from '../../src/formats/index.js';
import { QUESTIONS } from '../../src/questions/catalogue.js';
import { QuestionContext } from '../../src/questions/context.js';
import { reportPicture } from '../../src/questions/picture.js';
import { answer } from '../../src/questions/question.js';
import { scratch, spanwise } from '../support/command.js';
import { below, forests, graphs, list, range } from '../support/graphs.js';
import { networkOf } from '../support/networks.js';

const { path } = scratch();
const layoutOf = async (text) => layOut((await readNetwork(text)).network.view);

it('lays any network out inside the unit square, the same way each time, with no two nodes in one spot', () => {
  const property = fc.property(fc.oneof(graphs(), forests(20)), (graph) => {
    const layout = layOut(networkOf(graph).view);
    expect([...layout.x, ...layout.y].every((value) => value >= 0 && value <= 1)).toBe(true);
    expect(new Set(layout.x.map((x, node) => `${x} ${layout.y[node]}`)).size).toBe(graph.nodeCount);
    expect(layOut(networkOf(graph).view)).toEqual(layout);
  });
  fc.assert(property, { numRuns: 60 });
});

it('draws a map with north up and true proportions, across the antimeridian too', async () => {
  const { kind, x, y } = await layoutOf('id,lon,lat\nwest,179.9,60\neast,-179.9,60\nnorth,179.9,60.1');
  expect(kind).toBe('map');
  expect([x[1] - x[0], y[0] - y[2]]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
});

it('draws a phylogeny to the scale of its branches', async () => {
  const { kind, x } = await layoutOf('(a:1,b:4);');
  expect([kind, x[0] / x[1]]).toEqual(['tree', expect.closeTo(0.25)]);
});

it.each([
  { command: 'connect', forbid: ['e1'], sources: 'n0' },
  { command: 'distance', a: 'n0', b: 'n1' },
  { command: 'closest', first: 'n0', second: 'kind=1', each: true },
  { command: 'meet', a: 'n0', b: 'n1', at: 'kind=2' },
  { command: 'tour', stops: 'n0,n1,n0', link: 'n0,n1,2' },
  { command: 'sensitivity' },
])('draws $command as well-formed SVG with its cost', ({ command, ...values }) => {
  const kind = QUESTIONS.find(({ name }) => name === command);
  const someGraphs = graphs().filter((graph) => graph.nodeCount > 1 && graph.weight.length > 0);
  const property = fc.property(someGraphs, (graph) => {
    const network = networkOf(graph);
    const report = answer({ kind, values }, new QuestionContext(network, { notice() {} }));
    const svg = reportPicture(new Scene(network.view, layOut(network.view)), report, { file: '<&>.csv' });
    new SaxesParser().write(svg).close();
    expect(svg).toContain(`Cost: ${report.cost ?? 'none'}`);
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  });
  fc.assert(property, { numRuns: 15 });
});

it('draws a complete network as its tree, with no crossing, longer edges for larger distances, and equals as one', () => {
  const samples = list(list(below(4), 6, 6), 60, 3);
  const property = fc.asyncProperty(samples, async (rows) => {
    const text = rows.map((row, i) => `>s${i}\n${row.map((base) => 'ACGT'[base]).join('')}\n`).join('');
    const { x, y, samples: drawn } = await layoutOf(text);
    const { from, to, weight } = drawn.tree;
    const edges = range(weight.length).filter((edge) => weight[edge] > 0);
    const side = (a, b, c) => Math.sign((x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]));
    const separates = (one, other) => side(from[one], to[one], from[other]) * side(from[one], to[one], to[other]) < 0;
    expect(edges.filter((one) => edges.some((other) => separates(one, other) && separates(other, one)))).toEqual([]);
    expect(new Set(x.map((value, node) => `${value} ${y[node]}`)).size).toBe(new Set(rows.map(String)).size);
    const radius = (node) => drawn.radius * Math.sqrt(rows.filter((row) => `${row}` === `${rows[node]}`).length);
    const shown = (edge) =>
      Math.hypot(x[from[edge]] - x[to[edge]], y[from[edge]] - y[to[edge]]) - radius(from[edge]) - radius(to[edge]);
    for (const edge of edges) expect(shown(edge) / weight[edge]).toBeCloseTo(shown(edges[0]) / weight[edges[0]], 5);
  });
  return fc.assert(property, { numRuns: 60 });
});

it('names each street once, off the route, over the buildings of the file', () => {
  const building =
    '<way id="9001"><nd ref="1"/><nd ref="2"/><nd ref="6"/><nd ref="1"/><tag k="building" v="yes"/></way></osm>';
  writeFileSync(path('town.osm'), readFileSync('examples/town.osm', 'utf8').replace('</osm>', building));
  expect(spanwise(['distance', path('town.osm'), '1', '4', '--out', path('town.svg')]).status).toBe(0);
  const svg = readFileSync(path('town.svg'), 'utf8');
  const names = Array.from(svg.matchAll(/font-size="11"[^>]*fill="#(?!ffffff)\w+">([^<]+)/g), ([, name]) => name);
  expect([names.length > 3, names.length, svg.includes(`fill="${LIGHT.building}"`)]).toEqual([
    true,
    new Set(names).size,
    true,
  ]);
});

it('colours numbers by classes, and names the attributes if there is no such one', async () => {
  const rows = range(20).map((i) => `n${i},n${i + 1},1,${1990 + i}`);
  const { view } = (await readNetwork(['from,to,weight,year', ...rows].join('\n'))).network;
  const scene = new Scene(view, layOut(view));
  const { classes, classOf } = lookFor(scene, { colour: 'year' }).colouring;
  expect([classes[0].name, classes.length, classOf[4], classOf[19]]).toEqual(['1990 to 1993', 5, 1, 4]);
  expect(() => lookFor(scene, { colour: 'age' })).toThrow(/--colour one of "weight", "year"/);
});
