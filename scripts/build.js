// Builds dist/: the library as ES modules with types, and the command line as bundles.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import loadWabt from 'wabt';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

function writeGenerated(path, code) {
  writeFileSync(path, `// Written by scripts/build.js.\n${code}\n`);
}

async function compileScanner() {
  const module = (await loadWabt()).parseWat('scan.wat', readFileSync('src/tasks/text/scan.wat', 'utf8'));
  module.validate();
  const bytes = module.toBinary({}).buffer.join(',');
  writeGenerated('src/tasks/text/scan.generated.ts', `export const SCAN_WASM = new Uint8Array([${bytes}]);`);
}

function compileLibrary() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });
}

// CommonJS, because starting Node's ES module loader takes as long as solving a small task.
// The program is a file of its own, which `task solve` never loads.
async function bundleCommandLine() {
  await build({
    entryPoints: { spanwise: 'src/cli/main.ts', program: 'src/cli/program.ts' },
    outdir: 'dist/bin',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20.19',
    packages: 'external',
    supported: { 'dynamic-import': false },
    plugins: [
      {
        name: 'separate-program',
        setup: (bundler) =>
          bundler.onResolve({ filter: /^\.\/program\.js$/ }, () => ({ path: './program.cjs', external: true })),
      },
    ],
  });
  chmodSync(manifest.bin.spanwise, 0o755);
}

rmSync('dist', { recursive: true, force: true });
writeGenerated('src/cli/version.generated.ts', `export const VERSION = '${manifest.version}';`);
await compileScanner();
compileLibrary();
await bundleCommandLine();
