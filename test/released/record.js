// Records what a release answers and writes. Usage: node test/released/record.js COMMIT BUILT_CHECKOUT_OF_THAT_COMMIT
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../../scripts/browser.js';
import { contentsOf, here, interfaceOf, outputOf, run } from './recording.js';

const [commit, checkout] = [process.argv[2], resolve(process.argv[3])];
const own = (name) => here(`${commit}/${name}`);
const { COMMAND_LINES, SEARCHES = [], STORED, SAVED_PAGE } = await import(`./${commit}/cases.js`);
const { readNetwork } = await import(pathToFileURL(join(checkout, 'dist/formats/index.js')));

function save(name, entries) {
  const lines = entries.map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  writeFileSync(own(name), `{\n${lines.join(',\n')}\n}\n`);
}

function write(line, name) {
  const { status, stderr } = run(checkout, `${line} --out ../${commit}/stored/${name}`);
  if (status !== 0) throw new Error(`${line} failed: ${stderr}`);
  return own(`stored/${name}`);
}

async function savePage({ line, addresses }) {
  const [start, browser] = [write(line, 'start.html'), await launchBrowser()];
  const page = await browser.newPage();
  for (const [i, address] of addresses.entries()) {
    await page.goto(pathToFileURL(start) + address);
    await page.waitForTimeout(2000);
    await page.click('#keep');
    await page.getByLabel(`Name of scenario ${i + 1}`).fill(`Plan ${i + 1}`);
  }
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save-page')]);
  writeFileSync(own('stored/page.html.gz'), gzipSync(readFileSync(await download.path())));
  await browser.close();
  rmSync(start);
}

mkdirSync(own('stored'), { recursive: true });
const answers = [...COMMAND_LINES, ...SEARCHES].map((line) => [line, run(checkout, line)]);
save(
  'answers.json',
  answers.map(([line, { status, stdout }]) => [line, { status, stdout }]),
);
const contents = [];
for (const [name, line] of STORED)
  contents.push([name, contentsOf((await readNetwork(readFileSync(write(line, name)), { name })).network)]);
save('contents.json', contents);
save('interface.json', Object.entries(interfaceOf(checkout)));
writeFileSync(own('program.json'), outputOf(checkout, own('program.ts')));
if (SAVED_PAGE) await savePage(SAVED_PAGE);
