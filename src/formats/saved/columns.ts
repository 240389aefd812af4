// Attributes and ids in a saved network. The pieces of a line share their values, so a column is stored as runs.

import { withRoom } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { mix } from '../../core/base/random.js';
import { lazy } from '../../lazy/value.js';
import type { Column } from '../../network/attributes.js';
import type { Ids } from '../../network/data.js';
import { hashText } from '../../network/hash-chains.js';
import { textBetween } from '../bytes/records.js';
import type { Container, ContainerWriter, Section } from './container.js';

/** Text i is the UTF-8 from `ends[i]` up to `ends[i + 1]`. */
export interface SavedTexts {
  readonly ends: Section;
  readonly bytes: Section;
}

/** Run i starts at row `starts[i]`, and has the value `codes[i]`. */
interface SavedValues extends SavedTexts {
  readonly starts: Section;
  readonly codes: Section;
}

export interface SavedColumn extends Omit<Column, 'numbers' | 'typed' | 'rowOf' | 'filled'> {
  readonly values: SavedValues;
  readonly typed?: SavedValues;
}

export interface SavedIds extends SavedTexts {
  /** A hash table with linear probing, of places in the list and −1. */
  readonly slots?: Section;
}

/** Past so many different values, a column's further ones are not looked for among them. */
const MAX_KNOWN = 1 << 16;
const encoder = new TextEncoder();

class TextList {
  count = 0;
  #ends = new Int32Array(64);
  #bytes = new Uint8Array(1024);

  add(text: string): number {
    const start = this.#ends[this.count];
    this.#bytes = withRoom(this.#bytes, start + 3 * text.length);
    this.#ends = withRoom(this.#ends, this.count + 2);
    this.#ends[this.count + 1] = start + encoder.encodeInto(text, this.#bytes.subarray(start)).written;
    return this.count++;
  }

  save(writer: ContainerWriter): SavedTexts {
    return {
      ends: writer.add(this.#ends.subarray(0, this.count + 1)),
      bytes: writer.add(this.#bytes.subarray(0, this.#ends[this.count])),
    };
  }
}

function openTexts(container: Container, { ends, bytes }: SavedTexts): (index: number) => string {
  const arrays = lazy(() => [container.array(ends, 'i32'), container.array(bytes, 'u8')] as const);
  return (index) => {
    const [bounds, text] = arrays();
    container.check(bounds[index] >= 0 && bounds[index] <= bounds[index + 1] && bounds[index + 1] <= text.length);
    return textBetween(text, bounds[index], bounds[index + 1]);
  };
}

/** A letter for its type, and then its text. */
function encoded(value: unknown): string {
  if (value === undefined) return '';
  return typeof value === 'string'
    ? `s${value}`
    : typeof value === 'number'
      ? `n${value}`
      : `j${JSON.stringify(value)}`;
}

function decoded(text: string): unknown {
  if (text === '') return undefined;
  return text[0] === 's' ? text.slice(1) : text[0] === 'n' ? Number(text.slice(1)) : JSON.parse(text.slice(1));
}

function saveValues(writer: ContainerWriter, valueAt: Column, rowCount: number): SavedValues {
  const filled = valueAt.filled?.();
  const [texts, known] = [new TextList(), new Map<string, number>()];
  let [starts, codes, count] = [new Int32Array(16), new Int32Array(16), 0];
  let last: unknown;
  for (let row = 0; row < rowCount; row++) {
    if (filled?.[row] === 0 && last === undefined && row > 0) row = filled.indexOf(1, row);
    if (row < 0) break;
    const value = valueAt(row);
    if (value === last && row > 0) continue;
    last = value;
    const text = encoded(value);
    const code = known.get(text) ?? texts.add(text);
    if (known.size < MAX_KNOWN) known.set(text, code);
    starts = withRoom(starts, count + 1);
    codes = withRoom(codes, count + 1);
    starts[count] = row;
    codes[count++] = code;
  }
  return {
    ...texts.save(writer),
    starts: writer.add(starts.subarray(0, count)),
    codes: writer.add(codes.subarray(0, count)),
  };
}

function openValues(container: Container, saved: SavedValues, rowCount: number): (row: number) => unknown {
  const textAt = openTexts(container, saved);
  const arrays = lazy(() => [
    container.array(saved.starts, 'i32'),
    container.array(saved.codes, 'i32', saved.starts[2]),
  ]);
  // Rows are mostly asked for in order.
  let [run, first, end, value] = [NONE, 0, 0, undefined as unknown];
  return (row) => {
    if (row >= first && row < end) return value;
    if (!(row >= 0 && row < rowCount)) return undefined;
    const [starts, codes] = arrays();
    const found = starts[run + 1] === row ? run + 1 : lastUpTo(starts, row);
    value = container.guarded(() => decoded(textAt(codes[found])));
    run = found;
    first = starts[run];
    end = run + 1 < starts.length ? starts[run + 1] : rowCount;
    return value;
  };
}

function lastUpTo(values: Int32Array, value: number): number {
  let low = 0;
  for (let size = values.length; size > 1; size -= size >> 1) if (values[low + (size >> 1)] <= value) low += size >> 1;
  return low;
}

export function saveColumn(writer: ContainerWriter, column: Column, rowCount: number): SavedColumn {
  const { numbers: _, rowOf: _rowOf, filled: _filled, typed, ...traits } = column;
  return {
    ...traits,
    values: saveValues(writer, column, rowCount),
    typed: typed && saveValues(writer, typed, rowCount),
  };
}

export function openColumn(container: Container, saved: SavedColumn, rowCount: number): Column {
  const { values, typed, isDistinct, isInteger, mayGroupByPoint, fault, unit } = saved;
  const traits = { isDistinct, isInteger, mayGroupByPoint, fault, unit };
  return Object.assign(
    openValues(container, values, rowCount),
    traits,
    typed && { typed: openValues(container, typed, rowCount) },
  );
}

function firstSlot(id: string, slotCount: number): number {
  return (mix(hashText(id)) >>> 0) % slotCount;
}

export function saveIds(writer: ContainerWriter, ids: Ids): SavedIds {
  const texts = new TextList();
  const slots = new Int32Array(Math.ceil(1.5 * ids.length) + 1).fill(NONE);
  let isComposed = true;
  for (let node = 0; node < ids.length; node++) {
    const id = ids.at(node);
    isComposed &&= id === id.normalize();
    let slot = firstSlot(id, slots.length);
    while (slots[slot] !== NONE) slot = (slot + 1) % slots.length;
    slots[slot] = texts.add(id);
  }
  // An accent that is stored in two parts can also be typed as one, which only a full index of the ids allows for.
  return { ...texts.save(writer), slots: isComposed ? writer.add(slots) : undefined };
}

export function openIds(container: Container, saved: SavedIds): Ids {
  const at = openTexts(container, saved);
  const length = container.lengthOf(saved.ends) - 1;
  container.check(length >= 0);
  const table = lazy(() => container.array(saved.slots as Section, 'i32'));
  const numberOf = (id: string) => {
    const slots = table();
    for (let [slot, tries] = [firstSlot(id, slots.length), 0]; slots[slot] !== NONE; slot = (slot + 1) % slots.length) {
      container.check(tries++ < slots.length);
      if (at(slots[slot]) === id) return slots[slot];
    }
    return NONE;
  };
  return { length, at, numberOf: saved.slots && numberOf };
}
