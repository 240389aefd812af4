// Data and a large package, as modules of our own.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** From the table that scripts/systems/extract.py wrote. Esri's own codes are rare, so they are a module apart. */
export function systemModules() {
  const { version, datums, epsg, esri } = JSON.parse(gunzipSync(readFileSync('scripts/systems/systems.json.gz')));
  const credit = `/*! From the EPSG Geodetic Parameter Dataset ${version}, (c) IOGP: https://epsg.org/terms-of-use.html, and from Esri's definitions (Apache License 2.0), by way of PROJ */`;
  const lines = (name, list) => `export const ${name}: string = ${JSON.stringify(`\n${list.join('\n')}\n`)};`;
  const plain = (name) =>
    name
      .replace(/^D_/, '')
      .replace(/[^a-z\d]/gi, '')
      .toLowerCase();
  // A datum's first name comes before any other's alias.
  const names = [0, 1].flatMap((isAlias) =>
    datums.flatMap((datum, number) =>
      (isAlias ? datum.names.slice(1) : [datum.names[0]]).map(
        (name) => `${plain(name).replace(/^\d+$/, 'epsg$&')} ${number}`,
      ),
    ),
  );
  return {
    epsg: [
      credit,
      lines('DEFINITIONS', epsg),
      lines('DATUM_NUMBERS', [...new Set(names)]),
      lines(
        'DATUM_SHIFTS',
        datums.map(({ shifts }, number) => `${number} ${JSON.stringify(shifts)}`),
      ),
    ].join('\n'),
    esri: `${credit}\n${lines('ESRI_DEFINITIONS', esri)}`,
  };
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
