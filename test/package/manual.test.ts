// The manual's examples are run, and must print what it shows.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BIN, ROOT, scratch, spanwise } from '../support/command.js';
import { readEdges } from '../support/networks.js';
import { SAMPLE_EDGES } from '../support/samples.js';

const { folder, path } = scratch();
cpSync(join(ROOT, 'examples'), path('examples'), { recursive: true });
mkdirSync(path('node_modules'));
symlinkSync(ROOT, path('node_modules/spanwise'));

const PAGES = [
  'README.md',
  'examples/README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocks = (page, language) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')), ([, text]) => text);

describe.each(PAGES)('%s', (page) => {
  const sessions = blocks(page, 'console').flatMap((block) => block.split(/^\$ /m).slice(1));
  it.each(sessions.map((session) => /(.*?)\n(.*)/s.exec(session).slice(1)))(
    'shows what %s prints',
    (command, shown) => {
      const script = `spanwise() { "${process.execPath}" "${BIN}" "$@"; }; { ${command.replace(/^npx /, '')}; } 2>&1`;
      expect(spawnSync('bash', ['-c', script], { cwd: folder, encoding: 'utf8' }).stdout.trimEnd()).toBe(
        shown.trimEnd(),
      );
    },
  );

  it.each(blocks(page, 'js').map((code, i) => [i + 1, code]))('shows what program %i prints', (_, code) => {
    const printed = execFileSync(process.execPath, ['--input-type=module'], {
      input: code,
      cwd: folder,
      encoding: 'utf8',
    });
    expect(printed.trimEnd().split('\n')).toEqual(code.match(/(?<=^console\.log\(.*\); \/\/ ).*/gm));
  });

  it('links only to files that exist', () => {
    const targets = read(page).match(/(?<=\]\()[^)#:]+(?=[)#])/g) ?? [];
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });
});

it.each(blocks('docs/formats.md', '(?:csv|text|json|xml)'))(
  'reads the example of a format as the manual says: %s',
  async (text) => {
    expect(await readEdges(text)).toBe(text.includes('p sp') ? '1 2 1.5, 2 3 2' : SAMPLE_EDGES);
  },
);

const PICTURES = PAGES.flatMap((page) =>
  Array.from(read(page).matchAll(/<!-- spanwise (.*) --out (\S+) -->/g), ([, command, file]) => [file, command]),
);

it.each(PICTURES)('has in %s the picture that today’s code draws', (file, command) => {
  expect(spanwise([...command.split(' '), '--out', path('picture.svg')]).status).toBe(0);
  expect(readFileSync(path('picture.svg'), 'utf8')).toBe(read(file));
});
