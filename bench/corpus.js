// What the benchmarks of plans read from the corpus.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { readNetwork } from '../dist/formats/index.js';

export const CORPUS = process.env.SPANWISE_CORPUS ?? '';
export const rowsOf = (...path) =>
  Papa.parse(readFileSync(join(...path), 'utf8'), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** By name. A switch has the value undefined. */
export const flagsIn = (text) =>
  Object.fromEntries(
    text
      .slice(2)
      .split(' --')
      .map((words) => words.split(' ')),
  );

/** The whole of Delhi, with a terminal at one in four of the nodes round a source. */
export async function cityWith(count, random) {
  const { network } = await readNetwork(readFileSync(join(CORPUS, 'roads/delhi.gr.gz')));
  const near = network.within('5000', Infinity).slice(0, 4 * count);
  return {
    network,
    source: '5000',
    terminals: Array.from(random.permutation(near.length).subarray(0, count), (i) => near[i].to),
  };
}
