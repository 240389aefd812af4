// What a click costs in the explorer, and what the library weighs in a page.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { launchBrowser } from '../scripts/browser.js';
import { gridEdges, tableFile } from './inputs.js';
import { median, printHead, printRow, ROOT, run, SPANWISE, WORK } from './measure.js';

/** Grids of 50,244 and of 501,000 edges. */
const [TOWN_SIDE, CITY_SIDE] = [159, 501];
export const ANSWERED = '#headline[aria-busy=false] *';
const CLICKS = 15;

function gridPage(side) {
  const edges = gridEdges(side);
  const file = tableFile(`grid-${side}.csv`, 'from,to,weight', edges.length, (i) => Object.values(edges[i]));
  const nodes = tableFile(`grid-nodes-${side}.csv`, 'id,easting,northing', side ** 2, (i) => [
    `n${i}`,
    i % side,
    Math.floor(i / side),
  ]);
  const page = join(WORK, `grid-${side}.html`);
  run({ command: [...SPANWISE, 'view', file, '--nodes', nodes, '--out', page, '--no-open'] });
  return pathToFileURL(page).href;
}

/** From the release of the button until the frame with the answer has been painted. */
async function timeClicks(page) {
  await page.evaluate(() => {
    window.times = [];
    const record = ({ timeStamp }) => {
      if (document.getElementById('headline').ariaBusy === 'true') setTimeout(record, 0, { timeStamp });
      else requestAnimationFrame(() => setTimeout(() => window.times.push(performance.now() - timeStamp)));
    };
    window.addEventListener('pointerup', record);
  });
  const { x, y, width, height } = await page.locator('#drawing').boundingBox();
  for (let click = 0; click < CLICKS; click++) {
    const before = page.url();
    await page.mouse.move(x + width / 2 + 13.3 * click - 100, y + height / 2 + ((97.7 * click) % 400) - 200);
    await page.waitForTimeout(200);
    await page.mouse.down();
    await page.mouse.up();
    await page.waitForFunction((count) => window.times.length > count, click);
    if (page.url() === before) throw new Error('A click changed nothing.');
  }
  return page.evaluate(() => window.times);
}

/** The gaps between frames while the drawing is dragged and zoomed, with rests in which it is painted anew. */
export async function timeFrames(page) {
  await page.evaluate(() => {
    window.gaps = [];
    const note = (before) =>
      requestAnimationFrame(() => note(before + window.gaps[window.gaps.push(performance.now() - before) - 1]));
    note(performance.now());
  });
  for (let round = 0; round < 6; round++) {
    await page.mouse.move(400, 300);
    await page.mouse.down();
    await page.mouse.move(400 + (round % 2 ? -80 : 80), 340, { steps: 20 });
    await page.mouse.up();
    for (let step = 0; step < 5; step++) await page.mouse.wheel(0, -50);
    await page.waitForTimeout(200);
  }
  return page.evaluate(() => window.gaps);
}

export default async function benchBrowser() {
  printHead(
    'The explorer on grids, in ms',
    'Edges',
    'Question',
    'Opening',
    'A click',
    'Slowest click',
    'A frame',
    'Slowest frame',
  );
  const browser = await launchBrowser();
  for (const side of [TOWN_SIDE, CITY_SIDE]) {
    const url = gridPage(side);
    for (const fragment of ['connect', 'distance&a=n0']) {
      const page = await browser.newPage();
      const start = performance.now();
      await page.goto(`${url}#ask=${fragment}`);
      await page.waitForSelector(ANSWERED);
      const opening = performance.now() - start;
      const spread = (times) => [median(times), Math.max(...times)];
      const figures = [opening, ...spread(await timeClicks(page)), ...spread(await timeFrames(page))];
      printRow(2 * side * (side - 1), fragment.split('&')[0], ...figures.map(Math.round));
      await page.close();
    }
  }
  await browser.close();

  printHead('Browser bundles', 'Entry', 'Minified, kB', 'Gzipped, kB');
  for (const entry of ['spanwise', 'spanwise/core']) {
    const stdin = { contents: `export * from '${entry}';`, resolveDir: ROOT };
    const [{ contents }] = (await build({ stdin, bundle: true, minify: true, format: 'esm', write: false }))
      .outputFiles;
    printRow(entry, ...[contents, gzipSync(contents)].map(({ length }) => (length / 1000).toFixed(1)));
  }
}
