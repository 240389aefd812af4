import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/command.js';

const SOURCE = join(ROOT, 'src');
const LOW = 'text lazy core';
const PLANS = 'lazy core/base core/search core/spanning core/routes core/points';

/** What each folder may import from, besides itself. */
const BELOW = {
  text: '',
  lazy: '',
  'core/base': '',
  'core/compiled': 'core/base',
  'core/search': 'core/base',
  'core/trees': 'core/base',
  'core/tours': 'core/base core/trees',
  'core/spanning': 'core/base core/trees',
  'core/hierarchy': 'lazy core/base',
  'core/routes': 'lazy core/base core/trees core/tours core/hierarchy',
  'core/points': 'core/base core/trees core/tours core/spanning core/routes',
  'core/profiles': 'lazy core/base core/points',
  'core/steiner': PLANS,
  'core/plane': 'lazy core/base core/search',
  'core/capacitated': `${PLANS} core/plane core/steiner core/linear`,
  'core/rings': `${PLANS} core/plane core/capacitated`,
  'core/streets': `${PLANS} core/steiner`,
  'core/linear': 'core/base core/search',
  'core/survivable': `${PLANS} core/linear`,
  tasks: 'core',
  network: LOW,
  formats: `${LOW} network`,
  draw: `${LOW} network formats`,
  questions: `${LOW} network formats draw`,
  explorer: `${LOW} network formats draw questions`,
  cli: `${LOW} tasks network formats draw questions explorer`,
};

const isIn = (path, folders) => folders.split(' ').some((folder) => path.startsWith(`${folder}/`));
const FILES = readdirSync(SOURCE, { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter((name) => name.endsWith('.ts'));

/** Paths from `src`, and the names of packages. */
function importsOf(file) {
  const targets = readFileSync(join(SOURCE, file), 'utf8').match(/(?<= from '|import\(')[^' ]+(?=')/g) ?? [];
  const resolved = (target) => relative(SOURCE, join(SOURCE, dirname(file), target)).replaceAll('\\', '/');
  return targets.map((target) => (target[0] === '.' ? { path: resolved(target) } : { name: target }));
}

it('has a layer for every file but the entries', () => {
  expect(FILES.filter((file) => !isIn(file, Object.keys(BELOW).join(' '))).sort()).toEqual([
    'core/index.ts',
    'index.ts',
  ]);
});

it.each(Object.entries(BELOW))('imports into %s only from the layers below', (layer, below) => {
  const mayUsePackages = isIn(`${layer}/`, 'formats draw cli');
  const files = FILES.filter((file) => isIn(file, layer));
  const isAllowed = ({ path }) => (path ? isIn(path, `${layer} ${below}`) : mayUsePackages);
  const strays = files.flatMap((file) =>
    importsOf(file).flatMap((target) => (isAllowed(target) ? [] : [[file, target]])),
  );
  expect([files.length > 0, strays]).toEqual([true, []]);
});

it('has no cycle among files, counting imports of types and those that are loaded late', () => {
  const importsByFile = FILES.map((file) => [file, importsOf(file).map(({ path }) => path?.replace(/js$/, 'ts'))]);
  const left = new Map(importsByFile);
  // A file that imports none of those left, or that none of them imports, is on no cycle.
  for (let before = Infinity; left.size < before; ) {
    before = left.size;
    const imported = new Set([...left.values()].flat());
    for (const [file, targets] of left)
      if (!imported.has(file) || !targets.some((target) => left.has(target))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
