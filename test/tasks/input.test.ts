import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { generate, solve, validate } from '../../src/tasks/index.js';
import { Scanner } from '../../src/tasks/text/scanner.js';
import { memorySource } from '../../src/tasks/text/source.js';
import { Writer } from '../../src/tasks/text/writer.js';
import { list } from '../support/graphs.js';
import { errorOf } from '../support/naive.js';

const ROADS = '3 3\n1 2 5\n2 3 7\n1 3 20\n2\n1\n3\n';

afterEach(() => vi.unstubAllGlobals());

it.each([
  ['CRLF', ROADS.replaceAll('\n', '\r\n')],
  ['bare CR', ROADS.replaceAll('\n', '\r')],
  ['a byte-order mark', `\ufeff${ROADS}`],
  ['UTF-16 LE', Buffer.from(`\ufeff${ROADS}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\ufeff${ROADS}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(ROADS, 'utf16le')],
  ['tabs and blank lines', `\n${ROADS.replaceAll(' ', '\t').replaceAll('\n', '\n\n')}`],
  ['no last newline', ROADS.trim()],
  ['long runs of space', ROADS.replaceAll(' ', ' '.repeat(70_000))],
])('reads %s like a clean file', (_, input) => {
  expect([...solve('roads', input)]).toEqual([12, 25]);
});

it.each([
  ['roads', '', /line 1: the input is empty/],
  ['roads', ROADS.slice(0, -2), /line 6: the input ends where P should follow/],
  ['roads', ROADS.replace('7', 'seven'), /line 3: .*"seven", not an integer/],
  ['roads', ROADS.replace('7', '7.5'), /line 3: .*"7.5", not an integer/],
  ['roads', ROADS.replace('7', '-7'), /line 3: .*-7, which is out of range/],
  ['roads', ROADS.replace('7', '4294967303'), /line 3: .*too large/],
  ['roads', ROADS.replace('7', '0'.repeat(70_000)), /line 3: /],
  ['roads', ROADS.replace('7', '\x1b[2J'), /"\\u001b\[2J"/],
  ['roads', ROADS.replace('2 3', '2 4'), /line 3: a junction is 4.*from 1 to 3/],
  ['roads', `${ROADS}9`, /line 8: "9" follows the last query/],
  ['roads', '3 2\n1 2 5\n2 1 7\n1\n1\n', /none of them lead from 1 to 3/],
  ['roads', '5 19000000\n1 2 3\n', /line 1: this calls for at least/],
  ['roads', '2000000000 2000000000\n', /line 1: N is 2000000000/],
  ['factories', '3 1\n0 1 1\n1 0 1\n1 1\n0\n2\n', /line 3: this edge closes a cycle/],
  ['turbines', '2 1 1\n0 1 1\n1 0\n', /line 3: l must be at most r/],
  ['agency', '2 3 1\n0 1 1\n0 1 1\n0 1 0\n0 1 2\n', /line 5: X is 2/],
])('%s refuses bad input %#, naming the line and the cause', (task, input, message) => {
  const error = errorOf(() => solve(task, input));
  expect([error.name, error.message]).toEqual(['SpanwiseError', expect.stringMatching(message)]);
});

it.each([
  ['roads', ROADS.replace('7', '1000001'), /line 3: .*from 1 to 1000000/],
  ['turbines', '2 2 1\n0 1 1\n1 0 1\n0 0\n', /line 3: this is a second cable/],
  ['turbines', '2 2 1\n0 1 1\n1 1 1\n0 0\n', /line 3: this cable joins 1 to itself/],
  ['factories', '2 1\n0 1 1\n1 1\n0\n0\n', /line 5: city 0 is in this query twice/],
])('%s solves input %#, which the statement does not allow', (task, input, message) => {
  expect(solve(task, input).length).toBeGreaterThan(0);
  expect(() => validate(task, input)).toThrow(message);
});

it('names the line of a fault far into a file', () => {
  const lines = generate('roads', { scale: 0.05 }).split('\n');
  expect(() => solve('roads', lines.with(43_210, '1 2 x').join('\n'))).toThrow(/^line 43211: /);
});

it.each(['with', 'without'])('scans any words %s WebAssembly', (mode) => {
  if (mode === 'without') vi.stubGlobal('WebAssembly', undefined);
  const digits = fc.stringMatching(/^[0-9]{1,12}$/);
  const words = fc.oneof(list(fc.nat().map(String), 80), list(digits, 5), list(fc.stringMatching(/^[!-~]{1,3}$/), 3));
  fc.assert(
    fc.property(words, fc.constantFrom(' ', '\r\n', '\t '), (texts, gap) => {
      const scanner = new Scanner(memorySource(Buffer.from(texts.join(gap))));
      const expected = texts.map((text) => (/^\d+$/.test(text) && text < 2 ** 31 ? Number(text) : -1));
      expect([...scanner.integers.subarray(0, scanner.next())]).toEqual(expected);
    }),
  );
});

it('writes any safe integer', () => {
  const nearPowers = fc.tuple(fc.nat(15), fc.nat(2)).map(([power, offset]) => 10 ** power + offset - 1);
  fc.assert(
    fc.property(list(fc.oneof(fc.maxSafeInteger(), fc.integer(), nearPowers), 50), (values) => {
      let text = '';
      const writer = new Writer((chunk) => {
        text += Buffer.from(chunk);
      });
      writer.lines(Float64Array.from(values));
      writer.flush();
      expect(text).toBe(values.map((value) => `${value}\n`).join(''));
    }),
  );
});
