import fc from 'fast-check';
import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { Records } from '../../src/formats/bytes/records.js';
import { readNetwork } from '../../src/formats/index.js';
import { list } from '../support/graphs.js';
import { readEdges, refusal } from '../support/networks.js';
import { SAMPLE_EDGES } from '../support/samples.js';
import { workbook } from '../support/workbook.js';

it.each([
  ['tabs', 'source\ttarget\tcost\na\tb\t1.5\nb\tc\t2'],
  ['semicolons and decimal commas', 'From;To;Cost\na;b;1,5\nb;c;2'],
  ['quoted decimal commas', 'u,v,dist\na,b,"1,5"\nb,c,2'],
  ['bars', 'bus0|bus1|length\na|b|1.5\nb|c|2'],
  ['spaces and a header', 'nodeA nodeB time\na b 1.5\nb c 2'],
  ['no header', 'a,b,1.5\nb,c,2'],
  ['no header, semicolons and decimal commas', 'a;b;1,5\nb;c;2,0'],
  ['a header in a remark', '# Directed graph\n# FromNodeId\tToNodeId\tWeight\na\tb\t1.5\nb\tc\t2'],
  ['titles above the header', 'Cables from A to B\nSurvey of 2024,,\n\nfrom,to,weight\na,b,1.5\nb,c,2'],
  ['remarks', '# one, two, three\nfrom,to,weight\na,b,1.5\n# between\nb,c,2'],
  ['Excel’s separator line', 'sep=;\nfrom;to;weight\na;b;1,5\nb;c;2'],
  ['cases, spaces and a unit', ' FROM , To ,Length (m)\n a , b , 1.5 \nb,c,2'],
  ['empty rows and columns', 'from,to,weight,,\n\na,b,1.5,,\n,,,,\nb,c,2,,\n\n'],
  ['an empty first header cell', ',station1,station2,distance\n0,a,b,1.5\n1,b,c,2'],
  ['a line break in a cell', 'from,to,note,weight\na,b,"two\nlines, ""quoted""",1.5\nb,c,,2'],
  ['other ways to write numbers', 'from,to,weight\na,b,15e-1\nb,c,+2.'],
])('reads a table with %s', async (_, text) => {
  expect(await readEdges(text)).toBe(SAMPLE_EDGES);
});

it.each([
  [
    'from,to,weight\na,b,"1,234"',
    /line 2.*1234 with --decimal point, or 1.234 with --decimal comma/,
    { decimal: 'point' },
    'a b 1234',
  ],
  ['from;to;weight\na;b;1.234', /ambiguous/, { decimal: 'comma' }, 'a b 1234'],
  ['from,to,cost,length\na,b,1,2', /--weight "cost" or --weight "length"/, { weight: 'length' }, 'a b 2'],
  ['from,to,voltage\na,b,380', /"voltage".*--weight COLUMN/, { weight: 'hops' }, 'a b 1'],
  ['from,to,weight\na,b,1\nb,c,', /line 3.*no weight.*--missing-weight/, { missingWeight: 7 }, 'a b 1, b c 7'],
  ['from,to,weight\na,b,n/a', /line 2.*"n\/a".*--missing-weight/, { missingWeight: 0 }, 'a b 0'],
  ['from,to,weight\na,b,-3', /line 2.*negative.*--clamp-negative/, { clampNegative: true }, 'a b 0'],
  ['here,there,weight\na,b,1', /"here", "there".*--ends/, { ends: ['here', 'there'] }, 'a b 1'],
  ['from,to,u,v,weight\na,b,c,d,1', /--ends "from,to" or --ends "u,v"/, { ends: ['u', 'v'] }, 'c d 1'],
  ['a b\nc d', /--weight hops/, { weight: 'hops' }, 'a b 1, c d 1'],
  ['ash elm\noak yew', /--no-header/, { header: false, weight: 'hops' }, 'ash elm 1, oak yew 1'],
  ['from,to,weight\na,b,12 km', /one plain number/, { weight: 'hops' }, 'a b 1'],
])('refuses %j until a flag settles it', async (text, message, options, edges) => {
  expect(await refusal(text)).toMatch(message);
  expect(await readEdges(text, options)).toBe(edges);
});

it.each([
  ['', /is empty/],
  ['\n', /no rows/],
  ['from,to,weight\n', /header but no rows/],
  ['from,to,weight\na,b,1,5\nb,c,2\nc,d,3', /line 2: there are 4 cells/],
  ['from,to,weight\na,b,1\n"b,c,2', /line 3: a quote is never closed/],
  ['from,to,weight\r\na,b,1\r\n,c,2', /line 3: the column "from" is empty/],
  ['from,to,weight\na,b,9007199254740993', /line 2.*past 2\^53/],
  ['from,to,weight\na,b,1e999', /line 2.*past the limit/],
  ['from,to,weight\na,b,0x10', /not a number/],
  ['from;to;weight\na;b;1,5\nb;c;2.25', /line 3.*does not fit/],
])('refuses %j', async (text, message) => {
  expect(await refusal(text)).toMatch(message);
});

