// Bundles the command line and the explorer page.
import { readFileSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { compileHotLoops } from './hot-loops/compile.js';

/** The one module that parts share and do not copy, so that `instanceof SpanwiseError` holds across them. */
const SHARED = 'src/core/base/errors.ts';

/** Whatever is imported dynamically is a part of its own, so a run parses only its command and its file's format. */
export async function bundleCommandLine() {
  const { code, wrappers } = await compileHotLoops(['src/core', 'src/tasks']);
  const settings = {
    'src/cli/main.ts': { outfile: 'dist/bin/spanwise.cjs' },
    'src/cli/program.ts': { banner: { js: licenceOf('commander', 'LICENSE') }, plugins: [inlineCommander] },
    'src/cli/task/solve.ts': { plugins: [wrapHotLoops(wrappers)] },
    'src/formats/joins/joins.ts': inlined('flatbush', 'flatqueue'),
    'src/formats/maps/osm-pbf.ts': inlined('pbf'),
  };
  const parts = new Set(['src/cli/main.ts']);
  for (const part of parts) await bundlePart(part, parts, settings[part]);
  writeFileSync('dist/bin/loops.wasm', code);
}

function fileOf(part) {
  return `${part.replace(/^src\/|\.ts$/g, '').replaceAll('/', '-')}.cjs`;
}

// CommonJS, because starting Node's ES module loader takes as long as solving a small task.
function bundlePart(part, parts, { plugins = [], ...settings } = {}) {
  return build({
    entryPoints: [part],
    outfile: `dist/bin/${fileOf(part)}`,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20.19',
    packages: 'external',
    minifyWhitespace: true,
    lineLimit: 120,
    supported: { 'dynamic-import': false },
    plugins: [separateParts(parts), deferGeodesics, ...plugins],
    ...settings,
  });
}

/** Adds the parts that it meets to the set. */
function separateParts(parts) {
  return {
    name: 'separate-parts',
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, kind, resolveDir }) => {
        const target = relative('.', resolve(resolveDir, path)).replaceAll('\\', '/').replace(/\.js$/, '.ts');
        if (kind !== 'dynamic-import' && target !== SHARED) return undefined;
        parts.add(target);
        return { path: `./${fileOf(target)}`, external: true };
      });
    },
  };
}

/** Most networks need no geodesics, and a synchronous library function cannot wait for an `import()`. */
const deferGeodesics = {
  name: 'defer-geodesics',
  setup(bundler) {
    bundler.onResolve({ filter: /^geographiclib-geodesic$/, namespace: 'file' }, ({ path }) => ({
      path,
      namespace: 'deferred',
    }));
    bundler.onLoad({ filter: /./, namespace: 'deferred' }, ({ path }) => ({
      contents: `export default { get Geodesic() { return require('${path}').Geodesic; } };`,
      resolveDir: '.',
    }));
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

/** For packages that are ES modules only: requiring one would start Node's module loader. */
function inlined(...names) {
  const filter = new RegExp(`^(${names.join('|')})$`);
  const setup = (bundler) =>
    bundler.onResolve({ filter }, ({ path }) => ({ path: fileURLToPath(import.meta.resolve(path)) }));
  return {
    banner: { js: names.map((name) => licenceOf(name, 'LICENSE')).join('\n') },
    plugins: [{ name: 'inlined', setup }],
  };
}

function wrapHotLoops(wrappers) {
  const importLine = `import { compiled } from ${JSON.stringify(resolve('src/core/compiled/workspace.ts'))};`;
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
