// Usage: npm run bench [-- SUITE [FILTER]...], such as `npm run bench -- tasks roads`. ROUNDS sets the repeats.
import { cpus } from 'node:os';

const SUITES = [
  'tasks',
  'library',
  'command',
  'reading',
  'twins',
  'routes',
  'travel',
  'regions',
  'steiner',
  'cables',
  'hard-farms',
  'streets',
  'survive',
  'isolates',
  'scale',
  'browser',
  'pages',
];
const [chosen, ...filters] = process.argv.slice(2);
if (chosen && !SUITES.includes(chosen)) throw new Error(`There is no suite ${chosen}: use ${SUITES.join(', ')}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const suite of chosen ? [chosen] : SUITES) await (await import(`./${suite}.js`)).default(filters);
