// Builds dist/: the library as ES modules with types, and the command line as bundles.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import loadWabt from 'wabt';
import { bundleCommandLine, bundleCompiledTasks } from './bundles.js';
import { compileHotLoops } from './hot-loops/compile.js';
import { bundlePages } from './pages.js';
import { sqliteModule, systemModules } from './vendored.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const require = createRequire(import.meta.url);
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

function writeGenerated(path, code) {
  writeFileSync(path, `// Written by scripts/build.js.\n${code}\n`);
}

async function compileWat(stem, name) {
  const module = (await loadWabt()).parseWat(`${stem}.wat`, readFileSync(`${stem}.wat`, 'utf8'), { threads: true });
  module.validate({ threads: true });
  const bytes = module.toBinary({}).buffer.join(',');
  writeGenerated(`${stem}.generated.ts`, `export const ${name} = new Uint8Array([${bytes}]);`);
}

function compileLibrary() {
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });
}

rmSync('dist', { recursive: true, force: true });
writeGenerated('src/cli/version.generated.ts', `export const VERSION = '${manifest.version}';`);
for (const [name, code] of Object.entries(systemModules()))
  writeGenerated(`src/formats/geo/${name}.generated.ts`, code);
writeGenerated('src/formats/maps/sqlite.generated.ts', await sqliteModule());
await compileWat('src/tasks/text/scan', 'SCAN_WASM');
await compileWat('src/core/profiles/compare', 'COMPARE_WASM');
const loops = await compileHotLoops(['src/core', 'src/tasks']);
writeGenerated('src/tasks/loops.generated.ts', `export const LOOPS_WASM = new Uint8Array([${loops.code.join(',')}]);`);
compileLibrary();
await bundleCompiledTasks(loops);
await bundleCommandLine(loops);
chmodSync(manifest.bin.spanwise, 0o755);
(await import('./bytecode.js')).keepBytecode(manifest.bin.spanwise);
await bundlePages();
for (const path of ['LICENSE', 'ttf/DejaVuSans.ttf', 'ttf/DejaVuSans-Bold.ttf'])
  cpSync(`node_modules/dejavu-fonts-ttf/${path}`, `dist/fonts/${path.replace('ttf/', '')}`);
