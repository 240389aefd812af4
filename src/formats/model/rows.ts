import type { SpanwiseError } from '../../core/base/errors.js';
import type { Attributes, Column } from '../../network/attributes.js';
import { textOf } from '../../network/attributes.js';
import type { Structure } from '../../network/builder.js';
import { quote } from '../../text/phrases.js';
import { checkNameCount } from './limits.js';
import { badInput } from './reading.js';

/** A table, whatever it was stored as. */
export interface Rows {
  /** 1, 2, 3, … if there is no header. */
  readonly names: readonly string[];
  readonly hasHeader: boolean;
  readonly rowCount: number;
  readonly columns: Attributes;
  placeOf(row: number): string;
  /** A quicker way to number the names in two columns. */
  numberEnds?(ends: readonly string[], rowCount: number): Ends;
}

export type Ends = Pick<Structure, 'nodeIds' | 'from' | 'to'>;

/** A column that is about to give ends, ids or numbers. */
export function trusted(column: Column): Column {
  if (column.fault) throw badInput(column.fault);
  return column;
}

export function emptyEnd(place: string, name: string): SpanwiseError {
  return badInput(`${place}: the column ${quote(name)} is empty. Fill it in, or remove the row if it is no edge.`);
}

/** The row of each id, in the order of rows. */
export function rowsById({ rowCount, columns, placeOf }: Rows, idName: string): Map<string, number> {
  const ids = trusted(columns.get(idName) as Column);
  const rowOf = new Map<string, number>();
  for (let row = 0; row < rowCount; row++) {
    const id = textOf(ids(row));
    const earlier = rowOf.get(id);
    if (id === '' || earlier !== undefined) {
      const cause = earlier === undefined ? 'the id is empty' : `the id ${quote(id)} is also on ${placeOf(earlier)}`;
      throw badInput(`${placeOf(row)}: ${cause}. Give each row its own, or name another column with --node-id.`, id);
    }
    checkNameCount(rowOf.set(id, row).size);
  }
  return rowOf;
}

/** Whether the values are `first`, `first + 1`, … */
export function countsFrom(first: number, column: (row: number) => unknown, rowCount: number): boolean {
  for (let row = 0; row < rowCount; row++) if (textOf(column(row)) !== `${first + row}`) return false;
  return true;
}

/** Whether every row has a value, and each another. */
export function namesEveryRow(column: Column, rowCount: number): boolean {
  const seen = new Set(['']);
  for (let row = 0; row < rowCount; row++) if (seen.add(textOf(column(row))).size !== row + 2) return false;
  return true;
}
