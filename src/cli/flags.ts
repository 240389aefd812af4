import type { ReadOptions } from '../formats/reading.js';

export interface ReadingFlags
  extends Omit<ReadOptions, 'nodes' | 'sites' | 'name' | 'companions' | 'include' | 'onProgress'> {
  readonly sites?: string;
  readonly nodes?: string;
  readonly nodesSheet?: string;
}

export interface Flags extends ReadingFlags {
  readonly directed?: boolean;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly all?: boolean;
  readonly out?: string;
  readonly queries?: string;
}

const READING = [
  ...['nodes', 'nodeId', 'nodesSheet', 'ends', 'weight', 'missingWeight', 'clampNegative'],
  ...['coords', 'snap', 'decimal', 'sheet', 'format', 'encoding', 'layer', 'crs', 'heights', 'where', 'sites'],
];

export function readingFlags(flags: Flags): ReadingFlags {
  const given = Object.fromEntries(Object.entries(flags).filter(([name]) => READING.includes(name)));
  // The parser sets `header` to true by default, but only --no-header says anything.
  return flags.header === false ? { ...given, header: false } : given;
}
