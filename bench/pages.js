// The explorer on real files. With RELEASE set to a built checkout, its pages take turns with ours.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../scripts/browser.js';
import { ANSWERED, timeFrames } from './browser.js';
import { CORPUS } from './corpus.js';
import { profilesFile } from './isolates.js';
import { median, printHead, printRow, RELEASED, run, SPANWISE, WORK } from './measure.js';

const FILES = {
  'helsinki.osm.pbf': () => join(CORPUS, 'maps/helsinki.osm.pbf'),
  'mice-lower.dist': () => join(CORPUS, 'maps/mice-lower.dist'),
  '5,000 profiles': profilesFile,
};

/** From each step of the threshold until the next frame has been painted. */
function timeSlider(page) {
  return page.evaluate(async () => {
    const [slider, times] = [document.querySelector('input[type=range]'), []];
    for (let step = 1; slider?.checkVisibility() && step < 20; step++) {
      const start = performance.now();
      slider.value = (slider.max * step) / 20;
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      times.push(performance.now() - start);
    }
    return times;
  });
}

async function measure(browser, url) {
  const page = await browser.newPage();
  const start = performance.now();
  await page.goto(url);
  await page.waitForSelector(ANSWERED, { state: 'attached' });
  const figures = [performance.now() - start, median(await timeSlider(page)), median(await timeFrames(page))];
  await page.close();
  return figures;
}

export default async function benchPages(filters) {
  printHead('The explorer on files, in ms', 'File', 'Page of', 'Opening', 'The slider', 'A frame');
  const browser = await launchBrowser();
  for (const [name, fileOf] of Object.entries(FILES).filter(([name]) => filters.every((text) => name.includes(text)))) {
    // A release may not read profiles.
    const commands = RELEASED && fileOf !== profilesFile ? [SPANWISE, RELEASED] : [SPANWISE];
    const urls = commands.map((command, i) => {
      const page = join(WORK, `page-${i}.html`);
      run({ command: [...command, 'view', fileOf(), '--out', page, '--no-open'] });
      return pathToFileURL(page).href;
    });
    const rounds = urls.map(() => []);
    for (let round = 0; round < 3; round++)
      for (const [i, url] of urls.entries()) rounds[i].push(await measure(browser, url));
    for (const [i, own] of rounds.entries())
      printRow(
        name,
        ['ours', 'release'][i],
        ...[0, 1, 2].map((at) => Math.round(median(own.map((all) => all[at]))) || ''),
      );
  }
  await browser.close();
}
