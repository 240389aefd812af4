// Starts headless Chromium for the tests and the benchmarks.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];

/** Uses SPANWISE_BROWSER, else a Chrome or Chromium that is installed, else on Linux the one in a package. */
export async function launchBrowser() {
  const installed = NAMES.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const executablePath = process.env.SPANWISE_BROWSER ?? installed.find((path) => existsSync(path));
  if (executablePath) return chromium.launch({ executablePath, args: QUIET });
  if (process.platform !== 'linux') return chromium.launch({ channel: 'chrome', args: QUIET });
  // Only under this setting does the package unpack the libraries and fonts that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  return chromium.launch({ executablePath: await packaged.executablePath(), args: QUIET });
}
