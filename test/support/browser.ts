import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { BROWSER, launchBrowser, NO_BROWSER } from '../../scripts/browser.js';

/** Gives the browser to the tests of a file or a group. Without one, they say that they are skipped. */
export function useBrowser() {
  let browser: Browser;
  if (BROWSER) {
    beforeAll(async () => {
      browser = await launchBrowser();
    });
    afterAll(() => browser?.close());
  } else {
    process.stderr.write(`Skipping tests in a browser: ${NO_BROWSER}.\n`);
    beforeEach(({ skip }) => skip());
  }
  return () => browser;
}
