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

export function readingFlags(flags: Flags): ReadingFlags {
  const {
    nodes,
    nodeId,
    ends,
    weight,
    missingWeight,
    clampNegative,
    coords,
    snap,
    decimal,
    sheet,
    nodesSheet,
    format,
    encoding,
  } = flags;
  const header = flags.header === false ? false : undefined;
  return {
    nodes,
    nodeId,
    ends,
    weight,
    missingWeight,
    clampNegative,
    coords,
    snap,
    decimal,
    header,
    sheet,
    nodesSheet,
    format,
    encoding,
  };
}
