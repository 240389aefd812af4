import { workerData } from 'node:worker_threads';
import { runTasks } from '../core/routes/closures.js';
import { graphRouter } from '../core/routes/graph-router.js';

runTasks(graphRouter(workerData.graph, workerData.directions), workerData.closures, workerData.queue);
