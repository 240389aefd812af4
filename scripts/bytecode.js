// Runs the commonest commands, and keeps the bytecode that V8 made for them beside each part. src/cli/launch.ts loads it.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { TASK_NAMES } from '../dist/tasks/names.js';

const TOWN = 'examples/town-roads.csv --nodes examples/town-places.csv';
const SAVED = 'dist/town.spanwise';
const QUESTIONS = [
  '--help',
  `info ${TOWN}`,
  'connect examples/wind-farm.csv --forbid Hub,B1 --require B2,C2 --sources Shore',
  'connect examples/wind-farm.csv --json',
  'sensitivity examples/wind-farm.csv --csv',
  `distance ${TOWN} Harbour Mill`,
  `closest ${TOWN} Harbour food=pizza`,
  `meet ${TOWN} Harbour Mill --at food=pizza`,
  `tour ${TOWN} --stops Harbour,Mill,Quay --link Quay,Mill,4`,
  'distance examples/finches.nwk cactus ground_large',
  'connect examples/village.geojson --sites examples/village-houses.csv',
  'connect examples/village.geojson --sites examples/village-houses.csv --terminals site=true',
  `index examples/town.osm --out ${SAVED}`,
  `distance ${SAVED} 1 2`,
];

// Each run starts from the bytecode of those before it, and adds to that.
const RECORDER = `
const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(source, settings) {
    super(source, settings);
    const { readFileSync, writeFileSync } = require('node:fs');
    const cache = () => Buffer.concat([readFileSync(settings.filename), this.createCachedData()]);
    process.on('exit', () => writeFileSync(settings.filename + '.cache', cache()));
  }
};
require(require('node:path').resolve(process.argv[1]));`;

export function keepBytecode(bin) {
  // Flags are part of what V8 checks, and users will have none.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));
  const run = (line, input) =>
    execFileSync(process.execPath, ['-e', RECORDER, '--', bin, ...line.split(' ')], {
      env,
      input,
      stdio: 'pipe',
      maxBuffer: 1 << 26,
    });
  for (const line of QUESTIONS) run(line);
  rmSync(SAVED);
  for (const task of TASK_NAMES) run(`task solve ${task}`, run(`task generate ${task} --scale 0.01`));
}
