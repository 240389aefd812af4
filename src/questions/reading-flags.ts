import { FORMATS } from '../formats/open/catalogue.js';
import type { ReadOptions } from '../formats/pipeline/options.js';
import { MODES } from '../formats/roads/modes.js';
import { csvList } from '../formats/write/csv.js';
import { COORDINATE_KINDS } from '../network/geometry.js';
import { flagOf } from '../text/phrases.js';

// How a file can be told to be read, said once for the command line and for the page.

export interface ReadingFlag {
  /** As in `ReadOptions`. */
  readonly name: string;
  /** A switch is true if it is given, and a denial is false. */
  readonly takes: 'text' | 'file' | 'files' | 'number' | 'pair' | 'list' | 'switch' | 'denial';
  /** What the help calls its value. */
  readonly value?: string;
  readonly help: string;
  readonly choices?: readonly string[];
}

// biome-ignore format: one line a flag
export const READING_FLAGS: readonly ReadingFlag[] = [
  { name: 'nodes', takes: 'file', value: 'file', help: 'a table of node attributes, coordinates and isolated nodes' },
  { name: 'nodeId', takes: 'text', value: 'column', help: 'the column or attribute that names the nodes' },
  { name: 'sites', takes: 'files', value: 'file', help: 'points or footprints, each joined by a spur to the nearest place on a line' },
  { name: 'sitesLayer', takes: 'text', value: 'name', help: 'the layer of the sites, which may lie in the network’s own file' },
  { name: 'where', takes: 'list', value: 'column=values', help: 'only the edges with one of these values, or with != the others' },
  { name: 'mode', takes: 'text', value: 'name', help: 'read roads as this traveller does; implies --directed', choices: Object.keys(MODES) },
  { name: 'speed', takes: 'text', value: 'km/h', help: 'weigh by seconds: a speed, a column of speeds, or usual' },
  { name: 'ends', takes: 'pair', value: 'col,col', help: 'the columns of an edge’s two ends' },
  { name: 'weight', takes: 'text', value: 'column', help: 'a column, or hops, or geometry' },
  { name: 'missingWeight', takes: 'number', value: 'n', help: 'the weight of edges that have none' },
  { name: 'clampNegative', takes: 'switch', help: 'read negative weights as 0' },
  { name: 'coords', takes: 'text', value: 'kind', help: 'what x and y are', choices: COORDINATE_KINDS },
  { name: 'crs', takes: 'text', value: 'code', help: 'the coordinate system, such as EPSG:25832' },
  { name: 'heights', takes: 'switch', help: 'heights separate vertices, and count in lengths' },
  { name: 'snap', takes: 'number', value: 'distance', help: 'join loose ends and points to the lines this near' },
  { name: 'decimal', takes: 'text', value: 'mark', help: 'the decimal mark', choices: ['point', 'comma'] },
  { name: 'header', takes: 'denial', help: 'the table’s first row is data' },
  { name: 'sheet', takes: 'text', value: 'name', help: 'the sheet of a workbook' },
  { name: 'layer', takes: 'text', value: 'name', help: 'the layer of a GeoPackage, or the file in a zip file' },
  { name: 'nodesSheet', takes: 'text', value: 'name', help: 'the sheet of the --nodes workbook' },
  { name: 'format', takes: 'text', value: 'name', help: 'the format, if it is not recognised', choices: FORMATS.map(({ name }) => name) },
  { name: 'encoding', takes: 'text', value: 'name', help: 'the encoding, such as windows-1252' },
];

/** The flags' values by name. Files are given by their names. */
export interface ReadingFlags
  extends Omit<ReadOptions, 'nodes' | 'sites' | 'name' | 'companions' | 'include' | 'onProgress'> {
  readonly sites?: readonly string[];
  readonly nodes?: string;
  readonly nodesSheet?: string;
}

export function spelling({ name, takes }: ReadingFlag): string {
  return flagOf(takes === 'denial' ? `no-${name}` : name);
}

/** The flags as they would be typed. */
export function flagWords(flags: ReadingFlags): string[] {
  return READING_FLAGS.flatMap((flag) => {
    const value = flags[flag.name as keyof ReadingFlags];
    if (value === undefined) return [];
    if (typeof value === 'boolean') return [spelling(flag)];
    const texts = typeof value !== 'object' ? [`${value}`] : flag.takes === 'pair' ? [csvList(value)] : value;
    return texts.flatMap((text) => [spelling(flag), text]);
  });
}
