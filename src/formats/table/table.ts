import { withRoom } from '../../core/base/arrays.js';
import type { Column } from '../../network/attributes.js';
import { asIds } from '../../network/data.js';
import { grouped } from '../../text/phrases.js';
import { Records } from '../bytes/records.js';
import { MAX_CELLS, tooLarge } from '../model/limits.js';
import type { Reading } from '../model/reading.js';
import { lineAt } from '../model/reading.js';
import type { Ends, Rows } from '../model/rows.js';
import { emptyEnd } from '../model/rows.js';
import type { Cells } from './cells.js';
import { cellColumn } from './cells.js';
import type { Layout } from './layout.js';
import { BATCH_SIZE, NamePool } from './name-pool.js';
import { OddRows } from './odd-rows.js';
import type { Samples } from './samples.js';
import { withoutTotals } from './totals.js';

const PROGRESS_ROWS = 1 << 16;
const [LINE_FEED, HASH, PERCENT] = [0x0a, 0x23, 0x25];

/** Delimited text: a file's own, or that of a workbook's sheet. */
export interface TableText {
  readonly bytes: Uint8Array;
  readonly samples: Samples;
  /** For a sheet: what is known of each column's values. */
  readonly sheetColumns?: readonly Pick<Column, 'fault' | 'unit'>[];
}

/** The rows under a layout's header, as the bounds of their cells. */
export function scanTable({ bytes, sheetColumns }: TableText, layout: Layout, reading: Reading): Rows {
  const { names, indent, delimiter, hasHeader } = layout;
  const placeAt = (offset: number) => `${sheetColumns ? 'row' : 'line'} ${lineAt(bytes, offset)}`;
  const records = new Records(bytes, delimiter, { offset: layout.offset });
  const oddRows = new OddRows(bytes, layout, placeAt);
  const stride = 2 * names.length;
  const headerByte = hasHeader ? bytes[layout.headerOffset] : HASH;
  let bounds = new Int32Array(stride * 64);
  let rowCount = 0;
  while (records.next()) {
    const first = bytes[records.start];
    if ((first === HASH || first === PERCENT) && oddRows.isRemark(records)) continue;
    if (first === headerByte && oddRows.isHeader(records)) continue;
    if ((records.fault || 2 * records.count > stride) && !oddRows.hasCellsBeforeNote(records)) continue;
    if ((rowCount + 1) * stride > bounds.length) bounds = grown(bounds, rowCount, stride, bytes, records.start);
    copyRecord(records, bounds, rowCount++ * stride, stride);
    if (rowCount % PROGRESS_ROWS === 0) reading.options.onProgress?.(records.start / bytes.length);
  }
  reading.notices.push(...oddRows.notices(rowCount));

  const cellsOf = (i: number): Cells => ({
    bytes: records.bytes,
    bounds: bounds.subarray(2 * i),
    stride,
    count: rowCount,
  });
  const column = (i: number) =>
    Object.assign(cellColumn(cellsOf(i), { delimiter, isTyped: sheetColumns !== undefined }), sheetColumns?.[i]);
  const placeOf = (row: number) => placeAt(bounds[row * stride]);
  const rows = {
    names: names.slice(indent),
    hasHeader,
    rowCount,
    columns: new Map(names.slice(indent).map((name, i) => [name, column(indent + i)])),
    placeOf,
    numberEnds: (ends: readonly string[], count: number) =>
      numberEnds(
        ends.map((name) => ({ ...cellsOf(names.lastIndexOf(name)), count })),
        (row, side) => emptyEnd(placeOf(row), ends[side]),
      ),
  };
  return withoutTotals(rows, reading);
}

/** Grows at once to what the whole table is likely to need. Pages that are never written cost nothing. */
function grown(
  bounds: Int32Array<ArrayBuffer>,
  rowCount: number,
  stride: number,
  bytes: Uint8Array,
  offset: number,
): Int32Array<ArrayBuffer> {
  const used = rowCount * stride;
  const likely = used < 1 << 16 ? 0 : Math.ceil((1.2 * used * bytes.length) / offset);
  const limit = 2 * MAX_CELLS;
  // Counting lines is quick, and spares a table that is too large the memory.
  if (used >= limit || (likely > limit && hasMoreLines(bytes, limit / stride + 1)))
    throw tooLarge('the table', `${grouped(MAX_CELLS)} cells`);
  return withRoom(bounds, Math.max(Math.min(likely, limit), bounds.length + 1));
}

function hasMoreLines(bytes: Uint8Array, limit: number): boolean {
  let count = 0;
  for (let at = 1; at < bytes.length && count <= limit; at++)
    if (bytes[at] === LINE_FEED && bytes[at - 1] !== LINE_FEED) count++;
  return count > limit;
}

function copyRecord({ bounds: cells, count, start }: Records, bounds: Int32Array, at: number, stride: number): void {
  for (let i = 0; i < stride; i++) bounds[at + i] = i < 2 * count ? cells[i] : start;
}

function numberEnds(columns: readonly Cells[], emptyAt: (row: number, side: number) => Error): Ends {
  const { bytes, stride, count: rowCount } = columns[0];
  const [starts, ends] = columns.map(({ bounds }) => bounds);
  const pool = new NamePool();
  const from = new Int32Array(rowCount);
  const to = new Int32Array(rowCount);
  const [batch, numbers] = [new Int32Array(2 * BATCH_SIZE), new Int32Array(BATCH_SIZE)];
  for (let first = 0; first < rowCount; first += BATCH_SIZE / 2) {
    const count = Math.min(BATCH_SIZE, 2 * (rowCount - first));
    for (let i = 0; i < count; i++) {
      const bounds = i & 1 ? ends : starts;
      const cell = (first + (i >> 1)) * stride;
      batch[2 * i] = bounds[cell];
      batch[2 * i + 1] = bounds[cell + 1];
      if (bounds[cell] === bounds[cell + 1]) throw emptyAt(first + (i >> 1), i & 1);
    }
    pool.numberAll(bytes, batch, count, numbers);
    for (let i = 0; i < count; i += 2) {
      from[first + (i >> 1)] = numbers[i];
      to[first + (i >> 1)] = numbers[i + 1];
    }
  }
  return { nodeIds: asIds(pool.names()), from, to };
}
