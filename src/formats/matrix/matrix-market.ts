// Matrix Market. Row i and column j are the nodes i and j, and each stored entry off the diagonal is an edge.

import { isIndex } from '../../core/base/checks.js';
import { toArray } from '../../lazy/list.js';
import { checkNodeCount } from '../../network/builder.js';
import { countingIds } from '../../network/data.js';
import { counted } from '../../text/phrases.js';
import { decode } from '../bytes/encoding.js';
import { Records, SPACE } from '../bytes/records.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput, lineAt } from '../model/reading.js';
import { cellColumn } from '../table/cells.js';
import { Pairs } from './pairs.js';

const BANNER =
  /^%+MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|pattern|complex)\s+([\w-]+)/i;

export function read({ bytes }: Source, reading: Reading): Draft {
  const [, storage, field, symmetry] = BANNER.exec(decode(bytes.subarray(0, 200)).trim().toLowerCase()) ?? [];
  if (!storage)
    throw badInput('line 1: this is not a banner such as "%%MatrixMarket matrix coordinate real general". Correct it.');
  if (field === 'complex' || symmetry === 'skew-symmetric')
    throw badInput('complex and skew-symmetric values are no weights. Write their absolute values.');
  const records = new Records(bytes, SPACE, { quoted: false });
  const placeAt = (offset: number) => `line ${lineAt(bytes, offset)}`;
  const fault = (cause: string) => badInput(`${placeAt(records.start)}: ${cause}.`);
  const next = () => {
    while (records.next()) if (bytes[records.bounds[0]] !== 0x25) return true;
    return false;
  };
  const isGeneral = symmetry === 'general';
  const size = next() ? records.integer(0) : NaN;
  const total = storage === 'array' ? (size * (isGeneral ? 2 * size : size + 1)) / 2 : records.integer(2);
  if (!(size >= 1 && 2 * total <= bytes.length))
    throw fault('this is not the size of a matrix that the file can hold. Check whether it was cut off');
  if (size !== records.integer(1))
    throw fault(
      'the matrix is not square, so its rows and columns are not the same nodes. Write its entries as a table of edges',
    );
  checkNodeCount(size);
  const entry = (count: number, width: number) => {
    if (!next()) throw fault(`the file ends after ${count} of ${total} entries. Check whether it was cut off`);
    if (records.count !== width) throw fault(`an entry must be ${counted(width, 'number')}. Correct it`);
    if (count % 0x10000 === 0) reading.options.onProgress?.(count / total);
  };
  const draft = storage === 'array' ? readArray() : readCoordinates();
  if (next()) throw fault(`the file promises only ${total} entries. Correct its count`);
  return draft;

  function readArray(): Draft {
    const pairs = new Pairs(size);
    for (let column = 0, count = 0; column < size; column++) {
      for (let row = isGeneral ? 0 : column; row < size; row++) {
        entry(count++, 1);
        pairs.set(row, column, records, 0);
      }
    }
    return pairs.finish(toArray(countingIds(size, 1)), bytes, { delimiter: SPACE }, placeAt, reading);
  }

  function readCoordinates(): Draft {
    const [from, to, bounds] = [total, total, 2 * total].map((length) => new Int32Array(length));
    const width = field === 'pattern' ? 2 : 3;
    let count = 0;
    for (let i = 0; i < total; i++) {
      entry(i, width);
      from[count] = records.integer(0) - 1;
      to[count] = records.integer(1) - 1;
      if (!isIndex(records.integer(0) - 1, size) || !isIndex(records.integer(1) - 1, size))
        throw fault(`rows and columns are numbered from 1 to ${size}. Correct the entry`);
      bounds[2 * count] = records.bounds[2 * width - 2];
      bounds[2 * count + 1] = records.bounds[2 * width - 1];
      count += +(from[count] !== to[count]);
    }
    if (count < total) reading.notices.push(`Left out ${counted(total - count, 'value')} on the diagonal.`);
    return {
      nodeIds: countingIds(size, 1),
      nodeAttributes: new Map(),
      from: from.subarray(0, count),
      to: to.subarray(0, count),
      edgeAttributes: new Map(
        field === 'pattern' ? [] : [['weight', cellColumn({ bytes, bounds, stride: 2, count }, { delimiter: SPACE })]],
      ),
      fallbackWeight: 'hops',
      oneWay: isGeneral || undefined,
      placeOfEdge: (edge) => placeAt(bounds[2 * edge]),
    };
  }
}
