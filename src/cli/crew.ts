import { boardOf } from '../core/routes/closures.js';
import type { Crew } from '../network/impact.js';

// Sets the other cores to work on an impact. Each thread builds its own index, so a short job is left to one.

/** Threads pay from about this many detours for each node, and take about this many bytes for one. */
const [LEAST_DETOURS, BYTES_A_NODE] = [0.5, 1500];
const LEAST_SIZE = 20_000;
const MOST_THREADS = 8;

export const crew: Crew = (graph, directions, closures) => {
  if (closures.size < Math.max(LEAST_DETOURS * graph.nodeCount, LEAST_SIZE)) return undefined;
  const { availableParallelism, freemem } = process.getBuiltinModule('node:os');
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const count = Math.min(
    availableParallelism() - 1,
    MOST_THREADS,
    Math.floor(freemem() / 2 / (BYTES_A_NODE * graph.nodeCount)),
  );
  const board = boardOf(closures.keys.length, (size) => new SharedArrayBuffer(size));
  const { nodeCount, from, to, weight } = graph;
  const workerData = { graph: { nodeCount, from, to, weight }, directions, closures, board };
  // Whatever a thread fails to do, this one does.
  for (let i = 0; i < count; i++)
    new Worker(`${__dirname}/cli-crew-member.cjs`, { workerData }).on('error', () => {}).unref();
  return board;
};
