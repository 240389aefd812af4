import { workerData } from 'node:worker_threads';
import { Dissection } from '../core/hierarchy/order.js';

new Dissection(workerData.graph, workerData.mostCut, workerData.parts).serve();
