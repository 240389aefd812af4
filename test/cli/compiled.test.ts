// `task solve` runs the engine's hot functions as WebAssembly. The library runs the same source as JavaScript.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { WasmArena } from '../../src/core/compiled/arena.js';
import { SHAPES } from '../../src/tasks/generate/shapes.js';
import { generate, solve } from '../../src/tasks/index.js';
import { TASK_NAMES } from '../../src/tasks/names.js';
import { BIN, ROOT, scratch, spanwise } from '../support/command.js';
import { below, list, range } from '../support/graphs.js';

const { file } = scratch();
const expected = (task, input) => `${solve(task, input).join('\n')}\n`;
const node = (args, input) => execFileSync(process.execPath, args, { input, encoding: 'utf8', maxBuffer: 2 ** 26 });

describe.each(TASK_NAMES)('%s', (task) => {
  it.each(SHAPES[task])('gives the library’s answers on the shape %s', (shape) => {
    const input = generate(task, { shape, scale: shape === 'random' ? 0.3 : 0.03 });
    expect(spanwise(['task', 'solve', task], { input }).stdout === expected(task, input)).toBe(true);
  });

  it('gives them with no WebAssembly too', () => {
    const input = generate(task, { scale: 0.003 });
    const remover = file('no-wasm.cjs', 'delete globalThis.WebAssembly;');
    expect(node(['--require', remover, BIN, 'task', 'solve', task], input)).toBe(expected(task, input));
  });
});

it.each([
  ['agency', '1 2 1  0 0 5  0 0  0 1 1', '5\n'],
  ['agency', '1 1 0  0 0 5  0', ''],
  ['turbines', '1 0 1  0 0', '0\n'],
  ['kolacje', '1 2  1  2  1 1 1  1 1 2', '0\n-1\n'],
  ['factories', '1 1  1 1 0 0', '0\n'],
  ['roads', '1 1  1 1 7  1  1', '7\n'],
])('solves the least input of %s', (task, input, stdout) => {
  expect(spanwise(['task', 'solve', task], { input })).toEqual({ status: 0, stdout, stderr: '' });
});

it('does load the compiled loops', () => {
  const spy = file(
    'spy.cjs',
    `const { Instance } = WebAssembly;
    WebAssembly.Instance = function (...args) {
      const { exports } = new Instance(...args);
      return { exports: { ...exports, mergeEnds: (...values) => (console.log('merged'), exports.mergeEnds(...values)) } };
    };`,
  );
  const input = readFileSync(join(ROOT, 'examples/roads.in'));
  expect(node(['--require', spy, BIN, 'task', 'solve', 'roads'], input)).toBe('merged\n14\n17\n19\n');
});

it('is exact where the weights need more than one layer', () => {
  const count = 300_000;
  const cables = range(count - 1).map((i) => `${i} ${i + 1} ${2 ** 31 - 1 - (i % 7)}`);
  const input = [`${count} ${count - 1} 2`, ...cables, '5 9', `1 ${count - 1}`].join('\n');
  const total = range(count - 1).reduce((sum, i) => sum + (i >= 5 && i < 9 ? 0n : BigInt(2 ** 31 - 1 - (i % 7))), 0n);
  expect(spanwise(['task', 'solve', 'turbines'], { input }).stdout).toBe(`${total}\n${2 ** 31 - 1}\n`);
});

it('refuses an answer past 2^53', () => {
  const [count, longest] = [3000, 2 ** 31 - 1];
  const roads = range(count).map((i) => `${i} ${(i + 1) % count} ${longest}`);
  const input = [`${count} ${count} 1`, ...roads, `0 ${count - 1} `.repeat(count / 2), `0 ${count - 1} 0`].join('\n');
  const refusal = { status: 1, stdout: '', stderr: expect.stringContaining('past 2^53') };
  expect(spanwise(['task', 'solve', 'agency'], { input })).toEqual(refusal);
});

it('reads standard input from where an earlier program left it', () => {
  const path = file('titled.in', `title\n${readFileSync(join(ROOT, 'examples/roads.in'))}`);
  const script = `{ read -r _; "${process.execPath}" "${BIN}" task solve roads; } < "${path}"`;
  expect(execFileSync('bash', ['-c', script], { encoding: 'utf8' })).toBe('14\n17\n19\n');
});

it('hands out zeroed memory that no live array shares', () => {
  fc.assert(
    fc.property(list(fc.tuple(below(9000), fc.option(fc.nat(), { freq: 3 })), 40), (steps) => {
      const arena = new WasmArena(1 << 16, 64);
      const live = [];
      for (const [i, [size, victim]] of steps.entries()) {
        const address = arena.take(size);
        if (address !== undefined) {
          const array = new Uint8Array(arena.memory.buffer, address, size);
          expect(array.some(Boolean)).toBe(false);
          live.push({ array: array.fill(i + 1), mark: i + 1 });
        }
        if (victim !== null && live.length > 0) arena.release(live.splice(victim % live.length, 1)[0].array);
      }
      expect(live.every(({ array, mark }) => array.every((byte) => byte === mark))).toBe(true);
    }),
  );
});
