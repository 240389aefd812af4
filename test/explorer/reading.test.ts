// The readers give the same network in a browser as in Node.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readNetwork, writeNetwork } from '../../src/formats/index.js';
import { useBrowser } from '../support/browser.js';
import { ROOT } from '../support/command.js';

const CSV = Buffer.from('from,to,weight\nZürich,Genève,3\n', 'latin1');
const FOLDERS = process.env.SPANWISE_CORPUS
  ? ['small-maps', 'tables'].map((name) => join(process.env.SPANWISE_CORPUS, name))
  : [];
const FILES = [
  ['latin.csv.gz', gzipSync(CSV)],
  ['latin.zip', zipSync({ 'a.csv': CSV })],
  ['cut.csv.gz', gzipSync(CSV).subarray(0, 30)],
  ...[join(ROOT, 'examples'), ...FOLDERS].flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => [name, readFileSync(join(folder, name))]),
  ),
];

async function bundled(contents) {
  const settings = { bundle: true, write: false, metafile: true, format: 'iife', globalName: 'library' };
  return build({ ...settings, stdin: { contents, resolveDir: ROOT } });
}

describe('in a browser', () => {
  const browser = useBrowser();
  it('reads each file as Node does, from the package as a bundler sees it', async () => {
    const page = await browser().newPage();
    await page.addScriptTag({ content: (await bundled("export * from 'spanwise/formats';")).outputFiles[0].text });
    // Engines may differ in the last digit of a sine.
    const rounded = (text) => text.replace(/\d+\.\d{8,}/g, (number) => Number(number).toPrecision(6));
    for (const [name, bytes] of FILES) {
      const there = await page.evaluate(
        ([given, encoded]) =>
          globalThis.library
            .readNetwork(
              Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0)),
              { name: given },
            )
            .then(
              ({ network }) => globalThis.library.writeNetwork(network, 'json'),
              (error) => error.code,
            ),
        [name, Buffer.from(bytes).toString('base64')],
      );
      const here = await readNetwork(bytes, { name }).then(
        ({ network }) => writeNetwork(network, 'json'),
        (error) => error.code,
      );
      expect(rounded(there), name).toBe(rounded(here));
    }
  });
});

it('bundles Network with no reader, no package and no WebAssembly', async () => {
  const { metafile, outputFiles } = await bundled("export { Network } from 'spanwise';");
  expect(Object.keys(metafile.inputs).filter((input) => /formats|node_modules|generated/.test(input))).toEqual([]);
  expect(outputFiles[0].text).not.toContain('WebAssembly');
});
