// SQLite's write-ahead log (Database File Format, 4): pages that were edited, and are not yet in the database's own file.

import { isIndex } from '../../core/base/checks.js';
import { viewOf } from '../bytes/unpack.js';
import { checkSize, MAX_BYTES } from '../model/limits.js';
import { badInput } from '../model/reading.js';

const [HEADER_SIZE, FRAME_HEADER_SIZE] = [32, 24];
const MAGIC = 0x377f0682;

/** The database with the log's committed edits. As in SQLite, the log ends at the first frame that is not valid. */
export function withLog(database: Uint8Array, log: Uint8Array | undefined): Uint8Array {
  if (!log || log.length <= HEADER_SIZE) return database;
  const view = viewOf(log);
  const [magic, pageSize] = [view.getUint32(0), view.getUint32(8)];
  const sums = new Uint32Array(2);
  const addUp = (start: number, end: number) => {
    for (let at = start; at < end; at += 8) {
      sums[0] += view.getUint32(at, magic === MAGIC) + sums[1];
      sums[1] += view.getUint32(at + 4, magic === MAGIC) + sums[0];
    }
  };
  const areSumsAt = (at: number) => view.getUint32(at) === sums[0] && view.getUint32(at + 4) === sums[1];
  addUp(0, 24);
  if (magic >>> 1 !== MAGIC >>> 1 || !areSumsAt(24) || pageSize % 512 !== 0 || pageSize === 0)
    throw badInput(
      'its write-ahead log, the -wal file, is damaged. Open and close the GeoPackage in the program that edited it.',
    );
  const frameSize = FRAME_HEADER_SIZE + pageSize;
  let [end, pageCount] = [HEADER_SIZE, 0];
  for (let at = HEADER_SIZE; at + frameSize <= log.length; at += frameSize) {
    addUp(at, at + 8);
    addUp(at + FRAME_HEADER_SIZE, at + frameSize);
    if (view.getBigUint64(at + 8) !== view.getBigUint64(16) || !areSumsAt(at + 16)) break;
    // Only a frame that commits has the database's size.
    if (view.getUint32(at + 4) > 0) [end, pageCount] = [at + frameSize, view.getUint32(at + 4)];
  }
  if (pageCount === 0) return database;
  checkSize('the database with its log', pageCount * pageSize, MAX_BYTES);
  const edited = new Uint8Array(pageCount * pageSize);
  edited.set(database.subarray(0, edited.length));
  for (let at = HEADER_SIZE; at < end; at += frameSize) {
    const page = view.getUint32(at) - 1;
    if (isIndex(page, pageCount)) edited.set(log.subarray(at + FRAME_HEADER_SIZE, at + frameSize), page * pageSize);
  }
  return edited;
}
