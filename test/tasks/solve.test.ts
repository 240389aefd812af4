import { describe, expect, it } from 'vitest';
import { SHAPES } from '../../src/tasks/generate/shapes.js';
import { generate, Init, init, min_distance, Query, solve, validate } from '../../src/tasks/index.js';
import { TASK_NAMES } from '../../src/tasks/names.js';
import { SUBTASKS } from '../../src/tasks/statements.js';
import { graphOf, range } from '../support/graphs.js';
import { allDistances, naiveLegs, naivePlan, sum } from '../support/naive.js';

const rows = (take, count, width) => range(count).map(() => take(width));
const fromOne = (edges) => edges.map(([a, b, weight]) => [a - 1, b - 1, weight]);

/** Each task by brute force. The function forms are held to the same answers on the way. */
const NAIVE = {
  agency(take) {
    const [N, M, Q] = take(3);
    const [roads, stops] = [rows(take, N, 3), take(M)];
    const [from, to, weight] = roads[N - 1];
    const { direct, linked } = naiveLegs(allDistances(graphOf(N, roads.slice(0, -1))), stops, { from, to, weight });
    init(N, stops, roads);
    return rows(take, Q, 3).map(([L, R, X]) => {
      const surcharges = direct.map((cost, leg) => linked[leg] - cost).slice(L, R);
      const cost = sum(direct.slice(L, R)) + sum(surcharges.sort((a, b) => a - b).slice(0, X));
      expect(min_distance(L, R, X)).toBe(cost);
      return cost;
    });
  },
  turbines(take) {
    const [N, M, Q] = take(3);
    const graph = graphOf(N, rows(take, M, 3));
    return rows(take, Q, 2).map(([l, r]) => naivePlan(graph, { sources: range(r + 1).slice(l) }).cost);
  },
  kolacje(take) {
    const [n] = take(2);
    const kinds = take(n);
    const d = allDistances(graphOf(n, fromOne(rows(take, n - 1, 3))));
    return rows(take, take(1)[0], 3).map(([p, q, s]) => {
      const costs = range(n).flatMap((v) => (kinds[v] === s ? [d[p - 1][v] + d[q - 1][v]] : []));
      return costs.length > 0 ? Math.min(...costs) : -1;
    });
  },
  factories(take) {
    const [N, Q] = take(2);
    const graph = graphOf(N, rows(take, N - 1, 3));
    const d = allDistances(graph);
    Init(N, graph.from, graph.to, graph.weight);
    return range(Q).map(() => {
      const [X, Y] = take(2).map(take);
      const cost = Math.min(...X.flatMap((x) => Y.map((y) => d[x][y])));
      expect(Query(X.length, [...X, Y[0]], Y.length, Y)).toBe(cost);
      return cost;
    });
  },
  roads(take) {
    const [N, M] = take(2);
    const graph = graphOf(N, fromOne(rows(take, M, 3)));
    return take(take(1)[0]).map((P) => naivePlan(graph, { required: [P - 1] }).cost);
  },
};

describe.each(TASK_NAMES)('%s', (task) => {
  it.each(SHAPES[task])('agrees with brute force on the shape %s', (shape) => {
    for (const seed of [1, 2, 3]) {
      const input = generate(task, { shape, seed, scale: 0.0001 * seed });
      const numbers = input.trim().split(/\s+/).map(Number);
      expect([...solve(task, input)]).toEqual(NAIVE[task]((count) => numbers.splice(0, count)));
    }
  });

  it('generates every subtask in every shape', () => {
    for (let subtask = 1; subtask <= SUBTASKS[task].length; subtask++) {
      for (const shape of SHAPES[task]) {
        expect(validate(task, generate(task, { subtask, shape, scale: 0.01 })), shape).toContain(subtask);
      }
    }
  });

  it('generates at the full limits an input that only the last subtask takes', () => {
    expect(validate(task, generate(task))).toEqual([SUBTASKS[task].length]);
  });

  it('generates by the seed', () => {
    const [first, again, other] = [5, 5, 6].map((seed) => generate(task, { seed, scale: 0.001 }));
    expect([first === again, first === other]).toEqual([true, false]);
  });
});

it('is exact on agency’s largest answer', () => {
  const [N, w] = [200_000, 100_000];
  const roads = [...range(N - 1).map((i) => `${i} ${i + 1} ${w}`), `${N - 2} ${N - 1} ${w - 1}`];
  const input = [`${N} ${N} 1`, ...roads, '0 '.repeat(N), `0 ${N - 1} ${N - 1}`].join('\n');
  expect(BigInt(solve('agency', input)[0])).toBe(BigInt(N - 1) * BigInt((2 * N - 2) * w - 1));
});
