import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/command.js';

const SOURCE = join(ROOT, 'src');
const LOW = 'text lazy core';

/** What each folder may import from, besides itself. */
const BELOW = {
  text: '',
  lazy: '',
  'core/base': '',
  'core/compiled': 'core/base',
  'core/trees': 'core/base',
  'core/tours': 'core/base core/trees',
  'core/spanning': 'core/base core/trees',
  'core/hierarchy': 'core/base',
  'core/routes': 'core/base core/trees core/tours core/hierarchy',
  'core/points': 'core/base core/trees core/tours core/routes',
  'core/steiner': 'core/base core/spanning core/routes',
  'core/plane': 'lazy core/base',
  'core/cables': 'core/base core/spanning core/hierarchy core/routes core/points core/plane',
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
