import { expect, it } from 'vitest';
import { runTasks, taskQueueOf } from '../../../src/core/routes/closures.js';
import { graphRouter } from '../../../src/core/routes/graph-router.js';

it('keeps what another thread finished, and finishes what it only began', () => {
  const triangle = { nodeCount: 3, from: [0, 1, 0], to: [1, 2, 2], weight: [1, 2, 7] };
  const trips = { from: [0], to: [2], count: [10], cost: [3] };
  const closures = { trips, keys: [[0], [1], [0, 2]], affected: [[0], [0], [0]], size: 3 };
  const queue = taskQueueOf(3, (size) => new SharedArrayBuffer(size));
  [queue.next[0], queue.isDone[0], queue.extra[0]] = [2, 1, 123];
  runTasks(graphRouter(triangle), closures, queue);
  expect([[...queue.extra], [...queue.stranded]]).toEqual([
    [123, 40, 0],
    [0, 0, 10],
  ]);
});
