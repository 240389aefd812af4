// Coordinate systems by their code, their well-known text or their PROJ string.

import type { System } from '../../network/geometry.js';
import { quote } from '../../text/phrases.js';
import { badInput } from '../model/reading.js';
import { METRES, WEB_MERCATOR, WGS84 } from './measure.js';

const CODE = /^(?:epsg:+|esri:+|urn:.*(?:epsg|esri):[\d.]*:?|https?:.*\/epsg\/(?:[\d.]+\/)?)?(\d+)(?:\+\d+|\/.*)?$/i;
const WEB_MERCATOR_CODES = ['3857', '3785', '900913', '102100', '102113'];
const WEB_MERCATOR_SIGNS =
  /Mercator.Auxiliary.Sphere|(Pseudo|Web).?Mercator|Popular.Visuali|\+proj=(webmerc|merc .*\+a=6378137 \+b=6378137)/i;
const PROJ_UNITS: Readonly<Record<string, number>> = { ...METRES, 'us-ft': 1200 / 3937 };

/** Undefined if the text names none that is known. */
export async function systemNamed(name: string): Promise<System | undefined> {
  const text = name.trim().replace(/^\+init=(epsg:\d+).*/i, '$1');
  const code = CODE.exec(text)?.[1];
  if (code === '4326' || /^([\w:./]*CRS:?84h?|WGS ?84)$/i.test(text)) return WGS84;
  if (/^[\w:./]*CRS:?(83|27)$/i.test(text)) return { ...WGS84, name: text };
  if (WEB_MERCATOR_CODES.includes(code ?? '') || WEB_MERCATOR_SIGNS.test(text)) return WEB_MERCATOR;
  if (/^GEOGCS\["(GCS_)?WGS[ _](19)?84"/.test(text)) return WGS84;
  if (code !== undefined) {
    const definition = (await import('./conversions.js')).definitionOf(code);
    return definition === undefined ? undefined : described(`EPSG:${code}`, definition);
  }
  if (!/\+proj=|^(PROJ|GEO[GD]|COMPD_|COMPOUND|BOUND|LOCAL_|ENG)CR?S\s*\[/i.test(text)) return undefined;
  return described(/"([^"]+)"/.exec(text)?.[1] ?? 'a PROJ string', text);
}

async function described(name: string, definition: string): Promise<System> {
  const isProj = definition.startsWith('+');
  const isDegrees = isProj
    ? /\+proj=(longlat|latlong)/.test(definition)
    : !/(PROJ|LOCAL_|ENG)CR?S\s*\[/i.test(definition);
  if (isDegrees && /UNIT\["grad"|\+units=grad/i.test(definition)) {
    throw badInput(
      `${quote(name)} counts in grads, not in degrees. Convert the file to EPSG:4326 with ogr2ogr or QGIS.`,
    );
  }
  const metres = isDegrees ? undefined : metresOf(definition);
  const unit = metres && Object.keys(METRES).find((some) => Math.abs(METRES[some] / metres - 1) < 1e-4);
  const { conversionsOf } = await import('./conversions.js');
  return { name, isDegrees, metres, unit: unit || undefined, definition, ...conversionsOf(definition) };
}

/** In well-known text, the unit of the axes comes last, unless a vertical system follows. */
function metresOf(definition: string): number | undefined {
  const stated = /\+to_meter=([\d.]+)/.exec(definition)?.[1];
  if (definition.startsWith('+'))
    return stated ? Number(stated) : PROJ_UNITS[/\+units=(\S+)/.exec(definition)?.[1] ?? 'm'];
  const units = [...definition.split(/VERT_?CR?S/i)[0].matchAll(/UNIT\s*\[\s*"[^"]*"\s*,\s*([\d.e+-]+)/gi)];
  return Number(units.at(-1)?.[1]) || undefined;
}
