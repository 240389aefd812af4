// The rows of a file of questions, read as they come.

import { fstatSync } from 'node:fs';
import { withRoom } from '../../core/base/arrays.js';
import { toUtf8, wideEncoding } from '../../formats/bytes/encoding.js';
import { Records } from '../../formats/bytes/records.js';
import { isGzip, isZip, unpack } from '../../formats/bytes/unpack.js';
import { checkSize, MAX_TEXT_BYTES } from '../../formats/model/limits.js';
import { lineAt, type Reading } from '../../formats/model/reading.js';
import { findLayout, type Layout } from '../../formats/table/layout.js';
import { isComment, Samples } from '../../formats/table/samples.js';
import { csvList } from '../../formats/write/csv.js';
import { readRest } from '../input.js';
import { readSome } from '../terminal.js';

const BLOCK_SIZE = 1 << 16;
const [LINE_FEED, QUOTE] = [0x0a, 0x22];

export interface QueryRow {
  readonly cells: string[];
  readonly fault?: string;
  /** Counted only when asked for. */
  line(): number;
}

export interface QueryBlock {
  readonly names: readonly string[];
  /** At the block's first row. */
  readonly records: Records;
  /** The row that starts at an offset, or undefined for a comment. Offsets must ascend. */
  rowAt(start: number): QueryRow | undefined;
  /** How much of the file has been read, if its size is known. */
  readonly share: number;
}

export async function* queryBlocks(
  descriptor: number,
  isHeader: (cells: string[]) => boolean,
  reading: Reading,
): AsyncGenerator<QueryBlock> {
  const { size } = fstatSync(descriptor);
  let layout: Layout | undefined;
  let linesBefore = 0;
  let bytesRead = 0;
  for (const block of blocksOf(descriptor)) {
    const bytes = layout ? block : await unpack(block);
    const isWorkbook = !layout && isZip(bytes);
    const text = isWorkbook ? await workbookText(bytes, reading, isHeader) : await toUtf8(bytes, reading);
    const offset = layout ? 0 : undefined;
    layout ??= findLayout(new Samples(text, isWorkbook ? 'xlsx' : 'csv'), { isHeader });
    bytesRead += block.length;
    yield {
      names: layout.names,
      records: new Records(text, layout.delimiter, { offset: offset ?? layout.offset }),
      rowAt: rowReader(text, layout, linesBefore),
      share: size > 0 ? bytesRead / size : 0,
    };
    linesBefore += lineAt(text, text.length) - 1;
  }
}

async function workbookText(
  bytes: Uint8Array,
  reading: Reading,
  isHeader: (cells: string[]) => boolean,
): Promise<Uint8Array> {
  const { source } = await (await import('../../formats/open/open.js')).openFile(bytes, reading);
  if (!source.archive) return source.bytes;
  const { sheetText } = await import('../../formats/workbook/xlsx.js');
  return (await sheetText(source, reading, { isHeader, sheetFlag: 'a workbook that has only' })).bytes;
}

function rowReader(text: Uint8Array, { delimiter, names }: Layout, linesBefore: number): QueryBlock['rowAt'] {
  const records = new Records(text, delimiter);
  let counted = { offset: 0, lines: linesBefore + 1 };
  return (start) => {
    records.offset = start;
    records.next();
    // Under a lone column, `A,B` needs no quotes.
    const cells = names.length === 1 && records.count > 1 ? [csvList(records.texts())] : records.texts();
    if (isComment(cells) && (cells.length < names.length || /^#+\s/.test(cells[0]))) return undefined;
    const excess =
      cells.length > names.length
        ? `there are ${cells.length} cells under ${names.length} columns. Put quotes around a cell with commas`
        : undefined;
    const line = () => {
      counted = {
        offset: start,
        lines: counted.lines + lineAt(text.subarray(counted.offset), start - counted.offset) - 1,
      };
      return counted.lines;
    };
    return { cells, fault: records.fault ?? excess, line };
  };
}

/** Whole lines at a time. A packed or UTF-16 file cannot be cut that way, and comes as one block. */
function* blocksOf(descriptor: number): Generator<Uint8Array> {
  let pending = new Uint8Array(BLOCK_SIZE);
  let length = 0;
  for (let isFirst = true; ; ) {
    pending = withRoom(pending, length + BLOCK_SIZE);
    const count = readSome(descriptor, pending.subarray(length), null);
    length += count;
    checkSize('a row', length, MAX_TEXT_BYTES);
    const held = pending.subarray(0, length);
    if (isFirst && (isGzip(held) || isZip(held) || wideEncoding(held))) {
      yield readRest(descriptor, held);
      return;
    }
    const end = count === 0 ? length : endOfLastRow(held);
    if (end > 0 || (count === 0 && isFirst)) yield held.slice(0, end);
    if (count === 0) return;
    isFirst &&= end === 0;
    pending.copyWithin(0, end, length);
    length -= end;
  }
}

/** After the last line break outside quotes. A stray quote hides them all, and then any line break will do. */
function endOfLastRow(bytes: Uint8Array): number {
  if (!Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(QUOTE))
    return bytes.lastIndexOf(LINE_FEED) + 1;
  let end = 0;
  for (let at = 0, isQuoted = false; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) isQuoted = !isQuoted;
    else if (bytes[at] === LINE_FEED && !isQuoted) end = at + 1;
  }
  return end > 0 || bytes.length < 16 * BLOCK_SIZE ? end : bytes.lastIndexOf(LINE_FEED) + 1;
}
