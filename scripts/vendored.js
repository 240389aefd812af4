// The little that is needed of two large packages, as modules of our own.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

/** EPSG's transformations by seven numbers, for datums that PROJ shifts by a grid file. Right to a few metres. */
const GRID_FREE_SHIFTS = [
  [/^(ordnancesurveyofgreatbritain|osgb)1936$/, '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489'],
  [/^deutscheshauptdreiecksnetz$/, '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  [/^northamerican(datum)?1927$/, '-8,160,176'],
  [/^newzealand(geodeticdatum)?1949$/, '59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993'],
  [/^australian(geodeticdatum)?1984$/, '-134,-48,149'],
];
/** For these datums, epsg-index has the rotations with the signs of the other convention, which PROJ does not use. */
const TURNED =
  /^(israel1993|hongkong1980|kartasto|albanian1987|rikets|philippinereference|deutschebahn|reseaunationalbelge1972|srilanka.*1999|kingdomofsaudi|kuwaitutility|datum73)/;
/** And for these it has them in another unit, or about another centre. */
const CORRECTED_SHIFTS = [
  [/^amersfoort$/, '565.4171,50.3319,465.5524,-0.398957,0.343988,-1.877402,4.0725'],
  [/^luxembourg/, '-189.6806,18.3463,-42.7695,-0.33746,-3.09264,2.53861,0.4598'],
];
/** Esri's names of datums that are still in wide use, and EPSG's. */
const ESRI_DATUMS = {
  osgb1936: 'ordnancesurveyofgreatbritain1936',
  northamerican1927: 'northamericandatum1927',
  newzealand1949: 'newzealandgeodeticdatum1949',
  australian1984: 'australiangeodeticdatum1984',
  australian1966: 'australiangeodeticdatum1966',
  european1950: 'europeandatum1950',
  belge1972: 'reseaunationalbelge1972',
  mgi: 'militargeographischeinstitut',
  sjtsk: 'systemoftheunifiedtrigonometricalcadastralnetwork',
  ggrs1987: 'greekgeodeticreferencesystem1987',
  hungarian1972: 'hungariandatum1972',
  southamerican1969: 'southamericandatum1969',
};

export function epsgModule() {
  const systems = Object.values(JSON.parse(readFileSync('node_modules/epsg-index/all.json', 'utf8'))).filter(
    ({ proj4 }) => proj4,
  );
  const datumOf = ({ wkt }) =>
    /DATUM\["([^"]*)"/
      .exec(wkt ?? '')?.[1]
      .toLowerCase()
      .replace(/[^a-z\d]/g, '') ?? '';
  for (const system of systems) {
    const datum = datumOf(system);
    const turned = (shift) =>
      shift
        .split(',')
        .map((value, i) => (i >= 3 && i < 6 && TURNED.test(datum) ? -value : value))
        .join(',');
    system.proj4 = system.proj4.replace(
      /(?<=\+towgs84=)\S+/,
      (shift) => CORRECTED_SHIFTS.find(([name]) => name.test(datum))?.[1] ?? turned(shift),
    );
  }
  const shifts = {};
  for (const system of systems) {
    const datum = datumOf(system);
    const shift = GRID_FREE_SHIFTS.find(([name]) => name.test(datum))?.[1] ?? /\+towgs84=(\S+)/.exec(system.proj4)?.[1];
    if (datum && shift) shifts[datum] ??= shift;
  }
  for (const [esri, epsg] of Object.entries(ESRI_DATUMS)) shifts[esri] = shifts[epsg];
  const lines = systems.map((system) => {
    const bare = system.proj4
      .replace(/ \+(no_defs|type=crs|(nadgrids|geoidgrids)=(?!@null)("[^"]*"|\S+))/g, '')
      .replace('+datum=NAD27', '+ellps=clrk66');
    const shift = !/\+(towgs84|datum|nadgrids)=/.test(bare) && shifts[datumOf(system)];
    return `${system.code} ${bare}${shift ? ` +towgs84=${shift}` : ''}${/^grad/.test(system.unit ?? '') ? ' +units=grad' : ''}`;
  });
  return `/*! From the EPSG Geodetic Parameter Dataset, (c) IOGP: https://epsg.org/terms-of-use.html */
export const DEFINITIONS: string = ${JSON.stringify(`\n${lines.join('\n')}\n`)};
export const DATUM_SHIFTS: Readonly<Record<string, string | undefined>> = ${JSON.stringify(shifts)};`;
}

export async function sqliteModule() {
  const { outputFiles } = await build({
    stdin: {
      contents: "import start from 'sql.js/dist/sql-wasm-browser.js'; export const startSqlite = start;",
      resolveDir: '.',
    },
    bundle: true,
    minify: true,
    format: 'iife',
    globalName: 'bundled',
    write: false,
  });
  const code = readFileSync('node_modules/sql.js/dist/sql-wasm-browser.wasm').toString('base64');
  return `// @ts-nocheck
/*! Includes sql.js:\n${readFileSync('node_modules/sql.js/LICENSE', 'utf8')}*/
${outputFiles[0].text}
export const startSqlite: (settings: { wasmBinary: Uint8Array }) => Promise<unknown> = bundled.startSqlite;
export const SQLITE_WASM: string = '${code}';`;
}
