import { taskQueueOf } from '../core/routes/closures.js';
import type { WorkerPool } from '../network/impact.js';

// A worker pool for an impact. Each thread builds its own index, so a short job is left to one.

/** Threads pay from about this many queries for each node, and take about this many bytes for one. */
const [MIN_QUERIES, BYTES_A_NODE] = [0.5, 1500];
const MIN_SIZE = 20_000;
const MAX_THREADS = 8;

export const workerPool: WorkerPool = (graph, directions, closures) => {
  if (closures.size < Math.max(MIN_QUERIES * graph.nodeCount, MIN_SIZE)) return undefined;
  const { availableParallelism, freemem } = process.getBuiltinModule('node:os');
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const count = Math.min(
    availableParallelism() - 1,
    MAX_THREADS,
    Math.floor(freemem() / 2 / (BYTES_A_NODE * graph.nodeCount)),
  );
  const queue = taskQueueOf(closures.keys.length, (size) => new SharedArrayBuffer(size));
  const { nodeCount, from, to, weight } = graph;
  const workerData = { graph: { nodeCount, from, to, weight }, directions, closures, queue };
  // Whatever a thread fails to do, this one does.
  for (let i = 0; i < count; i++)
    new Worker(`${__dirname}/cli-impact-worker.cjs`, { workerData }).on('error', () => {}).unref();
  return queue;
};
