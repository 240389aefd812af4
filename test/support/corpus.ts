import { resolve } from 'node:path';
import { describe, it } from 'vitest';

/** Runs tests on a folder of the corpus, which is not ours to bundle, or says that they are skipped. */
export function describeCorpus(name, subfolder, tests) {
  const corpus = process.env.SPANWISE_CORPUS;
  if (corpus) {
    describe(name, () => tests(resolve(corpus, subfolder)));
  } else {
    process.stderr.write(`Skipping "${name}": set SPANWISE_CORPUS to the folder of test data to run it.\n`);
    it.skip(name);
  }
}
