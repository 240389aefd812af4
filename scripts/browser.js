// Starts headless Chromium for the tests and the benchmarks.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];

const onPath = NAMES.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
export const BROWSER = process.env.SPANWISE_BROWSER ?? [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
export const NO_BROWSER = 'install Chrome or Chromium, or set SPANWISE_BROWSER to its path';

export function launchBrowser() {
  if (!BROWSER) throw new Error(`No browser was found: ${NO_BROWSER}.`);
  return chromium.launch({ executablePath: BROWSER, args: QUIET });
}