it('keeps rows whose names look like remarks or numbers', async () => {
  expect(await readEdges('from,to,weight\n#7,01,1\n1,1.0,2\n__proto__,http://x/#y,3')).toBe(
    '#7 01 1, 1 1.0 2, __proto__ http://x/#y 3',
  );
});

it('splits any quoted table as Papa Parse does', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab,;"\n\r é語'), maxLength: 5 }).map((text) => `x${text}x`);
  fc.assert(
    fc.property(
      list(list(cell, 4, 1), 5, 1),
      fc.constantFrom(',', ';', '\t'),
      fc.boolean(),
      (rows, delimiter, quotes) => {
        const text = Papa.unparse(rows, { delimiter, quotes });
        const records = new Records(new TextEncoder().encode(text), delimiter.charCodeAt(0));
        const found = [];
        while (records.next()) found.push(records.texts());
        expect(found).toEqual(Papa.parse(text, { delimiter, newline: '\r\n' }).data);
      },
    ),
  );
});

it.each([
  ['windows-1252', 'Café€', undefined],
  ['windows-1251', 'Москва', 'windows-1251'],
  ['windows-1251', 'Площадь Революции и Курский вокзал', undefined],
  ['shift_jis', '東京', 'shift_jis'],
])('reads %s, and says when it guessed', async (codePage, name, encoding) => {
  const { network, notices } = await readNetwork(iconv.encode(`from,to,weight\n${name},b,1`, codePage), { encoding });
  expect([network.nodes[0], notices.join().includes('--encoding')]).toEqual([name, !encoding]);
});

it('takes both ways of storing an accent for one name', async () => {
  const { network } = await readNetwork('a,Caf\u00e9,1\nCafe\u0301,b,1');
  expect(network.nodes).toEqual(['a', 'Caf\u00e9', 'b']);
});

it.each([
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('a,Zürich,1\nGenève,b'), Buffer.of(0x96), Buffer.from(',1')])],
  [
    'XML that is not what it declares',
    Buffer.from('<?xml version="1.0" encoding="UTF-8"?>\n<graphml id="ü"/>', 'latin1'),
  ],
])('refuses %s', async (_, bytes) => {
  expect(await refusal(bytes)).toMatch(/line 2: this is not UTF-8.*--encoding/);
});

describe('a workbook', () => {
  const rows = [['Cables'], ['From', 'To', 'Cost'], ['a', 'b', 1.5], ['b', 'c', 2]];

  it('is read from its one sheet of edges', async () => {
    expect(await readEdges(workbook({ Notes: [['Read me']], Cables: rows }))).toBe(SAMPLE_EDGES);
  });

  it('needs --sheet if several fit', async () => {
    const file = workbook({ Old: rows, New: [rows[1], [1, 2, 0.1]] });
    expect(await refusal(file)).toMatch(/--sheet one of "Old", "New"/);
    expect([await readEdges(file, { sheet: 'new' }), await readEdges(file, { sheet: '1' })]).toEqual([
      '1 2 0.1',
      SAMPLE_EDGES,
    ]);
  });

  it('has its faults named by row', async () => {
    expect(await refusal(workbook({ Cables: [...rows, ['c', 'd', 'soon']] }))).toMatch(/row 5.*"soon"/);
  });
});

describe('a node table', () => {
  const content = 'Name,id,food\nAlder,a,pizza\nZinc,z,tea';

  it('gives attributes, labels and isolated nodes', async () => {
    const { network, notices } = await readNetwork('from,to,weight\na,b,1', { nodes: { content } });
    expect([network.nodes, network.node('Alder').attributes.food]).toEqual([['a', 'z', 'b'], 'pizza']);
    expect(notices).toEqual([expect.stringMatching(/1 row .* matched no node, added/)]);
  });

  it('adds nothing to a phylogeny, and counts what it left out', async () => {
    const { network, notices } = await readNetwork('(a:1,b:1);', { nodes: { content } });
    expect([network.nodes, notices]).toEqual([['a', 'b', 'root'], [expect.stringMatching(/1 row .* left out: "z"/)]]);
  });

  it.each([
    ['id,food\na,x\na,y', /line 3.*also on line 2/],
    ['id,food\nq,x', /no row has the id of a node.*--node-id/],
  ])('is refused as %j', async (table, message) => {
    expect(await refusal('from,to,weight\na,b,1', { nodes: { content: table, name: 'places.csv' } })).toMatch(message);
  });
});
