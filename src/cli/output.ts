// Sends an answer to standard output or to a file, in the form that the flags ask for.

import { extname } from 'node:path';
import { type Extract, networkExtract } from '../formats/write/extract.js';
import { jsonPieces, printable } from '../formats/write/text.js';
import { type OutputFormat, WRITERS } from '../formats/write/writers.js';
import { mapList } from '../lazy/list.js';
import type { NetworkView } from '../network/view.js';
import { UsageError } from '../questions/mistakes.js';
import type { Origin } from '../questions/picture.js';
import { type Report, reportCsv } from '../questions/report.js';
import { shown } from '../questions/shown.js';
import type { Flags } from './flags.js';
import { notice } from './input.js';
import { checkTarget, chunksOf, writeWhole } from './output-file.js';
import { progressBar } from './progress.js';
import { writeOutput } from './terminal.js';
import { reportLines } from './text-report.js';

const LARGE_EXTRACT = 50_000;

function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

/** Finds fault with --out before any work is done. */
export function checkOut(
  path: string,
  inputs: readonly (string | undefined)[],
  extensions = [...Object.keys(WRITERS), 'svg'],
): void {
  if (!extensions.includes(extensionOf(path))) {
    throw new UsageError(
      `--out ${path} has no known extension. Use ${extensions.map((name) => `.${name}`).join(', ')}.`,
    );
  }
  checkTarget(path, inputs);
}

export function print(pieces: Iterable<string>): void {
  // Even a pipe may end at a terminal.
  for (const chunk of chunksOf(pieces)) writeOutput(chunk.replace(/[^\n]+/g, printable));
}

export function printReport(report: Report, { json, csv, all, out }: Flags, unit: string | undefined): void {
  if (json) print(jsonPieces({ ...report.json(false), unit }));
  else if (csv) print(reportCsv(report));
  else print(reportLines(shown(report, unit), all ? 'all' : out ? 'none' : 'some'));
  const warning = json || csv ? report.summary().warning : undefined;
  if (warning) notice(warning);
}

/** Writes an answer, or with none the whole network, in the format of the path's extension. */
export async function save(
  path: string,
  network: NetworkView,
  report: Report | undefined,
  origin: Origin,
): Promise<void> {
  const format = extensionOf(path);
  if (format === 'svg') await writeWhole(path, [(await import('./picture.js')).pictureOf(network, report, origin)]);
  else if (format === 'csv' && report?.rows) await writeWhole(path, reportCsv(report));
  else await saveExtract(path, report?.extract() ?? networkExtract(network), format as OutputFormat);
  notice(`Wrote ${path}.`);
}

async function saveExtract(path: string, extract: Extract, format: OutputFormat): Promise<void> {
  const bar = await progressBar('Writing', extract.entries.length > LARGE_EXTRACT);
  const entries = mapList(extract.entries, (entry, i) => {
    if (i % 4096 === 0) bar.update(i / extract.entries.length);
    return entry;
  });
  await writeWhole(path, WRITERS[format]({ ...extract, entries, notice })).finally(bar.stop);
}
