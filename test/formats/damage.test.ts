import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { below, list } from '../support/graphs.js';
import { refusal } from '../support/networks.js';
import { DIMACS, SAMPLES } from '../support/samples.js';
import { workbook } from '../support/workbook.js';

const PIECES = [...'()[]{}<>"\',;:=#&\n\r\t -.e09\\\0é', 'null', '[]', '{}', '1e999', '__proto__'];
const damage = fc.tuple(fc.nat(), fc.oneof(below(3), below(40)), fc.oneof(fc.constant(''), fc.constantFrom(...PIECES)));

async function expectNetworkOrTypedError(content, options) {
  try {
    const { network } = await readNetwork(content, options);
    expect(network.connect().cost).toBeGreaterThanOrEqual(0);
  } catch (error) {
    if (error.name !== 'SpanwiseError') throw error;
    expect(error.message).toMatch(/\.$|\?$/);
  }
}

it.each([
  ...Object.entries(SAMPLES),
  ['DIMACS', DIMACS],
  ['points', 'id,lon,lat\na,1.5,2\nb,3,4.25\n'],
  [
    'a workbook',
    workbook({
      Cables: [
        ['from', 'to', 'weight'],
        ['a', 'b', 1],
      ],
    }),
  ],
  ['gzip', gzipSync(SAMPLES.CSV)],
])('gives a network or a typed error for damaged %s', async (_, sample) => {
  const { choices } = await readNetwork(sample);
  const property = fc.asyncProperty(list(damage, 4, 1), fc.boolean(), async (damages, isNamed) => {
    let bytes = Buffer.from(sample);
    for (const [pick, length, piece] of damages) {
      const at = pick % (bytes.length + 1);
      bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(piece), bytes.subarray(at + length)]);
    }
    await expectNetworkOrTypedError(bytes, isNamed ? { format: choices.format } : {});
  });
  await fc.assert(property);
});

it('gives a network or a typed error for any value in any place of a JSON file', async () => {
  const documents = Object.values(SAMPLES).filter((text) => /^[{[]/.test(text));
  const values = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom({ toString: 1 }, [[]], [null]));
  const property = fc.asyncProperty(fc.constantFrom(...documents), below(70), values, (text, place, value) => {
    let count = 0;
    return expectNetworkOrTypedError(JSON.stringify(JSON.parse(text), (_, own) => (count++ === place ? value : own)));
  });
  await fc.assert(property, { numRuns: 1500 });
});

it.each([
  ['JSON', `{"nodes":${'['.repeat(1000)}`, /nesting.*200 levels/],
  ['XML', `<graphml>${'<a>'.repeat(1000)}`, /nesting.*200 levels/],
  ['GML', 'graph [ '.repeat(1000), /nesting.*200 levels/],
  ['DIMACS nodes', 'p sp 999999999 0', /16,000,000 nodes/],
  ['DIMACS arcs', 'p sp 2 999999999', /long enough/],
  ['columns', `from,to,weight\na,b,1${',x'.repeat(20_000)}`, /16384 columns/],
])('refuses %s past the limit', async (_, text, message) => {
  expect(await refusal(text)).toMatch(message);
});

it('refuses a small file that unpacks past the limit', async () => {
  expect(await refusal(Buffer.concat(Array(65).fill(gzipSync(Buffer.alloc(2 ** 24, 'a')))))).toMatch(
    /unpacked file.*1024 MB/,
  );
});
