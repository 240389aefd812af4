// The shape of a format: a line in catalogue.ts, and a module that exports `read`.
import type { Archive } from '../bytes/zip.js';
import type { GeoMap } from '../geo/collector.js';
import type { Draft } from './draft.js';
import type { Reading } from './reading.js';
import type { Rows } from './rows.js';

export interface Source {
  /** Unpacked; and for a format of text, in UTF-8. */
  readonly bytes: Uint8Array;
  /** Empty if it is not known. */
  readonly name: string;
  /** For a workbook. */
  readonly archive?: Archive;
  /** For a format of several files: the one with this ending in place of the source's own. */
  beside(ending: string): Uint8Array | undefined;
}

export interface Reader {
  read(source: Source, reading: Reading): Draft | Promise<Draft>;
  /** For a format that can hold a bare table: that table, as a file of nodes, trips or cables needs it. */
  readRows?(source: Source, reading: Reading, wanted: TableRequest): Rows | undefined | Promise<Rows | undefined>;
  /** For a format of maps: its points, lines and outlines. */
  readMap?(source: Source, reading: Reading, wanted: MapPart): GeoMap | undefined | Promise<GeoMap | undefined>;
}

/** What a map is opened for. It picks the layer, where there are several. */
export type MapPart = 'points' | 'lines' | 'outlines';

/** How to tell the header of the table that is wanted. */
export interface TableRequest {
  /** `below` has the next rows. */
  isHeader(cells: string[], below: string[][]): boolean;
  /** Whether the table's first row is data, given its first rows. Asked only if no row is a header. */
  startsWithData?(rows: string[][]): boolean;
  /** How the user picks a sheet. */
  readonly sheetFlag: string;
}

/** The start and the end of a text, without the space around it. */
export interface Sample {
  readonly head: string;
  readonly tail: string;
  readonly name: string;
}

export interface FormatEntry<FormatName extends string = string> {
  readonly name: FormatName;
  /** For a binary format: how it starts, with a character for each byte. */
  readonly magic?: RegExp;
  /** For a format of text: what gives it away. A pattern is tried on the head. */
  readonly looks?: RegExp | ((sample: Sample) => boolean);
  /** The endings that count where the content leaves the format open. */
  readonly endings?: string;
  /** Whether it is read straight from its bytes, and so may be larger than other text. */
  readonly isScanned?: boolean;
  /** Whether its edges are lines on the ground, which sites can be joined to. */
  readonly isMap?: boolean;
  /** A reader's code is loaded only for a file of its format. */
  readonly load: () => Promise<Reader>;
}
