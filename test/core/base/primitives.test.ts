import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ExactSum, exactLayers } from '../../../src/core/base/exact.js';
import { minimumBetween, rangeMinimum } from '../../../src/core/base/range-minimum.js';
import { sortedOrder, sortIntegers } from '../../../src/core/base/sort.js';
import { Numerals } from '../../../src/text/numerals.js';
import { below, list, range } from '../../support/graphs.js';

it('sorts any numbers stably', () => {
  const keys = fc.oneof(list(below(5), 200), list(fc.nat(), 200), list(fc.double({ noNaN: true }), 200));
  fc.assert(
    fc.property(keys, (values) => {
      const order = range(values.length).sort((a, b) => +(values[a] > values[b]) - +(values[a] < values[b]));
      expect([...sortedOrder(values)]).toEqual(order);
    }),
  );
});

it('sorts the front of an array of integers', () => {
  fc.assert(
    fc.property(list(fc.oneof({ arbitrary: below(900), weight: 20 }, fc.nat()), 1200), (values) => {
      const sorted = Int32Array.from([...values, 0]);
      sortIntegers(sorted, values.length);
      expect(sorted.join()).toBe([...values.sort((a, b) => a - b), 0].join());
    }),
  );
});

it('finds the minimum of any range', () => {
  fc.assert(
    fc.property(list(fc.integer({ min: -999, max: 999 }), 300, 1), fc.nat(), fc.nat(), (values, i, j) => {
      const [first, last] = [i % values.length, j % values.length].sort((a, b) => a - b);
      expect(minimumBetween(rangeMinimum(Int32Array.from(values)), first, last)).toBe(
        Math.min(...values.slice(first, last + 1)),
      );
    }),
  );
});

it('splits values into layers whose sums are exact', () => {
  const scaled = (values) => values.reduce((total, value) => total + BigInt(value * 2 ** 200), 0n);
  fc.assert(
    fc.property(list(fc.double({ min: 1e-20, max: 1e20, noNaN: true }), 30), (values) => {
      const totals = exactLayers(Float64Array.from(values)).map((layer) => layer.reduce((a, b) => a + b, 0));
      expect(scaled(totals)).toBe(scaled(values));
      expect(new ExactSum(values).plus([...totals.map((total) => -total), 1e-30])).toBe(1e-30);
    }),
  );
});

it('writes any whole number after a prefix', () => {
  const numerals = new Numerals('e');
  fc.assert(
    fc.property(fc.oneof(below(3000), below(20_000_000)), (value) => {
      expect(numerals.of(value)).toBe(`e${value}`);
    }),
  );
});
