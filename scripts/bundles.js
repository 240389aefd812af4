// Bundles the command line and the explorer page.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { build } from 'esbuild';
import { compileHotLoops } from './hot-loops.js';

/** Whatever the command line imports dynamically is a file of its own, so each command parses only what it needs. */
const PARTS = ['program', 'ask', 'info', 'view', 'picture', 'task/solve', 'task/inputs'];

export async function bundleCommandLine() {
  const { code, wrappers } = await compileHotLoops();
  await bundlePart('main', { outfile: 'dist/bin/spanwise.cjs' });
  writeFileSync('dist/bin/loops.wasm', code);
  const settings = {
    program: { banner: { js: licenceOf('commander', 'LICENSE') }, plugins: [inlineCommander] },
    'task/solve': { plugins: [wrapHotLoops(wrappers)] },
  };
  for (const part of PARTS) await bundlePart(part, settings[part]);
}

// CommonJS, because starting Node's ES module loader takes as long as solving a small task.
function bundlePart(part, { plugins = [], ...settings } = {}) {
  return build({
    entryPoints: [`src/cli/${part}.ts`],
    outfile: `dist/bin/${basename(part)}.cjs`,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20.19',
    packages: 'external',
    minifyWhitespace: true,
    lineLimit: 120,
    supported: { 'dynamic-import': false },
    plugins: [separateParts, ...plugins],
    ...settings,
  });
}

const separateParts = {
  name: 'separate-parts',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, kind }) => {
      if (kind !== 'dynamic-import') return undefined;
      const name = basename(path, '.js');
      if (!PARTS.some((part) => basename(part) === name))
        throw new Error(`Add ${path} to the parts of the command line.`);
      return { path: `./${name}.cjs`, external: true };
    });
  },
};

/** Commander loads `child_process`, and with it all of Node's sockets, for a feature that we do not use. */
const inlineCommander = {
  name: 'inline-commander',
  setup(bundler) {
    bundler.onResolve({ filter: /^commander$/ }, () => ({ path: resolve('node_modules/commander/index.js') }));
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

function wrapHotLoops(wrappers) {
  const importLine = `import { compiled } from ${JSON.stringify(resolve('src/cli/task/compiled.ts'))};`;
  const wrapped = (path) => ({ contents: importLine + readFileSync(path, 'utf8') + wrappers.get(path), loader: 'ts' });
  return {
    name: 'wrap-hot-loops',
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => (wrappers.has(path) ? wrapped(path) : undefined)),
  };
}

/** One file with the style and the script inside. `spanwise view` fills in the title and the network. */
export async function bundleExplorer() {
  const settings = { bundle: true, minify: true, write: false, target: ['chrome111', 'firefox121', 'safari16.4'] };
  const imports = ['frame', 'controls', 'answer'].map((name) => `@import './${name}.css';`).join('');
  const style = await build({
    ...settings,
    stdin: { contents: imports, loader: 'css', resolveDir: 'src/explorer/styles' },
  });
  const script = await build({
    ...settings,
    entryPoints: ['src/explorer/main.ts'],
    banner: { js: licenceOf('geographiclib-geodesic', 'LICENSE.txt') },
  });
  const page = readFileSync('src/explorer/page.html', 'utf8')
    .replace(/ *<!-- .* -->\n/g, '')
    .replace('/*style*/', () => style.outputFiles[0].text)
    .replace('/*script*/', () => script.outputFiles[0].text);
  writeFileSync('dist/explorer.html', page);
}

function licenceOf(name, file) {
  return `/*! Includes ${name}:\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}*/`;
}
