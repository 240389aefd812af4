import { SpanwiseError } from '../core/base/errors.js';
import { checkOptions } from '../network/arguments.js';
import { Network } from '../network/network.js';
import { FORMATS } from './catalogue.js';
import { openFile } from './open.js';
import { badInput, type Draft, named, type Reading, type ReadOptions } from './reading.js';
import { settle } from './settle/settle.js';
import { joinNodeTable } from './table/node-table.js';

export interface ReadResult {
  readonly network: Network;
  /** What was taken for the format, the ends, the weight and so on, in words for a person. */
  readonly choices: Readonly<Record<string, string>>;
  /** What was skipped, changed or guessed. Show these to the user. */
  readonly notices: readonly string[];
}

const OPTIONS: (keyof ReadOptions)[] = [
  'name',
  'format',
  'encoding',
  'sheet',
  'header',
  'ends',
  'weight',
  'missingWeight',
  'clampNegative',
  'decimal',
  'coords',
  'snap',
  'nodes',
  'nodeId',
  'onProgress',
];
const ALLOWED = {
  format: FORMATS.map(({ name }) => name),
  decimal: ['point', 'comma'],
  coords: ['lonlat', 'planar', 'layout'],
};

/** Reads a network from the content of a file. Whatever is wrong with it is a `SpanwiseError` that names the place. */
export async function readNetwork(content: Uint8Array | string, options: ReadOptions = {}): Promise<ReadResult> {
  checkOptions(options, OPTIONS);
  for (const [name, allowed] of Object.entries(ALLOWED)) {
    const value = options[name as keyof typeof ALLOWED];
    if (value === undefined || (allowed as readonly string[]).includes(value)) continue;
    throw new SpanwiseError('invalid-argument', `The ${name} cannot be ${value}: use ${allowed.join(', ')}.`, value);
  }
  const reading: Reading = { options, choices: {}, notices: [] };
  const inFile = <Result>(name: string | undefined, action: () => Promise<Result>) =>
    action().catch((error) => Promise.reject(named(name, error)));
  const { name, nodes } = options;
  const own = await inFile(name, () => readDraft(content, reading));
  const draft = nodes ? await inFile(nodes.name ?? 'the node table', () => joinNodeTable(own, nodes, reading)) : own;
  const data = await inFile(name, async () => settle(draft, reading));
  return { network: Network.of(data), choices: reading.choices, notices: reading.notices };
}

async function readDraft(content: Uint8Array | string, reading: Reading): Promise<Draft> {
  const { options, choices } = reading;
  const { format, source } = await openFile(content, reading);
  choices.format = format.name;
  const draft = await (await format.load()).read(source, reading);
  if (options.snap !== undefined && choices.format !== 'geojson')
    throw badInput('--snap is for GeoJSON lines. Drop it.');
  if (options.sheet !== undefined && !choices.sheet) throw badInput('--sheet is for Excel workbooks. Drop it.');
  if (options.ends && !choices.ends && choices.format !== 'geojson')
    throw badInput('this file names its edges’ ends itself. Drop --ends.');
  return draft;
}
