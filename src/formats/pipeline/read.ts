import { Network } from '../../network/network.js';
import { segmentColumns } from '../columns/ends.js';
import { geometryColumn } from '../columns/names.js';
import type { Draft } from '../model/draft.js';
import { badInput, named, newReading, obey, type Reading, type ReadResult } from '../model/reading.js';
import { openFile } from '../open/open.js';
import { withOtherTags } from '../roads/other-tags.js';
import { isSaved, storedBytes } from '../saved/signature.js';
import { settleNames } from '../settle/names.js';
import { systemOf } from '../settle/positions.js';
import { locate, settle } from '../settle/settle.js';
import { selectEdges } from '../settle/where.js';
import type { ReadOptions } from './options.js';
import { checkReadOptions, noteIgnoredOptions } from './options.js';
import { readSaved } from './saved.js';

/** Reads a network from the content of a file. Whatever is wrong with it is a `SpanwiseError` that names the place. */
export async function readNetwork(content: Uint8Array | string, options: ReadOptions = {}): Promise<ReadResult> {
  checkReadOptions(options);
  return readWith(content, newReading(options));
}

export async function readWith(content: Uint8Array | string, given: Reading): Promise<ReadResult> {
  if (isSaved(content)) return readSaved(storedBytes(content), given);
  const { sites, sitesLayer, companions } = given.options;
  const files = [sites ?? []].flat();
  if (sitesLayer !== undefined && files.length === 0) files.push({ content, name: given.options.name, companions });
  const reading = { ...given, options: { ...given.options, sites: files.length > 0 ? files : undefined } };
  const { options } = reading;
  const inFile = <Result>(name: string | undefined, action: () => Promise<Result>) =>
    action().catch((error) => Promise.reject(named(name, error)));
  const [{ name }, nodes] = [options, obey(reading, 'nodes')];
  const own = await inFile(name, () => readDraft(content, reading));
  const draft = nodes ? await (await import('./node-table.js')).joinNodeTable(own, nodes, reading) : own;
  const data = await inFile(name, async () => {
    const located = locate(draft, await systemOf(draft, reading), reading);
    const mayJoin = options.sites || options.snap !== undefined || (draft.twins && !draft.isPoints);
    return settle(mayJoin ? await (await import('../joins/joins.js')).joinToLines(located, reading) : located, reading);
  });
  noteIgnoredOptions(reading);
  return { network: Network.of(data), choices: reading.choices, notices: reading.notices };
}

export async function readDraft(content: Uint8Array | string, reading: Reading): Promise<Draft> {
  const { options, choices } = reading;
  if (content?.length === 0) throw badInput('the file is empty. Check that it is the right one.');
  const { reader, source } = await openFile(content, reading);
  let draft = await reader.read(source, reading);
  const { edgeAttributes, from } = draft;
  const hasShapes =
    !draft.positions &&
    (geometryColumn(edgeAttributes, from.length) !== undefined ||
      segmentColumns([...edgeAttributes.keys()]) !== undefined);
  if (hasShapes) draft = (await import('../maps/table-shapes.js')).withPolylines(draft, reading);
  if (options.snap !== undefined && !draft.polylines && !draft.lineOf)
    throw badInput('--snap is for the lines of a map. Drop it.');
  if (options.sheet !== undefined && !choices.sheet) throw badInput('--sheet is for Excel workbooks. Drop it.');
  if (options.layer !== undefined && !choices.layer)
    throw badInput('--layer is for GeoPackages and zip files. Drop it.');
  if (options.ends && !choices.ends && choices.format !== 'geojson')
    throw badInput('this file names its edges’ ends itself. Drop --ends.');
  for (const option of ['sheet', 'layer', 'ends'] as const) if (choices[option]) obey(reading, option);
  draft = { ...draft, edgeAttributes: withOtherTags(draft.edgeAttributes, draft.from.length) };
  return settleNames(selectEdges(draft, reading), reading);
}
