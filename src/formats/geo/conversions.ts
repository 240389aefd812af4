// From a system's definition to WGS84 and back.

import proj4 from 'proj4';
import { plainName } from '../../network/attributes.js';
import type { System } from '../../network/geometry.js';
import { DATUM_SHIFTS, DEFINITIONS } from './epsg.generated.js';

/** The PROJ string of an EPSG code. */
export function definitionOf(code: string): string | undefined {
  const start = DEFINITIONS.indexOf(`\n${code} `);
  return start < 0 ? undefined : DEFINITIONS.slice(start + code.length + 2, DEFINITIONS.indexOf('\n', start + 1));
}

/** Empty for a projection that proj4 does not have. Lengths need none. */
export function conversionsOf(definition: string): Pick<System, 'toLonLat' | 'fromLonLat'> {
  // Some grids count to the west and to the south.
  const isMirrored = /\+axis=(wsu|swu)/.test(definition);
  const safely = (convert: (point: number[], obeysAxes: boolean) => number[]) => (x: number, y: number) => {
    try {
      return convert([x, y], isMirrored) ?? [NaN, NaN];
    } catch {
      return [NaN, NaN];
    }
  };
  try {
    const { forward, inverse: back } = proj4(withDatumShift(definition), 'WGS84');
    return { toLonLat: safely(forward), fromLonLat: safely(back) };
  } catch {
    return {};
  }
}

/** Esri's text names a datum, but does not say where that lies. Without the shift, a map lands a street away. */
function withDatumShift(definition: string): string {
  if (definition.includes('TOWGS84')) return definition;
  return definition.replace(/DATUM\["(?:D_)?([^"]*)",\s*SPHEROID\[(?:[^[\]]|\[[^[\]]*\])*\]/, (datum, name) => {
    const shift = DATUM_SHIFTS[plainName(name)];
    return typeof shift === 'string' ? `${datum},TOWGS84[${shift}]` : datum;
  });
}
