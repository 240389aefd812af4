/** One attribute of every node or edge, read when asked for. */
export interface Column {
  (row: number): unknown;
  /** A quicker way to all the plainly written numbers, with NaN for every other value. */
  readonly numbers?: () => Float64Array;
}

export type Attributes = ReadonlyMap<string, Column>;

export type Fields = Readonly<Record<string, unknown>>;

/** The attributes of rows that are objects. */
export function attributesOf(
  records: readonly (Fields | undefined)[],
  except: readonly string[] = [],
): Map<string, Column> {
  const columns = new Map<string, Column>();
  for (const record of records) {
    for (const name in record) {
      if (columns.has(name) || except.includes(name)) continue;
      columns.set(name, (row) => (records[row] && Object.hasOwn(records[row], name) ? records[row][name] : undefined));
    }
  }
  return columns;
}

/** The same attributes for other rows. A row of −1 has none. */
export function rearranged(attributes: Attributes, rows: ArrayLike<number>): Map<string, Column> {
  return new Map(
    [...attributes].map(([name, column]) => [name, (row) => (rows[row] < 0 ? undefined : column(rows[row]))]),
  );
}

/** The attributes that one row has. */
export function fieldsOf(attributes: Attributes, row: number): Record<string, unknown> {
  const entries = [...attributes].map(([name, column]) => [name, column(row)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== null && value !== ''));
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
