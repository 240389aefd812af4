// From a PROJ string to WGS84 and back. As PROJ does without grid files, each place gets the best of EPSG's datum shifts
// whose area holds it.

import proj4 from 'proj4';
import type { Projection, System } from '../../network/geometry.js';
import { DATUM_NUMBERS, DATUM_SHIFTS, DEFINITIONS } from './epsg.generated.js';

/** West, south, east and north of its area, its accuracy in metres, and the seven numbers of a Helmert transformation. */
type Shift = readonly number[];

/** Those that were held against PROJ's results. */
const PROJECTIONS =
  /\+proj=(longlat|latlong|e?tmerc|utm|lcc|aea|laea|sterea?|merc|s?omerc|cass|krovak|nzmg|poly|aeqd|col_urban|labrd|eqdc|cea|eqearth|sinu)\b/;
/** PROJ's own names of datums, each with its ellipsoid and EPSG's name. */
const PROJ_DATUMS: Readonly<Record<string, string>> = {
  WGS84: '+ellps=WGS84 +datum=wgs1984',
  NAD83: '+ellps=GRS80 +datum=nad83',
  NAD27: '+ellps=clrk66 +datum=nad27',
  OSGB36: '+ellps=airy +datum=osgb36',
  GGRS87: '+ellps=GRS80 +datum=ggrs87',
  potsdam: '+ellps=bessel +datum=dhdn',
  hermannskogel: '+ellps=bessel +datum=mgi',
  ire65: '+ellps=mod_airy +datum=tm65',
  nzgd49: '+ellps=intl +datum=nzgd49',
  carthage: '+ellps=clrk80ign +datum=carthage',
};
const EVERYWHERE = [-180, -90, 180, 90, 0];
const NO_SHIFT: Shift = [...EVERYWHERE, 0, 0, 0];
/** A shift that is known to be worse, in metres, gets a notice. EPSG gives no accuracy for some. */
const [MAX_ERROR, UNSTATED_ERROR] = [25, 999];

/** The rest of the line that starts with a key. */
export function lookUp(table: string, key: string): string | undefined {
  const start = table.indexOf(`\n${key} `);
  return start < 0 ? undefined : table.slice(start + key.length + 2, table.indexOf('\n', start + 1));
}

export function definitionOf(code: string): string | undefined {
  return lookUp(DEFINITIONS, code);
}

/** Empty for a projection that is not known. Lengths need none. */
export function conversionsOf(given: string, name: string): Pick<System, 'toLonLat' | 'fromLonLat' | 'doubtAt'> {
  const definition = given.replace(/\+datum=(\S+)/, (own, datum) =>
    Object.hasOwn(PROJ_DATUMS, datum) ? PROJ_DATUMS[datum] : own,
  );
  const axes = /\+axis=(\w\w)/.exec(definition)?.[1] ?? 'en';
  if (!PROJECTIONS.test(definition) || !/^(en|ws|sw)$/.test(axes) || /\+(guam|czech|R_A|hyperbolic)/.test(definition))
    return {};
  const shifts = shiftsOf(definition);
  const bare = definition
    .replace(/\+(datum|towgs84|nadgrids|geoidgrids|axis|vto_meter)=\S+/g, '')
    // proj4's Swiss projection reads only the flattening.
    .replace(/\+a=(\S+) \+b=(\S+)/, (own, a, b) => (Number(a) > Number(b) ? `+a=${a} +rf=${a / (a - b)}` : own));
  const converters = new Map<Shift, proj4.Converter>();
  const converterFor = (shift: Shift) =>
    converters.get(shift) ??
    (converters
      .set(shift, proj4(isNil(shift) ? bare : `${bare} +towgs84=${shift.slice(5)}`, 'WGS84'))
      .get(shift) as proj4.Converter);
  try {
    converterFor(NO_SHIFT);
  } catch {
    return {};
  }
  const turned = (x: number, y: number) => (axes === 'en' ? [x, y] : axes === 'ws' ? [-x, -y] : [-y, -x]);
  const shiftAt = ([lon, lat]: readonly number[]) => shifts.find((shift) => holds(shift, lon, lat));
  const unshifted = safely((x, y) => converterFor(NO_SHIFT).forward(turned(x, y)));
  // Outside all areas, the datum's best shift is still nearer the truth than none.
  const fallback = shifts[0] ?? NO_SHIFT;
  return {
    toLonLat: safely((x, y) =>
      converterFor((shifts.length > 1 && shiftAt(unshifted(x, y))) || fallback).forward(turned(x, y)),
    ),
    fromLonLat: safely((lon, lat) =>
      turned(...(converterFor(shiftAt([lon, lat]) ?? fallback).inverse([lon, lat]) as [number, number])),
    ),
    doubtAt(x, y) {
      const error = shiftAt(unshifted(x, y))?.[4];
      const help = 'Convert the file with ogr2ogr or QGIS, or give --crs a PROJ string with +towgs84';
      if (shifts.length > 0 && shifts.every(isSlight)) return undefined;
      if (error === undefined)
        return `The datum shift of the system ${name} is not known here, so converted places may be off by hundreds of metres. ${help}.`;
      if (error <= MAX_ERROR || error === UNSTATED_ERROR) return undefined;
      return `The datum shift of the system ${name} is only right to about ${error} m here. ${help}.`;
    },
  };
}

function shiftsOf(definition: string): Shift[] {
  const [stated, datum] = [/\+towgs84=(\S+)/, /\+datum=(\S+)/].map((pattern) => pattern.exec(definition)?.[1]);
  if (stated !== undefined) return [[...EVERYWHERE, ...stated.split(',').map(Number)]];
  if (datum === undefined)
    return /\+(ellps=(WGS84|GRS80)|a=6378137|nadgrids=@null)\b/.test(definition) || !/\+(ellps|a|R)=/.test(definition)
      ? [NO_SHIFT]
      : [];
  const number = datum
    .split(',')
    .map((name) => lookUp(DATUM_NUMBERS, name))
    .find(Boolean);
  return JSON.parse(lookUp(DATUM_SHIFTS, /^#/.test(datum) ? datum.slice(1) : (number ?? '')) ?? '[]');
}

function isNil(shift: Shift): boolean {
  return shift.slice(5).every((value) => value === 0);
}

/** A datum that lies within a few metres of WGS84 does so everywhere. */
function isSlight(shift: Shift): boolean {
  return Math.hypot(...shift.slice(5, 8)) < 5;
}

function holds([west, south, east, north]: Shift, lon: number, lat: number): boolean {
  return lat >= south && lat <= north && (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east);
}

function safely(convert: Projection): Projection {
  return (x, y) => {
    try {
      return convert(x, y) ?? [NaN, NaN];
    } catch {
      return [NaN, NaN];
    }
  };
}
