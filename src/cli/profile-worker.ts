import { workerData } from 'node:worker_threads';
import { Kernel } from '../core/profiles/kernel.js';

new Kernel(workerData).serve();
