// What a click costs in the explorer, and what the library weighs in a page.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { launchBrowser } from '../scripts/browser.js';
import { gridEdges, tableFile } from './inputs.js';
import { median, printHead, printRow, ROOT, run, SPANWISE, verdict, WORK } from './measure.js';

const SIDE = 159;
const CLICKS = 15;

function gridPage() {
  const edges = gridEdges(SIDE);
  const file = tableFile('grid.csv', 'from,to,weight', edges.length, (i) => Object.values(edges[i]));
  const nodes = tableFile('grid-nodes.csv', 'id,easting,northing', SIDE ** 2, (i) => [
    `n${i}`,
    i % SIDE,
    Math.floor(i / SIDE),
  ]);
  const page = join(WORK, 'grid.html');
  run({ command: [...SPANWISE, 'view', file, '--nodes', nodes, '--out', page, '--no-open'] });
  return pathToFileURL(page).href;
}

/** From the release of the button until the next frame has been painted. */
async function timeClicks(page) {
  await page.evaluate(() => {
    window.times = [];
    const record = ({ timeStamp }) =>
      requestAnimationFrame(() => setTimeout(() => window.times.push(performance.now() - timeStamp)));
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

export default async function benchBrowser() {
  printHead('A click on 50,244 edges', 'Question', 'Median, ms', 'Slowest, ms', 'Median at most 100');
  const [url, browser] = [gridPage(), await launchBrowser()];
  for (const fragment of ['connect', 'distance&a=n0', 'closest&second=n0']) {
    const page = await browser.newPage();
    await page.goto(`${url}#ask=${fragment}`);
    const times = await timeClicks(page);
    printRow(
      fragment.split('&')[0],
      Math.round(median(times)),
      Math.round(Math.max(...times)),
      verdict(median(times) <= 100),
    );
    await page.close();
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
