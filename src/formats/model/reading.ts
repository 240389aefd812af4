import { SpanwiseError } from '../../core/base/errors.js';
import type { StartWorkers } from '../../core/hierarchy/order.js';
import type { ComparisonHelp } from '../../core/profiles/profile-space.js';
import type { BackgroundShape, Coordinates } from '../../network/geometry.js';
import type { Network } from '../../network/network.js';

/** A file that goes with the network's own. */
export interface InputFile {
  readonly content: Uint8Array | string;
  readonly name?: string;
  /** As for the network's own file. */
  readonly sheet?: string;
  readonly companions?: ReadSettings['companions'];
}

export interface ReadSettings<Format extends string = string> {
  /** The file's name. Its extension counts where the content leaves the format open. */
  readonly name?: string;
  /** The other files of a Shapefile by their endings: `dbf`, `prj`, `cpg` and `shx`. A GeoPackage's log is `gpkg-wal`. */
  readonly companions?: Readonly<Record<string, Uint8Array | undefined>>;
  /** For windIO's `!include`: the content of a file, by its path from this one's folder. */
  readonly include?: (path: string) => Uint8Array | undefined;
  readonly format?: Format;
  readonly encoding?: string;
  /** A sheet's name, or its number from 1. */
  readonly sheet?: string;
  /** A layer of a GeoPackage, or a file in a zip archive. */
  readonly layer?: string;
  /** False if a table's first row is data. Its columns are then called 1, 2, 3, … */
  readonly header?: boolean;
  readonly ends?: readonly [string, string];
  /** A column, or `hops` for 1 an edge, or `geometry` for lengths from coordinates. */
  readonly weight?: string;
  readonly missingWeight?: number;
  readonly clampNegative?: boolean;
  readonly decimal?: 'point' | 'comma';
  readonly coords?: Coordinates;
  /** The coordinate system: an EPSG code, well-known text or a PROJ string. */
  readonly crs?: string;
  /** Heights separate vertices, and count in lengths. */
  readonly heights?: boolean;
  /** Joins loose ends and points to the lines that are at most this far away. */
  readonly snap?: number;
  /** Only the edges that meet all these conditions, each as `COLUMN=V1,V2` or `COLUMN!=V1,V2`. */
  readonly where?: readonly string[];
  /** Reads OpenStreetMap's tags as this traveller does. Routes are then directed, and coordinates mean places along ways. */
  readonly mode?: 'car' | 'bike' | 'foot';
  /** Makes the weights seconds: km/h, a column of speeds, or `usual` for those of the mode. */
  readonly speed?: number | string;
  /** The nodes' attributes, as a table or in any format that holds points. */
  readonly nodes?: InputFile;
  /** Points and polygons, in one file or several. Each is joined to the nearest place on a line. */
  readonly sites?: InputFile | readonly InputFile[];
  /** The layer that has the sites. Without `sites`, it lies in the network's own file. */
  readonly sitesLayer?: string;
  /** The column or attribute that names the nodes. */
  readonly nodeId?: string;
  /** Called now and then while a large file is read, with the share done so far. */
  readonly onProgress?: (share: number) => void;
}

/** The options of one reading, and what it has to tell the user. */
export interface Reading {
  readonly options: ReadSettings;
  /** What was taken for the ends, the weight and so on. */
  readonly choices: Record<string, string>;
  readonly notices: string[];
  /** The options that have had their effect. Any other that was given gets a notice. Further files share the set. */
  readonly obeyed: Set<keyof ReadSettings>;
  /** Present if the network is to be drawn. Readers add their map's other features. */
  readonly background?: BackgroundShape[];
  /** For the network of samples that is made. */
  readonly comparisonHelp?: ComparisonHelp;
  /** For the index of its routes. */
  readonly startOrderWorkers?: StartWorkers;
}

export interface ReadResult {
  readonly network: Network;
  /** What was taken for the format, the ends, the weight and so on, in words for a person. */
  readonly choices: Readonly<Record<string, string>>;
  /** What was skipped, changed or guessed. Show these to the user. */
  readonly notices: readonly string[];
}

export function newReading(options: ReadSettings, obeyed = new Set<keyof ReadSettings>()): Reading {
  return { options, choices: {}, notices: [], obeyed };
}

/** An option's value, for the code that acts on it. Code that only looks takes it from `options`. */
export function obey<Option extends keyof ReadSettings>(reading: Reading, option: Option): ReadSettings[Option] {
  reading.obeyed.add(option);
  return reading.options[option];
}

export function badInput(message: string, value?: unknown): SpanwiseError {
  return new SpanwiseError('invalid-input', message, value);
}

const [LINE_FEED, RETURN] = [0x0a, 0x0d];

/** The line, from 1, of an offset in bytes or in text. */
export function lineAt(content: Uint8Array | string, offset: number): number {
  // A caller may count from each of many rows, so the search ends at the offset.
  const part = typeof content === 'string' ? content.slice(0, offset) : content.subarray(0, offset);
  const find = (code: number, from: number) =>
    typeof part === 'string' ? part.indexOf(String.fromCharCode(code), from) : part.indexOf(code, from);
  const isFeed = (at: number) => content[at] === LINE_FEED || content[at] === '\n';
  let line = 1;
  for (let at = find(LINE_FEED, 0); at >= 0; at = find(LINE_FEED, at + 1)) line++;
  for (let at = find(RETURN, 0); at >= 0; at = find(RETURN, at + 1)) line += +!isFeed(at + 1);
  return line;
}

/** Puts a file's name in front of what is wrong with it. */
export function named(name: string | undefined, error: unknown): unknown {
  if (!name || !(error instanceof SpanwiseError)) return error;
  return new SpanwiseError(error.code, `${name}: ${error.message}`, error.value);
}

/** For a further file of the same reading. Its choices are its own, and its notices start with its name. */
export function readingOf(
  { content, name, sheet, companions }: InputFile,
  { options, obeyed }: Reading,
  layer?: string,
): Reading {
  const encoding = typeof content === 'string' ? undefined : options.encoding;
  return newReading({ name, sheet, layer, companions, encoding, decimal: options.decimal }, obeyed);
}

/** Counts how often one thing happens, for a notice that names the first place. */
export class Tally {
  count = 0;
  first = 0;

  add(place: number): void {
    if (this.count++ === 0) this.first = place;
  }
}
