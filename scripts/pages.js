// Bundles the explorer: a page that the command line fills with one network, and a page that opens files itself.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { licencesIn } from './licences.js';

const SETTINGS = {
  bundle: true,
  minify: true,
  write: false,
  metafile: true,
  target: ['chrome111', 'firefox121', 'safari16.4'],
};

const EXAMPLES = [
  ['A wind farm', 'turbines.yaml', 'connect&sources=kind=substation&capacity=5'],
  ['Fibre in a village', 'village.geojson village-houses.csv', 'connect&sources=Exchange&terminals=site=true'],
  ['A road closure', 'town-roads.csv town-places.csv', 'distance&a=Harbour&b=Orchard&forbid=Market,Bridge'],
  ['Routes in a town', 'town.osm', 'distance&a=1&b=12'],
  ['An outbreak', 'outbreak-alleles.tsv outbreak-samples.csv', 'clusters&threshold=7'],
  ['A phylogeny', 'finches.nwk', 'distance&a=cactus&b=ground_large'],
];

export async function bundlePages() {
  const imports = ['frame', 'controls', 'answer', 'workbench', 'drawing']
    .map((name) => `@import './${name}.css';`)
    .join('');
  const style = await build({
    ...SETTINGS,
    stdin: { contents: imports, loader: 'css', resolveDir: 'src/explorer/styles' },
  });
  const [loader, engine, readers] = await Promise.all([
    script('loader'),
    script('main', withoutReaders),
    script('worker/main'),
  ]);
  const page = readFileSync('src/explorer/page.html', 'utf8')
    .replace(/ *<!-- .* -->\n/g, '')
    .replace('/*style*/', () => style.outputFiles[0].text)
    .replace('/*packed*/', engine.packed)
    .replace('/*script*/', () => `${engine.licences}\n${loader.code}`);
  const examples = EXAMPLES.map(([title, names, ask]) => ({
    title,
    files: Object.fromEntries(names.split(' ').map((name) => [name, readFileSync(`examples/${name}`, 'utf8')])),
    address: `#ask=${ask}`,
  }));
  const opening = [
    `<script id="examples" type="application/json">${JSON.stringify(examples).replaceAll('<', '\\u003c')}</script>`,
    `<script id="readers-licences" type="text/plain">${readers.licences}</script>`,
    `<script id="readers" type="text/plain">${readers.packed}</script>`,
  ];
  writeFileSync('dist/explorer.html', page.replace('<!--readers-->\n', ''));
  writeFileSync(
    'dist/opener.html',
    page.replace('<!--title-->', 'Open a network').replace('<!--readers-->', () => opening.join('\n')),
  );
}

async function script(name, ...plugins) {
  const { outputFiles, metafile } = await build({
    ...SETTINGS,
    entryPoints: [`src/explorer/${name}.ts`],
    plugins: [inBrowser, ...plugins],
  });
  const code = outputFiles[0].text;
  const kept = code.match(/\/\*! (Includes|From the EPSG).*?\*\//gs) ?? [];
  return {
    code,
    packed: gzipSync(code, { level: 9 }).toString('base64'),
    licences: [licencesIn(metafile), ...kept].join('\n'),
  };
}

/** What the `browser` field of package.json does for the built library. */
const inBrowser = {
  name: 'in-browser',
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/platform\.js$/ }, () => ({
      path: resolve('src/formats/bytes/platform.browser.ts'),
    })),
};

/** Of all that `formats` loads when it is needed, only the readers of CSV and of JSON stay. */
const withoutReaders = {
  name: 'without-readers',
  setup(bundler) {
    const importLine = `import { unavailable } from ${JSON.stringify(resolve('src/explorer/worker/unavailable.ts'))};`;
    bundler.onLoad({ filter: /src[\\/]formats[\\/].*\.ts$/ }, ({ path }) => ({
      contents:
        importLine +
        readFileSync(path, 'utf8').replace(
          /\bimport\('(?!\.\.\/(table\/text-table|json\/json)).*?'\)/g,
          'unavailable()',
        ),
      loader: 'ts',
    }));
  },
};
