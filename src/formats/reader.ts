// The shape of a format: a line in catalogue.ts, and a module that exports `read`.
import type { Draft, Reading } from './reading.js';

export interface Source {
  /** Unpacked; and for a format of text, in UTF-8. */
  readonly bytes: Uint8Array;
  /** Empty if it is not known. */
  readonly name: string;
  /** For a format of several files: the one with this ending in place of the source's own. */
  beside(ending: string): Uint8Array | undefined;
}

export interface Reader {
  read(source: Source, reading: Reading): Draft | Promise<Draft>;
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
  /** A reader's code is loaded only for a file of its format. */
  readonly load: () => Promise<Reader>;
}
