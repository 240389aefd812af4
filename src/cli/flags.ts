import type { ReadOptions } from '../formats/reading.js';

export interface ReadingFlags extends Omit<ReadOptions, 'nodes' | 'name' | 'onProgress'> {
  readonly nodes?: string;
  readonly nodesSheet?: string;
}

export interface Flags extends ReadingFlags {
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly all?: boolean;
  readonly out?: string;
  readonly queries?: string;
}

const READING = [
  ...['nodes', 'nodeId', 'nodesSheet', 'ends', 'weight', 'missingWeight', 'clampNegative'],
  ...['coords', 'snap', 'decimal', 'sheet', 'format', 'encoding'],
];

export function readingFlags(flags: Flags): ReadingFlags {
  const given = Object.fromEntries(Object.entries(flags).filter(([name]) => READING.includes(name)));
  // The parser sets `header` to true by default, but only --no-header says anything.
  return flags.header === false ? { ...given, header: false } : given;
}
