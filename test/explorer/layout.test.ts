import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { layOut } from '../../src/draw/layout/layout.js';
import { Scene } from '../../src/draw/scene.js';
import { readNetwork } from '../../src/formats/index.js';
import { QUESTIONS } from '../../src/questions/catalogue.js';
import { QuestionContext } from '../../src/questions/context.js';
import { reportPicture } from '../../src/questions/picture.js';
import { answer } from '../../src/questions/question.js';
import { forests, graphs } from '../support/graphs.js';
import { networkOf } from '../support/networks.js';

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
