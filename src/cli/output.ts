// Prints an answer in the form that the flags ask for.

import { jsonPieces, printableLines } from '../formats/write/text.js';
import type { Report } from '../questions/report.js';
import { reportCsv } from '../questions/report.js';
import { shown } from '../questions/shown.js';
import type { Flags } from './flags.js';
import { notice } from './input.js';
import { chunksOf } from './output-file.js';
import { writeOutput } from './terminal.js';
import { reportLines } from './text-report.js';

export function print(pieces: Iterable<string>): void {
  // Even a pipe may end at a terminal.
  for (const chunk of chunksOf(pieces)) writeOutput(printableLines(chunk));
}

export function printReport(report: Report, { json, csv, all, out }: Flags, unit: string | undefined): void {
  if (json) print(jsonPieces({ ...report.json(false), unit }));
  else if (csv) print(reportCsv(report));
  else print(reportLines(shown(report, unit), all ? 'all' : out ? 'none' : 'some'));
  const warning = json || csv ? report.summary().warning : undefined;
  if (warning) notice(warning);
}
