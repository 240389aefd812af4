export type { Format } from './open/catalogue.js';
export { fromGraphology, type GraphologyGraph, type GraphologyOptions } from './pipeline/graphology.js';
export type { ReadOptions } from './pipeline/options.js';
export { type ReadResult, readNetwork } from './pipeline/read.js';
export { writeNetwork } from './write/write.js';
export type { OutputFormat } from './write/writers.js';
