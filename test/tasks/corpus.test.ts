import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { validate } from '../../src/tasks/index.js';
import { TASK_NAMES } from '../../src/tasks/names.js';
import { spanwise } from '../support/command.js';
import { describeCorpus } from '../support/corpus.js';

describeCorpus('the tasks’ test data', 'tasks', (folder) => {
  it.each(TASK_NAMES)('%s gives the expected bytes', (task) => {
    const names = readdirSync(join(folder, task));
    const read = (name) => (name.endsWith('.gz') ? gunzipSync : Buffer.from)(readFileSync(join(folder, task, name)));
    const inputs = names.filter((name) => /\.in(\.gz)?$/.test(name));
    expect(inputs.length).toBeGreaterThan(0);
    for (const name of inputs) {
      const answers = names.find((other) => other.startsWith(name.replace(/\.in(\.gz)?$/, '.ans')));
      const { stdout } = spanwise(['task', 'solve', task], { input: read(name) });
      expect(stdout === read(answers).toString(), name).toBe(true);
      const group = name.match(/-g(\d)-/)?.[1];
      if (group) expect(validate(task, read(name)), name).toContain(Number(group));
    }
  });
});
