// Makes docs/explorer.png from the built page. Run it after a change to the page's look.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from './browser.js';

const folder = mkdtempSync(join(tmpdir(), 'spanwise-'));
const path = join(folder, 'farm.html');
execFileSync(process.execPath, ['dist/bin/spanwise.cjs', 'view', 'examples/turbines.yaml', '--out', path, '--no-open']);
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
for (const [i, capacity] of [4, 6].entries()) {
  await page.goto(`${pathToFileURL(path)}#ask=connect&sources=kind=substation&capacity=${capacity}`);
  await page.locator('#command', { hasText: `--capacity ${capacity}` }).waitFor();
  await page.click('#keep');
  await page.getByLabel(`Name of scenario ${i + 1}`).fill(`${capacity} turbines a cable`);
}
await page.click('h1');
await page.screenshot({ path: 'docs/explorer.png' });
await browser.close();
rmSync(folder, { recursive: true });
