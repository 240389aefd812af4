import { expect, it } from 'vitest';
import { boardOf, workOff } from '../../../src/core/routes/closures.js';
import { graphRouter } from '../../../src/core/routes/graph-router.js';

it('keeps what another thread finished, and finishes what it only began', () => {
  const triangle = { nodeCount: 3, from: [0, 1, 0], to: [1, 2, 2], weight: [1, 2, 7] };
  const trips = { from: [0], to: [2], count: [10], cost: [3] };
  const closures = { trips, keys: [[0], [1], [0, 2]], affected: [[0], [0], [0]], size: 3 };
  const board = boardOf(3, (size) => new SharedArrayBuffer(size));
  [board.next[0], board.isDone[0], board.extra[0]] = [2, 1, 123];
  workOff(graphRouter(triangle), closures, board);
  expect([[...board.extra], [...board.stranded]]).toEqual([
    [123, 40, 0],
    [0, 0, 10],
  ]);
});
