import type { StartWorkers } from '../core/profiles/comparer.js';
import { taskQueueOf } from '../core/routes/closures.js';
import type { WorkerPool } from '../network/impact.js';

// Further threads, for an impact and for comparing profiles.

/** Threads pay from about this many queries for each node, and take about this many bytes for one. */
const [MIN_QUERIES, BYTES_A_NODE] = [0.5, 1500];
const MIN_SIZE = 20_000;
const MAX_THREADS = 8;

/** Each thread builds its own index, so a short job is left to one. */
export const workerPool: WorkerPool = (graph, directions, closures) => {
  if (closures.size < Math.max(MIN_QUERIES * graph.nodeCount, MIN_SIZE)) return undefined;
  const { availableParallelism, freemem } = process.getBuiltinModule('node:os');
  const count = Math.min(
    availableParallelism() - 1,
    MAX_THREADS,
    Math.floor(freemem() / 2 / (BYTES_A_NODE * graph.nodeCount)),
  );
  const queue = taskQueueOf(closures.keys.length, (size) => new SharedArrayBuffer(size));
  const { nodeCount, from, to, weight } = graph;
  const workerData = { graph: { nodeCount, from, to, weight }, directions, closures, queue };
  startThreads('impact', count, workerData);
  return queue;
};

export const startProfileWorkers: StartWorkers = (shared) => {
  const { availableParallelism } = process.getBuiltinModule('node:os');
  startThreads('profile', Math.min(availableParallelism() - 1, MAX_THREADS), shared);
};

/** Whatever a thread fails to start on, this one does. */
function startThreads(job: string, count: number, workerData: unknown): void {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  for (let i = 0; i < count; i++)
    new Worker(`${__dirname}/cli-${job}-worker.cjs`, { workerData }).on('error', () => {}).unref();
}
