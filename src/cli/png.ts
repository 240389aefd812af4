// A picture as PNG, lettered in a font that comes with the package so that it is the same on every machine.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { notice } from './input.js';

const ZOOM = 2;
const FONTS = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'];
/** Letters of the scripts that the font lacks. */
const LACKING = /(?![\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}\p{sc=Armn}\p{sc=Geor}\p{sc=Hebr}\p{sc=Arab}\p{sc=Zyyy}])\p{L}/u;

export async function pngOf(svg: string): Promise<Uint8Array> {
  await initWasm(readFileSync(require.resolve('@resvg/resvg-wasm/index_bg.wasm')));
  if (LACKING.test(svg)) notice('The font of a PNG lacks the letters of some names. An SVG picture shows them.');
  const fontBuffers = FONTS.map((name) => readFileSync(join(__dirname, '../fonts', name)));
  const font = { fontBuffers, defaultFontFamily: 'DejaVu Sans', sansSerifFamily: 'DejaVu Sans' };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: ZOOM } }).render().asPng();
}
