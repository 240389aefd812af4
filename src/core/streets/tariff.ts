// What the cables on an edge cost for a unit of length, by its load. Where several may share an edge, the cheapest set is
// an unbounded knapsack, solved once for all loads. O(types × loads), and O(1) a look-up.

import { identity } from '../base/arrays.js';
import { SpanwiseError } from '../base/errors.js';
import { greatestCommonDivisor } from '../base/fixed-point.js';

/** The longest table of loads. */
const MAX_STEPS = 2e6;

export interface CableTypes {
  /** By ascending capacity, and then cost. Capacities are whole ticks. */
  readonly capacities: readonly number[];
  readonly rates: readonly number[];
  readonly isShared: boolean;
}

export class Tariff {
  /** The most that an edge carries. */
  readonly capacity: number;
  readonly #types: CableTypes;
  /** With sharing: the loads go in steps of this, and each has its rate and one cable of its cheapest set. */
  readonly #step: number = 1;
  readonly #rates = new Float64Array(0);
  readonly #lastType = new Int32Array(0);

  constructor(types: CableTypes, totalDemand: number) {
    const { capacities, rates, isShared } = types;
    this.#types = types;
    this.capacity = isShared ? Infinity : capacities[capacities.length - 1];
    if (!isShared) return;
    this.#step = capacities.reduce(greatestCommonDivisor);
    const count = Math.ceil(totalDemand / this.#step) + 1;
    if (count > MAX_STEPS)
      throw new SpanwiseError(
        'too-large',
        'For --share, the capacities have too many digits beside the total demand. Round them.',
      );
    [this.#rates, this.#lastType] = [new Float64Array(count).fill(Infinity, 1), new Int32Array(count)];
    for (let steps = 1; steps < count; steps++) {
      // Of equal sets, that with the largest cables has the fewest.
      for (let type = capacities.length - 1; type >= 0; type--) {
        const rate = rates[type] + this.#rates[Math.max(steps - capacities[type] / this.#step, 0)];
        if (rate < this.#rates[steps]) [this.#rates[steps], this.#lastType[steps]] = [rate, type];
      }
    }
  }

  /** Past the capacity, that of the largest cable. */
  rate(load: number): number {
    const { capacities, rates, isShared } = this.#types;
    if (isShared) return this.#rates[Math.min(Math.ceil(load / this.#step), this.#rates.length - 1)];
    let type = 0;
    while (type < capacities.length - 1 && capacities[type] < load) type++;
    return rates[type];
  }

  /** How many cables of each type carry a load. */
  counts(load: number): number[] {
    const { capacities, rates, isShared } = this.#types;
    if (!isShared) return rates.map((_, type) => +(type === rates.indexOf(this.rate(load))));
    const counts = rates.map(() => 0);
    for (let steps = Math.ceil(load / this.#step); steps > 0; steps -= capacities[this.#lastType[steps]] / this.#step)
      counts[this.#lastType[steps]]++;
    return counts;
  }

  /** The greatest load at each rate, ascending. */
  breakpoints(): readonly number[] {
    if (!this.#types.isShared) return this.#types.capacities;
    const ends = identity(this.#rates.length).filter((steps) => this.#rates[steps] !== this.#rates[steps + 1]);
    return Array.from(ends, (steps) => steps * this.#step);
  }
}
