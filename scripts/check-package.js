// Checks the package as strangers get it: packed, and from the committed state of a git URL.
// Usage: node scripts/check-package.js [NODE]..., to try it with those `node` programs too.
import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const work = mkdtempSync(join(tmpdir(), 'spanwise-package-'));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `
import { Network } from 'spanwise';
import { Tree } from 'spanwise/core';
import { readNetwork, writeNetwork } from 'spanwise/formats';
import { solve } from 'spanwise/tasks';

const { network } = await readNetwork(writeNetwork(Network.from([{ from: 'a', to: 'b', weight: 2 }]), 'graphml'));
const tree = new Tree({ nodeCount: 2, from: [0], to: [1], weight: [3] });
console.log([network.connect().cost, tree.distance(0, 1), solve('roads', '2 1 1 2 4 1 1')[0]].join());
`;

/** One line from (0, 0) to (3, 4), after ESRI's description of the format. */
function oneLineShapefile() {
  const shp = Buffer.alloc(188);
  for (const [at, value] of [
    [0, 9994],
    [24, 94],
    [100, 1],
    [104, 40],
  ])
    shp.writeInt32BE(value, at);
  for (const [at, value] of [
    [28, 1000],
    [32, 3],
    [108, 3],
    [144, 1],
    [148, 2],
  ])
    shp.writeInt32LE(value, at);
  for (const [at, value] of [
    [172, 3],
    [180, 4],
  ])
    shp.writeDoubleLE(value, at);
  return shp;
}

async function install(name, spec) {
  const folder = join(work, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  await promisify(execFile)('npm', ['install', '--no-audit', '--no-fund', spec], { cwd: folder });
  return folder;
}

function tryOut(folder, node) {
  const spanwise = (...args) => run(folder, node, 'node_modules/.bin/spanwise', ...args);
  const example = (name) => `node_modules/spanwise/examples/${name}`;
  writeFileSync(join(folder, 'program.js'), PROGRAM);
  assert.equal(run(folder, node, 'program.js'), '2,3,4\n');
  assert.equal(spanwise('task', 'solve', 'roads', example('roads.in')), '14\n17\n19\n');
  assert.equal(JSON.parse(spanwise('connect', example('wind-farm.csv'), '--json', '--out', 'plan.svg')).cost, 7530);
  spanwise('view', example('wind-farm.csv'), '--no-open');
  const [, network] = /"network":"([^"]*)".*<script>\/\*!/s.exec(readFileSync(join(folder, 'wind-farm.html'), 'utf8'));
  assert.ok(Buffer.from(network, 'base64').includes('Shore'));
  spanwise('view', '--no-open');
  assert.match(readFileSync(join(folder, 'spanwise.html'), 'utf8'), /Includes proj4.*id="readers"/s);

  const cost = (...args) => JSON.parse(spanwise('connect', ...args, '--json')).cost;
  spanwise('index', example('wind-farm.csv'), '--out', 'farm.spanwise');
  assert.equal(cost('farm.spanwise'), 7530);
  const farm = [example('turbines.yaml'), '--sources', 'Hub', '--capacity', '5', '--effort', '0.1'];
  assert.equal(cost(...farm, '--out', 'farm.gpkg').toFixed(3), cost('farm.gpkg').toFixed(3));
  cost(...farm, '--out', 'farm.png');
  assert.equal(readFileSync(join(folder, 'farm.png'), 'latin1').slice(1, 4), 'PNG');
  writeFileSync(join(folder, 'lines.shp'), oneLineShapefile());
  assert.equal(cost('lines.shp', '--crs', 'EPSG:25832'), 5);
}

function checkSize(folder) {
  const files = readdirSync(join(folder, 'node_modules'), { recursive: true }).map((name) =>
    lstatSync(join(folder, 'node_modules', name)),
  );
  const megabytes = files.reduce((sum, { size }) => sum + size, 0) / 1e6;
  assert.ok(megabytes < 40, `${megabytes} MB are installed.`);
  console.log(`${megabytes.toFixed(1)} MB installed`);
}

function checkTypes(folder) {
  writeFileSync(join(folder, 'program.ts'), `declare const console: { log(text: string): void };${PROGRAM}`);
  run(
    folder,
    join(ROOT, 'node_modules/.bin/tsc'),
    '--noEmit',
    '--strict',
    '--lib',
    'es2023',
    '--module',
    'nodenext',
    'program.ts',
  );
}

function step(name, action) {
  action();
  console.log(`ok: ${name}`);
}

try {
  // It makes a build of its own, which takes the other core.
  const cloning = install('cloned', `git+${pathToFileURL(ROOT)}`);
  const tarball = join(work, run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', work).trim());
  step('publint', () => run(ROOT, 'npx', 'publint', '--strict', tarball));
  step('attw', () => run(ROOT, 'npx', 'attw', '--profile', 'esm-only', tarball));
  const [packed, cloned] = await Promise.all([install('packed', tarball), cloning]);
  step('installed from npm pack', () => tryOut(packed, process.execPath));
  step('size', () => checkSize(packed));
  step('types, in a strict project', () => checkTypes(packed));
  step('installed from git', () => tryOut(cloned, process.execPath));
  for (const node of process.argv.slice(2))
    step(`Node ${run(work, node, '--version').trim()}`, () => tryOut(packed, node));
} finally {
  rmSync(work, { recursive: true, force: true });
}
