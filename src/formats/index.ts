export type { Format } from './catalogue.js';
export { fromGraphology, type GraphologyGraph, type GraphologyOptions } from './graphology.js';
export { type ReadResult, readNetwork } from './read.js';
export type { ReadOptions } from './reading.js';
export { writeNetwork } from './write/write.js';
export type { OutputFormat } from './write/writers.js';
