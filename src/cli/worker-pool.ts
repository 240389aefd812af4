import type { StartWorkers as StartOrderWorkers } from '../core/hierarchy/order.js';
import { partQueueOf } from '../core/hierarchy/part-queue.js';
import type { StartWorkers } from '../core/profiles/comparer.js';
import { taskQueueOf } from '../core/routes/closures.js';
import type { WorkerPool } from '../network/impact.js';

// Further threads, for an impact, the index of routes and comparing profiles. No answer depends on how many there are.

/** Threads pay from about this many queries for each node, and take about this many bytes for one. */
const [MIN_QUERIES, BYTES_A_NODE] = [0.5, 1500];
const MIN_SIZE = 20_000;
/** Ordering so many takes a few times as long as starting a thread. */
const JUNCTIONS_A_THREAD = 25_000;
const MAX_THREADS = 8;

/** Each thread builds its own index, so a short job is left to one. */
export const workerPool: WorkerPool = (graph, directions, closures) => {
  if (closures.size < Math.max(MIN_QUERIES * graph.nodeCount, MIN_SIZE)) return undefined;
  const { freemem } = process.getBuiltinModule('node:os');
  const count = Math.min(spareCores(), Math.floor(freemem() / 2 / (BYTES_A_NODE * graph.nodeCount)));
  const queue = taskQueueOf(closures.keys.length, (size) => new SharedArrayBuffer(size));
  const { nodeCount, from, to, weight } = graph;
  const workerData = { graph: { nodeCount, from, to, weight }, directions, closures, queue };
  startThreads('impact', count, workerData);
  return queue;
};

export const startOrderWorkers: StartOrderWorkers = (graph, mostCut) => {
  const count = Math.min(spareCores(), Math.floor(graph.nodeCount / JUNCTIONS_A_THREAD));
  if (count === 0) return undefined;
  const parts = partQueueOf(graph.nodeCount, (size) => new SharedArrayBuffer(size));
  startThreads('order', count, { graph, mostCut, parts });
  return parts;
};

export const startProfileWorkers: StartWorkers = (shared) => startThreads('profile', spareCores(), shared);

function spareCores(): number {
  return Math.min(process.getBuiltinModule('node:os').availableParallelism() - 1, MAX_THREADS);
}

/** Whatever a thread fails to start on, this one does. */
function startThreads(job: string, count: number, workerData: unknown): void {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  for (let i = 0; i < count; i++)
    new Worker(`${__dirname}/cli-${job}-worker.cjs`, { workerData }).on('error', () => {}).unref();
}
