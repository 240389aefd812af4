import { SpanwiseError } from '../core/base/errors.js';
import type { Column } from '../network/attributes.js';
import type { Structure } from '../network/builder.js';
import type { NetworkData } from '../network/data.js';
import type { Coordinates, Positions } from '../network/geometry.js';
import type { Format } from './catalogue.js';

/** Each is the command line's flag of the same name, by which messages call it. */
export interface ReadOptions {
  /** The file's name. Its extension counts where the content leaves the format open. */
  readonly name?: string;
  readonly format?: Format;
  readonly encoding?: string;
  /** A sheet's name, or its number from 1. */
  readonly sheet?: string;
  /** False if a table's first row is data. Its columns are then called 1, 2, 3, … */
  readonly header?: boolean;
  readonly ends?: readonly [string, string];
  /** A column, or `hops` for 1 an edge, or `geometry` for lengths from coordinates. */
  readonly weight?: string;
  readonly missingWeight?: number;
  readonly clampNegative?: boolean;
  readonly decimal?: 'point' | 'comma';
  readonly coords?: Coordinates;
  /** Joins the loose ends of GeoJSON lines that are at most this many metres apart. */
  readonly snap?: number;
  /** A table of the nodes' attributes. */
  readonly nodes?: { readonly content: Uint8Array | string; readonly name?: string; readonly sheet?: string };
  /** The column of ids in a table of nodes or points. */
  readonly nodeId?: string;
  /** Called now and then while a large table is read, with the share done so far. */
  readonly onProgress?: (share: number) => void;
}

/** The options of one reading, and what it has to tell the user. */
export interface Reading {
  readonly options: ReadOptions;
  /** What was taken for the ends, the weight and so on. */
  readonly choices: Record<string, string>;
  readonly notices: string[];
}

/** What a reader found. `settle` makes a network of it. */
export interface Draft extends Structure {
  /** Where an edge or a node stands in the file, for messages. */
  readonly placeOfEdge: (edge: number) => string;
  readonly placeOfNode?: (node: number) => string;
  readonly directed?: boolean;
  readonly edgeIds?: Column;
  readonly shapeOf?: NetworkData['shapeOf'];
  readonly root?: number;
  /** The weight if no column has a usual name. */
  readonly fallbackWeight?: string;
  /** For edges that are pieces of lines, the line of each. Their attributes are then those of the whole line. */
  readonly lineOf?: Int32Array;
  readonly positions?: Positions;
  /** What the file says or suggests that its x and y are. */
  readonly coordinates?: Coordinates;
  /** Whether the file must be read as points. */
  readonly isPoints?: boolean;
  /** Whether it may write 1234 as `1.234`, as files with semicolons do. */
  readonly mayGroupByPoint?: boolean;
}

export function badInput(message: string, value?: unknown): SpanwiseError {
  return new SpanwiseError('invalid-input', message, value);
}

/** The line, from 1, of an offset in bytes or in text. */
export function lineAt(content: Uint8Array | string, offset: number): number {
  const codeAt = typeof content === 'string' ? (at: number) => content.charCodeAt(at) : (at: number) => content[at];
  let line = 1;
  for (let at = 0; at < offset; at++) {
    const code = codeAt(at);
    if (code === 0x0a || (code === 0x0d && codeAt(at + 1) !== 0x0a)) line++;
  }
  return line;
}

/** Puts a file's name in front of what is wrong with it. */
export function named(name: string | undefined, error: unknown): unknown {
  if (!name || !(error instanceof SpanwiseError)) return error;
  return new SpanwiseError(error.code, `${name}: ${error.message}`, error.value);
}
