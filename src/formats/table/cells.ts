// Cells that stay bytes. One becomes a string or a number only when it is read.

import type { Column } from '../../network/attributes.js';
import { COMMA, SEMICOLON, textBetween } from '../bytes/records.js';

export interface Cells {
  readonly bytes: Uint8Array;
  /** Cell i runs from `bounds[i * stride]` up to `bounds[i * stride + 1]`. */
  readonly bounds: Int32Array;
  readonly stride: number;
  readonly count: number;
}

/** How a text writes its cells. In that of a workbook, text stands in quotes, and all else is typed. */
export interface CellStyle {
  readonly delimiter: number;
  readonly isTyped?: boolean;
}

export function cellColumn(cells: Cells, { delimiter, isTyped }: CellStyle): Column {
  const { bytes, bounds, stride } = cells;
  const text = (row: number) => textBetween(bytes, bounds[row * stride], bounds[row * stride + 1]);
  const typed = (row: number) => {
    const [cell, before] = [text(row), bytes[bounds[row * stride] - 1] ?? COMMA];
    if (cell === '' || (before !== COMMA && before !== LINE_FEED)) return cell;
    // An integer that a float would round keeps its digits.
    return cell === 'true' || (cell === 'false' ? false : /^-?\d{16,}$/.test(cell) ? cell : Number(cell));
  };
  return Object.assign(text, {
    numbers: () => plainNumbers(cells),
    typed: isTyped ? typed : undefined,
    mayGroupByPoint: delimiter === SEMICOLON || isTyped,
  });
}

/** Up to this many digits, a number and its power of ten are both exact, so their quotient is rightly rounded. */
const EXACT_DIGITS = 15;
const [LINE_FEED, POINT, ZERO] = [0x0a, 0x2e, 0x30];

function plainNumbers({ bytes, bounds, stride, count }: Cells): Float64Array {
  const values = new Float64Array(count);
  for (let row = 0; row < count; row++) {
    const start = bounds[row * stride];
    const end = bounds[row * stride + 1];
    let digits = end === start || end - start > EXACT_DIGITS ? NaN : 0;
    let scale = 0;
    for (let at = start; at < end; at++) {
      const digit = bytes[at] - ZERO;
      scale *= 10;
      if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
      else if (bytes[at] === POINT && scale === 0 && at > start) scale = 1;
      else digits = NaN;
    }
    values[row] = digits / (scale || 1);
  }
  return values;
}
