import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { spanwise } from '../support/command.js';
import { describeCorpus } from '../support/corpus.js';

for (const subfolder of [
  'networks',
  'tables',
  'small-maps',
  'maps',
  'directions',
  'engine',
  'specs',
  'travel',
  'street-plans',
  'survive',
  'hard-farms',
  'isolates',
  'isolates/real',
]) {
  describeCorpus(`the cases in ${subfolder}`, subfolder, (folder) => {
    const cases = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
    it.each(cases.map((one) => [one.args.join(' '), one]))(
      '%s',
      (_, { args, expect: expected, says, orSays, tolerance = 1e-9 }) => {
        const { status, stdout, stderr } = spanwise([...args, '--json'], { cwd: folder });
        expect(stderr).not.toMatch(/\n\s+at /);
        if (says) expect(stderr).toMatch(new RegExp(says));
        if (Object.keys(expected).length === 0 || (orSays && new RegExp(orSays).test(stderr))) return;
        expect(status, stderr).toBe(0);
        const answer = JSON.parse(stdout);
        for (const [key, value] of Object.entries(expected)) {
          const found = key.split('.').reduce((part, step) => part?.[step], answer);
          if (typeof value === 'number')
            expect(Math.abs(found - value), `${key} is ${found}`).toBeLessThanOrEqual(tolerance * Math.abs(value));
          else expect(found).toEqual(value);
        }
      },
    );
  });
}

describeCorpus('the roads of cities', 'roads', (folder) => {
  it.each(['baltimore', 'delhi', 'moscow'])('has the right distances in %s', (city) => {
    const { status, stdout } = spanwise(['distance', `${city}.gr.gz`, '--directed', '--queries', `${city}.pairs.csv`], {
      cwd: folder,
    });
    const rows = stdout
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(','));
    expect([status, rows.length > 50, rows.filter(([, , expected, cost]) => cost !== expected)]).toEqual([0, true, []]);
  });
});
