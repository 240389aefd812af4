// An answer as a workbook: its figures, its plan, its further tables and its nodes.

import { networkExtract } from '../formats/write/extract.js';
import type { Sheet } from '../formats/write/sheets.js';
import { edgeSheet, nodeSheet } from '../formats/write/sheets.js';
import type { Cell } from '../formats/write/text.js';
import { writeWorkbook } from '../formats/write/workbook.js';
import { asList } from '../lazy/list.js';
import { isBlank } from '../network/attributes.js';
import type { NetworkView } from '../network/view.js';
import { sizeText } from '../network/view.js';
import type { Origin } from './picture.js';
import type { Report } from './report.js';
import { shown } from './shown.js';

/** With no report, it holds the whole network. */
export function reportWorkbook(network: NetworkView, report: Report | undefined, origin: Origin): Iterable<Uint8Array> {
  const { unit } = network.edges;
  const extract = report?.extract() ?? networkExtract(network);
  const answer = report && shown(report, unit);
  const figures: [string, Cell][] = [
    ['Warning', answer?.warning],
    [answer?.costName || 'Cost', answer?.costName ? (report?.cost ?? 'no way') : undefined],
    ['Difference', report?.difference],
    ['Bound', report?.bound],
    ['Unit of the weights', unit],
  ];
  const rows = [...figures, ...(answer?.facts ?? []), ['File', origin.file], ['Weight', origin.weight]];
  const further = answer?.tables.filter((table) => !table.edges && !report?.rows && table.rows.length > 0) ?? [];
  const sheets: Record<string, Sheet> = {
    Summary: {
      columns: ['Answer', answer?.title ?? sizeText(network)],
      rows: asList(rows.filter(([, value]) => !isBlank(value))),
    },
    Plan: report?.rows?.() ?? edgeSheet(extract),
    ...Object.fromEntries(further.map((table) => [table.title.slice(0, 31), table])),
    Nodes: nodeSheet(extract, true),
  };
  return writeWorkbook(sheets);
}
