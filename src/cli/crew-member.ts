import { workerData } from 'node:worker_threads';
import { workOff } from '../core/routes/closures.js';
import { graphRouter } from '../core/routes/graph-router.js';

workOff(graphRouter(workerData.graph, workerData.directions), workerData.closures, workerData.board);
