// The statements' limits, under the statements' own letters.
import type { Bounds } from './format.js';

export const LIMITS = {
  agency: { N: [2, 200_000], M: [2, 200_000], Q: [2, 200_000], w: [1, 100_000] },
  turbines: { N: [2, 100_000], M: [1, 100_000], Q: [1, 200_000], c: [1, 1e9] },
  kolacje: { n: [2, 100_000], r: [1, 100_000], q: [1, 100_000], c: [0, 1e6] },
  factories: { N: [2, 500_000], Q: [1, 100_000], D: [1, 1e8], sum: [1, 1e6] },
  roads: { N: [1, 100_000], M: [1, 1e6], Q: [1, 3000], C: [1, 1e6] },
} as const satisfies Record<string, Record<string, Bounds>>;

/**
 * What each subtask adds to the limits, from subtask 1 on. A number is a greatest value, and `true` a condition
 * that must hold. `validate` measures an input against these, and `generate` builds to them.
 */
export interface Subtasks {
  agency: { N?: number; M?: number; Q?: number; X?: number };
  turbines: {
    N?: number;
    M?: number;
    Q?: number;
    c?: number;
    /** Σ(r − l + 1) */
    sum?: number;
    l?: number;
    /** M = N − 1, and cable i joins i and i + 1. */
    line?: true;
    /** r = l + 1 */
    pairs?: true;
  };
  kolacje: {
    n?: number;
    q?: number;
    r?: number;
    /** r = n, with one restaurant of each kind. */
    distinct?: true;
    /** r = 2 */
    twoKinds?: true;
  };
  factories: {
    N?: number;
    Q?: number;
    /** S and T */
    size?: number;
  };
  roads: {
    Q?: number;
    /** P is a cheapest road. */
    cheapest?: true;
  };
}

export const SUBTASKS: { [Task in keyof Subtasks]: Subtasks[Task][] } = {
  agency: [
    { N: 1000, M: 1000, X: 0 },
    { N: 1000, M: 1000, X: 1 },
    { N: 1000, M: 1000, Q: 1000 },
    { X: 0 },
    { X: 2 },
    { N: 10_000, M: 10_000, Q: 10_000 },
    { N: 50_000, M: 50_000, Q: 50_000 },
    {},
  ],
  turbines: [
    { line: true },
    { N: 2000, M: 2000, Q: 2000, sum: 2000 },
    { pairs: true },
    { c: 2 },
    { sum: 400_000 },
    { l: 0 },
    {},
  ],
  kolacje: [
    { n: 100, q: 100, r: 100 },
    { n: 1000, q: 1000 },
    { n: 1000 },
    { r: 1 },
    { distinct: true },
    { twoKinds: true },
    {},
  ],
  factories: [{ N: 5000, Q: 5000 }, { size: 10 }, {}],
  roads: [{ Q: 1, cheapest: true }, { Q: 3 }, { Q: 30 }, { Q: 300 }, {}],
};
