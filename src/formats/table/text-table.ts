import { decode } from '../bytes/encoding.js';
import type { Draft } from '../model/draft.js';
import type { Source, TableRequest } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import type { Rows } from '../model/rows.js';
import { findLayout } from './layout.js';
import { draftOfText } from './network.js';
import { Samples } from './samples.js';
import { scanTable } from './table.js';

const FORMAT_OF: Record<string, string> = { tabs: 'tsv', spaces: 'edgelist' };

export async function read({ bytes }: Source, reading: Reading): Promise<Draft> {
  const { choices } = reading;
  const head = decode(bytes.subarray(0, 4096));
  if (/[{(]/.test(head)) {
    const { isNetworkX, readNetworkX } = await import('../graph/edge-dictionaries.js');
    if (isNetworkX(head)) {
      choices.format = 'edgelist';
      return readNetworkX(bytes, reading);
    }
  }
  const draft = await draftOfText({ bytes, samples: new Samples(bytes, choices.format) }, reading);
  choices.format = FORMAT_OF[choices.separator] ?? choices.format;
  return draft;
}

export function readRows({ bytes }: Source, reading: Reading, wanted: TableRequest): Rows {
  const samples = new Samples(bytes, reading.choices.format);
  return scanTable({ bytes, samples }, findLayout(samples, wanted), reading);
}
