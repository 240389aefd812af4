import { decode } from '../bytes/encoding.js';
import { hasEdgeDictionaries, readEdgeDictionaries } from '../graph/edge-dictionaries.js';
import type { Source } from '../reader.js';
import type { Draft, Reading } from '../reading.js';
import { readTable } from './edge-table.js';

export async function read({ bytes }: Source, reading: Reading): Promise<Draft> {
  const { choices } = reading;
  if (choices.format !== 'tsv' && hasEdgeDictionaries(decode(bytes.subarray(0, 4096)))) {
    choices.format = 'edgelist';
    return readEdgeDictionaries(decode(bytes));
  }
  const draft = await readTable(bytes, reading);
  if (choices.separator === 'tabs') choices.format = 'tsv';
  if (choices.separator === 'spaces') choices.format = 'edgelist';
  return draft;
}
