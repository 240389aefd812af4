export type { ReadResult } from './model/reading.js';
export type { Format } from './open/catalogue.js';
export { fromGraphology, type GraphologyGraph, type GraphologyOptions } from './pipeline/graphology.js';
export { indexNetwork } from './pipeline/index-network.js';
export type { ReadOptions } from './pipeline/options.js';
export { readNetwork } from './pipeline/read.js';
export { writeNetwork } from './write/write.js';
export type { OutputFormat } from './write/writers.js';
