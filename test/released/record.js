// Records what a release answers and writes. Usage: node test/released/record.js BUILT_CHECKOUT_OF_THE_RELEASE
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { COMMAND_LINES, STORED } from './cases.js';
import { contentsOf } from './contents.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const release = (path) => resolve(process.argv[2], path);
const { readNetwork } = await import(pathToFileURL(release('dist/formats/index.js')));

function run(line) {
  const args = [release('dist/bin/spanwise.cjs'), ...line.split(' ')];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: here('inputs'), encoding: 'utf8' });
  return { status, stdout };
}

function save(name, entries) {
  const lines = entries.map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  writeFileSync(here(name), `{\n${lines.join(',\n')}\n}\n`);
}

save(
  'answers.json',
  COMMAND_LINES.map((line) => [line, run(line)]),
);
const contents = [];
for (const [name, line] of STORED) {
  if (run(`${line} --out ../stored/${name}`).status !== 0) throw new Error(`${line} failed.`);
  contents.push([name, contentsOf((await readNetwork(readFileSync(here(`stored/${name}`)), { name })).network)]);
}
save('contents.json', contents);
