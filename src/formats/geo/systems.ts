// Coordinate systems by their code, their well-known text or their PROJ string.

import type { System } from '../../network/geometry.js';
import { quote } from '../../text/phrases.js';
import { badInput } from '../model/reading.js';
import { METRES, WEB_MERCATOR, WGS84 } from './measure.js';

/** A code, alone or in a URN or a URL. That of a vertical system may follow. */
const CODES = /^(?:(?:epsg|esri):+|urn:|https?:|\d+(?:\+\d+)?$)/i;
const WEB_MERCATOR_CODES = ['3857', '3785', '900913', '102100', '102113'];
const WEB_MERCATOR_SIGNS =
  /Mercator.Auxiliary.Sphere|(Pseudo|Web).?Mercator|Popular.Visuali|\+proj=(webmerc|merc .*\+a=6378137 \+b=6378137)/i;
const PROJ_UNITS: Readonly<Record<string, number>> = { ...METRES, 'us-ft': 1200 / 3937 };

/** Undefined if the text names none that is known. */
export async function systemNamed(name: string): Promise<System | undefined> {
  const text = name
    .trim()
    .replace(/^\+init=(epsg:\d+).*/i, '$1')
    .replace(/^[\w:./]*CRS:?27$/i, '4267');
  if (/^([\w:./]*CRS:?84h?|WGS ?84)$/i.test(text)) return WGS84;
  if (/^[\w:./]*CRS:?83$/i.test(text)) return { ...WGS84, name: text };
  const isCoded = CODES.test(text) && !/^(urn|http)(?!.*(epsg|esri))/i.test(text);
  const [code, verticalCode] = (isCoded && text.match(/(?<![\w.])\d{4,6}(?![\w.])/g)) || [];
  const isMercator = WEB_MERCATOR_CODES.includes(code ?? '') || WEB_MERCATOR_SIGNS.test(text);
  const plain = isMercator
    ? WEB_MERCATOR
    : code === '4326' || /^GEOGCS\["(GCS_)?WGS[ _](19)?84"/.test(text)
      ? WGS84
      : undefined;
  if (plain && !verticalCode && !/VERT/i.test(text)) return plain;
  const system = await (code ? fromCodes(code, verticalCode) : fromText(text));
  return plain ? { ...plain, metresUp: system?.metresUp } : system;
}

async function fromCodes(code: string, verticalCode = ''): Promise<System | undefined> {
  const { definitionOf, lookUp } = await import('./conversions.js');
  const [definition, vertical = ''] = [code, verticalCode].map(definitionOf);
  if (definition !== undefined)
    return definition.startsWith('+proj') ? described(`EPSG:${code}`, `${definition} ${vertical}`) : undefined;
  const text = lookUp((await import('./esri.generated.js')).ESRI_DEFINITIONS, code);
  return text === undefined ? undefined : fromText(text, `ESRI:${code}`);
}

async function fromText(
  text: string,
  name = /"([^"]+)"/.exec(text)?.[1] ?? 'a PROJ string',
): Promise<System | undefined> {
  const isWellKnown = /^(PROJ|GEO[GD]|COMPD_|COMPOUND|BOUND|LOCAL_|ENG)[A-Z]*\s*[[(]/i.test(text);
  if (!isWellKnown && !text.includes('+proj=')) return undefined;
  const definition = isWellKnown ? (await import('./system-text.js')).projStringOf(text) : text;
  return definition === '+proj=unknown' ? undefined : { ...(await described(name, definition)), definition: text };
}

/** From a PROJ string. */
async function described(name: string, definition: string): Promise<System> {
  const isDegrees = /\+proj=(longlat|latlong)/.test(definition);
  if (isDegrees && definition.includes('+units=grad')) {
    throw badInput(
      `the system ${quote(name)} counts in grads, not in degrees. Convert the file to EPSG:4326 with ogr2ogr or QGIS.`,
    );
  }
  const setting = (key: string) => new RegExp(`\\+${key}=(\\S+)`).exec(definition)?.[1];
  const metres = isDegrees ? undefined : Number(setting('to_meter')) || PROJ_UNITS[setting('units') ?? 'm'];
  const metresUp = Number(setting('vto_meter')) || PROJ_UNITS[setting('vunits') ?? ''];
  const unit = metres && Object.keys(METRES).find((some) => Math.abs(METRES[some] / metres - 1) < 1e-4);
  const { conversionsOf } = await import('./conversions.js');
  return { name, isDegrees, metres, metresUp, unit: unit || undefined, ...conversionsOf(definition, quote(name)) };
}
