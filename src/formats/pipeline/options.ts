// The options of a reading: checked before it, and reported after it if they had no effect.

import { checkOptions } from '../../core/base/checks.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { checkSwitch } from '../../network/arguments.js';
import { COORDINATE_KINDS } from '../../network/geometry.js';
import { flagOf } from '../../text/phrases.js';
import type { Reading, ReadSettings } from '../model/reading.js';
import type { Format } from '../open/catalogue.js';
import { FORMATS } from '../open/catalogue.js';
import { MODES } from '../roads/modes.js';

/** Each is the command line's flag of the same name, by which messages call it. */
export interface ReadOptions extends ReadSettings<Format> {}

/** What each flag is for, said when nothing obeyed it. The options that are no flags have null. */
const PURPOSES: Record<keyof ReadOptions, string | null> = {
  name: null,
  companions: null,
  include: null,
  onProgress: null,
  format: 'names a file’s format',
  encoding: 'is for text that does not state its own encoding',
  sheet: 'is for workbooks',
  layer: 'is for GeoPackages and zip files',
  header: 'is for a table of edges or points',
  ends: 'is for a table or a map of lines whose columns name their ends',
  weight: 'is for a file with edges',
  missingWeight: 'is for weights that come from a column or from coordinates',
  clampNegative: 'is for weights that come from a column',
  decimal: 'is for numbers that are written as text',
  coords: 'is for a file with coordinates',
  crs: 'is for a file with coordinates, of the kind that the system has',
  heights: 'is for a file with heights, and this has none. Lengths are level',
  snap: 'is for the lines of a map',
  where: 'is for a file with edges',
  mode: 'is for a map of roads',
  speed: 'is for a file with edges',
  nodes: 'gives nodes their attributes',
  nodeId: 'is for nodes that have attributes. A table of edges gets those from --nodes',
  sites: 'is for a map of lines',
  sitesLayer: 'is for GeoPackages and zip files',
};

const ALLOWED = {
  format: FORMATS.map(({ name }) => name),
  decimal: ['point', 'comma'],
  coords: COORDINATE_KINDS,
  mode: Object.keys(MODES),
};

export function checkReadOptions(options: ReadOptions): void {
  checkOptions(options, Object.keys(PURPOSES));
  for (const name of ['header', 'clampNegative', 'heights'] as const) checkSwitch(name, options[name]);
  for (const [name, allowed] of Object.entries(ALLOWED)) {
    const value = options[name as keyof typeof ALLOWED];
    if (value === undefined || (allowed as readonly string[]).includes(value)) continue;
    throw new SpanwiseError('invalid-argument', `The ${name} cannot be ${value}: use ${allowed.join(', ')}.`, value);
  }
}

export function noteIgnoredOptions({ options, obeyed, notices }: Reading): void {
  for (const [name, value] of Object.entries(options) as [keyof ReadOptions, unknown][]) {
    const isDefault = value === undefined || value === (name === 'header') || (Array.isArray(value) && !value.length);
    if (isDefault || obeyed.has(name) || PURPOSES[name] === null) continue;
    notices.push(`${flagOf(name === 'header' ? 'noHeader' : name)} changes nothing here: it ${PURPOSES[name]}.`);
  }
}
