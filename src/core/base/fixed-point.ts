// Weights in fixed point: as whole numbers of a small unit, the tick. Their sums are exact, so that neither a cost nor
// a tie depends on the order in which a search or an index adds them up.

import { exactCost } from './exact.js';

/** Leaves room for two routes end to end, and for dearer prices. */
export const TICK_ROOM = 2 ** 51;
const MAX_DECIMALS = 9;
/** A weight has at least this many ticks, which keeps it right to 5e-10. */
const MIN_TICKS = 2 ** 30;

export class FixedPoint {
  /** Ticks in a unit of weight. */
  readonly scale: number;
  readonly integral: boolean;
  /** Whether it holds weights exactly, as integers or with a few decimals. */
  readonly #isDecimal: boolean;

  /** Infinite weights are ignored. */
  constructor(columns: readonly ArrayLike<number>[]) {
    const { total, least, integral } = columns.reduce(withWeights, { total: 0, least: Infinity, integral: true });
    const decimal = Number(`1e${Math.max(Math.min(Math.floor(Math.log10(TICK_ROOM / total)), MAX_DECIMALS), 0)}`);
    this.integral = integral;
    this.#isDecimal = integral || columns.every((weights) => areMultiples(weights, decimal));
    const bits = Math.max(Math.floor(Math.log2(TICK_ROOM / total)), Math.ceil(Math.log2(MIN_TICKS / least)));
    this.scale = this.#isDecimal ? decimal : 2 ** Math.min(bits, 1000, Math.floor(1000 - Math.log2(total)));
  }

  of(weight: number): number {
    const ticks = weight * this.scale;
    return this.#isDecimal || ticks >= MIN_TICKS ? Math.round(ticks) : ticks;
  }

  ofAll(weights: ArrayLike<number>): Float64Array {
    const ticks = new Float64Array(weights.length);
    for (let i = 0; i < ticks.length; i++) ticks[i] = this.of(weights[i]);
    return ticks;
  }

  /** Whether a further weight is a whole number of ticks. */
  holds(weight: number): boolean {
    return this.#isDecimal ? areMultiples([weight], this.scale) : weight === 0 || weight * this.scale >= MIN_TICKS;
  }

  toWeight(ticks: number): number {
    return exactCost(ticks / this.scale, this.integral);
  }
}

interface WeightSummary {
  readonly total: number;
  readonly least: number;
  readonly integral: boolean;
}

function withWeights(summary: WeightSummary, weights: ArrayLike<number>): WeightSummary {
  let total = +summary.total;
  let least = +summary.least;
  let integral = summary.integral;
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    if (weight === 0 || weight === Infinity) continue;
    total += weight;
    if (weight < least) least = weight;
    if (integral && Math.floor(weight) !== weight) integral = false;
  }
  return { total, least, integral };
}

function areMultiples(weights: ArrayLike<number>, scale: number): boolean {
  for (let i = 0; i < weights.length; i++) if (Math.round(weights[i] * scale) / scale !== weights[i]) return false;
  return true;
}

export function greatestCommonDivisor(first: number, second: number): number {
  let [a, b] = [first, second];
  while (b >= 1) [a, b] = [b, a % b];
  return a;
}
