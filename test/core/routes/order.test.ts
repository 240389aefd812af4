import { Worker } from 'node:worker_threads';
import { expect, it } from 'vitest';
import { partQueueOf } from '../../../src/core/hierarchy/part-queue.js';
import { orderOf } from '../../../src/core/hierarchy/structure.js';
import { grid, range } from '../../support/graphs.js';

const WORKER = new URL('../../../dist/bin/cli-order-worker.cjs', import.meta.url);

it('finds the same contraction order on any number of threads', async () => {
  const graph = grid(220, () => 1);
  const exits = [];
  const shared = orderOf(graph, (core, mostCut) => {
    const parts = partQueueOf(core.nodeCount, (size) => new SharedArrayBuffer(size));
    for (const _ of range(2)) {
      const worker = new Worker(WORKER, { workerData: { graph: core, mostCut, parts } });
      exits.push(new Promise((resolve, reject) => worker.on('exit', resolve).on('error', reject)));
    }
    return parts;
  });
  expect(await Promise.all(exits)).toEqual([0, 0]);
  expect(Buffer.from(shared.buffer).equals(Buffer.from(orderOf(graph).buffer))).toBe(true);
});
