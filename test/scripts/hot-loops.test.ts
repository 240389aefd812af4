import { expect, it } from 'vitest';
import { compileHotLoops } from '../../scripts/hot-loops/compile.js';
import { scratch } from '../support/command.js';

const { folder, file } = scratch();

function compile(body, parameters = 'values: Int32Array') {
  file('loop.ts', `type int = number;\n/** @hot */\nfunction sum(${parameters}): int {\n  ${body}\n}`);
  return compileHotLoops([folder]);
}

it('compiles a function that keeps the rules', async () => {
  const { code } = await compile('return +(a < b) + (a +(b));', 'a: int, b: int');
  const { instance } = await WebAssembly.instantiate(code, { env: { memory: new WebAssembly.Memory({ initial: 1 }) } });
  expect(instance.exports.sum(2, 3)).toBe(6);
});

it.each([
  ['return new Int32Array(3)[0];', /loop\.ts:4: .*cannot allocate/],
  ['throw values;', /loop\.ts:4: .*cannot throw/],
  ['for (const value of values) return value;', /loop\.ts:4: .*for…of/],
  ['const twice = (value: int): int => 2 * value; return twice(1);', /loop\.ts:4: .*closures/],
  ['return values.slice(1)[0];', /loop\.ts:4: .*no methods/],
  ['return values[0] / 1.5;', /loop\.ts:3: .*must compile with AssemblyScript/],
])('names the file and line of %s', async (body, message) => {
  await expect(compile(body)).rejects.toThrow(message);
});
