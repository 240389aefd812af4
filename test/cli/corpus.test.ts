import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { spanwise } from '../support/command.js';
import { describeCorpus } from '../support/corpus.js';
import { expectClose } from '../support/naive.js';

describeCorpus('real networks', 'networks', (folder) => {
  const cases = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
  it.each(cases.map(({ args, expect: answer }) => [args.join(' '), args, answer]))('%s', (_, args, expected) => {
    const { status, stdout, stderr } = spanwise([...args, '--json'], { cwd: folder });
    expect(status, stderr).toBe(0);
    const answer = JSON.parse(stdout);
    for (const [key, value] of Object.entries(expected)) {
      if (typeof value === 'number') expectClose(answer[key], value);
      else expect(answer[key]).toEqual(value);
    }
  });
});
