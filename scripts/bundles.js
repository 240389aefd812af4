// Bundles the command line, and the one module of the library that needs it.
import { readFileSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceOf } from './licences.js';

/** The one module that parts share and do not copy, so that `instanceof SpanwiseError` holds across them. */
const SHARED = 'src/core/base/errors.ts';

/** Two fifths of the engine, which only a search needs. It is loaded when its list is first read. */
const SEARCHES = 'src/network/plans/kinds.ts';

/** Whatever is imported dynamically is a part of its own, so a run parses only its command and its file's format. */
export async function bundleCommandLine({ code, wrappers }) {
  const settings = {
    'src/cli/launch.ts': { outfile: 'dist/bin/spanwise.cjs' },
    'src/cli/program.ts': { banner: { js: licenceOf('commander') }, plugins: [inlineCommander] },
    'src/cli/task/solve.ts': { plugins: [wrapHotLoops(wrappers)] },
    'src/formats/joins/joins.ts': inlined('flatbush', 'flatqueue'),
    'src/formats/maps/osm-pbf.ts': inlined('pbf'),
  };
  const parts = new Set([
    'src/cli/launch.ts',
    'src/cli/main.ts',
    'src/cli/impact-worker.ts',
    'src/cli/order-worker.ts',
    'src/cli/profile-worker.ts',
  ]);
  for (const part of parts) await bundlePart(part, parts, settings[part]);
  writeFileSync('dist/bin/loops.wasm', code);
}

/** Replaces the library's module by one whose hot functions call WebAssembly. The rest of the library stays plain. */
export function bundleCompiledTasks({ wrappers }) {
  const sharedErrors = {
    name: 'shared-errors',
    setup: (bundler) =>
      bundler.onResolve({ filter: /\/errors\.js$/ }, () => ({ path: '../core/base/errors.js', external: true })),
  };
  return build({
    entryPoints: ['src/tasks/compiled.ts'],
    outfile: 'dist/tasks/compiled.js',
    bundle: true,
    format: 'esm',
    target: 'es2023',
    plugins: [sharedErrors, wrapHotLoops(wrappers)],
  });
}

function fileOf(part) {
  return `${part.replace(/^src\/|\.ts$/g, '').replaceAll('/', '-')}.cjs`;
}

// CommonJS, because starting Node's ES module loader takes as long as solving a small task.
async function bundlePart(part, parts, { plugins = [], outfile = `dist/bin/${fileOf(part)}`, ...settings } = {}) {
  await build({
    entryPoints: [part],
    outfile,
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
  writeFileSync(outfile, asAscii(readFileSync(outfile, 'utf8')));
}

/** esbuild leaves other characters in patterns and comments, and one of them makes a whole part slow to decode. */
function asAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Adds the parts that it meets to the set. */
function separateParts(parts) {
  return {
    name: 'separate-parts',
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, kind, resolveDir }) => {
        const target = relative('.', resolve(resolveDir, path)).replaceAll('\\', '/').replace(/\.js$/, '.ts');
        if (kind !== 'dynamic-import' && target !== SHARED && target !== SEARCHES) return undefined;
        parts.add(target);
        return {
          path: `./${fileOf(target)}`,
          ...(target === SEARCHES ? { namespace: 'searches' } : { external: true }),
        };
      });
      bundler.onResolve({ filter: /./, namespace: 'searches' }, ({ path }) => ({ path, external: true }));
      bundler.onLoad({ filter: /./, namespace: 'searches' }, ({ path }) => ({
        contents: `module.exports = { get PLAN_KINDS() { return require('${path}').PLAN_KINDS; } };`,
      }));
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
    banner: { js: names.map((name) => licenceOf(name)).join('\n') },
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
