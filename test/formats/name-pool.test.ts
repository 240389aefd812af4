import { expect, it } from 'vitest';
import { Random } from '../../src/core/base/random.js';
import { NamePool } from '../../src/formats/table/name-pool.js';
import { range } from '../support/graphs.js';

it('numbers names as a map does, short or long', () => {
  const [random, pool, twin] = [new Random(2), new NamePool(), new Map()];
  for (const _ of range(100)) {
    const names = range(200).map(() =>
      range(random.below(10))
        .map(() => random.pick(['\0', 'a', 'ÿ']))
        .join(''),
    );
    let end = 0;
    const bounds = Int32Array.from(
      names.flatMap((name) => {
        end += Buffer.byteLength(name);
        return [end - Buffer.byteLength(name), end];
      }),
    );
    const numbers = new Int32Array(names.length);
    pool.numberAll(Buffer.from(names.join('')), bounds, names.length, numbers);
    for (const name of names) if (!twin.has(name)) twin.set(name, twin.size);
    expect([...numbers]).toEqual(names.map((name) => twin.get(name)));
  }
  expect(pool.names()).toEqual([...twin.keys()]);
});
