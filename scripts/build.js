// Builds dist/: the library as ES modules with types, and the command line as bundles.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import loadWabt from 'wabt';
import { compileHotLoops } from './hot-loops.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const require = createRequire(import.meta.url);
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
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: 'inherit' });
}

// CommonJS, because starting Node's ES module loader takes as long as solving a small task. These parts are files of
// their own, so that each command loads only what it needs.
const PARTS = ['src/cli/program.ts', 'src/cli/task/solve.ts'].map((path) => resolve(path));

function bundleCommand(entry, name, ...plugins) {
  const separateParts = {
    name: 'separate-parts',
    setup: (bundler) =>
      bundler.onResolve({ filter: /\.js$/ }, ({ path, resolveDir, kind }) =>
        kind === 'dynamic-import' && PARTS.includes(resolve(resolveDir, path.replace(/js$/, 'ts')))
          ? { path: `./${basename(path, '.js')}.cjs`, external: true }
          : undefined,
      ),
  };
  return build({
    entryPoints: [entry],
    outfile: `dist/bin/${name}.cjs`,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20.19',
    packages: 'external',
    minifyWhitespace: true,
    lineLimit: 120,
    supported: { 'dynamic-import': false },
    plugins: [separateParts, ...plugins],
  });
}

async function bundleCommandLine() {
  const { code, wrappers } = await compileHotLoops();
  const importLine = `import { compiled } from ${JSON.stringify(resolve('src/cli/task/compiled.ts'))};`;
  const wrapHotLoops = {
    name: 'wrap-hot-loops',
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        wrappers.has(path)
          ? { contents: importLine + readFileSync(path, 'utf8') + wrappers.get(path), loader: 'ts' }
          : undefined,
      ),
  };
  await bundleCommand('src/cli/main.ts', 'spanwise');
  await bundleCommand('src/cli/program.ts', 'program');
  await bundleCommand('src/cli/task/solve.ts', 'solve', wrapHotLoops);
  writeFileSync('dist/bin/loops.wasm', code);
  chmodSync(manifest.bin.spanwise, 0o755);
}

// One file with the style and the script inside. `spanwise view` fills in the title and the network.
async function bundleExplorer() {
  const settings = { bundle: true, minify: true, write: false, target: ['chrome111', 'firefox121', 'safari16.4'] };
  const imports = ['frame', 'controls', 'answer'].map((name) => `@import './${name}.css';`).join('');
  const style = await build({
    ...settings,
    stdin: { contents: imports, loader: 'css', resolveDir: 'src/explorer/styles' },
  });
  const script = await build({
    ...settings,
    entryPoints: ['src/explorer/main.ts'],
    banner: { js: licenceOf('geographiclib-geodesic') },
  });
  const page = readFileSync('src/explorer/page.html', 'utf8')
    .replace(/ *<!-- .* -->\n/g, '')
    .replace('/*style*/', () => style.outputFiles[0].text)
    .replace('/*script*/', () => script.outputFiles[0].text);
  writeFileSync('dist/explorer.html', page);
}

function licenceOf(name) {
  const folder = dirname(require.resolve(name));
  return `/*! Includes ${name}:\n${readFileSync(join(folder, 'LICENSE.txt'), 'utf8')}*/`;
}

rmSync('dist', { recursive: true, force: true });
writeGenerated('src/cli/version.generated.ts', `export const VERSION = '${manifest.version}';`);
await compileScanner();
compileLibrary();
await bundleCommandLine();
await bundleExplorer();
