// A coordinate system's well-known text, as a PROJ string. GDAL's WKT1, Esri's and WKT2 (OGC 01-009 and 18-010) name the
// same methods and parameters (EPSG Guidance Note 7-2) in three ways.

interface Element {
  readonly keyword: string;
  readonly values: string[];
  readonly children: Element[];
}

const DEGREE = Math.PI / 180;

/** PROJ's name for each method, with any flags. A method that is not here is not converted. */
const METHODS: readonly (readonly [RegExp, string])[] = [
  [/^(transversemercator(complex|southorient(at)?ed)?|gausskruger)$/, 'tmerc'],
  [/^lambert(conformalconic|conicconformal)([12]sp)?$/, 'lcc'],
  [/^albers(conic)?(equalarea)?$/, 'aea'],
  [/^lambertazimuthalequalarea$/, 'laea'],
  [/^(oblique|double)stereographic$/, 'sterea'],
  [/^(polar)?stereographic(variant[ab]|(north|south)pole)?$/, 'stere'],
  [/^mercator([12]sp|variant[ab])?$/, 'merc'],
  [
    /^(hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/,
    'omerc +no_uoff',
  ],
  [
    /^((hotine)?obliquemercator(variantb|azimuthcenter)?|rectifiedskeworthomorphiccenter|swissobliquecylindrical)$/,
    'omerc',
  ],
  [/^cassini(soldner)?$/, 'cass'],
  [/^krovak(northorientated)?$/, 'krovak'],
  [/^newzealandmapgrid$/, 'nzmg'],
  [/^(american)?polyconic$/, 'poly'],
  [/^(modified)?azimuthalequidistant$/, 'aeqd'],
  [/^(colombiaurban|igacplanocartesiano)$/, 'col_urban'],
  [/^labordeobliquemercator$/, 'labrd'],
  [/^equidistantconic$/, 'eqdc'],
  [/^((lambert)?cylindricalequalarea|behrmann)$/, 'cea'],
  [/^equalearth$/, 'eqearth'],
  [/^sinusoidal$/, 'sinu'],
];

/** PROJ's key for each parameter, and what kind of number it is. */
const PARAMETERS: readonly (readonly [RegExp, string, 'angle' | 'length' | 'ratio'])[] = [
  [/^latitudeof(natural|false)?origin$|^latitudeof(projection)?cent(er|re)$/, 'lat_0', 'angle'],
  [/^longitudeof(natural|false)?origin$|^longitudeof(projection)?cent(er|re)$|^centralmeridian$/, 'lon_0', 'angle'],
  [/^standardparallel1$|^latitudeof(1st)?standardparallel$/, 'lat_1', 'angle'],
  [/^standardparallel2$|^latitudeof2ndstandardparallel$/, 'lat_2', 'angle'],
  [/^azimuth|^colatitudeofconeaxis$/, 'alpha', 'angle'],
  [/^(rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation)$/, 'gamma', 'angle'],
  [/easting/, 'x_0', 'length'],
  [/northing/, 'y_0', 'length'],
  [/height$/, 'h_0', 'length'],
  [/^scalefactor/, 'k_0', 'ratio'],
  // Krovak's, which its method fixes, or which turn its axes.
  [/pseudostandardparallel|^[xy]scale$/, '', 'ratio'],
];

/** Without case, spaces or marks. Esri puts `D_` before a datum's name. */
export function plainSystemName(name: string): string {
  return name
    .replace(/^D_/, '')
    .replace(/[^a-z\d]/gi, '')
    .toLowerCase();
}

/** Its `+datum` lists the datum's plain names, and its `+proj` is `unknown` if the method is. */
export function projStringOf(text: string): string {
  const all = elementsOf(text);
  const first = (keyword: RegExp) => all.find((element) => keyword.test(element.keyword));
  const level = first(/^(PROJ(ECTED)?CR?S|GEO(G|D|DETIC|GRAPHIC)CR?S|LOCAL_CS|ENG(INEERING)?CRS)$/);
  if (!level) return '+proj=unknown';
  const isDegrees = level.keyword.startsWith('GEO');
  const base = isDegrees ? level : child(level, /GEO[GD]CR?S$/);
  const vertical = first(/^VERT(ICAL|_)?CR?S$/);
  const up = vertical ?? children(level, /^AXIS$/).find(({ values }) => /^up$/i.test(values[1]));
  const isGrads = Math.abs((unitOf(level) ?? DEGREE) / DEGREE - 0.9) < 1e-6;
  return [
    isDegrees ? `+proj=longlat${isGrads ? ' +units=grad' : ''}` : projectionOf(level, (base && unitOf(base)) ?? DEGREE),
    base && datumOf(base),
    !isDegrees && `+to_meter=${unitOf(level) ?? 1}`,
    up && unitOf(up) && `+vto_meter=${unitOf(up)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** All elements, each before those that it holds. */
function elementsOf(text: string): Element[] {
  const [all, open]: Element[][] = [[], []];
  for (const [token, quoted, word, bracket] of text.matchAll(/"((?:[^"]|"")*)"|([^\s",()[\]]+)\s*([[(])?|[\])]/g)) {
    if (bracket) {
      const element = { keyword: word.toUpperCase(), values: [], children: [] };
      open.at(-1)?.children.push(element);
      open.push(element);
      all.push(element);
    } else if (token === ']' || token === ')') open.pop();
    else open.at(-1)?.values.push(quoted ?? word);
  }
  // Text that was cut off may lack a parameter or its unit.
  return open.length === 0 ? all : [];
}

function children(element: Element, keyword: RegExp): Element[] {
  return element.children.filter((some) => keyword.test(some.keyword));
}

function child(element: Element, keyword: RegExp): Element | undefined {
  return children(element, keyword)[0];
}

/** In metres or radians. WKT2 may put it on each axis. */
function unitOf(element: Element): number | undefined {
  const unit = child(element, /UNIT$/) ?? child(child(element, /^AXIS$/) ?? element, /UNIT$/);
  return Number(unit?.values[1]) || undefined;
}

function datumOf(base: Element): string {
  const datum = child(base, /^(DATUM|ENSEMBLE|TRF|GEODETICDATUM)$/);
  const shape = datum && child(datum, /^(SPHEROID|ELLIPSOID)$/);
  if (!datum || !shape) return '';
  const [radius, inverseFlattening] = [Number(shape.values[1]) * (unitOf(shape) ?? 1), Number(shape.values[2])];
  const meridian = child(base, /^PRIMEM/);
  // WKT1 has the meridian in degrees, but some write that of Paris in its system's grads.
  const stated = Number(meridian?.values[1] ?? 0);
  const longitude =
    stated * (Math.abs(stated - 2.5969213) < 1e-6 ? 0.9 : ((meridian && unitOf(meridian)) ?? DEGREE) / DEGREE);
  // EPSG renames a datum now and then, so its system's code is a second way to find it.
  const [authority, code] = child(base, /^(AUTHORITY|ID)$/)?.values ?? [];
  const names = [datum.values[0] || 'unnamed', ...(code ? [authority + code] : [])];
  const shift = child(datum, /^TOWGS84$/)?.values.join();
  return [
    `+a=${radius} ${inverseFlattening ? `+rf=${inverseFlattening}` : `+b=${radius}`}`,
    longitude ? `+pm=${longitude}` : '',
    shift ? `+towgs84=${shift}` : `+datum=${names.map(plainSystemName).join()}`,
  ].join(' ');
}

function projectionOf(system: Element, angleUnit: number): string {
  const conversion = child(system, /^CONVERSION$/) ?? system;
  const name = plainSystemName(child(conversion, /^(PROJECTION|METHOD)$/)?.values[0] ?? '');
  let method = METHODS.find(([pattern]) => pattern.test(name))?.[1];
  const given: Record<string, number | undefined> = {};
  for (const parameter of children(conversion, /^PARAMETER$/)) {
    const [, key, kind] =
      PARAMETERS.find(([pattern]) => pattern.test(plainSystemName(parameter.values[0] ?? ''))) ?? [];
    const scale = {
      angle: (unitOf(parameter) ?? angleUnit) / DEGREE,
      length: unitOf(parameter) ?? unitOf(system) ?? 1,
      ratio: 1,
    };
    if (kind === undefined) method = undefined;
    else if (key) given[key] = Number((Number(parameter.values[1]) * scale[kind]).toPrecision(14));
  }
  let axes = axesOf(system) ?? (/southorient/.test(name) ? 'ws' : 'en');
  if (method === 'krovak' && given.gamma !== undefined) axes = given.gamma === 90 ? 'en' : 'sw';
  // Esri counts to the west and the south by a negative scale.
  if ((given.k_0 ?? 1) < 0) [axes, given.k_0] = ['ws', -(given.k_0 as number)];
  if (!method || !/^(en|ws|sw)$/.test(axes)) return '+proj=unknown';
  const isPolar = /pole|variantb/.test(name) || (/^polar/.test(name) && Math.abs(given.lat_0 ?? 0) !== 90);
  if (method === 'stere' && isPolar) {
    given.lat_ts = given.lat_1 ?? given.lat_0 ?? 90;
    given.lat_0 = 90 * Math.sign(given.lat_ts);
  }
  if (method === 'merc' || method === 'cea') given.lat_ts = given.lat_1;
  if (method === 'lcc') given.lat_1 ??= given.lat_0;
  if (method === 'labrd') given.azi = given.alpha;
  if (method.startsWith('omerc'))
    [given.lonc, given.lon_0, given.gamma] = [given.lon_0, undefined, given.gamma ?? given.alpha];
  if (method === 'omerc' && (given.alpha ?? 90) === 90 && (given.gamma ?? 90) === 90)
    [method, given.lon_0] = ['somerc', given.lonc];
  const values = Object.entries({ lat_0: 0, x_0: 0, y_0: 0, ...given }).filter(([, value]) => value !== undefined);
  return `+proj=${method} +axis=${axes}u ${values.map(([key, value]) => `+${key}=${value}`).join(' ')}`;
}

/** The directions of x and y by their first letters. Files have the easting first, whatever the system's own order. */
function axesOf(system: Element): string | undefined {
  const letters = children(system, /^AXIS$/)
    .slice(0, 2)
    .map(({ values }) => values[1]?.[0].toLowerCase())
    .join('');
  // At a pole, both axes run south or both north.
  return /^(ne|ss|nn|oo)$/.test(letters) ? 'en' : letters || undefined;
}
