import { gatherWeights } from '../core/base/arrays.js';

/** One attribute of every node or edge, read when asked for. */
export interface Column {
  (row: number): unknown;
  /** A quicker way to all the plainly written numbers, with NaN for every other value. */
  readonly numbers?: () => Float64Array;
  /** By row: 0 where it is sure to have no value. Most of a map's tags are on few of its lines. */
  readonly filled?: () => Uint8Array;
  /** For text of a declared type, such as a workbook's numeric cell: the number or boolean that it stands for. */
  readonly typed?: (row: number) => unknown;
  /** Whether every row is known to have a value of its own. */
  readonly isDistinct?: boolean;
  /** For such a column: a quicker way to the row with a value, or −1. */
  readonly rowOf?: (text: string) => number;
  /** Whether its numbers were declared to be integers. */
  readonly isInteger?: boolean;
  /** Whether its file may write 1234 as `1.234`, as those with semicolons and a workbook's text cells do. */
  readonly mayGroupByPoint?: boolean;
  /** Why its values cannot be trusted as ends, ids or numbers. */
  readonly fault?: string;
  /** For a column of durations: the unit in which `typed` gives them. */
  readonly unit?: string;
}

export type Attributes = ReadonlyMap<string, Column>;

export type Fields = Readonly<Record<string, unknown>>;

/** The fields of objects, copied into columns, so that editing the objects afterwards changes nothing. */
export class FieldColumns {
  readonly #columns = new Map<string, unknown[]>();
  readonly #except: readonly string[];

  /** The named fields are no attributes. */
  constructor(except: readonly string[]) {
    this.#except = except;
  }

  set(row: number, fields: Fields): void {
    for (const name in fields) {
      if (this.#except.includes(name) || !Object.hasOwn(fields, name)) continue;
      const values = this.#columns.get(name) ?? [];
      if (values.length === 0) this.#columns.set(name, values);
      values[row] = unshared(fields[name]);
    }
  }

  attributes(): Map<string, Column> {
    return new Map([...this.#columns].map(([name, values]) => [name, (row) => values[row]]));
  }
}

/** A deep copy of a list or a plain object. Anything else, and what cannot be copied, stays the caller's. */
export function unshared(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  try {
    return Array.isArray(value) || value.constructor === Object ? structuredClone(value) : value;
  } catch {
    return value;
  }
}

/** The same attributes for other rows. A row of −1 has none. */
export function rearranged(attributes: Attributes, rows: ArrayLike<number>): Map<string, Column> {
  return new Map([...attributes].map(([name, column]) => [name, atRows(column, rows)]));
}

export function atRows(column: Column, rows: ArrayLike<number>): Column {
  const moved = (values: (row: number) => unknown) => {
    // The pieces of a line ask for the same row one after the other.
    let [last, value] = [-1, undefined as unknown];
    return (row: number) => {
      if (rows[row] !== last) {
        last = rows[row];
        value = last < 0 ? undefined : values(last);
      }
      return value;
    };
  };
  const { numbers, typed, filled } = column;
  return Object.assign(
    moved(column),
    { ...column },
    {
      numbers: numbers && (() => gatherWeights(numbers(), rows)),
      filled: filled && (() => flagsAtRows(filled(), rows)),
      typed: typed && moved(typed),
      isDistinct: false,
      rowOf: undefined,
    },
  );
}

function flagsAtRows(flags: Uint8Array, rows: ArrayLike<number>): Uint8Array {
  const moved = new Uint8Array(rows.length);
  for (let row = 0; row < rows.length; row++) if (rows[row] >= 0) moved[row] = flags[rows[row]];
  return moved;
}

/** The same attributes, with values of the types that their file declares. */
export function withTypes(attributes: Attributes): Map<string, Column> {
  return new Map([...attributes].map(([name, column]) => [name, column.typed ?? column]));
}

/** The attributes that one row has. */
export function fieldsOf(attributes: Attributes, row: number): Record<string, unknown> {
  const entries = [...attributes].map(([name, column]) => [name, column(row)]);
  return Object.fromEntries(entries.filter(([, value]) => !isBlank(value)));
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

export function textOf(value: unknown): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** A column's name without case, spacing, punctuation or a unit in brackets: `Length (m)` is `length`. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/\([^()]*\)|\[[^[\]]*\]|[^\p{L}\p{N}]/gu, '');
}

/** The name that a user means: the very one, or else the only one that differs just in its spelling. */
export function findName(names: readonly string[], wanted: string): string | undefined {
  if (names.includes(wanted)) return wanted;
  const alike = names.filter((name) => plainName(name) === plainName(wanted));
  return alike.length === 1 ? alike[0] : undefined;
}

/** The different values of a column as text, in the order of rows. The empty one is left out. */
export function distinctValues(column: Column, rowCount: number): string[] {
  return [...new Set(Array.from({ length: rowCount }, (_, row) => textOf(column(row)).normalize()))].filter(Boolean);
}

const MAX_GROUPS = 12;

/** The attributes of words, with a few values that each come several times. */
export function groupingAttributes(attributes: Attributes, rowCount: number): string[] {
  return [...attributes].flatMap(([name, column]) => {
    const values = distinctValues(column, rowCount);
    const isFew = values.length > 1 && values.length <= Math.min(MAX_GROUPS, rowCount / 2);
    return isFew && values.some((value) => !/^([-\d.]+|true|false)$/.test(value)) ? [name] : [];
  });
}

export function isMoneyName(name: string): boolean {
  return /cost|price|capex|quote|kosten|preis|[€$£]|(?<![a-z])(eur|usd|gbp)(?![a-z])/i.test(name);
}
