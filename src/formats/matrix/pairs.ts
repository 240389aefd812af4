import { withRoom } from '../../core/base/arrays.js';
import { asIds } from '../../network/data.js';
import { counted, grouped } from '../../text/phrases.js';
import type { Records } from '../bytes/records.js';
import type { Draft } from '../model/draft.js';
import { MAX_CELLS, tooLarge } from '../model/limits.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import type { CellStyle } from '../table/cells.js';
import { cellColumn } from '../table/cells.js';
import { isNoValue } from './shape.js';

/** Where a pair's two cells are in the text: the start and end of that from the earlier node, then of the other. */
const FIELDS = 4;
const MAX_NODES = Math.floor(Math.sqrt(MAX_CELLS));

/** The cells of a matrix, filed by their pair of nodes. Each pair with a value becomes one edge. */
export class Pairs {
  #bounds: Int32Array<ArrayBuffer>;
  readonly #diagonal: string[] = [];

  constructor(likelyCount: number) {
    this.#bounds = new Int32Array(slotOf(0, checked(likelyCount)));
  }

  /** The current record's cell is the distance from one node to the other. */
  set(from: number, to: number, records: Records, cell: number): void {
    const start = records.bounds[2 * cell];
    const end = records.bounds[2 * cell + 1];
    const first = records.bytes[start];
    if (start === end || ((first < 0x30 || first > 0x39) && isNoValue(records.text(cell)))) return;
    if (from === to) {
      this.#diagonal.push(records.text(cell));
      return;
    }
    const slot = from < to ? slotOf(from, to) : slotOf(to, from) + 2;
    if (slot >= this.#bounds.length) this.#bounds = withRoom(this.#bounds, slotOf(0, checked(Math.max(from, to) + 1)));
    this.#bounds[slot] = start;
    this.#bounds[slot + 1] = end;
  }

  finish(
    labels: string[],
    bytes: Uint8Array,
    style: CellStyle,
    placeAt: (offset: number) => string,
    { choices, notices }: Reading,
  ): Draft {
    this.#checkDiagonal(notices);
    const bounds = withRoom(this.#bounds, slotOf(0, checked(labels.length)));
    const padding = [0, 2].find((side) => isPadding(bytes, bounds, side) && !isPadding(bytes, bounds, 2 - side));
    if (padding !== undefined && clearSide(bounds, padding) > 0)
      notices.push('One half of the matrix is all zeros, and was taken as empty.');
    const { from, to, twoWayCount } = packPairs(bounds, labels.length);
    const column = (side: number) =>
      cellColumn({ bytes, bounds: bounds.subarray(side), stride: FIELDS, count: from.length }, style);
    choices.table = 'a distance matrix';
    return {
      nodeIds: asIds(labels),
      nodeAttributes: new Map(),
      from,
      to,
      edgeAttributes: new Map([['distance', column(0)]]),
      reverseWeights: padding === undefined && twoWayCount > 0 ? column(2) : undefined,
      placeOfEdge: (edge) => placeAt(bounds[FIELDS * edge]),
      isMatrix: true,
    };
  }

  #checkDiagonal(notices: string[]): void {
    const others = this.#diagonal.filter((text) => Number(text.replace(',', '.')) !== 0);
    if (
      others.length > 1 &&
      others.length === this.#diagonal.length &&
      others.every((text) => /^1(00)?([.,]0*)?$/.test(text))
    ) {
      throw badInput(
        `the diagonal is ${others[0]}, so this matrix holds similarities. Turn them into distances first.`,
      );
    }
    if (others.length > 0)
      notices.push(`The diagonal was left out, though it is not 0 in ${counted(others.length, 'row')}.`);
  }
}

function checked(nodeCount: number): number {
  if (nodeCount > MAX_NODES) throw tooLarge('the matrix', `${grouped(MAX_NODES)} rows and columns`);
  return nodeCount;
}

function slotOf(earlier: number, later: number): number {
  return FIELDS * (((later * (later - 1)) >> 1) + earlier);
}

/** Whether one half holds nothing but zeros. */
function isPadding(bytes: Uint8Array, bounds: Int32Array, side: number): boolean {
  for (let slot = side; slot < bounds.length; slot += FIELDS) {
    for (let at = bounds[slot]; at < bounds[slot + 1]; at++) if (bytes[at] > 0x30 && bytes[at] <= 0x39) return false;
  }
  return true;
}

function clearSide(bounds: Int32Array, side: number): number {
  let count = 0;
  for (let slot = side; slot < bounds.length; slot += FIELDS) {
    count += +(bounds[slot + 1] > 0);
    bounds[slot] = bounds[slot + 1] = 0;
  }
  return count;
}

/** Moves the pairs that have a value to the front, each turned so that it has one from its first end. */
function packPairs(bounds: Int32Array, nodeCount: number): { from: Int32Array; to: Int32Array; twoWayCount: number } {
  const [from, to] = [0, 0].map(() => new Int32Array(slotOf(0, nodeCount) / FIELDS));
  let [count, twoWayCount] = [0, 0];
  for (let later = 1, slot = 0; later < nodeCount; later++) {
    for (let earlier = 0; earlier < later; earlier++, slot += FIELDS) {
      const side = bounds[slot + 1] > 0 ? 0 : 2;
      if (bounds[slot + side + 1] === 0) continue;
      const isTwoWay = side === 0 && bounds[slot + 3] > 0;
      const at = FIELDS * count;
      bounds[at] = bounds[slot + side];
      bounds[at + 1] = bounds[slot + side + 1];
      bounds[at + 2] = isTwoWay ? bounds[slot + 2] : 0;
      bounds[at + 3] = isTwoWay ? bounds[slot + 3] : 0;
      from[count] = side === 0 ? earlier : later;
      to[count++] = side === 0 ? later : earlier;
      twoWayCount += +isTwoWay;
    }
  }
  return { from: from.subarray(0, count), to: to.subarray(0, count), twoWayCount };
}
