import { closeSync, existsSync, fstatSync, openSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withRoom } from '../core/base/arrays.js';
import { checkSize, MAX_BYTES } from '../formats/model/limits.js';
import type { InputFile, ReadResult, ReadSettings } from '../formats/model/reading.js';
import { newReading } from '../formats/model/reading.js';
import { companionNames } from '../formats/open/companions.js';
import { readWith } from '../formats/pipeline/read.js';
import { readSaved } from '../formats/pipeline/saved.js';
import { isSaved, SIGNATURE, type Stored } from '../formats/saved/signature.js';
import { ONE_WAY_ADVICE } from '../formats/settle/directions.js';
import { printable } from '../formats/write/text.js';
import { sizeText } from '../network/view.js';
import { UsageError } from '../questions/user-errors.js';
import { inFile } from './failure.js';
import { type Flags, readingFlags } from './flags.js';
import { progressBar } from './progress.js';
import { fill, writeError } from './terminal.js';
import { startOrderWorkers, startProfileWorkers } from './worker-pool.js';

const DRAWN = /\.(svg|png|html?)$/i;
const LARGE_FILE = 1 << 22;
/** Samples take long to compare even if their file is small, and it may be packed. */
const MANY_SAMPLES = 1 << 17;

export function notice(text: string): void {
  writeError(`${printable(text)}\n`);
}

export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export function openInput(path: string): number {
  return path === '-' ? 0 : inFile(path, () => openSync(path, 'r'));
}

/** The rest of an open file, after the bytes that were read already. */
export function readRest(descriptor: number, head = new Uint8Array(0)): Uint8Array {
  const { size } = fstatSync(descriptor);
  checkSize('the file', size, MAX_BYTES);
  let bytes = withRoom(head, Math.max(size, head.length, 1 << 16) + 1);
  for (let length = head.length; ; bytes = withRoom(bytes, length + 1)) {
    length += fill(descriptor, bytes.subarray(length, MAX_BYTES + 1), null);
    checkSize('the file', length, MAX_BYTES);
    if (length < bytes.length) return bytes.subarray(0, length);
  }
}

export function readInput(path: string): Uint8Array {
  const descriptor = openInput(path);
  try {
    return inFile(path, () => readRest(descriptor));
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** A file, and the others that belong to it. */
export function inputFile(path: string): InputFile {
  const companions = companionNames(path).map(([ending, names]) => {
    const found = names.find(existsSync);
    return [ending, found === undefined ? undefined : readInput(found)];
  });
  return { content: readInput(path), name: nameOf(path), companions: Object.fromEntries(companions) };
}

/** A saved network is read a section at a time, and so stays open. Undefined for any other file. */
function storedAt(path: string): Stored | undefined {
  if (path === '-' || !inFile(path, () => statSync(path)).isFile()) return undefined;
  const descriptor = openInput(path);
  const read = (offset: number, length: number) => {
    const bytes = Buffer.allocUnsafeSlow(length);
    return bytes.subarray(
      0,
      inFile(path, () => fill(descriptor, bytes, offset)),
    );
  };
  if (isSaved(read(0, SIGNATURE.length))) return { size: fstatSync(descriptor).size, read };
  closeSync(descriptor);
  return undefined;
}

/** Reads the network, and says on standard error how, unless the command is about to. */
export async function load(
  path: string,
  flags: Flags,
  { tellChoices = true, hasFurtherFiles = false, isDrawn = DRAWN.test(flags.out ?? '') } = {},
): Promise<ReadResult & { options: ReadSettings }> {
  const { nodes: nodesPath, sites: sitesPaths, nodesSheet, ...options } = readingFlags(flags);
  if ([path, nodesPath, ...(sitesPaths ?? []), flags.queries].filter((input) => input === '-').length > 1) {
    throw new UsageError('Only one input can come from standard input. Name a file for the others.');
  }
  if (nodesSheet !== undefined && nodesPath === undefined)
    throw new UsageError('--nodes-sheet needs --nodes. Name the workbook there too.');
  const stored = storedAt(path);
  const { content, ...file } = stored ? { content: '', name: path } : inputFile(path);
  const nodes = nodesPath === undefined ? undefined : { ...inputFile(nodesPath), sheet: nodesSheet };
  const include = (name: string) =>
    existsSync(join(dirname(path), name)) ? readInput(join(dirname(path), name)) : undefined;
  const sites = sitesPaths?.map(inputFile);
  const bar = await progressBar('Reading', content.length > LARGE_FILE);
  const settings = { ...options, ...file, nodes, sites, include, onProgress: bar.update };
  // The files that a question names are read later, with these two.
  const reading = newReading(settings, new Set(hasFurtherFiles ? (['encoding', 'decimal'] as const) : []));
  const comparing = await progressBar('Comparing', (stored?.size ?? content.length) > MANY_SAMPLES);
  const onProgress = (share: number) => (share < 1 ? comparing.update(share) : comparing.stop());
  const comparisonHelp = { onProgress, startWorkers: startProfileWorkers };
  const helped = { ...reading, comparisonHelp, startOrderWorkers, background: isDrawn ? [] : undefined };
  const result = stored ? await readSaved(stored, helped) : await readWith(content, helped).finally(bar.stop);
  if (flags.colour !== undefined && !isDrawn)
    notice('--colour changes nothing here: it is for --out with .svg, .png or .html.');
  else if (flags.colour) (await import('../draw/colouring.js')).colouredColumn(result.network.view, flags.colour);
  const size = sizeText(result.network.view);
  const { format, separator: _, ...choices } = result.choices;
  if (tellChoices)
    notice(`Read ${size} as ${[format, ...Object.entries(choices).map((choice) => choice.join(': '))].join('; ')}.`);
  for (const text of result.notices) if (!flags.directed || !text.endsWith(ONE_WAY_ADVICE)) notice(text);
  return { ...result, options: settings };
}
